import { XmlElement, type XmlNode } from '@rgrove/parse-xml';
import { compile, type Options } from 'css-select';
import type { Atrule, CssNode, List, Rule, Selector } from 'css-tree';
import parse from 'css-tree/parser';
import { type Declaration, declaration } from './cascade.js';

export interface StyleSheet {
  /** The declarations for an element, from the weakest to the strongest. */
  match(element: XmlElement): Declaration[];
  /** The at-rules that were passed over although they would change the picture. */
  readonly ignored: ReadonlySet<string>;
}

interface CompiledRule {
  matches(element: XmlElement): boolean;
  specificity: number;
  declarations: Declaration[];
}

const WEIGHTS: Record<string, number | undefined> = {
  IdSelector: 1e6,
  ClassSelector: 1e3,
  AttributeSelector: 1e3,
  PseudoClassSelector: 1e3,
  TypeSelector: 1,
};
/** A picture is shown as it would be on a screen, in a light scheme. Other conditions count as false. */
const MEDIA_THAT_APPLY = /^(?:(?:only )?(?:all|screen)(?: and |$))?(?:\(prefers-color-scheme: ?light\))?$/;
const NOT_LOADED = ['import', 'font-face'];

const isElement = (node: XmlNode | null): node is XmlElement => node instanceof XmlElement;
const childrenOf = (node: XmlNode | null): XmlNode[] => (isElement(node) ? node.children : []);

const SELECT_OPTIONS: Options<XmlNode, XmlElement> = {
  xmlMode: true,
  adapter: {
    isTag: isElement,
    getName: ({ name }) => name.slice(name.indexOf(':') + 1),
    getAttributeValue: ({ attributes }, name) => attributes[name],
    hasAttrib: ({ attributes }, name) => name in attributes,
    getChildren: childrenOf,
    getParent: ({ parent }) => (isElement(parent) ? parent : null),
    getSiblings: (node) => (isElement(node.parent) ? node.parent.children : [node]),
    getText: (node) => (isElement(node) ? node.text : ''),
    removeSubsets: (nodes) => nodes,
  },
};

/** Reads the text of a file's `style` elements. As in a browser, a rule that makes no sense is passed over. */
export function parseStyleSheets(sources: readonly string[]): StyleSheet {
  const rules: CompiledRule[] = [];
  const ignored = new Set<string>();
  const addAll = (nodes: List<CssNode>, css: string): void => {
    for (const node of nodes) {
      if (node.type === 'Rule') rules.push(...compileRule(node, css));
      if (node.type !== 'Atrule') continue;
      if (node.block && applies(node)) addAll(node.block.children, css);
      if (NOT_LOADED.includes(node.name.toLowerCase())) ignored.add(`@${node.name}`);
    }
  };
  for (const css of sources) {
    const sheet = parse(css, { positions: true, parseValue: false, parseAtrulePrelude: false });
    if (sheet.type === 'StyleSheet') addAll(sheet.children, css);
  }
  rules.sort((a, b) => a.specificity - b.specificity);
  return {
    match: (element) => rules.filter((rule) => rule.matches(element)).flatMap((rule) => rule.declarations),
    ignored,
  };
}

function applies({ name, prelude }: Atrule): boolean {
  const condition = prelude?.type === 'Raw' ? prelude.value.toLowerCase() : '';
  if (name.toLowerCase() === 'layer') return true;
  // A browser supports whatever a file is likely to ask about.
  if (name.toLowerCase() === 'supports') return !/^\s*not\b/.test(condition);
  return (
    name.toLowerCase() === 'media' &&
    condition.split(',').some((query) => MEDIA_THAT_APPLY.test(query.trim()))
  );
}

function compileRule({ prelude, block }: Rule, css: string): CompiledRule[] {
  if (prelude.type !== 'SelectorList') return [];
  const declarations = block.children
    .toArray()
    .flatMap((node) =>
      node.type === 'Declaration' && node.value.type === 'Raw'
        ? [declaration(node.property, node.value.value, node.important !== false)]
        : [],
    );
  return (prelude.children.toArray() as Selector[]).flatMap((selector) => {
    try {
      const matches = compile(
        css.slice(selector.loc?.start.offset, selector.loc?.end.offset),
        SELECT_OPTIONS,
      );
      return [{ matches, specificity: specificityOf(selector), declarations }];
    } catch {
      // Such as `::before` or `:focus`, which select nothing in a picture.
      return [];
    }
  });
}

function specificityOf(node: CssNode): number {
  if (node.type === 'Selector')
    return node.children.toArray().reduce((sum, part) => sum + specificityOf(part), 0);
  if (node.type === 'SelectorList') return Math.max(0, ...node.children.toArray().map(specificityOf));
  if (node.type === 'TypeSelector' && node.name === '*') return 0;
  const argument = node.type === 'PseudoClassSelector' && node.children?.first;
  // `:is()`, `:not()` and `:has()` weigh as much as their heaviest argument.
  if (argument && argument.type === 'SelectorList')
    return node.name === 'where' ? 0 : specificityOf(argument);
  return WEIGHTS[node.type] ?? 0;
}
