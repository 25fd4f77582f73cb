import { PlatenError } from '../../errors.js';
import type { FontkitFont } from './fontkit.js';

/** How many numbers may be read at a stretch, beyond one for each byte of the file. */
const SPARE_READS = 1_000_000;

/**
 * fontkit decodes a subtable anew for each offset that leads to it. Where damage has made offsets of other
 * numbers, they multiply until the memory is full. Such a font is refused from then on.
 */
export function meterReads(font: FontkitFont, label: string): void {
  const { stream } = font;
  const read = stream.readUInt16BE.bind(stream);
  const getTable = font._getTable.bind(font);
  const maxReads = stream.length + SPARE_READS;
  let reads = 0;
  const check = (): void => {
    if (reads <= maxReads) return;
    throw new PlatenError(
      'font-invalid',
      `The offsets in ${label} lead to far more than it holds, so it is damaged.`,
    );
  };
  const endStretch = (): void => {
    if (reads <= maxReads) reads = 0;
  };

  stream.readUInt16BE = () => {
    if (reads++ === 0) void Promise.resolve().then(endStretch);
    check();
    return read();
  };
  // fontkit passes over an error in a table.
  font._getTable = (record) => {
    const table = getTable(record);
    check();
    return table;
  };
}
