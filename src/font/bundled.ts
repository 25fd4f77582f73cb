import { platform } from '#platform';
import { OnDemand } from '../pending.js';
import type { FontFace } from './face.js';
import { openType } from './font-file.js';

interface PackedFont {
  size: number;
  deflatedBase64: string;
}

function decodeBase64(text: string): Uint8Array {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let i = 0; i < binary.length; i++) bytes[i] = binary.charCodeAt(i);
  return bytes;
}

async function unpack(loading: Promise<PackedFont>): Promise<FontFace> {
  const [{ size, deflatedBase64 }, { openFace }] = await Promise.all([loading, openType.load()]);
  return openFace(platform.inflate(decodeBase64(deflatedBase64), size));
}

const regular = new OnDemand(() => unpack(import('./generated/dejavu-sans.js')));
const bold = new OnDemand(() => unpack(import('./generated/dejavu-sans-bold.js')));

/** DejaVu Sans, the last fallback. Throws `Pending` until it has loaded. */
export function bundledFace(isBold: boolean): FontFace {
  return (isBold ? bold : regular).get();
}
