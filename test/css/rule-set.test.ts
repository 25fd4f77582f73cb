import { expect, it } from 'vitest';
import { RuleSet } from '../../src/css/rule-set.js';

interface Element {
  name: string;
  attributes: Record<string, string>;
}

const BOX: Element = { name: 'box', attributes: { id: 'a', class: 'b c' } };

/** Returns the values that a style sheet gives `BOX`, weakest first, and the at-rules that it reports. */
function apply(css: string): { values: string[]; unknown: string[] } {
  const rules = new RuleSet<Element, Element>({
    adapter: {
      isTag: (node): node is Element => 'name' in node,
      getName: ({ name }) => name,
      getAttributeValue: ({ attributes }, name) => attributes[name],
      hasAttrib: ({ attributes }, name) => name in attributes,
      getChildren: () => [],
      getParent: () => null,
      getSiblings: (node) => [node],
      getText: () => '',
    },
    xmlMode: true,
    tooSlow: () => new Error('Too slow'),
  });
  const unknown: string[] = [];
  rules.addSheet(css, {
    matchesMedia: (queries) => queries.trim() === 'print',
    onUnknownAtRule: (name) => unknown.push(name),
  });
  return { values: rules.match(BOX).map(({ value }) => value), unknown };
}

it('orders rules by specificity, and then by position', () => {
  const css = '#a{x:5} .c{x:3} .b{x:4} box{x:2} :where(#a){x:1} .other{x:0} box::before{x:0}';
  expect(apply(css).values).toEqual(['1', '2', '3', '4', '5']);
});

it('enters the at-rules that apply, and reports those that it does not know', () => {
  const css = `@media print{box{x:1}} @media screen{box{x:0}} @layer a{box{x:2}}
    @supports (top:0){box{x:3}} @supports not (top:0){box{x:0}} @page{margin:0}`;
  expect(apply(css)).toEqual({ values: ['2', '1', '3'], unknown: ['page'] });
});

it('drops a selector list with a trailing comma', () => {
  expect(apply('box,{x:1}').values).toEqual([]);
});
