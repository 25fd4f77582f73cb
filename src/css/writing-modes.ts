// Turned text is laid out as horizontal text, and then turned as a whole. The sides and sizes that a style names are
// those of the paper, so inside a turned box they are renamed to the sides and sizes that they are before the turn.
import { componentValues } from './tokens.js';

export const WRITING_MODES = [
  'horizontal-tb',
  'vertical-rl',
  'vertical-lr',
  'sideways-rl',
  'sideways-lr',
] as const;
export type WritingMode = (typeof WRITING_MODES)[number];

/** The values of SVG 1.1, which CSS still accepts. */
export const WRITING_MODE_ALIASES: Record<string, WritingMode> = {
  lr: 'horizontal-tb',
  'lr-tb': 'horizontal-tb',
  rl: 'horizontal-tb',
  'rl-tb': 'horizontal-tb',
  tb: 'vertical-rl',
  'tb-rl': 'vertical-rl',
};

const SIDES = ['top', 'right', 'bottom', 'left'];
/** What the paper's top, right, bottom and left are before the turn. */
const UNTURNED_SIDES: Record<WritingMode, readonly string[]> = {
  'horizontal-tb': SIDES,
  'vertical-rl': ['left', 'top', 'right', 'bottom'],
  'sideways-rl': ['left', 'top', 'right', 'bottom'],
  'vertical-lr': ['left', 'bottom', 'right', 'top'],
  'sideways-lr': ['right', 'bottom', 'left', 'top'],
};
const OTHER_AXIS: Record<string, string> = {
  width: 'height',
  height: 'width',
  horizontal: 'vertical',
  vertical: 'horizontal',
};
const OF_AXIS = /^((?:min-|max-|margin-|padding-)?)(width|height|horizontal|vertical)$/;
const OF_SIDE = /^((?:margin-|padding-|border-)?)(top|right|bottom|left)((?:-width|-style|-color)?)$/;
const OF_CORNER = /^border-(top|bottom)-(left|right)-radius$/;
const OF_FOUR_SIDES = /^(?:margin|padding|inset|border-(?:width|style|color))$/;

/** The inverse of `beforeTurn`: returns the name that a side or size of the horizontal layout has on the paper. */
export function afterTurn(property: string, mode: WritingMode): string {
  const opposite = mode === 'sideways-lr' ? 'sideways-rl' : mode.endsWith('-rl') ? 'sideways-lr' : mode;
  return beforeTurn(property, '', opposite)[0];
}

export function parseWritingMode(value: string | undefined): WritingMode | undefined {
  return (
    WRITING_MODES.find((mode) => mode === value) ??
    new Map(Object.entries(WRITING_MODE_ALIASES)).get(value ?? '')
  );
}

/** Renames a declaration for the horizontal layout: in `vertical-rl`, `margin-top` becomes `margin-left`. */
export function beforeTurn<Value>(
  property: string,
  value: Value,
  mode: WritingMode,
): [property: string, value: Value | string] {
  const sides = UNTURNED_SIDES[mode];
  if (sides === SIDES) return [property, value];
  const unturned = (side: string): string => sides[SIDES.indexOf(side)];
  const axis = OF_AXIS.exec(property);
  if (axis) return [axis[1] + OTHER_AXIS[axis[2]], value];
  const side = OF_SIDE.exec(property);
  if (side) return [side[1] + unturned(side[2]) + side[3], value];
  const corner = OF_CORNER.exec(property);
  if (corner) return [`border-${unturned(corner[2])}-${unturned(corner[1])}-radius`, value];
  const values = OF_FOUR_SIDES.test(property) ? componentValues(value) : [];
  if (values.length < 2) return [property, value];
  const [top, right, bottom = top, left = right] = values;
  return [property, SIDES.map((each) => [top, right, bottom, left][sides.indexOf(each)]).join(' ')];
}
