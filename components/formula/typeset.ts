// Has MathJax typeset a formula as SVG, and copies the result into the elements that Platen draws.
import type { LiteElement } from '@mathjax/src/js/adaptors/lite/Element.js';
import type { LiteText } from '@mathjax/src/js/adaptors/lite/Text.js';
import type { DynamicFile } from '@mathjax/src/js/output/common/FontData.js';
import { copyOf } from '../../src/css/memoize.js';
import type { Typeset, TypesetOptions, Typesetter } from '../../src/svg/formula.js';
import type { SvgElement } from '../../src/svg/tree.js';
import { WeightedCache } from '../../src/weighted-cache.js';
import { loadPart, type MathJax } from './mathjax.js';
import { type Host, isMathMl, type Item, Parser, tooLarge } from './parse.js';

const UNITS_PER_EM = 1000;
const PIXELS_PER_EM = 16;
/** The width of a container that no formula fills, in ems. */
const UNLIMITED = 1000;
/** The size of text in the document's fonts, and about how far it reaches above and below its baseline. */
const TEXT = { size: 0.9, h: 0.8, d: 0.2 };
/** The thickness of the rules and frames of tables, which MathJax leaves to its style sheet. */
const RULE = { strokeWidth: 50, fill: 'none' };
/** The attributes that are copied, with their names in camel case. */
const DRAWN = new Map(
  `transform viewBox preserveAspectRatio x y x1 y1 x2 y2 cx cy rx ry width height d points fill stroke stroke-width
  stroke-dasharray stroke-linecap stroke-linejoin font-style font-weight`
    .split(/\s+/)
    .map((name) => [name, name.replace(/-(.)/, (_, letter: string) => letter.toUpperCase())]),
);
const BYTES_PER_ELEMENT = 300;

/** A formula at its own width. `hasText` says whether it has characters that MathJax's font lacks. */
type Natural = Typeset & { readonly hasText: boolean };

export class Typesetting {
  readonly #mathJax: MathJax;
  readonly #output: InstanceType<MathJax['SVG']>;
  readonly #host: Host;
  readonly #parser: Parser;
  readonly #known = new WeightedCache<string, Natural>(5000, 20_000_000);
  /** The parts of MathJax that have been asked for: a promise while one loads, and then whether it exists. */
  readonly #parts = new Map<string, Promise<unknown> | Error | boolean>();
  /** One string for each outline, so that the cached formulas share it. */
  readonly #glyphs = new Map<string, string>();
  #elementCount = 0;

  constructor(mathJax: MathJax) {
    const adaptor = mathJax.liteAdaptor();
    this.#mathJax = mathJax;
    this.#output = new mathJax.SVG({ fontCache: 'none', linebreaks: { inline: false } });
    this.#host = new mathJax.HTMLDocument(adaptor.createDocument(), adaptor, {
      OutputJax: this.#output,
    }) as unknown as Host;
    this.#parser = new Parser(mathJax, this.#host);
    this.#loadFontOnDemand();
  }

  /**
   * Checks a source, and returns the function by which layout typesets it. Suspends while a part of MathJax loads,
   * so that layout never has to wait for one.
   */
  prepare(source: string, isDisplayed: boolean): Typesetter {
    const key = `${isDisplayed} ${source}`;
    let known = this.#known.get(key);
    if (!known) {
      if (isMathMl(source) && /&(?!#|(?:amp|lt|gt|quot);)/.test(source)) this.#require('entities');
      known = this.#typeset(copyOf(source), isDisplayed, {});
      this.#known.set(copyOf(key), known, key.length + this.#elementCount * BYTES_PER_ELEMENT);
    }
    const natural = known;
    return (options) =>
      options.width === undefined && !natural.hasText ? natural : this.#typeset(source, isDisplayed, options);
  }

  /** Returns whether a part exists. Throws a promise, as React expects, while it loads. */
  #require(name: string): boolean {
    const keep = (outcome: Error | boolean): unknown => this.#parts.set(name, outcome);
    const state = this.#parts.get(name) ?? loadPart(name).then(keep, keep);
    this.#parts.set(name, state);
    if (typeof state !== 'boolean') throw state;
    return state;
  }

  /**
   * MathJax's own loader is a global setting that the user's program may need, and a formula that came while a
   * file was loading would lose its characters.
   */
  #loadFontOnDemand(): void {
    const { font } = this.#output;
    const tables = font as unknown as { delimiters: Record<number, object | undefined> };
    const added = new Set<DynamicFile>();
    const lookUp = (read: () => object | undefined): never => {
      const entry = read();
      if (!entry || !('file' in entry)) return entry as never;
      const file = entry as DynamicFile;
      if (added.has(file) || !this.#require(file.file)) return undefined as never;
      added.add(file);
      file.setup(font);
      return lookUp(read);
    };
    font.getChar = (variant, code) => lookUp(() => font.getVariant(variant).chars[code]);
    font.getDelimiter = (code) => lookUp(() => tables.delimiters[code]);
  }

  #typeset(source: string, isDisplayed: boolean, { width, measure }: TypesetOptions): Natural {
    const output = this.#output;
    const ex = output.font.params.x_height;
    let hasText = false;
    output.measureTextNodeWithCache = (_node, text) => {
      hasText = true;
      return { w: (measure?.(text) ?? text.length) * TEXT.size, h: TEXT.h, d: TEXT.d };
    };
    const item: Item = new this.#mathJax.HTMLMathItem(source, this.#host.inputJax[0], isDisplayed);
    try {
      item.root = this.#parser.parse(item);
      if (isMathMl(source)) {
        item.root.attributes.set('display', isDisplayed ? 'block' : 'inline');
        item.root.setInheritedAttributes({}, isDisplayed, 0, false);
        item.display = isDisplayed;
      }
      // To fit a table, MathJax narrows its columns until their contents overlap. So one is scaled down instead.
      const breaksLines = width !== undefined && item.root.findNodes('mtable').length === 0;
      item.setMetrics(
        PIXELS_PER_EM,
        ex * PIXELS_PER_EM,
        (breaksLines ? width : UNLIMITED) * PIXELS_PER_EM,
        1,
      );
      output.options.displayOverflow = breaksLines ? 'linebreak' : 'overflow';
      // MathJax would keep the width of the last formula that it broke into lines.
      output.containerWidth = Infinity;
      if (breaksLines && !isDisplayed) {
        // MathJax fits only displayed formulas to a width.
        item.root.attributes.set('display', 'block');
        item.root.attributes.set('displaystyle', false);
        item.display = true;
      }
      const container = output.typeset(item, this.#host) as LiteElement;
      const { attributes, children } = container.children.find(({ kind }) => kind === 'svg') as LiteElement;
      const box = String(attributes.viewBox ?? attributes['data-mjx-viewBox']);
      const [, top, ownWidth, height] = box.split(' ').map((units) => Number(units) / UNITS_PER_EM);
      if (!Number.isFinite(top + ownWidth + height)) throw new RangeError();
      const fillsWidth = attributes.viewBox === undefined;
      this.#elementCount = 0;
      const content = children.flatMap((child) => this.#copy(child));
      // Without a `viewBox`, the content is in pixels already.
      const toPixels = `scale(${PIXELS_PER_EM / UNITS_PER_EM}) translate(0 ${-top * UNITS_PER_EM})`;
      const transform = fillsWidth ? undefined : toPixels;
      const elements = [{ name: 'g', attributes: { transform }, children: content }];
      return { width: ownWidth, ascent: -top, descent: height + top, fillsWidth, elements, hasText };
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      throw tooLarge(source, 'is too large or nested too deeply. Look for a macro that calls itself');
    }
  }

  /** Copies a node of MathJax's SVG. A group that sets nothing gives way to its children. */
  #copy(node: LiteElement | LiteText): (SvgElement | string)[] {
    if ('value' in node) return [node.value];
    if (node.kind === 'title' || node.kind === 'foreignObject' || 'data-hitbox' in node.attributes) return [];
    const attributes: Record<string, unknown> = {};
    for (const name in node.attributes) {
      const key = DRAWN.get(name);
      const isLinkedPaint =
        (key === 'fill' || key === 'stroke') && /url/i.test(String(node.attributes[name]));
      if (key && !isLinkedPaint) attributes[key] = node.attributes[name];
    }
    const children = node.children.flatMap((child) => this.#copy(child));
    const isGroup = node.kind === 'g' || node.kind === 'a';
    if (isGroup && (children.length === 0 || Object.keys(attributes).length === 0)) return children;
    this.#elementCount++;
    if (node.kind === 'path' && 'data-c' in node.attributes) {
      const outline = String(attributes.d);
      if (!this.#glyphs.has(outline)) this.#glyphs.set(outline, outline);
      attributes.d = this.#glyphs.get(outline);
      return [{ name: '#glyph', attributes, children }];
    }
    return [{ name: node.kind, attributes: Object.assign(attributes, styleOf(node)), children }];
  }
}

/** Returns what MathJax's style sheet would give an element in a browser. */
function styleOf({ kind, attributes }: LiteElement): object | undefined {
  if (kind === 'text') return { fontSize: TEXT.size * UNITS_PER_EM, stroke: 'none' };
  if ('data-table' in attributes || 'data-labels' in attributes) return { overflow: 'visible' };
  if (!('data-line' in attributes || 'data-frame' in attributes)) return undefined;
  return /dashed|dotted/.test(String(attributes.class)) ? { ...RULE, strokeDasharray: '140' } : RULE;
}
