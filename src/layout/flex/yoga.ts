// This is apart from `solver.ts`, whose types are published and must not import Yoga's, which users do not have.
import type { Config, Yoga } from 'yoga-layout/load';
import { OnDemand } from '../../pending.js';
import { startEmscripten } from '../../platform/emscripten.js';
import { compileWasm } from '../../platform/packed.js';

export interface LoadedYoga {
  readonly Yoga: Yoga;
  readonly config: Config;
}

/** Yoga's WebAssembly module. It is loaded only when a document first has flex space to distribute. */
export const yoga = new OnDemand(async (): Promise<LoadedYoga> => {
  const [{ loadYoga }, module] = await Promise.all([
    import('yoga-layout/load'),
    compileWasm(import('../../platform/generated/yoga.js')),
  ]);
  const Yoga = await startEmscripten<Yoga>(loadYoga, module);
  const config = Yoga.Config.create();
  // A scale factor of 0 stops Yoga from rounding sizes to whole points.
  config.setPointScaleFactor(0);
  return { Yoga, config };
});
