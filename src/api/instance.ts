import type { ReactElement } from 'react';
import { platform } from '#platform';
import { RenderFonts } from '../font/render-fonts.js';
import { collect, type Source, toText } from '../output/collect.js';
import { Job } from '../render/job.js';
import { startLive, toWebStream } from '../output/live.js';
import type { Node } from '../react/node.js';
import { loadingReconciler } from '../react/reconcilers/react-18.js';
import { renderer } from '../react/renderer.js';
import { Root } from '../react/root.js';
import { renderRoot } from '../render/render.js';
import type { RenderOptions } from '../render/options.js';

/** A mounted document that can be updated, and rendered any number of times. */
export interface PdfInstance {
  /** The tree of elements: `{ type: 'ROOT', document }`. */
  // oxlint-disable-next-line typescript/no-explicit-any -- Programs written for react-pdf reach into it freely.
  readonly container: any;
  /** Renders another element, and keeps the state of the components that stay. */
  updateContainer(element: ReactElement | null | undefined, callback?: () => void): void;
  toBlob(options?: RenderOptions): Promise<Blob>;
  /** Returns a stream, despite its name: a Node stream in Node, and a web stream in a browser. */
  toBuffer(options?: RenderOptions): Promise<NodeJS.ReadableStream>;
  /**
   * Resolves to the uncompressed file as ASCII text. The type includes `string`, because react-pdf declares it so.
   */
  toString(): Promise<string> & string;
  /** Whether the tree has changed since the last render began. */
  isDirty(): boolean;
  /** `change` follows each React commit. */
  on(event: 'change', listener: () => void): void;
  removeListener(event: 'change', listener: () => void): void;
  /** Runs the clean-ups of the document's effects. */
  unmount(): void;
}

/** Mounts a document that keeps its state, and can be updated and rendered many times. */
export function pdf(element?: ReactElement): PdfInstance {
  const listeners = new Set<() => void>();
  let renderedCommits = 0;
  const root = new Root(undefined, () => {
    for (const listener of Array.from(listeners)) listener();
  });
  if (element) root.render(element);

  const source: Source = (options, isLive) => {
    const loading = loadingReconciler();
    if (loading) return after(loading, () => source(options, isLive));
    // Commit pending state updates first, so that this render includes them.
    renderer().flush();
    renderedCommits = root.commits;
    // Mounting may have failed because it lacked the fonts that this render's options supply, so mount again.
    if (options.fonts && root.failure) root.retry();
    return renderRoot(root, new Job(options, new RenderFonts()), isLive);
  };
  return {
    container: root,
    updateContainer: (next, callback) => root.render(next, callback),
    async toBlob(options) {
      const { bytes, onRender } = await collect(source, options);
      const blob = new Blob([bytes], { type: 'application/pdf' });
      onRender({ blob });
      return blob;
    },
    async toBuffer(options) {
      const chunks = await startLive(source, options);
      return platform.toReadable?.(chunks) ?? (toWebStream(chunks) as unknown as NodeJS.ReadableStream);
    },
    toString: () => toText(source) as Promise<string> & string,
    isDirty: () => root.commits !== renderedCommits,
    on(event, listener) {
      if (event === 'change') listeners.add(listener);
    },
    removeListener: (_event, listener) => void listeners.delete(listener),
    unmount: () => root.unmount(),
  };
}

async function* after(loading: Promise<unknown>, start: () => ReturnType<Source>): ReturnType<Source> {
  await loading;
  return yield* start();
}

export interface DocumentContainer {
  document: Node | null;
}

/**
 * Returns a reconciler that renders no file. It keeps `container.document` in step with the elements that it is
 * given.
 */
export function createRenderer({ onChange }: { onChange?: () => void } = {}) {
  return {
    createContainer(container: DocumentContainer): object {
      const root = new Root(undefined, onChange);
      Object.defineProperty(container, 'document', { get: () => root.document, enumerable: true });
      return root;
    },
    updateContainer(element: ReactElement, root: object, _parent?: null, callback?: () => void): void {
      (root as Root).render(element, callback);
    },
  };
}
