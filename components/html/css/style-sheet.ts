import { compile, type Options } from 'css-select';
import type { Atrule, CssNode, Selector } from 'css-tree';
import parse from 'css-tree/parser';
import { PlatenError } from 'platen-pdf';
import { quote, type Warnings } from '../../markup/warnings.js';
import { type DomElement, type DomNode, textOf } from '../dom.js';
import { type Declaration, readDeclarations } from './declarations.js';
import { matchesPrint } from './media.js';

/** The element itself, or one of its pseudo-elements. */
export type Subject = 'element' | 'before' | 'after' | 'marker';

interface Rule {
  matches(element: DomElement): boolean;
  readonly specificity: number;
  readonly order: number;
  readonly declarations: readonly Declaration[];
}

const WEIGHTS: Record<string, number | undefined> = {
  IdSelector: 1e6,
  ClassSelector: 1e3,
  AttributeSelector: 1e3,
  PseudoClassSelector: 1e3,
  TypeSelector: 1,
};
const PSEUDO_ELEMENT = /::?(before|after|marker)$/i;
/** These select nothing on paper. */
const INTERACTIVE = /:(?:focus|target|selection|placeholder|backdrop|invalid|host|file-selector|-\w)/i;
const AT_RULES_OF_SCREENS = /^(?:charset|namespace|layer|property|(?:-\w+-)?(?:keyframes|viewport))$/;

/** A selector with many descendant or sibling combinators tries every way through the tree. */
const MAX_STEPS = 2_000_000;

const isElement = (node: DomNode): node is DomElement => typeof node !== 'string';

/** How many nodes the match under way has looked at. */
let steps = 0;

function visit(node: DomNode): node is DomElement {
  if (++steps <= MAX_STEPS) return isElement(node);
  const message = 'A CSS selector of the markup takes too long to match. Give it fewer combinators.';
  throw new PlatenError('limit-exceeded', message);
}

const SELECT_OPTIONS: Options<DomNode, DomElement> = {
  adapter: {
    isTag: visit,
    getName: ({ name }) => name.toLowerCase(),
    getAttributeValue: ({ attributes }, name) => attributes[name],
    hasAttrib: ({ attributes }, name) => attributes[name] !== undefined,
    getChildren: (node) => (isElement(node) ? node.children : []),
    getParent: ({ parent }) => parent,
    getSiblings: (node) => (isElement(node) && node.parent ? node.parent.children : [node]),
    prevElementSibling: (node) => (isElement(node) ? node.previous : null),
    getText: textOf,
    removeSubsets: (nodes) => nodes,
  },
};

/** The rules of one origin, filed by what their selectors end in, so that an element tries only a few. */
export class StyleSheet {
  readonly #rules = new Map<string, Rule[]>();
  readonly #subjects = new Set<Subject>();
  #count = 0;

  addCss(css: string, warnings: Warnings): this {
    const options = { parseValue: false, parseAtrulePrelude: false, parseRulePrelude: false };
    const sheet = parse(css, options);
    if (sheet.type === 'StyleSheet') this.#addAll(sheet.children, warnings);
    return this;
  }

  addRule(selectors: string, declarations: readonly Declaration[], warnings: Warnings): void {
    const attempt = (text: string, add: () => void): void => {
      try {
        add();
      } catch {
        if (!INTERACTIVE.test(text)) warnings.ignore(`The CSS selector ${quote(text.trim())}`);
      }
    };
    attempt(selectors, () => {
      const list = parse(selectors.trim(), { context: 'selectorList', positions: true });
      for (const selector of list.type === 'SelectorList' ? list.children : []) {
        const text = selectors.trim().slice(selector.loc?.start.offset, selector.loc?.end.offset).trim();
        attempt(text, () => this.#addSelector(selector as Selector, text, declarations));
      }
    });
  }

  /** From the weakest to the strongest. */
  match(element: DomElement, subject: Subject): Declaration[] {
    if (!this.#subjects.has(subject)) return [];
    const { id, class: classes } = element.attributes;
    const keys = ['*', element.name.toLowerCase(), ...(id ? [`#${id}`] : [])];
    for (const name of new Set(classes?.split(/\s+/))) keys.push(`.${name}`);
    return keys
      .flatMap((key) => this.#rules.get(subject + key) ?? [])
      .filter((rule) => rule.matches(element))
      .sort((a, b) => a.specificity - b.specificity || a.order - b.order)
      .flatMap((rule) => rule.declarations);
  }

  #addAll(nodes: Iterable<CssNode>, warnings: Warnings): void {
    for (const node of nodes) {
      if (node.type === 'Rule' && node.prelude.type === 'Raw') {
        this.addRule(node.prelude.value, readDeclarations(node.block.children, warnings), warnings);
      } else if (node.type === 'Atrule' && applies(node, warnings) && node.block) {
        this.#addAll(node.block.children, warnings);
      }
    }
  }

  #addSelector(selector: Selector, text: string, declarations: readonly Declaration[]): void {
    const subject = (PSEUDO_ELEMENT.exec(text)?.[1].toLowerCase() ?? 'element') as Subject;
    const owner = text.replace(PSEUDO_ELEMENT, '').replace(/(?:^|[\s>+~])$/, '$&*');
    const compiled = compile(owner, SELECT_OPTIONS);
    const matches = (element: DomElement): boolean => {
      steps = 0;
      return compiled(element);
    };
    const key = subject + keyOf(selector);
    const rules = this.#rules.get(key) ?? [];
    rules.push({ matches, specificity: specificityOf(selector), order: this.#count++, declarations });
    this.#rules.set(key, rules);
    this.#subjects.add(subject);
  }
}

function applies({ name, prelude }: Atrule, warnings: Warnings): boolean {
  const [kind, condition] = [name.toLowerCase(), prelude?.type === 'Raw' ? prelude.value : ''];
  if (kind === 'media') return matchesPrint(condition);
  if (kind === 'supports') return !/^not\b/i.test(condition);
  if (!AT_RULES_OF_SCREENS.test(kind)) warnings.ignore(`The CSS rule @${kind}`);
  return kind === 'layer';
}

/** An id, a class or a name that every element has which the selector matches. */
function keyOf({ children }: Selector): string {
  let key = '*';
  for (const part of children) {
    if (part.type === 'Combinator') key = '*';
    if (!('name' in part) || typeof part.name !== 'string' || /[\\|]/.test(part.name)) continue;
    if (part.type === 'TypeSelector') key = part.name.toLowerCase();
    if (part.type === 'ClassSelector') key = `.${part.name}`;
    if (part.type === 'IdSelector') key = `#${part.name}`;
  }
  return key;
}

function specificityOf(node: CssNode): number {
  if (node.type === 'Selector') return node.children.reduce((sum, part) => sum + specificityOf(part), 0);
  if (node.type === 'SelectorList')
    return node.children.reduce((most, part) => Math.max(most, specificityOf(part)), 0);
  if (node.type === 'TypeSelector' && node.name === '*') return 0;
  const argument = node.type === 'PseudoClassSelector' && node.children?.first;
  if (argument && argument.type === 'SelectorList')
    return node.name === 'where' ? 0 : specificityOf(argument);
  return WEIGHTS[node.type] ?? 0;
}
