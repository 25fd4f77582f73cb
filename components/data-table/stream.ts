import { type DataColumn, invalid } from './columns.js';
import { type GroupOf, type Line, LineMaker } from './lines.js';

type Source<Item> = Partial<Iterable<Item> & AsyncIterable<Item> & AsyncIterator<Item> & { destroy(): void }>;
type AnyIterator<Item> = Iterator<Item> | AsyncIterator<Item>;

/** Sources that cannot start again. A second render would find them empty. */
const spent = new WeakSet<object>();

/** Here a group is a run of records, so the source must be sorted. */
export function linesOfStream<Item>(
  data: Iterable<Item> | AsyncIterable<Item>,
  columns: readonly DataColumn[],
  groupOf?: GroupOf<Item>,
): AsyncIterable<Line<Item>> & Pick<AsyncIterator<never>, 'return'> {
  const source = data as Source<Item> | undefined;
  if (typeof source !== 'object' || !(source?.[Symbol.asyncIterator] ?? source?.[Symbol.iterator]))
    throw invalid(
      'Its data cannot be iterated. Give an array, a generator or an async iterable, and await a promise first.',
    );
  return {
    [Symbol.asyncIterator]: () => linesOf(source, new LineMaker(columns, groupOf)),
    // A render that fails before it reaches the table closes the source all the same.
    return: () => close(source, source),
  };
}

function open<Item>(source: Source<Item>): AnyIterator<Item> {
  if (spent.has(source))
    throw invalid('Its data has been read already, and cannot start again. Make it anew for each render.');
  if ('next' in source || 'pipe' in source || 'pipeTo' in source) spent.add(source);
  return (source[Symbol.asyncIterator]?.() ?? source[Symbol.iterator]?.()) as AnyIterator<Item>;
}

async function close<Item>(
  source: Source<Item>,
  iterator: Partial<AnyIterator<Item>>,
): Promise<IteratorReturnResult<undefined>> {
  // A Node stream that has stalled would hear nothing through its iterator.
  if ('pipe' in source) source.destroy?.();
  await iterator.return?.();
  return { done: true, value: undefined };
}

/** It is no generator, since one that waits for a stalled source would never hear that it is to close. */
function linesOf<Item>(source: Source<Item>, maker: LineMaker<Item>): AsyncIterator<Line<Item>> {
  const records = open(source);
  let lines: Line<Item>[] = [];
  let isDone = false;
  return {
    async next() {
      while (lines.length === 0 && !isDone) {
        const result = await records.next();
        isDone = result.done === true;
        lines = result.done ? maker.finish() : [...maker.add(result.value)];
      }
      const value = lines.shift();
      return value ? { done: false, value } : { done: true, value };
    },
    return: () => close(source, isDone ? {} : records),
  };
}
