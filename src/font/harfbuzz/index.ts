import { OnDemand } from '../../pending.js';

export const harfBuzz = new OnDemand(async () => {
  const { HarfBuzz, HarfBuzzShaper } = await import('./library.js');
  return { library: await HarfBuzz.load(), HarfBuzzShaper };
});
