import type { Place, Problem } from '../problem.js';

export type Fields = Record<string, unknown>;

/** One entry of a data file: its value, or why it has none. */
export type DataRecord =
  { place: Place; value: unknown; problem?: undefined } | { place: Place; problem: Problem };

export interface DataFile {
  records: DataRecord[];
  /** `false` for a JSON file that holds one value, and no array. */
  isList: boolean;
}

/** The text of a data file, with only line feeds as line ends. */
export interface DataText {
  file: string;
  text: string;
  warn(problem: Problem): void;
}

export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
