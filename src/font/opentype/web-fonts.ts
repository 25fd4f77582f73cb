import { platform } from '#platform';
import { OnDemand } from '../../pending.js';
import { buildSfnt, readTag, viewOf } from './sfnt.js';

const WOFF_HEADER_SIZE = 44;
const WOFF_RECORD_SIZE = 20;

// fontkit reads WOFF2 too, but leaves the glyph table transformed, which no subset can be cut from.
const woff2Decoder = new OnDemand(async () => (await import('woff2-encoder/decompress')).default);

function unpackWoff(bytes: Uint8Array, maxBytes: number): Uint8Array {
  const view = viewOf(bytes);
  const tables = new Map<string, Uint8Array>();
  let room = maxBytes;
  for (let i = 0; i < view.getUint16(12); i++) {
    const record = WOFF_HEADER_SIZE + i * WOFF_RECORD_SIZE;
    const offset = view.getUint32(record + 4);
    const stored = bytes.subarray(offset, offset + view.getUint32(record + 8));
    const length = view.getUint32(record + 12);
    room -= length;
    if (room < 0) throw new Error(`it unpacks to more than ${maxBytes} bytes`);
    tables.set(readTag(view, record), stored.length < length ? platform.inflate(stored, length) : stored);
  }
  return buildSfnt(view.getUint32(4), tables);
}

/** Turns a WOFF or WOFF2 file into the TrueType or OpenType file that it was made from. */
export async function unpackWebFont(bytes: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  const view = viewOf(bytes);
  const statedLength = view.getUint32(8);
  if (bytes.length < statedLength)
    throw new Error(`it is cut short, at ${bytes.length} of ${statedLength} bytes`);
  if (view.getUint32(16) > maxBytes) throw new Error(`it unpacks to more than ${maxBytes} bytes`);
  if (readTag(view, 0) === 'wOFF') return unpackWoff(bytes, maxBytes);
  const decompress = await woff2Decoder.load();
  return new Uint8Array(await decompress(bytes));
}
