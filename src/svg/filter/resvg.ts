// Runs resvg, which is a dependency and is not bundled, since it is under the Mozilla Public License.
import { platform } from '#platform';
import type * as Library from '@resvg/resvg-wasm';
import { sha256 } from '@noble/hashes/sha2.js';
import { decodeLatin1 } from '../../bytes.js';
import { messageOf, PlatenError } from '../../errors.js';
import { BoundedCache } from '../../font/bounded-cache.js';
import { OPAQUE, ownCopy } from '../../image/pixels.js';
import type { RasterImage, Samples } from '../../image/types.js';
import { OnDemand } from '../../pending.js';

const OPTIONS = { font: { loadSystemFonts: false } };
/** Small pictures are remembered, so that a logo with a shadow is not filtered again on every page. */
const CACHED_PICTURES = 64;
const MAX_CACHED_BYTES = 200_000;

const NOT_STARTED_AT_EDGE =
  'An SVG filter needs resvg, which an edge runtime cannot load by itself. Import "@resvg/resvg-wasm/index_bg.wasm", and pass it to initWasm() of "@resvg/resvg-wasm" before you render.';

const pictures = new BoundedCache<string, RasterImage>(CACHED_PICTURES);

const library = new OnDemand(start);

/** Loads resvg. `failure` says why it, or its WebAssembly, could not be loaded. */
async function start(): Promise<{ resvg?: typeof Library; failure?: string }> {
  let resvg: typeof Library | undefined;
  try {
    resvg = await import('@resvg/resvg-wasm');
    // The application may have started resvg itself, and a second start would throw.
    if (!isStarted(resvg)) await resvg.initWasm(await platform.resvgProgram());
    return { resvg };
  } catch (error) {
    return { resvg, failure: messageOf(error).split('\n')[0] };
  }
}

function isStarted({ Resvg }: typeof Library): boolean {
  try {
    new Resvg('<svg xmlns="http://www.w3.org/2000/svg"/>', OPTIONS).free();
    return true;
  } catch {
    return false;
  }
}

/** Draws SVG markup. Returns a sentence that says why if it cannot, and throws `Pending` while resvg loads. */
export function renderMarkup(markup: string): RasterImage | string {
  const { resvg, failure } = library.get();
  if (!resvg || (failure !== undefined && !isStarted(resvg))) {
    if (platform.isEdge) throw new PlatenError('unsupported', NOT_STARTED_AT_EDGE);
    return `@resvg/resvg-wasm did not load (${failure}). Install it, or pass its index_bg.wasm to its initWasm() before you render.`;
  }
  const digest = `filter ${decodeLatin1(sha256(new TextEncoder().encode(markup)))}`;
  const known = pictures.get(digest);
  if (known) return known;

  try {
    const tree = new resvg.Resvg(markup, OPTIONS);
    const rendered = tree.render();
    const image = toImage(rendered.pixels, rendered.width, rendered.height, digest);
    if (image.color.data.length + (image.alpha?.data.length ?? 0) <= MAX_CACHED_BYTES)
      pictures.set(digest, image);
    rendered.free();
    tree.free();
    return image;
  } catch (error) {
    // Nothing is freed here, because resvg refuses to free its objects after a failure inside WebAssembly.
    return `resvg failed on it (${messageOf(error)}). Simplify the filter.`;
  }
}

/** Splits resvg's pixels, whose colours are multiplied by their alpha, into plain colours and a soft mask. */
function toImage(rgba: Uint8Array, width: number, height: number, digest: string): RasterImage {
  const color = new Uint8Array(width * height * 3);
  const alpha = new Uint8Array(width * height);
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    const opacity = rgba[pixel * 4 + 3];
    alpha[pixel] = opacity;
    // A reader blends neighbouring colours when it scales a picture. A transparent pixel takes the colour of the
    // one before it, since black would darken the edge.
    for (let channel = 0, at = pixel * 3; channel < 3; channel++, at++) {
      if (opacity > 0) color[at] = Math.min(OPAQUE, (rgba[pixel * 4 + channel] * OPAQUE) / opacity + 0.5);
      else color[at] = pixel > 0 ? color[at - 3] : OPAQUE;
    }
  }
  const samples = (bytes: Uint8Array, components: 1 | 3): Samples => {
    const data = ownCopy(platform.deflate(bytes) as Uint8Array);
    return { width, height, bitsPerComponent: 8, colorSpace: { components }, filter: 'FlateDecode', data };
  };
  const mask = alpha.some((opacity) => opacity !== OPAQUE) ? samples(alpha, 1) : undefined;
  return { kind: 'raster', digest, width, height, orientation: 1, color: samples(color, 3), alpha: mask };
}
