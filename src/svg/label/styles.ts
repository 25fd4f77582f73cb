// The styles of a label's HTML elements: a browser's defaults, and the properties that SVG itself does not have.
import { longhandsOf, SIDES } from '../../css/shorthands.js';
import { toCamelCase, toKebabCase } from '../../css/tokens.js';
import type { Sides } from '../../geometry.js';
import { parseNumber } from '../../style/length.js';
import { color, read, toUserUnits } from '../attributes.js';
import { enter, inheritedAttribute } from '../inherit.js';
import type { Paint } from '../items.js';
import type { Scope } from '../scope.js';
import { type SvgElement, textOf } from '../tree.js';

type Declarations = Readonly<Record<string, unknown>>;

const heading = (size: number, margin: number): Declarations => ({
  display: 'block',
  fontWeight: 'bold',
  fontSize: `${size}em`,
  margin: `${margin}em 0`,
});

/** The defaults of the HTML standard, section 15.3, for each list of tag names. */
const DEFAULTS: [names: string, declarations: Declarations][] = [
  [
    'html body div section article header footer figure dl dt dd center pre p ul ol blockquote hr',
    { display: 'block' },
  ],
  ['head style script title meta link template colgroup col', { display: 'none' }],
  ['p pre ul ol dl', { margin: '1em 0' }],
  ['body', { margin: '8px' }],
  ['blockquote', { margin: '1em 40px' }],
  ['hr', { margin: '0.5em 0', borderTop: '1px solid grey' }],
  ['ul ol', { paddingLeft: '40px' }],
  ['li', { display: 'list-item' }],
  ['table', { display: 'table' }],
  ['thead tbody tfoot', { display: 'table-row-group' }],
  ['tr', { display: 'table-row' }],
  ['td th', { display: 'table-cell', padding: '1px', verticalAlign: 'middle' }],
  ['center th', { textAlign: 'center' }],
  ['b strong th', { fontWeight: 'bold' }],
  ['i em cite var', { fontStyle: 'italic' }],
  ['u ins', { textDecoration: 'underline' }],
  ['s strike del', { textDecoration: 'line-through' }],
  ['code kbd samp tt pre', { fontFamily: 'monospace' }],
  ['pre', { whiteSpace: 'pre' }],
  ['mark', { backgroundColor: 'yellow' }],
  ['small sub sup', { fontSize: 'smaller' }],
  ['big', { fontSize: 'larger' }],
  ['sub', { verticalAlign: 'sub' }],
  ['sup', { verticalAlign: 'super' }],
  ['h1', heading(2, 0.67)],
  ['h2', heading(1.5, 0.83)],
  ['h3', heading(1.17, 1)],
  ['h4', heading(1, 1.33)],
  ['h5', heading(0.83, 1.67)],
  ['h6', heading(0.67, 2.33)],
];
const DEFAULTS_BY_NAME = new Map<string, Declarations>();
for (const [names, declarations] of DEFAULTS) {
  for (const name of names.split(' '))
    DEFAULTS_BY_NAME.set(name, { ...DEFAULTS_BY_NAME.get(name), ...declarations });
}

/** The sizes 1 to 7 of `<font size>`, in pixels. */
const FONT_SIZES = [10, 13, 16, 18, 24, 32, 48];
const BORDER_WIDTHS = new Map<unknown, number>(Object.entries({ thin: 1, medium: 3, thick: 5 }));
const SHORTHAND = /^(?:margin|padding|border|background)/;
/** Properties that change a label's look and are not applied. Each warns unless it has a neutral value. */
const UNSUPPORTED = [
  'transform',
  'float',
  'position',
  'backgroundImage',
  'boxShadow',
  'writingMode',
  'filter',
];
const NEUTRAL = /^(?:|none|initial|static|relative|horizontal-tb)$/;

/** Returns the scope of an HTML element, with its defaults and with its shorthands expanded. */
export function enterHtml(parent: Scope, element: SvgElement): Scope {
  const { document } = parent;
  document.countDrawn(element);
  const attributes: Record<string, unknown> = {};
  for (const source of [
    DEFAULTS_BY_NAME.get(element.name) ?? {},
    hintsOf(element),
    tableHintsOf(element, parent),
    element.attributes,
  ]) {
    for (const [key, value] of Object.entries(source)) {
      if (value === undefined) continue;
      if (!SHORTHAND.test(key)) attributes[key] = value;
      else
        for (const [name, part] of longhandsOf(toKebabCase(key), textOf(value), false))
          attributes[toCamelCase(name)] = part;
    }
  }
  for (const key of UNSUPPORTED) {
    if (!NEUTRAL.test(textOf(attributes[key])))
      document.unsupported(element, `The ${toKebabCase(key)} of a label`);
  }
  if (textOf(attributes.display).endsWith('grid')) document.unsupported(element, 'The grid of a label');
  if (Number(attributes.rowspan ?? attributes.rowSpan) > 1)
    document.unsupported(element, 'The rowspan of a label');
  return enter(parent, { ...element, attributes });
}

/** Returns the styles that old HTML attributes stand for, which draw.io's editor writes. */
function hintsOf({ name, attributes }: SvgElement): Declarations {
  const { align, valign, bgcolor, face, size, dir } = attributes;
  const font = name === 'font' ? { fontFamily: face, fontSize: FONT_SIZES[Number(size) - 1] } : {};
  const direction = dir === 'auto' ? undefined : dir;
  return { textAlign: align, verticalAlign: valign, backgroundColor: bgcolor, direction, ...font };
}

/** Returns the styles that a table's `border` and `cellpadding` attributes give to its cells. */
function tableHintsOf({ name }: SvgElement, parent: Scope): Declarations {
  if (name !== 'td' && name !== 'th') return {};
  let table = parent;
  while (table.element.name !== 'table' && table.parent) table = table.parent;
  const { cellpadding, cellPadding = cellpadding, borderTopWidth } = table.element.attributes;
  // A bare number comes from the attribute, since CSS needs a unit. Neighbouring cells each draw half of a line.
  return { padding: cellPadding, border: Number(borderTopWidth) > 0 ? '0.5px solid' : undefined };
}

/** Returns a keyword property without the `safe` or `unsafe` that an alignment may start with. */
export function keywordOf({ element }: Scope, key: string): string {
  return textOf(element.attributes[key]).replace(/^(?:un)?safe\s+/, '');
}

/** Returns a length, or `undefined` for a keyword such as `auto`, or for a percentage of an unknown `base`. */
export function lengthOf(scope: Scope, key: string, base = Number.NaN): number | undefined {
  const value = scope.element.attributes[key];
  return value === undefined ? undefined : toUserUnits(value, scope, base);
}

export function sidesOf(scope: Scope, property: 'margin' | 'padding', base?: number): Sides {
  return mapSides((side) => lengthOf(scope, toCamelCase(`${property}-${side}`), base) ?? 0);
}

export function bordersOf(scope: Scope): Sides {
  return mapSides((side) => {
    const key = toCamelCase(`border-${side}`);
    if (/^(?:|none|hidden|initial)$/.test(keywordOf(scope, `${key}Style`))) return 0;
    return (
      lengthOf(scope, `${key}Width`) ?? BORDER_WIDTHS.get(keywordOf(scope, `${key}Width`) || 'medium') ?? 0
    );
  });
}

export function mapSides(valueOf: (side: keyof Sides) => number): Sides {
  const [top, right, bottom, left] = SIDES.map(valueOf);
  return { top, right, bottom, left };
}

/** Returns the paint of a colour property, or `undefined` if it paints nothing. */
export function paintOf(scope: Scope, key: string): Paint | undefined {
  const isShown = scope.style.visibility === 'visible' && keywordOf(scope, key) !== 'initial';
  const value = isShown ? read(scope, key, color) : undefined;
  return value?.alpha ? { kind: 'color', color: value, opacity: 1 } : undefined;
}

/** Returns the `line-height`, or `undefined` for `normal`. A length is inherited as computed, and a number as it is. */
export function lineHeightOf(scope: Scope): number | undefined {
  const value = inheritedAttribute(scope, 'lineHeight');
  if (value === undefined) return undefined;
  const factor = parseNumber(value);
  if (factor !== undefined) return factor * scope.style.fontSize;
  let holder = scope;
  while (holder.parent && keywordOf(holder, 'lineHeight').trim() !== value) holder = holder.parent;
  return toUserUnits(value, holder, holder.style.fontSize);
}

/** Returns the part of a line's spare width that goes to the left of its text. */
export function alignmentOf(scope: Scope): number {
  const align = inheritedAttribute(scope, 'textAlign') ?? 'start';
  if (align.endsWith('center')) return 0.5;
  if (align === 'left' || align === 'right') return Number(align === 'right');
  return Number((align === 'end') !== (scope.style.direction === 'rtl'));
}
