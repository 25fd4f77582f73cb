/** Bytes as the characters of the same number, for signatures and tags. */
export function latin1(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}

/** Throws if the file ends before them. */
export function bytesAt(bytes: Uint8Array, start: number, length: number): Uint8Array {
  if (start + length > bytes.length) throw new Error('is truncated');
  return bytes.subarray(start, start + length);
}
