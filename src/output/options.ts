import { PlatenError } from '../errors.js';
import type { RenderOptions } from '../render-options.js';

/** Refuses what would otherwise fail far from its cause, or be passed over in silence. */
export function checkOptions<T extends RenderOptions>(given: T | null | undefined): T {
  const options = given ?? ({} as T);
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
