import { PlatenError } from '../errors.js';
import type { Pool } from './pool.js';
import type { PoolOptions } from './pool-options.js';

/** A fault shows at the start, where it stops a deployment, and not at some later job. */
export async function compileAll(pool: Pool, { templates }: PoolOptions): Promise<string[]> {
  const names = await pool.compile();
  if (names.length > 0) return names;
  throw new PlatenError(
    'template-not-found',
    `"${String(templates)}" has no templates. Add a .tsx or .jsx file.`,
  );
}
