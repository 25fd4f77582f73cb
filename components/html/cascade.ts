import { CSS_WIDE_KEYWORD, type Declaration, isCustomProperty, rollBack } from '../../src/css/cascade.js';
import {
  DEFAULT_VIEWPORT,
  type FontSizes,
  NOMINAL_FONT_SIZE,
  parseFontSize,
  type Viewport,
} from '../../src/css/lengths.js';
import { longhandsOf } from '../../src/css/shorthands.js';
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

/** A declaration of a longhand, with its `var()` replaced. */
interface Longhand extends Declaration {
  readonly isDefault: boolean;
}

/** Returns the style that the root element inherits from. */
export function initialStyle(viewport: Viewport): Computed {
  return {
    css: new Map(),
    defaulted: new Set(),
    inherited: INHERITED,
    fonts: { em: NOMINAL_FONT_SIZE, rem: NOMINAL_FONT_SIZE, viewport },
    variables: NO_VARIABLES,
  };
}

export const INITIAL = initialStyle(DEFAULT_VIEWPORT);

/** Computes the style of an element or of a pseudo-element from the declarations that apply to it. */
export function cascade(
  { defaults, given, stated, isTable, isRoot }: Matched,
  parent: Computed,
  registry: Registry,
  warnings: Warnings,
  onGrowth: OnGrowth,
): Computed {
  const variables = parent.variables.forChild(stated, registry);
  const direction = stated.findLast(({ property }) => property === 'direction')?.value.toLowerCase();
  const isRightToLeft =
    (direction === 'ltr' || direction === 'rtl' ? direction : parent.inherited.direction) === 'rtl';

  const longhands: Longhand[] = [];
  const statedNames = new Set<string>();
  const add = (declaration: Declaration, isDefault: boolean, layer: number | undefined): void => {
    const { property: written, value: text, isImportant } = declaration;
    if (isCustomProperty(written)) return;
    const whole = variables.substitute(text, onGrowth)?.trim() || 'unset';
    const pairs =
      written === 'all' ? everyLonghand(longhands, whole) : longhandsOf(written, whole, isRightToLeft);
    for (const [property, value] of pairs) {
      // An invalid value gives way to the fallback before it. With no fallback it stays, to be warned of.
      if (whole === text && statedNames.has(property) && !isValidValue(property, value.toLowerCase()))
        continue;
      if (!isDefault) statedNames.add(property);
      longhands.push({ property, value, isImportant, layer, isDefault });
    }
  };
  for (const declaration of defaults) add(declaration, true, DEFAULTS_LAYER);
  for (const declaration of stated) {
    add(
      declaration,
      declaration.property.startsWith('margin') && given.includes(declaration),
      declaration.layer,
    );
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

/** Expands `all`, which need only reset the longhands that are set so far, and the inherited ones. */
function everyLonghand(earlier: readonly Longhand[], keyword: string): [string, string][] {
  if (!CSS_WIDE_KEYWORD.test(keyword)) return [];
  const names = new Set([...earlier.map(({ property }) => property), ...INITIAL_VALUES.keys()]);
  return [...names]
    .filter((name) => name !== 'direction' && name !== 'unicode-bidi')
    .map((name) => [name, keyword]);
}

function winnersOf(longhands: readonly Longhand[], parent: Computed): Pick<Computed, 'css' | 'defaulted'> {
  const css = new Map<string, string>();
  const defaulted = new Set<string>();
  const defaults = new Map<string, string>();
  for (const { property, value, layer, isDefault } of rollBack(longhands)) {
    if (layer === DEFAULTS_LAYER) defaults.set(property, value);
    const reverts = value.toLowerCase() === 'revert';
    const computed = valueOf(property, reverts ? (defaults.get(property) ?? 'unset') : value, parent);
    css.delete(property);
    if (computed !== undefined) css.set(property, computed);
    if (isDefault || reverts) defaulted.add(property);
    else defaulted.delete(property);
  }
  return { css, defaulted };
}

function valueOf(property: string, value: string, parent: Computed): string | undefined {
  if (!CSS_WIDE_KEYWORD.test(value)) return KEEPS_CASE.test(property + value) ? value : value.toLowerCase();
  if (/^initial$/i.test(value)) return INITIAL_VALUES.get(property);
  return /^inherit$/i.test(value) && !INHERITS_ANYWAY.test(property) ? parent.css.get(property) : undefined;
}

function fontSizeOf(value: string | undefined, parent: FontSizes, warnings: Warnings): FontSizes['em'] {
  if (value === undefined) return parent.em;
  const size = parseFontSize(value, parent);
  if (!size) warnings.ignore(`The font-size ${value.slice(0, 40)}`);
  return size ?? parent.em;
}
