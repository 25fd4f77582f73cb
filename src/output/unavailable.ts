import { PlatenError } from '../errors.js';

/** Stands in for an export that belongs to another runtime, so that shared code can still import it. */
export function unavailable(name: string, reason: string): () => never {
  return () => {
    throw new PlatenError('unsupported', `${name} ${reason}`);
  };
}
