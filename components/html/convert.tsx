// `components/html` converts HTML to Platen's primitives, for `Html` and for `Markdown`, which is first
// rendered to HTML. The phases are: parse (`parse.ts`), apply the CSS (`sharing.ts`, `cascade.ts`, `styled-tree.ts`), and
// build blocks and lines (`blocks.tsx`, `lines.tsx`). It uses only the public API and `src/css`.
import { type Style, View } from 'platen-pdf';
import type { ReactElement } from 'react';
import { Expansion } from '../markup/expansion.js';
import type { HtmlProps } from '../markup/props.js';
import { Trust } from '../markup/trust.js';
import { Warnings } from '../markup/warnings.js';
import { flattenStyle } from '../styles.js';
import { blockOf, blocksOf } from './blocks.js';
import type { Context } from './context.js';
import type { DomElement } from './dom.js';
import { stack } from './flow.js';
import { dropStandIns, Packer } from './packing.js';
import { type HtmlSource, parseHtml } from './parse.js';
import { References, vetLink } from './references.js';
import type { StyleSheets } from './sharing.js';
import { escapeStrayTags, HTML_ELEMENTS } from './stray-tags.js';
import { readStyles, sheetOf, type StyleSheet, warnOfPageRules } from './style-sheet.js';
import { type PageHooks, type StyledElement, Styler } from './styled-tree.js';

/** The default styles of a markup language, which differ between `Html` and `Markdown`. */
export interface Look {
  readonly defaults: StyleSheet;
  readonly base: Style;
}

export interface Source extends Omit<HtmlSource, 'repair'> {
  /** Escapes what only looks like a tag, such as an address in angle brackets, so that it is printed. */
  escape?(html: string): string;
  /**
   * A key unique to this source, which keeps its footnote names apart from those of other sources in the
   * document.
   */
  readonly key: string;
  /** CSS that comes before the `css` prop and the source's own sheets. */
  readonly sheet?: string;
  /** Platen's own elements, if the source is made of React elements. */
  readonly own?: Context['own'];
  /** May change each parsed element before it is styled. */
  prepare?(element: DomElement): void;
}

export function createLook(css: string, lineHeight: number): Look {
  return {
    defaults: sheetOf(css, new Warnings()),
    base: { lineHeight, leadingDistribution: 'browser' },
  };
}

/** Converts a fragment of HTML to Platen's elements. `prepare` may change each parsed element before it is styled. */
export function convertHtml(
  source: Source,
  props: HtmlProps,
  { defaults, base }: Look,
  prepare?: (element: DomElement) => void,
): ReactElement {
  const { style } = props;
  const conversion = new Conversion(prepare ? { ...source, prepare } : source, props);
  const { warnings } = conversion;
  const root = conversion.styleFragment({ defaults });
  const noteStyle = { ...base, lineHeight: 1.3, fontFamily: flattenStyle(style).fontFamily };
  const content = root && stack([blockOf(root, conversion.contextFor(root, noteStyle))], 'trims').content;
  if (root) dropStandIns(root);
  return (
    <View style={[base, style]}>
      {warnings.take()}
      {content}
    </View>
  );
}

/** The phases that a fragment and a whole page have in common, with the state that those phases share. */
export class Conversion {
  readonly warnings = new Warnings();
  readonly trust: Trust;
  readonly #source: Source;
  readonly #props: HtmlProps;
  readonly #byTag: Context['components'];
  readonly #isPage: boolean;
  readonly #packer = new Packer();

  constructor(source: Source, props: HtmlProps, { isPage = false } = {}) {
    this.#isPage = isPage;
    this.#source = source;
    this.#props = props;
    this.trust = new Trust(props.assets, this.warnings, isPage);
    this.#byTag = new Map(
      Object.entries(props.components ?? {}).map(([tag, component]) => [tag.toLowerCase(), component]),
    );
  }

  /** Returns the `html` element. `visit` is called for each element once its children exist, and may change it. */
  parse(visit: (element: DomElement) => void): DomElement {
    const { read, escape, expansion, sheet } = this.#source;
    const css = [sheet, this.#props.css].filter((text) => text !== undefined);
    // This CSS is read exactly as a `style` element at the start of the source would be.
    for (const text of css)
      parseHtml({ read: () => ['style', [], [text], false], repair: String, expansion }, visit);
    const repair = (text: string): string => closeOwnTags(escape?.(text) ?? text, this.#props.components);
    return parseHtml({ read, repair, expansion }, (element) => {
      this.#source.prepare?.(element);
      visit(element);
      vetLink(element, this.trust, this.#isPage);
    });
  }

  /** Parses and styles a fragment. Nothing else refers to the parsed tree, so it is freed before the boxes are made. */
  styleFragment({ defaults }: Pick<Look, 'defaults'>): StyledElement | undefined {
    const { warnings } = this;
    const sheets = {
      defaults,
      given: sheetOf(this.#props.styles, warnings),
      source: sheetOf(undefined, warnings),
    };
    const dom = this.parse((element) => readStyles(element, sheets.source, warnings));
    for (const sheet of [sheets.given, sheets.source]) warnOfPageRules(sheet, warnings);
    return this.stylerFor(sheets).style(dom);
  }

  stylerFor(sheets: StyleSheets, page?: PageHooks): Styler {
    const shared = { warnings: this.warnings, expansion: this.#source.expansion, packer: this.#packer };
    return new Styler(sheets, shared, (name) => this.#byTag.has(name), page);
  }

  contextFor(root: StyledElement, noteStyle: Style): Context {
    const { key, expansion, own } = this.#source;
    return {
      warnings: this.warnings,
      trust: this.trust,
      references: new References(root, this.#props.idPrefix, key, expansion, this.#packer),
      packer: this.#packer,
      components: this.#byTag,
      own,
      noteStyle,
      block: blockOf,
      blocks: blocksOf,
    };
  }
}

/** Makes the `Source` for the HTML text that is given to `Html` or `HtmlPages`. */
export function htmlSourceOf(text: string, key: string, components: HtmlProps['components']): Source {
  const ownTags = Object.keys(components ?? {}).map((name) => name.toLowerCase());
  // Web pages use custom elements too, such as `<price-tag>` or Word's `<o:p>`. An unknown tag counts as an
  // element if it has an end tag, or a hyphen or colon in its name.
  const isElement = (name: string, hasEndTag: boolean): boolean =>
    hasEndTag || HTML_ELEMENTS.has(name) || ownTags.includes(name) || /^\w+[-:][\w:-]+$/.test(name);
  const escape = (html: string): string => escapeStrayTags(html, isElement);
  return { read: () => text, escape, key, expansion: new Expansion(text) };
}

/**
 * Adds end tags to the self-closing tags of the user's components. HTML reads `<my-chart />` as a start tag
 * only, which would swallow everything after it.
 */
function closeOwnTags(source: string, components: HtmlProps['components']): string {
  const ownTags = new Set(Object.keys(components ?? {}).map((name) => name.toLowerCase()));
  if (ownTags.size === 0) return source;
  return source.replace(/<([a-z]\w*-[\w-]*)(\s[^<>]*)?\/>/gi, (tag, name: string, attributes = '') =>
    ownTags.has(name.toLowerCase()) ? `<${name}${attributes}></${name}>` : tag,
  );
}
