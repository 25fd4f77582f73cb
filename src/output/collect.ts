// This folder delivers the chunks of a render to their destination: memory (this file), a file on disk, a stream
// or an HTTP response. Each destination takes a `Source`, so it works for an element and for a `pdf()` instance.
import type { ReactElement } from 'react';
import { concatBytes } from '../bytes.js';
import { PlatenError } from '../errors.js';
import { RenderFonts } from '../font/render-fonts.js';
import type { OnRenderProps } from '../react/props.js';
import { loadingReconciler } from '../react/reconcilers/react-18.js';
import { Root } from '../react/root.js';
import { type Chunks, RESTART, renderRoot } from '../render/render.js';
import { type RenderOptions, checkOptions } from '../render/options.js';
import { Job } from '../render/job.js';

/**
 * Parts are joined in groups of this many. A separate buffer for each page of a very long document would use much
 * heap.
 */
const PARTS_PER_JOIN = 4096;

/**
 * Starts a render and yields the chunks of the file. `isLive` means that chunks are sent on at once, so the render
 * cannot restart the file.
 */
export type Source = (options: RenderOptions, isLive: boolean) => Chunks;

/** Returns a `Source` that mounts the element, renders it once and discards the tree. */
export function sourceOf(element: ReactElement, fonts: RenderFonts = new RenderFonts()): Source {
  // `fonts` captures the registered fonts at the time of the call, since `renderToFile` opens its file before
  // rendering starts.
  return (options, isLive) => renderElement(element, fonts, options, isLive);
}

async function* renderElement(
  element: ReactElement,
  fonts: RenderFonts,
  options: RenderOptions,
  isLive: boolean,
): Chunks {
  if (typeof element === 'function') {
    const { name } = element as () => unknown;
    const message = `A component was given in place of an element. Write <${name || 'MyDocument'} />.`;
    throw new PlatenError('invalid-nesting', message);
  }
  const job = new Job(options, fonts);
  job.throwIfAborted();
  const loading = loadingReconciler();
  if (loading) await job.wait(loading);
  const root = new Root();
  try {
    root.schedule(element);
    return yield* renderRoot(root, job, isLive);
  } finally {
    root.discard();
  }
}

/**
 * Renders the whole file into memory. The caller then calls the returned `onRender`, which runs the `Document`'s
 * prop of that name.
 */
export async function collect(
  source: Source,
  options?: RenderOptions,
): Promise<{ bytes: Uint8Array<ArrayBuffer>; onRender(props?: OnRenderProps): void }> {
  const chunks = source(checkOptions(options), false);
  let parts: Uint8Array[] = [];
  let joined = 0;
  for (;;) {
    const { done, value } = await chunks.next();
    // The last part of a file is never shared, so a short file that has no other needs no copy.
    if (done)
      return {
        bytes: parts.length === 1 ? (parts[0] as Uint8Array<ArrayBuffer>) : concatBytes(parts),
        onRender: value,
      };
    if (value === RESTART) [parts, joined] = [[], 0];
    else for (const part of value) parts.push(part);
    if (parts.length - joined >= PARTS_PER_JOIN) {
      parts.push(concatBytes(parts.splice(joined)));
      joined++;
    }
  }
}

/** Renders the file as ASCII text. Its content is left uncompressed, so that it can be read. */
export async function toText(source: Source, options?: RenderOptions): Promise<string> {
  const { bytes, onRender } = await collect(source, { ...checkOptions(options), compress: false });
  const { toAscii } = await import('./ascii.js');
  const text = await toAscii(bytes);
  onRender();
  return text;
}

export async function toBytes(source: Source, options?: RenderOptions): Promise<Uint8Array<ArrayBuffer>> {
  const { bytes, onRender } = await collect(source, options);
  onRender();
  return bytes;
}
