import { Text, View } from 'platen-pdf';
import { createElement } from 'react';

/** A seeded source of choices (mulberry32). */
export function chooser(seed: number) {
  let state = seed;
  const next = () => {
    state = (state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(state ^ (state >>> 15), 1 | state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return ((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32;
  };
  const int = (min: number, max: number) => min + Math.floor(next() * (max - min + 1));
  const chance = (probability: number) => next() < probability;
  return {
    int,
    chance,
    pick: <T,>(items: readonly T[]) => items[int(0, items.length - 1)],
    maybe: <T,>(probability: number, value: T) => (chance(probability) ? value : undefined),
    list: <T,>(count: number, make: (index: number) => T) => Array.from({ length: count }, (_, i) => make(i)),
  };
}

/** The narrowest column that holds one of the words, so that none is cut in two. */
export const MIN_WIDTH = 44;

/** Makes random content in which every word is different. `width` is always a lower bound of the room. */
export class RandomTree {
  readonly choose: ReturnType<typeof chooser>;
  /** The words that must appear exactly once. Repeated boxes say `again`. */
  readonly words: string[] = [];

  constructor(seed: number) {
    this.choose = chooser(seed);
  }

  sentence(count: number) {
    const words = this.choose.list(count, (index) => `w${this.words.length + index}x`);
    this.words.push(...words);
    return words.join(' ');
  }

  breakProps() {
    const { maybe, int } = this.choose;
    return { wrap: maybe(0.2, false), break: maybe(0.03, true), minPresenceAhead: maybe(0.12, int(5, 400)) };
  }

  edges() {
    const { maybe, int, chance } = this.choose;
    return {
      marginTop: maybe(0.3, chance(0.05) ? int(100, 900) : int(0, 25)),
      marginBottom: maybe(0.3, int(0, 60)),
      paddingVertical: maybe(0.3, int(0, 8)),
      paddingHorizontal: maybe(0.3, int(0, 3)),
      borderWidth: maybe(0.2, 1),
      minHeight: maybe(0.06, int(0, 300)),
      flexGrow: maybe(0.1, 1),
    };
  }

  text(_width: number, style = {}) {
    const { maybe, int, pick, chance } = this.choose;
    const ownStyle = {
      ...this.edges(),
      fontSize: maybe(0.3, int(5, 9)),
      lineHeight: maybe(0.3, pick([1.2, 1.5, 2])),
      textAlign: maybe(0.4, pick(['right', 'center', 'justify'])),
      textWrap: maybe(0.1, 'pretty'),
    };
    const props = { ...this.breakProps(), orphans: maybe(0.2, int(1, 5)), widows: maybe(0.2, int(1, 5)) };
    const content = this.sentence(chance(0.15) ? int(40, 200) : int(1, 14));
    if (chance(0.08)) return <Text {...props} style={[ownStyle, style]} render={() => content} />;
    return createElement(Text, { ...props, style: [ownStyle, style] }, content);
  }

  column(width: number, depth: number, style = {}) {
    const { maybe, int, pick, chance } = this.choose;
    const ownStyle = {
      ...this.edges(),
      rowGap: maybe(0.3, int(0, 12)),
      justifyContent: maybe(0.15, pick(['center', 'flex-end', 'space-between'])),
    };
    const children = this.blocks(width - 8, depth - 1);
    if (depth === 2 && chance(0.2)) children.splice(int(0, children.length), 0, <Text fixed>again</Text>);
    return createElement(View, { ...this.breakProps(), style: [ownStyle, style] }, ...children);
  }

  row(width: number, depth: number, style = {}) {
    const { maybe, int, pick, chance, list } = this.choose;
    const gap = int(0, 6);
    const fitting = Math.max(1, Math.floor((width - 8) / (MIN_WIDTH + 8 + gap)));
    const count = int(1, Math.min(4, fitting));
    const cellWidth = (width - 8 - gap * (count - 1)) / count;
    const wraps = chance(0.3);
    const cellStyle = wraps || chance(0.5) ? { width: cellWidth } : { flex: 1 };
    const cells = list(wraps ? int(1, 9) : count, () => this.block(cellWidth, depth - 1, cellStyle));
    const ownStyle = {
      ...this.edges(),
      gap,
      flexDirection: pick(['row', 'row', 'row-reverse']),
      flexWrap: maybe(Number(wraps), 'wrap'),
      alignItems: maybe(0.4, pick(['flex-start', 'center', 'flex-end'])),
    };
    return createElement(View, { ...this.breakProps(), style: [ownStyle, style] }, ...cells);
  }

  block(width: number, depth: number, style = {}) {
    const { chance, int } = this.choose;
    if (chance(0.05)) return <View style={[{ height: int(0, 300), backgroundColor: '#eee' }, style]} />;
    if (depth <= 0 || width < MIN_WIDTH + 16 || chance(0.35)) return this.text(width, style);
    return chance(0.5) ? this.column(width, depth, style) : this.row(width, depth, style);
  }

  blocks(width: number, depth: number) {
    return this.choose.list(this.choose.int(1, 5), () => this.block(width, depth));
  }
}
