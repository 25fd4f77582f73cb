import { loadYoga, type Config, type Yoga } from 'yoga-layout/load';
import { OnDemand } from '../../pending.js';

export interface LoadedYoga {
  readonly Yoga: Yoga;
  readonly config: Config;
}

/** Compiled once, by the first document that has space to distribute. */
export const yoga = new OnDemand(async (): Promise<LoadedYoga> => {
  const Yoga = await loadYoga();
  const config = Yoga.Config.create();
  // Otherwise sizes are rounded to whole points.
  config.setPointScaleFactor(0);
  return { Yoga, config };
});
