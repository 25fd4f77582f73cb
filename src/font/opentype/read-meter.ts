import type { FontkitFont } from './fontkit.js';

/** How many numbers may be read at a stretch, beyond one for each byte of the file. */
const SPARE_READS = 1_000_000;

/**
 * fontkit decodes a subtable anew for each offset that leads to it. Where damage has made offsets of other
 * numbers, they would multiply until the memory is full.
 */
export function meterReads(font: FontkitFont): void {
  const { stream } = font;
  const read = stream.readUInt16BE.bind(stream);
  const decodeTable = font._decodeTable.bind(font);
  const maxReads = stream.length + SPARE_READS;
  let reads = 0;

  stream.readUInt16BE = () => {
    if (reads++ === 0) void Promise.resolve().then(() => (reads = 0));
    if (reads > maxReads) throw new Error('its offsets lead to far more than it holds');
    return read();
  };
  // fontkit does without a table that it cannot decode, but tries again at each use unless it gets an answer.
  font._decodeTable = (record) => {
    try {
      return decodeTable(record);
    } catch (error) {
      if (reads <= maxReads) throw error;
      reads = 0;
      return undefined;
    }
  };
}
