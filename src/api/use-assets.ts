import type { AssetPolicy } from '../assets/types.js';
import { PlatenError } from '../errors.js';
import { renderer } from '../react/renderer.js';
import { jobOf } from '../render/job.js';

/** A file that a component has read. */
export interface LoadedAsset {
  bytes: Uint8Array;
  /** The path or URL as it was given, or the URL that it was redirected to. */
  src: string;
}

/**
 * Gives a function that reads a path, a URL or a data URI, as an `Image` would: under the render's `assets`,
 * `limits` and `signal`. `policy` narrows what it may read.
 */
export function useAssets(policy?: AssetPolicy): (src: string) => Promise<LoadedAsset> {
  const container = renderer().runningContainer;
  if (!container) {
    const message = 'useAssets() was called outside a component. Call it in a component of a document.';
    throw new PlatenError('invalid-nesting', message);
  }
  return async (src) => {
    const loader = (await jobOf(container)).resources.assets.for('data');
    const { bytes, redirects } = await (policy ? loader.narrow(policy) : loader).load(src);
    return { bytes, src: redirects?.at(-1)?.href ?? src };
  };
}
