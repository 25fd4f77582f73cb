import type { AssetOptions } from '../assets/loader.js';
import { PlatenError } from '../errors.js';
import type { BulkLoad, SingleLoad } from '../font/registration.js';
import type { ImageOptions } from '../image/store.js';
import { refuseUnknownOptions } from '../known-names.js';
import type { Limits } from '../limits.js';
import type { WarningOptions } from '../warnings.js';
import type { PageLayout } from './page-layout.js';

/** The options of every render function. */
export interface RenderOptions extends WarningOptions {
  /** Ends the render with the error `aborted`. */
  signal?: AbortSignal;
  /** Hears how many pages are done. The last call gives the total. */
  onProgress?(progress: { pages: number }): void;
  /** Hears where the boxes of each page lie. If the document is laid out again, it starts anew at page 1. */
  onLayout?(page: PageLayout): void;
  /** `false` makes a file that can be read in an editor. */
  compress?: boolean;
  /** What the document may read. */
  assets?: AssetOptions;
  /** Font families for this render alone, as `Font.register` takes them. They win over the registered ones. */
  fonts?: readonly (SingleLoad | BulkLoad)[];
  /** Makes raster images smaller. */
  images?: ImageOptions;
  limits?: Partial<Limits>;
}

const RENDER_OPTIONS = Object.keys({
  assets: true,
  compress: true,
  fonts: true,
  images: true,
  limits: true,
  onLayout: true,
  onProgress: true,
  onWarning: true,
  signal: true,
  strict: true,
} satisfies Record<Exclude<keyof RenderOptions, 'reportsSites'>, true>);

/**
 * Checks the options of a render and returns them. A bad option would otherwise fail far from its cause, or be
 * silently ignored.
 */
export function checkOptions<T extends RenderOptions>(
  given: T | null | undefined,
  moreNames: readonly string[] = [],
): T {
  // A value that is not an object counts as no options, because `elements.map(renderToBuffer)` passes an index
  // here.
  const options = typeof given === 'object' && given !== null ? given : ({} as T);
  refuseUnknownOptions('A render', { ...options, reportsSites: undefined }, [
    ...RENDER_OPTIONS,
    ...moreNames,
  ]);
  if (options.fonts && !Array.isArray(options.fonts)) {
    throw new PlatenError('invalid-option', "fonts is not an array. Give [{ family: 'Inter', src }].");
  }
  if (options.signal && typeof options.signal.addEventListener !== 'function') {
    throw new PlatenError('invalid-option', 'signal is not an AbortSignal. Give controller.signal.');
  }
  for (const key of ['onLayout', 'onProgress', 'onWarning'] as const) {
    if (options[key] && typeof options[key] !== 'function') {
      throw new PlatenError('invalid-option', `${key} is a ${typeof options[key]}. Give a function.`);
    }
  }
  return options;
}
