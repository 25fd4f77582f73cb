// Adapts the shared CSS code to HTML: its tree, the print medium, lengths without a unit, and the warnings.
import { PlatenError } from 'platen-pdf';
import { type Declaration, isCustomProperty } from '../../src/css/cascade.js';
import { matchesPrint } from '../../src/css/conditions.js';
import { DEFAULT_VIEWPORT, type Viewport } from '../../src/css/lengths.js';
import { RuleSet, type SheetReader, type Tree } from '../../src/css/rule-set.js';
import { parseDeclarationList } from '../../src/css/syntax.js';
import { splitValue, toKebabCase } from '../../src/css/tokens.js';
import type { MarkupStyles } from '../markup/props.js';
import type { Warnings } from '../markup/warnings.js';
import { flattenStyle } from '../styles.js';
import { type DomElement, type DomNode, textOf } from './dom.js';

const TAKES_LENGTHS =
  /^(?:margin|padding|border|(?:min-|max-)?(?:width|height)$|top|right|bottom|left|inset|.*gap$|font-size|.*-spacing|text-indent|text-stroke|flex-basis|box-shadow|grid-template|grid-auto-rows)/;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const VENDOR_VALUE = /^-(?:webkit|moz|ms|o)-(?!center|left|right|flex$|inline-flex)|\\[09]\/?$/;
/** The at-rules that only a whole page can follow. */
const AT_RULES_OF_PAGES = /^(?:import|font-face|page)$/;

const isElement = (node: DomNode): node is DomElement => typeof node !== 'string';

const HTML_TREE: Tree<DomNode, DomElement> = {
  adapter: {
    isTag: isElement,
    getName: ({ name }) => name.toLowerCase(),
    getAttributeValue: ({ attributes }, name) => attributes[name],
    hasAttrib: ({ attributes }, name) => attributes[name] !== undefined,
    getChildren: (node) => (isElement(node) ? node.children : []),
    getParent: ({ parent }) => parent,
    getSiblings: (node) => (isElement(node) && node.parent ? node.parent.children : [node]),
    prevElementSibling: (node) => (isElement(node) ? node.previous : null),
    getText: textOf,
  },
  xmlMode: false,
  tooSlow() {
    const message =
      'A CSS selector of the markup is too long, is nested too deeply or takes too long to match. Give it fewer combinators and levels.';
    return new PlatenError('limit-exceeded', message);
  },
};

/** The style rules of one origin, for an HTML document that is printed on pages with the area `viewport`. */
export class StyleSheet extends RuleSet<DomNode, DomElement> {
  readonly reader: SheetReader;
  readonly viewport: Viewport;

  constructor(viewport: Viewport) {
    super(HTML_TREE);
    this.viewport = viewport;
    this.reader = { matchesMedia: (queries) => matchesPrint(queries, viewport), normalize };
  }

  add(css: string): void {
    this.addSheet(css, this.reader);
  }
}

/** Makes a style sheet from CSS text, or from Platen's styles by selector. */
export function sheetOf(
  styles: MarkupStyles | undefined,
  warnings: Warnings,
  viewport = DEFAULT_VIEWPORT,
): StyleSheet {
  const sheet = new StyleSheet(viewport);
  if (typeof styles === 'string') {
    sheet.add(styles);
  } else if (styles) {
    const rules = Object.entries(styles).map(([prelude, style]) => {
      const declarations = declarationsOfStyle(style, warnings);
      return { name: undefined, prelude, hasBlock: true, position: 0, declarations, rules: [] };
    });
    sheet.addRules(rules, sheet.reader);
  }
  return sheet;
}

/** Adds the CSS of a `style` element to `sheet`. Warns about linked sheets and scripts, which are not loaded. */
export function readStyles(element: DomElement, sheet: StyleSheet, warnings: Warnings): void {
  const { name, attributes } = element;
  if (name === 'style' && sheet.reader.matchesMedia(attributes.media ?? '')) sheet.add(textOf(element));
  if (name === 'link' && /stylesheet/i.test(attributes.rel ?? '')) warnings.ignore('A linked style sheet');
  if (name === 'script') warnings.ignore('The element <script>');
}

/** Warns of the rules in a fragment's style sheet that only a whole page can follow. */
export function warnOfPageRules({ atRules }: StyleSheet, warnings: Warnings): void {
  for (const { name = '' } of atRules)
    if (AT_RULES_OF_PAGES.test(name)) warnings.ignore(`The CSS rule @${name}`);
}

export function parseStyleAttribute(css: string): Declaration[] {
  return parseDeclarationList(css).flatMap(normalize);
}

/** Cleans up a declaration. Drops those meant for one browser: vendor values, and the `*`, `_` and `\9` of IE. */
function normalize(written: Declaration): (Declaration & { lacksUnit?: true }) | [] {
  const { property, value, isImportant, layer } = written;
  if (isCustomProperty(property)) return written;
  if (value === '' || VENDOR_VALUE.test(value) || /^[*_]/.test(property)) return [];
  const declaration = { ...declare(property.toLowerCase(), value, 'px', isImportant), layer };
  const lacksUnit = TAKES_LENGTHS.test(declaration.property) && splitValue(value).some(isBareNumber);
  return lacksUnit ? { ...declaration, lacksUnit } : declaration;
}

/**
 * Makes a declaration, and adds `unit` to lengths that have none. Browsers read those as pixels in quirks
 * mode, while Platen's styles mean points.
 */
export function declare(property: string, value: string, unit = 'px', isImportant = false): Declaration {
  const withUnit = (part: string): string => (isBareNumber(part) ? part + unit : part);
  return {
    property,
    value: TAKES_LENGTHS.test(property) ? splitValue(value).map(withUnit).join(' ') : value,
    isImportant,
  };
}

function isBareNumber(text: string): boolean {
  return NUMBER.test(text) && Number(text) !== 0;
}

/** Converts one of Platen's style objects to CSS declarations. */
function declarationsOfStyle(style: unknown, warnings: Warnings): Declaration[] {
  return Object.entries(flattenStyle(style)).flatMap(([key, given]: [string, unknown]) => {
    const property = isCustomProperty(key) ? key : toKebabCase(key);
    const value =
      Array.isArray(given) && given.every((part) => typeof part === 'string') ? given.join() : given;
    if (typeof value === 'object' && value) warnings.ignore(`An object as the value of ${key} in styles`);
    if (typeof value !== 'string' && typeof value !== 'number') return [];
    const text = String(value).replace(/(?<=\d)px\b/g, 'pt');
    // A border is solid by default in Platen's styles but invisible by default in CSS, so the border style
    // must be added.
    const [, side] = /^(border(?:-top|-right|-bottom|-left)?)(?:-width)?$/.exec(property) ?? [];
    const own = declare(property, text, 'pt');
    if (side === property) return declare(property, `1 solid ${text}`, 'pt');
    const lacksStyle = side && !(`${key.replace('Width', '')}Style` in flattenStyle(style));
    return lacksStyle ? [declare(`${side}-style`, 'solid'), own] : own;
  });
}
