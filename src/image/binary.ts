import { decodeLatin1 } from '../bytes.js';

/** A signature or a tag. It is shorter if the file ends before it does. */
export function textAt(bytes: Uint8Array, start: number, length: number): string {
  return decodeLatin1(bytes, start, start + length);
}

/** Throws if the file ends before them. */
export function bytesAt(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (start + length > bytes.length) throw new Error('is truncated');
  return bytes.subarray(start, start + length);
}
