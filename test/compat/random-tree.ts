import type { Style } from 'platen-pdf';
import type { Tree } from './flex-trees.js';
import { withoutKnownDifferences } from './known-differences.js';

const DISTRIBUTIONS = [
  'flex-start',
  'flex-end',
  'center',
  'space-between',
  'space-around',
  'space-evenly',
] as const;
const ALIGNMENTS = ['stretch', 'flex-start', 'flex-end', 'center', 'baseline'] as const;
const SIDES = ['Top', 'Right', 'Bottom', 'Left'] as const;

/** A linear congruential generator: the same seed gives the same trees everywhere. */
class Dice {
  #state: number;

  constructor(seed: number) {
    this.#state = Math.imul(seed, 0x9e3779b1);
  }

  #next(): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return this.#state / 2 ** 32;
  }

  chance(probability: number): boolean {
    return this.#next() < probability;
  }

  between(min: number, max: number): number {
    return min + Math.floor(this.#next() * (max - min + 1));
  }

  pick<T>(values: readonly T[]): T {
    return values[this.between(0, values.length - 1)];
  }

  length(min: number, max: number, maxPercent: number): number | string {
    return this.chance(0.25)
      ? `${this.between(Math.ceil(maxPercent / 4), maxPercent)}%`
      : this.between(min, max);
  }
}

function containerStyle(dice: Dice): Style {
  const style: Style = {};
  if (dice.chance(0.6))
    style.flexDirection = dice.pick(['row', 'row', 'row', 'row-reverse', 'column-reverse']);
  if (dice.chance(0.25)) style.flexWrap = dice.pick(['wrap', 'wrap', 'wrap-reverse']);
  if (dice.chance(0.35)) style.justifyContent = dice.pick(DISTRIBUTIONS);
  if (dice.chance(0.35)) style.alignItems = dice.pick(ALIGNMENTS);
  if (dice.chance(0.3)) style.alignContent = dice.pick([...DISTRIBUTIONS, 'stretch']);
  if (dice.chance(0.2)) style.rowGap = dice.length(2, 12, 5);
  if (dice.chance(0.2)) style.columnGap = dice.length(2, 12, 5);
  return style;
}

function itemStyle(dice: Dice, scale: number): Style {
  const style: Style = {};
  if (dice.chance(0.5)) style.width = dice.length(scale / 3, scale, 70);
  if (dice.chance(0.5)) style.height = dice.length(scale / 3, scale, 70);
  if (dice.chance(0.25)) style.flexGrow = dice.pick([0.5, 1, 1, 2]);
  if (dice.chance(0.15)) style.flexShrink = dice.pick([0, 0, 2]);
  if (dice.chance(0.08)) style.flexBasis = dice.length(10, scale, 60);
  else if (style.flexGrow && dice.chance(0.4)) style.flexBasis = 0;
  if (dice.chance(0.15)) style.alignSelf = dice.pick(ALIGNMENTS);
  if (dice.chance(0.06)) style.aspectRatio = dice.pick([0.5, 1, 2]);
  for (const key of ['minWidth', 'maxWidth', 'minHeight', 'maxHeight'] as const) {
    if (dice.chance(0.07)) style[key] = dice.length(scale / 3, scale, 70);
  }
  for (const side of SIDES) {
    if (dice.chance(0.12)) style[`margin${side}`] = dice.chance(0.25) ? 'auto' : dice.length(-6, 14, 4);
    if (dice.chance(0.12)) style[`padding${side}`] = dice.length(2, 10, 3);
    if (dice.chance(0.06)) style[`border${side}Width`] = dice.between(2, 4);
  }
  if (dice.chance(0.18)) {
    style.position = dice.pick(['absolute', 'absolute', 'relative', 'static']);
    for (const key of ['top', 'right', 'bottom', 'left'] as const) {
      if (dice.chance(0.35)) style[key] = dice.length(-5, 20, 20);
    }
  }
  if (dice.chance(0.03)) style.display = 'none';
  return style;
}

function grow(dice: Dice, depth: number): Tree {
  const style = itemStyle(dice, [360, 150, 60, 30][depth]);
  const isLeaf = depth === 3 || dice.chance(depth * 0.3);
  if (isLeaf) return { style, children: [], text: dice.chance(0.2) ? dice.pick(['W', 'x', '7']) : undefined };
  const children = Array.from({ length: dice.between(1, 4) }, () => grow(dice, depth + 1));
  return { style: { ...style, ...containerStyle(dice) }, children };
}

export function randomTree(seed: number): Tree {
  const dice = new Dice(seed);
  const frame: Style = dice.chance(0.5) ? { height: dice.between(250, 600) } : {};
  return withoutKnownDifferences({ style: frame, children: [grow(dice, 0)] });
}
