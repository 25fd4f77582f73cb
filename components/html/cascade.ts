import {
  CSS_WIDE_KEYWORD,
  type Declaration,
  isCustomProperty,
  rollBack,
  splitDeclaration,
} from '../../src/css/cascade.js';
import { isLogical } from '../../src/css/properties.js';
import { afterTurn, beforeTurn, parseWritingMode } from '../../src/css/writing-modes.js';
import {
  DEFAULT_VIEWPORT,
  type FontSizes,
  NOMINAL_FONT_SIZE,
  parseFontSize,
  type Viewport,
} from '../../src/css/lengths.js';
import { memoize } from '../../src/css/memoize.js';
import { longhandsOf } from '../../src/css/shorthands.js';
import { toCamelCase } from '../../src/css/tokens.js';
import { isValidValue } from '../../src/css/validity.js';
import { NO_VARIABLES, type OnGrowth, type Registry, type Variables } from '../../src/css/variables.js';
import type { Warnings } from '../markup/warnings.js';

/** Everything that an element's computed style depends on, apart from its parent's style. */
export interface Matched {
  readonly defaults: readonly Declaration[];
  readonly given: readonly Declaration[];
  /** The declarations of the `styles` prop and of the source together, from the weakest to the strongest. */
  readonly stated: readonly Declaration[];
  readonly isTable: boolean;
  /** Whether the element is a picture or a field, which stays upright in vertical text. */
  readonly isReplaced?: boolean;
  readonly isRoot: boolean;
}

/**
 * The initial values of the inherited properties that decide which boxes are made. All other properties are
 * inherited later, by Platen's own styles.
 */
const INHERITED = {
  'white-space': 'normal',
  'list-style-type': 'disc',
  'list-style-position': 'outside',
  'text-align': 'start',
  'text-indent': '0',
  'caption-side': 'top',
  'font-family': '',
  direction: 'ltr',
  'writing-mode': 'horizontal-tb',
  visibility: 'visible',
  orphans: '2',
  widows: '2',
};
/** The initial values of all the inherited properties. Any other property has its initial value if it is absent. */
const INITIAL_VALUES = new Map(
  Object.entries({
    ...INHERITED,
    color: 'black',
    'font-family': 'serif',
    'font-size': 'medium',
    'font-style': 'normal',
    'font-variant': 'normal',
    'font-weight': 'normal',
    'letter-spacing': '0',
    'line-height': 'normal',
    'text-transform': 'none',
    'word-spacing': '0',
  }),
);
const KEEPS_CASE =
  /^(?:font-family|font-feature|font-variation|content|counter-|page|string-set|grid-)|running\(|["']|url\(/i;
/** The defaults count as a layer below all others. */
const DEFAULTS_LAYER = -1;
const REVERT = { value: 'revert', isKeyword: true };
const INHERITS_ANYWAY = /^(?:font|color|line-height|text-|letter-|word-)/;

export interface Computed {
  /** The element's own longhands, in the order in which they were set. */
  readonly css: Map<string, string>;
  /** The longhands that only a default sets. Margins from the `styles` prop count as defaults too. */
  readonly defaulted: ReadonlySet<string>;
  readonly inherited: Readonly<typeof INHERITED>;
  readonly fonts: FontSizes;
  readonly variables: Variables;
}

/** One of the longhands that a declaration sets. Its value is in lower case, unless the case matters. */
interface Part {
  readonly property: string;
  readonly value: string;
  readonly isKeyword: boolean;
  /** Is found out only if there is a fallback. */
  isValid?: boolean;
}

interface Longhand extends Declaration {
  readonly isKeyword: boolean;
  readonly isDefault: boolean;
}

export const INITIAL: Computed = {
  css: new Map(),
  defaulted: new Set(),
  inherited: INHERITED,
  fonts: { em: NOMINAL_FONT_SIZE, rem: NOMINAL_FONT_SIZE, viewport: DEFAULT_VIEWPORT },
  variables: NO_VARIABLES,
};

const initialStyleBySize = memoize((size): Computed => {
  const [width, height] = size.split(' ').map(Number);
  return { ...INITIAL, fonts: { ...INITIAL.fonts, viewport: { width, height } } };
});

/** Returns the style that the root of a whole page inherits from. Pages of one size share it, and so their styles. */
export function initialStyle({ width, height }: Viewport): Computed {
  return initialStyleBySize(`${width} ${height}`);
}

/** Computes the style of an element or of a pseudo-element from the declarations that apply to it. */
export function cascade(
  matched: Matched,
  parent: Computed,
  registry: Registry,
  warnings: Pick<Warnings, 'ignore'>,
  onGrowth: OnGrowth,
): Computed {
  const { defaults, given, stated, isTable, isRoot } = matched;
  const variables = parent.variables.forChild(stated, registry);
  const direction = stated.findLast(({ property }) => property === 'direction')?.value.toLowerCase();
  const isRightToLeft = direction === 'rtl' || (direction !== 'ltr' && parent.inherited.direction === 'rtl');
  const partsOf = isRightToLeft ? PARTS.rtl : PARTS.ltr;
  const rename = turnedNames(matched, parent);
  const lastAll = stated.findLast(({ property }) => property === 'all');
  const isField = matched.isReplaced && defaults.some(({ property }) => property === 'width');
  const givenSet = new Set(given);

  const longhands: Longhand[] = [];
  const statedNames = new Set<string>();
  const add = (declaration: Declaration, isDefault: boolean, layer: number | undefined): void => {
    const { property: written, value: text, isImportant } = declaration;
    if (isCustomProperty(written) || (written === 'all' && declaration !== lastAll)) return;
    const whole = variables.substitute(text, onGrowth)?.trim() || 'unset';
    for (const part of written === 'all' ? everyLonghand(longhands, whole) : partsOf(`${written}:${whole}`)) {
      const property = rename?.(part.property, written) ?? part.property;
      // An invalid value gives way to the fallback before it. With no fallback it stays, to be warned of.
      const hasFallback = whole === text && statedNames.has(property);
      if (hasFallback && !(part.isValid ??= isValidValue(property, part.value.toLowerCase()))) continue;
      if (!isDefault) statedNames.add(property);
      // The automatic width of a field is the one that the defaults give it.
      const reverts = isField && !isDefault && property === 'width' && part.value === 'auto';
      const { value, isKeyword } = reverts ? REVERT : part;
      longhands.push({ property, value, isKeyword, isImportant, layer, isDefault });
    }
  };
  for (const declaration of defaults) add(declaration, true, DEFAULTS_LAYER);
  for (const declaration of stated) {
    const isDefault = givenSet.has(declaration) && declaration.property.startsWith('margin');
    add(declaration, isDefault, declaration.layer);
  }

  const { css, defaulted } = winnersOf(longhands, parent);
  if (isTable && !css.has('text-align')) {
    // The `align` attribute of an outer cell positions this table, but must not align the text inside the
    // table.
    if (parent.inherited['text-align'].startsWith('-webkit-')) css.set('text-align', 'start');
  }

  const inherited = { ...parent.inherited };
  for (const property of Object.keys(inherited) as (keyof typeof inherited)[]) {
    inherited[property] = css.get(property) ?? inherited[property];
  }
  const em = fontSizeOf(css.get('font-size'), parent.fonts, warnings);
  const fonts = { em, rem: isRoot ? em : parent.fonts.rem, viewport: parent.fonts.viewport };
  return { css, defaulted, inherited, fonts, variables };
}

/**
 * Returns a function that gives a longhand the name that it has in its parent's lines before they are turned.
 * `written` is the declared property. It is `undefined` for an element that is horizontal in horizontal text.
 */
function turnedNames(
  { stated, isReplaced }: Matched,
  parent: Computed,
): ((longhand: string, written: string) => string) | undefined {
  const inherited = parent.inherited['writing-mode'];
  const declared = stated.findLast(({ property }) => property === 'writing-mode')?.value.toLowerCase();
  if (isReplaced || (inherited === 'horizontal-tb' && !declared)) return undefined;
  const around = parseWritingMode(inherited) ?? 'horizontal-tb';
  const own = parseWritingMode(declared) ?? around;
  return (longhand, written) => {
    // A logical property has been expanded for horizontal text, and follows the element's own writing mode.
    const physical = isLogical(toCamelCase(written)) ? afterTurn(longhand, own) : longhand;
    return beforeTurn(physical, '', around)[0];
  };
}

/** Expands a declaration, given as `property:value`, for each direction of the text. */
const PARTS = {
  ltr: memoize((declaration) => expand(declaration, false)),
  rtl: memoize((declaration) => expand(declaration, true)),
};

function expand(declaration: string, isRightToLeft: boolean): Part[] {
  const [written, whole] = splitDeclaration(declaration) as [string, string];
  return longhandsOf(written, whole, isRightToLeft).map(([property, value]) => {
    const isKeyword = CSS_WIDE_KEYWORD.test(value);
    const keepsCase = !isKeyword && KEEPS_CASE.test(property + value);
    return { property, value: keepsCase ? value : value.toLowerCase(), isKeyword };
  });
}

/** Expands `all`, which need only reset the longhands that are set so far, and the inherited ones. */
function everyLonghand(earlier: readonly Longhand[], keyword: string): Part[] {
  if (!CSS_WIDE_KEYWORD.test(keyword)) return [];
  const names = new Set([...earlier.map(({ property }) => property), ...INITIAL_VALUES.keys()]);
  return [...names]
    .filter((name) => name !== 'direction' && name !== 'unicode-bidi')
    .map((property) => ({ property, value: keyword.toLowerCase(), isKeyword: true }));
}

function winnersOf(longhands: readonly Longhand[], parent: Computed): Pick<Computed, 'css' | 'defaulted'> {
  const css = new Map<string, string>();
  const defaulted = new Set<string>();
  const defaults = new Map<string, string | undefined>();
  for (const { property, value, isKeyword, layer, isDefault } of rollBack(longhands)) {
    const reverts = value === 'revert';
    let computed = isKeyword ? valueOfKeyword(property, value, parent) : value;
    if (layer === DEFAULTS_LAYER) defaults.set(property, computed);
    if (reverts) computed = defaults.get(property);
    css.delete(property);
    if (computed !== undefined) css.set(property, computed);
    if (isDefault || reverts) defaulted.add(property);
    else defaulted.delete(property);
  }
  return { css, defaulted };
}

function valueOfKeyword(property: string, keyword: string, parent: Computed): string | undefined {
  if (keyword === 'initial') return INITIAL_VALUES.get(property);
  return keyword === 'inherit' && !INHERITS_ANYWAY.test(property) ? parent.css.get(property) : undefined;
}

function fontSizeOf(
  value: string | undefined,
  parent: FontSizes,
  warnings: Pick<Warnings, 'ignore'>,
): FontSizes['em'] {
  if (value === undefined) return parent.em;
  const size = parseFontSize(value, parent);
  if (!size) warnings.ignore(`The font-size ${value.slice(0, 40)}`);
  return size ?? parent.em;
}
