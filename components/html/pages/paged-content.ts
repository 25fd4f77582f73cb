// What CSS for paged media (CSS GCPM 3) adds while a page is styled: content that depends on the page, named
// strings, and the elements that leave the flow to be repeated on pages.
import { splitFunction, splitValue } from '../../../src/css/tokens.js';
import type { Expansion } from '../../markup/expansion.js';
import { percentDecoded } from '../../markup/trust.js';
import { quote, type Warnings } from '../../markup/warnings.js';
import type { Computed } from '../cascade.js';
import { Counters } from '../counters.js';
import { type DomElement, textOf } from '../dom.js';
import { edgeAt } from '../flow.js';
import {
  FIELD,
  headingLevelOf,
  type PageHooks,
  pseudoElement,
  type StyledElement,
  type StyledNode,
} from '../styled-tree.js';
import type { FontFaces } from './font-faces.js';
import { addressOf } from '../urls.js';

/** A value that `string-set` or `position: running()` sets. It holds from the element's page until the next one is set. */
export interface Assignment {
  readonly value: string | StyledElement;
  /** Whether the element is the first thing on its page. */
  readonly startsPage: boolean;
}

/** What `target-counter()` and `target-text()` can ask about an element that has an id. */
export interface Target {
  readonly text: string;
  readonly counters: ReadonlyMap<string, readonly number[]>;
}

type Owner = Pick<DomElement, 'attributes'>;

const PAGED_CONTENT = /(?:counter\(\s*pages?\s*[,)]|(?:target-\w+|leader|string|element|url)\()/i;
const RUNNING = /^running\(\s*([\w-]+)\s*\)$/i;
const NO_CSS = new Map<string, string>();

export class PagedContent implements PageHooks {
  /** The elements with `position: fixed`, and those with `position: running()`. */
  readonly fixed: StyledElement[] = [];
  readonly running: StyledElement[] = [];
  readonly targets = new Map<string, Target>();
  /** The marks that each element sets, by its serial number. */
  readonly marks = new Map<number, Record<string, Assignment>>();
  hasNamedPages = false;
  readonly #fonts: FontFaces;
  readonly #key: string;
  readonly #warnings: Warnings;
  readonly #expansion: Expansion;
  readonly #keepsTargets: boolean;
  readonly #restyled = new Map<Computed, Computed>();
  readonly #parents = new Map<Computed['css'], Computed>();

  /** `keepsTargets` says whether the page asks for the text or the counters of the elements that it links to. */
  constructor(
    fonts: FontFaces,
    { key, expansion }: { key: string; expansion: Expansion },
    warnings: Warnings,
    keepsTargets: boolean,
  ) {
    this.#fonts = fonts;
    this.#key = key;
    this.#warnings = warnings;
    this.#expansion = expansion;
    this.#keepsTargets = keepsTargets;
  }

  restyle(computed: Computed, parent: Computed): Computed {
    let own = this.#restyled.get(computed);
    if (!own) {
      const family = computed.css.get('font-family');
      const aliased = family && this.#fonts.withAliases(family);
      own = aliased === family ? computed : withCss(computed, { 'font-family': aliased });
      this.#restyled.set(computed, own);
      this.#parents.set(own.css, parent);
      this.hasNamedPages ||= own.css.has('page');
    }
    return own;
  }

  /** Returns the styles of an element's ancestors, from the initial style down to that of its parent. */
  ancestorsOf({ parent }: StyledElement): Computed[] {
    const ancestors: Computed[] = [];
    for (let at: Computed | undefined = parent; at; at = this.#parents.get(at.css)) ancestors.unshift(at);
    return ancestors;
  }

  /** Returns the name of the mark for a named string or a running element. The key keeps two `HtmlPages` apart. */
  markName(call: string, name: string): string {
    return `${this.#key} ${call} ${name}`;
  }

  content(value: string, owner: Owner, computed: Computed, counters: Counters): StyledNode[] | undefined {
    if (!PAGED_CONTENT.test(value)) return undefined;
    const parts = splitValue(splitValue(value, /\//)[0] ?? '');
    return parts.map((part) => this.#nodeOf(part, owner, computed, counters));
  }

  /** Returns the content of a margin box, which sees none of the document's counters. */
  marginContent(value: string, computed: Computed): StyledNode[] {
    const counters = new Counters(this.#expansion);
    return splitValue(value).map((part) => this.#nodeOf(part, { attributes: {} }, computed, counters));
  }

  finish(styled: StyledElement, element: DomElement, counters: Counters): StyledElement | undefined {
    const { css, attributes } = styled;
    if (css.has('string-set')) this.#setStrings(styled, element, counters);
    const id = attributes.id ?? attributes.name;
    if (this.#keepsTargets && id && !this.targets.has(id)) {
      const text = collapseSpaces(textOf(element));
      this.#expansion.addText(text.length, 'many ids around long texts, with target-text()');
      this.targets.set(id, { text, counters: counters.snapshot() });
    }
    const position = css.get('position');
    const name = RUNNING.exec(position ?? '')?.[1];
    if (position !== 'fixed' && !name) return styled;
    // These two hold the whole document, which must go on flowing over its pages.
    if (styled.name === 'html' || styled.name === 'body') return withCss(styled, { position: undefined });
    if (name) return this.#takeRunning(withoutHeadings(styled), name);
    const absolute = withCss(withoutHeadings(styled), { position: 'absolute' });
    this.fixed.push({ ...absolute, display: blockified(styled.display) });
    return undefined;
  }

  /** Takes an element out of the flow. Returns an empty element, which sets its mark on the page where it stood. */
  #takeRunning(styled: StyledElement, name: string): StyledElement {
    const value = {
      ...withCss(styled, { position: undefined }),
      display: blockified(styled.display),
      serial: 0,
    };
    this.running.push(value);
    this.#assign(styled, 'element', name, value);
    const anchor = pseudoElement({ ...styled.parent, css: NO_CSS }, styled.parent, '');
    return { ...anchor, serial: styled.serial, display: 'block', isBlock: true };
  }

  #setStrings(styled: StyledElement, element: DomElement, counters: Counters): void {
    for (const assignment of splitValue(styled.css.get('string-set') ?? '', /,/)) {
      const [name, ...parts] = splitValue(assignment);
      const texts = parts.map((part) => {
        const call = splitFunction(part);
        if (call?.name !== 'content') return this.#textOf(part, element, counters);
        return contentOf(call.inside.trim().toLowerCase(), styled, element);
      });
      const text = texts.join('');
      this.#expansion.addText(text.length, 'string-set on many long elements');
      if (parts.length > 0) this.#assign(styled, 'string', name, text);
    }
  }

  #assign(styled: StyledElement, call: string, name: string, value: Assignment['value']): void {
    // A pseudo-element has no serial number of its own to keep marks under.
    if (styled.serial === 0) return;
    const assignment = { value, startsPage: edgeAt('top', styled).pageBreak === 'page' };
    this.marks.set(styled.serial, {
      ...this.marks.get(styled.serial),
      [this.markName(call, name)]: assignment,
    });
  }

  #nodeOf(part: string, owner: Owner, computed: Computed, counters: Counters): StyledNode {
    const call = splitFunction(part);
    if (!call || !PAGED_CONTENT.test(part)) return this.#textOf(part, owner, counters);
    this.#expansion.addElement('CSS that gives many elements a long content');
    const node = { ...pseudoElement({ ...computed, css: NO_CSS }, computed, ''), children: [] };
    if (call.name === 'url') return { ...node, name: 'img', attributes: { src: addressOf(part), alt: '' } };
    const [first = '', second, third, fourth] = splitValue(call.inside, /,/);
    const href = call.name.startsWith('target-') ? hrefOf(first, owner) : undefined;
    const attributes = { call: call.name, href, first, second, third, fourth };
    const isBlock = call.name === 'element';
    return { ...node, name: FIELD, attributes, isBlock, display: isBlock ? 'block' : 'inline' };
  }

  #textOf(part: string, owner: Owner, counters: Counters): string {
    const text = counters.content(part, owner);
    if (text === undefined) this.#warnings.ignore(`The CSS content ${quote(part)}`);
    return text ?? '';
  }
}

/** Returns a copy of a style or an element with some properties changed. `undefined` removes a property. */
export function withCss<Styled extends Computed>(
  styled: Styled,
  changes: Record<string, string | undefined>,
): Styled {
  const css = new Map(styled.css);
  for (const [property, value] of Object.entries(changes)) {
    if (value === undefined) css.delete(property);
    else css.set(property, value);
  }
  return { ...styled, css };
}

/** Returns the id that the first argument of a `target-…()` points to, or `undefined` if it leaves the page. */
export function targetIdOf(href: string | undefined): string | undefined {
  return href && /^#./.test(href) ? percentDecoded(href.slice(1)) : undefined;
}

function hrefOf(argument: string, { attributes }: Owner): string | undefined {
  const call = splitFunction(argument);
  return call?.name === 'attr' ? attributes[splitValue(call.inside, /[\s,]/)[0]] : addressOf(argument);
}

/** Makes paragraphs of an element's headings, which would otherwise enter the outline again on every page. */
function withoutHeadings(element: StyledElement): StyledElement {
  const children = element.children.map((child) =>
    typeof child === 'string' ? child : withoutHeadings(child),
  );
  return { ...element, name: headingLevelOf(element) ? 'p' : element.name, children };
}

function blockified(display: string): string {
  return display === 'inline' ? 'block' : display.replace('inline-', '');
}

/** Evaluates `content()` in a `string-set`. */
function contentOf(part: string, { children }: StyledElement, element: DomElement): string {
  if (part === 'before' || part === 'after') {
    const child = children.at(part === 'before' ? 0 : -1);
    return typeof child === 'object' && child.name === '' ? textOf(child) : '';
  }
  const text = collapseSpaces(textOf(element));
  return part === 'first-letter' ? (Array.from(text)[0] ?? '') : text;
}

function collapseSpaces(text: string): string {
  return text.replace(/[ \t\r\n\f]+/g, ' ').trim();
}
