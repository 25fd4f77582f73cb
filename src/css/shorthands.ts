// Expands the shorthands and logical properties of CSS text. The shorthands of a `style` prop are expanded in
// `src/style/shorthands.ts` instead, because they fill in omitted parts as react-pdf does, and not as CSS does.
import { expandBackground, expandPosition } from './backgrounds.js';
import { CSS_WIDE_KEYWORD } from './cascade.js';
import { toPhysical } from './logical.js';
import { splitValue, spreadOver } from './tokens.js';

type Longhands = Record<string, string>;
type Expand = (value: string) => Longhands;

export const SIDES = ['top', 'right', 'bottom', 'left'] as const;

const BORDER_STYLE = /^(?:none|hidden|solid|dashed|dotted|double|groove|ridge|inset|outset)$/i;
const BORDER_WIDTH = /^(?:[+.\d]|(?:calc|min|max|clamp)\(|thin$|medium$|thick$)/i;
const IMAGE = /^(?:[a-z-]+-gradient|url|image-set)\(/i;
const FONT_SIZE =
  /^(?:[\d.]+(?:[a-z]+|%)|0|(?:x+-)?(?:small|large)|smaller|larger|medium|(?:calc|min|max|clamp)\(.*)$/i;

/** The words that tell what an alignment does when its content overflows, or which baseline it means. */
const QUALIFIER = /\b(?:(?:un)?safe|first|last)\s+/gi;

function spread(...longhands: string[]): Expand {
  return (value) => spreadOver(longhands, splitValue(value));
}

/** Makes the expander for `outline` or a border, which sets the width, style and colour of each of `lines`. */
function line(lines: readonly string[]): Expand {
  return (value) => {
    const parts = { width: 'medium', style: 'none', color: 'currentcolor' };
    for (const part of splitValue(value)) {
      if (BORDER_STYLE.test(part)) parts.style = part;
      else parts[BORDER_WIDTH.test(part) ? 'width' : 'color'] = part;
    }
    return Object.fromEntries(
      lines.flatMap((name) => Object.entries(parts).map(([part, given]) => [`${name}-${part}`, given])),
    );
  };
}

function font(value: string): Longhands {
  const parts = splitValue(splitValue(value, /\//).join(' / '));
  const at = parts.findIndex((part) => FONT_SIZE.test(part));
  if (at < 0) return {};
  const before = (pattern: RegExp): string =>
    parts.slice(0, at).find((part) => pattern.test(part)) ?? 'normal';
  const hasLineHeight = parts[at + 1] === '/';
  return {
    'font-style': before(/^(?:italic|oblique)$/i),
    'font-weight': before(/^(?:bold|bolder|lighter|\d+)$/i),
    'font-variant': before(/^small-caps$/i),
    'font-size': parts[at],
    'line-height': hasLineHeight ? parts[at + 2] : 'normal',
    'font-family': parts.slice(at + (hasLineHeight ? 3 : 1)).join(' '),
  };
}

/** Platen's corners are circular, so the vertical radii after a slash are left out. */
function borderRadius(value: string): Longhands {
  const corners = ['top-left', 'top-right', 'bottom-right', 'bottom-left'];
  return spread(...corners.map((corner) => `border-${corner}-radius`))(splitValue(value, /\//)[0] ?? '');
}

/** Platen clips a box on both axes or on neither. */
function overflow(value: string): Longhands {
  const axes = splitValue(value);
  return { overflow: axes.find((axis) => /^(?:hidden|clip)$/i.test(axis)) ?? axes[0] };
}

function listStyle(value: string): Longhands {
  const longhands = {
    'list-style-type': 'disc',
    'list-style-position': 'outside',
    'list-style-image': 'initial',
  };
  for (const part of splitValue(value)) {
    if (/^(?:inside|outside)$/i.test(part)) longhands['list-style-position'] = part;
    else longhands[IMAGE.test(part) ? 'list-style-image' : 'list-style-type'] = part;
  }
  return longhands;
}

function columns(value: string): Longhands {
  const parts = splitValue(value);
  return {
    'column-count': parts.find((part) => /^\d+$/.test(part)) ?? 'auto',
    'column-width': parts.find((part) => !/^(?:\d+|auto)$/i.test(part)) ?? 'auto',
  };
}

const ALIASES = new Map(
  Object.entries({
    'page-break-before': 'break-before',
    'page-break-after': 'break-after',
    'page-break-inside': 'break-inside',
    'text-decoration-line': 'text-decoration',
    'overflow-x': 'overflow',
    'overflow-y': 'overflow',
    'grid-gap': 'gap',
    'grid-row-gap': 'row-gap',
    'grid-column-gap': 'column-gap',
    '-webkit-column-break-inside': 'break-inside',
    'margin-horizontal': 'margin-inline',
    'margin-vertical': 'margin-block',
    'padding-horizontal': 'padding-inline',
    'padding-vertical': 'padding-block',
  }),
);

/** The prefix of the properties that browsers also know by an old name, which some style sheets use alone. */
const OLD_PREFIX =
  /^-webkit-(?=transform|columns|column-(?!break)|flex|order|align-|justify-|box-s|border-[a-z-]*radius|background-(?:clip|size)|line-clamp)/;

const SHORTHANDS = new Map<string, Expand>([
  ['margin', spread(...SIDES.map((side) => `margin-${side}`))],
  ['padding', spread(...SIDES.map((side) => `padding-${side}`))],
  ['inset', spread(...SIDES)],
  ['place-content', spread('align-content', 'justify-content')],
  ['place-items', spread('align-items', 'justify-items')],
  ['place-self', spread('align-self', 'justify-self')],
  ['overflow', overflow],
  ['line-clamp', (value) => ({ 'max-lines': value, 'text-overflow': 'ellipsis' })],
  ['outline', line(['outline'])],
  ['border-radius', borderRadius],
  ...['width', 'style', 'color'].map((part): [string, Expand] => [
    `border-${part}`,
    spread(...SIDES.map((side) => `border-${side}-${part}`)),
  ]),
  ...SIDES.map((side): [string, Expand] => [`border-${side}`, line([`border-${side}`])]),
  ['border', line(SIDES.map((side) => `border-${side}`))],
  ['background', expandBackground],
  ['background-position', expandPosition],
  ['font', font],
  ['list-style', listStyle],
  ['columns', columns],
]);

/**
 * Returns the longhands that a declaration sets, with logical sides such as `inline-start` turned into
 * physical sides.
 */
export function longhandsOf(written: string, value: string, isRightToLeft: boolean): [string, string][] {
  const property = ALIASES.get(written) ?? written.replace(OLD_PREFIX, '');
  if (property === 'display') return [[property, value.replace(/^-webkit-(?=(?:inline-)?flex)/, '')]];
  if (/^(?:align|justify|place)-/.test(property) && value.search(QUALIFIER) >= 0)
    return longhandsOf(property, value.replace(QUALIFIER, ''), isRightToLeft);
  const physical = toPhysical(property, value, isRightToLeft);
  if (physical) return physical.flatMap(([name, part]) => longhandsOf(name, part, isRightToLeft));
  const expand = SHORTHANDS.get(property);
  if (!expand) return [[property, value]];
  // A keyword such as `inherit` sets every longhand. Expanding `0` is only a way to list them.
  if (CSS_WIDE_KEYWORD.test(value)) return Object.keys(expand('0')).map((longhand) => [longhand, value]);
  return Object.entries(expand(value)).filter(([, part]) => part);
}
