// The placement algorithm of CSS Grid. It speaks of a grid that fills row by row; for a grid that fills column by
// column, the caller swaps the axes.
import type { Request } from './template.js';

export interface ItemRequest {
  readonly rows: Request;
  readonly columns: Request;
}

export interface Position {
  readonly row: number;
  readonly column: number;
}

/** Puts items into the free cells of a grid, one after the other. */
export class Placer {
  /** The position just after the last item that was placed automatically. */
  cursor: Position = { row: 0, column: 0 };
  #columnCount: number;
  readonly #taken = new Map<number, boolean[]>();
  /** For each row that items name, the column after the last of those items. */
  readonly #rowCursors = new Map<number, number>();
  /** In a dense grid, where the last search for each kind of request ended. No earlier place can be free. */
  readonly #searched: Map<string, Position> | undefined;

  constructor(columnCount: number, isDense: boolean) {
    this.#columnCount = Math.max(1, columnCount);
    this.#searched = isDense ? new Map() : undefined;
  }

  /** Places all the items of a grid. As in CSS, those that name their row are placed first. */
  placeAll(requests: readonly ItemRequest[]): Position[] {
    const positions: Position[] = [];
    const place = (isDue: (request: ItemRequest) => boolean): void => {
      for (const [index, request] of requests.entries()) {
        if (!positions[index] && isDue(request)) positions[index] = this.place(request);
      }
    };
    for (const { columns } of requests) this.#widenTo((columns.start ?? 0) + columns.span);
    place(({ rows, columns }) => rows.start !== undefined && columns.start !== undefined);
    place(({ rows }) => rows.start !== undefined);
    place(() => true);
    return positions;
  }

  place(request: ItemRequest): Position {
    const { rows, columns } = request;
    const position = rows.start === undefined ? this.#search(request) : this.#searchRow(rows.start, request);
    const end = position.column + columns.span;
    this.#widenTo(end);
    for (let row = position.row; row < position.row + rows.span; row++) {
      const taken = this.#taken.get(row) ?? [];
      for (let column = position.column; column < end; column++) taken[column] = true;
      this.#taken.set(row, taken);
    }
    return position;
  }

  /** Forgets a row that the cursor has left, so that a streamed grid needs no more memory as it grows. */
  forget(row: number): void {
    this.#taken.delete(row);
  }

  #widenTo(count: number): void {
    this.#columnCount = Math.max(this.#columnCount, count);
  }

  /** An item that names both its row and its column lies there even if it covers another item. */
  #searchRow(row: number, request: ItemRequest): Position {
    const { start } = request.columns;
    if (start !== undefined) return { row, column: start };
    let column = this.#rowCursors.get(row) ?? 0;
    while (!this.#isFree(row, column, request)) column++;
    this.#rowCursors.set(row, column + request.columns.span);
    return { row, column };
  }

  #search(request: ItemRequest): Position {
    const { start, span } = request.columns;
    this.#widenTo((start ?? 0) + span);
    const kind = `${start} ${span} ${request.rows.span}`;
    const from = this.#searched ? (this.#searched.get(kind) ?? { row: 0, column: 0 }) : this.cursor;
    for (let { row, column } = from; ; column++) {
      if (column + span > this.#columnCount) [row, column] = [row + 1, 0];
      if (column !== (start ?? column) || !this.#isFree(row, column, request)) continue;
      this.cursor = { row, column: column + span };
      this.#searched?.set(kind, this.cursor);
      return { row, column };
    }
  }

  #isFree(row: number, column: number, { rows, columns }: ItemRequest): boolean {
    for (let at = row; at < row + rows.span; at++) {
      const taken = this.#taken.get(at);
      if (taken?.slice(column, column + columns.span).includes(true)) return false;
    }
    return true;
  }
}
