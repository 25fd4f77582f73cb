import type { Lettering } from './lettering.js';

export interface Tick {
  /** Along the axis, from 0 to 1. */
  readonly at: number;
  readonly lines: readonly string[];
}

/** A scale, and labels that do not touch in the room that it was made for. */
export interface Axis {
  /** Where a value or the index of a category lies, from 0 to 1. */
  readonly place: (value: number) => number;
  readonly ticks: readonly Tick[];
  readonly isSlanted?: boolean;
  /** Whether names are left out that cannot be told from their neighbours. */
  readonly dropsNames?: boolean;
}

export interface Room {
  readonly isUpright: boolean;
  readonly length: number;
  /** How far labels may reach away from the axis. */
  readonly depth: number;
  /** What lies between the chart's left edge and the start of a level axis. */
  readonly lead: number;
  readonly text: Lettering;
}

export type AxisMaker = (room: Room) => Axis;

export function standApart(ticks: readonly Tick[], { isUpright, length, text }: Room): boolean {
  const extents = ticks.map(({ lines }) => (isUpright ? lines.length * text.lineHeight : text.widest(lines)));
  const gap = text.size * (isUpright ? 0.8 : 0.7);
  return ticks.every(
    ({ at }, index) =>
      index === 0 ||
      (at - ticks[index - 1].at) * length + 0.01 >= (extents[index] + extents[index - 1]) / 2 + gap,
  );
}
