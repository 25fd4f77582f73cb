// The loader hooks that patch-libraries.mjs registers. Node runs them on a thread of its own.
import { applyPatches } from '../../scripts/build/patches.mjs';

const UNPATCHED = '?unpatched';

/** react-pdf gets a Yoga of its own, since the patched one has no WebAssembly in it. */
export async function resolve(specifier, context, nextResolve) {
  const resolved = await nextResolve(specifier, context);
  const { parentURL = '' } = context;
  const isForReactPdf = parentURL.includes('/@react-pdf/') || parentURL.endsWith(UNPATCHED);
  if (!isForReactPdf || !resolved.url.includes('/yoga-layout/')) return resolved;
  return { ...resolved, url: resolved.url + UNPATCHED };
}

export async function load(url, context, nextLoad) {
  const loaded = await nextLoad(url, context);
  if (loaded.format !== 'module' || url.endsWith(UNPATCHED)) return loaded;
  return { ...loaded, source: applyPatches(String(loaded.source), url) };
}
