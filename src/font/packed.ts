import { platform } from '#platform';

/** A file that ships as code, so that it survives any bundler and needs no request. */
export interface Packed {
  readonly size: number;
  readonly deflatedBase64: string;
}

export function unpack({ size, deflatedBase64 }: Packed): Uint8Array<ArrayBuffer> {
  const binary = atob(deflatedBase64);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return platform.inflate(bytes, size) as Uint8Array<ArrayBuffer>;
}
