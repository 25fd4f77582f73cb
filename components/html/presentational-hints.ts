// Converts presentational attributes such as `bgcolor` and `align` to CSS. HTML e-mail still relies on them.
import type { Declaration } from '../../src/css/cascade.js';
import { directionOf } from './bidi.js';
import type { DomElement } from './dom.js';
import { declare } from './style-sheet.js';

type Hints = Record<string, string | undefined>;

const SIZED = new Set([
  'img',
  'iframe',
  'video',
  'embed',
  'object',
  'table',
  'td',
  'th',
  'tr',
  'col',
  'colgroup',
  'hr',
]);
const FONT_SIZES = ['x-small', 'small', 'medium', 'large', 'x-large', 'xx-large', 'xxx-large'];
const LIST_TYPES = new Map(
  Object.entries({ 1: 'decimal', a: 'lower-alpha', A: 'upper-alpha', i: 'lower-roman', I: 'upper-roman' }),
);
const RULE_COLOR = '#808080';
const THIN_RULE = `1px solid ${RULE_COLOR}`;
/** The `border-style` of a table for each value of `frame`, and that of its cells for each value of `rules`. */
const FRAMES = new Map(
  Object.entries({
    void: 'none',
    above: 'solid none none',
    below: 'none none solid',
    hsides: 'solid none',
    vsides: 'none solid',
    lhs: 'none none none solid',
    rhs: 'none solid none none',
    box: 'solid',
    border: 'solid',
  }),
);
const RULES = new Map(
  Object.entries({ none: 'none', groups: 'none', rows: 'solid none', cols: 'none solid', all: 'solid' }),
);
const IMAGE_ALIGNMENTS = new Map(
  Object.entries({
    texttop: 'text-top',
    absmiddle: 'middle',
    center: 'middle',
    absbottom: 'bottom',
    bottom: 'baseline',
  }),
);

/** Common attributes that give no hint. Most elements have only these, and are skipped quickly. */
const NOT_PRESENTATIONAL = new Set(['class', 'id', 'style', 'href', 'role', 'title', 'colspan', 'rowspan']);

export function presentationalHints(element: DomElement): Declaration[] {
  if (!mayHaveHints(element)) return [];
  const { name, attributes } = element;
  const { bgcolor, valign, nowrap, width, height, background } = attributes;
  const direction = directionOf(element);
  const hints: Hints = {
    'unicode-bidi': name === 'bdo' ? 'isolate-override' : direction && 'isolate',
    direction,
    'background-color': colorOf(bgcolor),
    'background-image':
      background?.trim() && `url("${background.trim().replace(/["\\\n]/g, encodeURIComponent)}")`,
    'vertical-align': valign,
    'white-space': nowrap === undefined ? undefined : 'nowrap',
    ...(SIZED.has(name) && { width: sizeOf(name, width), height: sizeOf(name, height) }),
    ...alignmentHints(element),
    ...ownHints(element),
  };
  return Object.entries(hints).flatMap(([property, value]) => (value ? declare(property, value) : []));
}

function mayHaveHints(element: DomElement): boolean {
  const { name, attributes } = element;
  for (const attribute in attributes) if (!NOT_PRESENTATIONAL.has(attribute)) return true;
  if (name !== 'td' && name !== 'th') return name === 'bdi' || name === 'bdo';
  const table = tableAround(element)?.attributes;
  return (table?.cellpadding ?? table?.border ?? table?.rules) !== undefined;
}

function tableAround(cell: DomElement): DomElement | null {
  let table = cell.parent;
  while (table && table.name !== 'table') table = table.parent;
  return table;
}

function ownHints(element: DomElement): Hints {
  const { color, face, size, type, text, hspace, vspace, border, clear } = element.attributes;
  switch (element.name) {
    case 'body':
      return { color: colorOf(text), ...bodyMarginsOf(element) };
    case 'br':
      return clear && clear !== 'none' ? { display: 'block', clear: clear.replace(/^all$/i, 'both') } : {};
    case 'font':
      return { color: colorOf(color), 'font-family': face, 'font-size': fontSizeOf(size) };
    case 'hr':
      return {
        'border-color': colorOf(color),
        'border-width': dimensionOf(size) && `${dimensionOf(size)} 0 0`,
      };
    case 'img':
      return {
        'margin-inline': dimensionOf(hspace),
        'margin-block': dimensionOf(vspace),
        border: parseInt(border ?? '', 10) > 0 ? `${dimensionOf(border)} solid` : undefined,
      };
    case 'input':
    case 'textarea':
      // The default style sheet of `HtmlPages` sets the width of a field from this variable.
      return { '--characters-in-field': /^\d{1,3}$/.exec(element.attributes.cols ?? size ?? '')?.[0] };
    case 'ol':
    case 'ul':
    case 'li':
      return { 'list-style-type': type && (LIST_TYPES.get(type) ?? type) };
    case 'table':
      return tableHints(element);
    case 'td':
    case 'th':
      return cellHints(element);
    default:
      return {};
  }
}

function bodyMarginsOf({ attributes }: DomElement): Hints {
  const { marginwidth, leftmargin = marginwidth, marginheight, topmargin = marginheight } = attributes;
  return { 'margin-inline': dimensionOf(leftmargin), 'margin-block': dimensionOf(topmargin) };
}

function tableHints(table: DomElement): Hints {
  const { cellspacing, rules, frame } = table.attributes;
  const sides = FRAMES.get(frame?.toLowerCase() ?? '');
  return {
    border: borderOf(table) ?? (sides && THIN_RULE),
    'border-style': sides,
    'border-spacing': dimensionOf(cellspacing),
    'border-collapse': RULES.has(rules?.toLowerCase() ?? '') ? 'collapse' : undefined,
  };
}

function cellHints(cell: DomElement): Hints {
  const table = tableAround(cell);
  if (!table) return {};
  const padding = dimensionOf(table.attributes.cellpadding);
  const sides = RULES.get(table.attributes.rules?.toLowerCase() ?? '');
  if (!sides) return { padding, border: borderOf(table, 1) };
  return { padding, border: borderOf(table, 1) ?? THIN_RULE, 'border-style': sides };
}

function borderOf(
  { attributes: { border, bordercolor } }: DomElement,
  maxWidth = Infinity,
): string | undefined {
  const width = border === '' ? 1 : parseInt(border ?? '0', 10);
  return width > 0 ? `${Math.min(width, maxWidth)}px solid ${colorOf(bordercolor) ?? RULE_COLOR}` : undefined;
}

function alignmentHints({ name, attributes }: DomElement): Hints {
  const align = attributes.align?.toLowerCase();
  if (!align) return {};
  const isSide = align === 'left' || align === 'right';
  if (name === 'img')
    return isSide ? { float: align } : { 'vertical-align': IMAGE_ALIGNMENTS.get(align) ?? align };
  if (name === 'table') return isSide ? { float: align } : { 'margin-inline': 'auto' };
  if (name === 'caption' && (align === 'top' || align === 'bottom')) return { 'caption-side': align };
  if (name === 'hr') return isSide ? { [`margin-${align}`]: '0' } : {};
  // The `-webkit-` values of `text-align` align child boxes as well as lines of text, as the `align`
  // attribute does.
  return { 'text-align': align === 'justify' ? align : `-webkit-${isSide ? align : 'center'}` };
}

/** On `table`, `tr`, `td` and `th`, a width or height of 0 is ignored, as in a browser. */
function sizeOf(name: string, value: string | undefined): string | undefined {
  return name.startsWith('t') && parseFloat(value ?? '') === 0 ? undefined : dimensionOf(value);
}

function dimensionOf(value: string | undefined): string | undefined {
  const [, number, percent] = /^\s*(\d+(?:\.\d+)?)(%)?/.exec(value ?? '') ?? [];
  return number && number + (percent ?? 'px');
}

function colorOf(value: string | undefined): string | undefined {
  return value?.trim().replace(/^[\da-f]{6}$/i, '#$&');
}

/** Reads the `size` of a `font` element: 1 to 7, or with a sign, a step from the default of 3. */
function fontSizeOf(size: string | undefined): string | undefined {
  const number = parseInt(size ?? '', 10) + (/^\s*[+-]/.test(size ?? '') ? 3 : 0);
  return FONT_SIZES[Math.min(7, Math.max(1, number)) - 1];
}
