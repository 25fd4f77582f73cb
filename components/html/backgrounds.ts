import { type BackgroundLayer, backgroundLayersOf, type Extent } from '../../src/css/backgrounds.js';
import { parseLength, toStyleValue } from '../../src/css/lengths.js';
import { splitFunction, splitValue } from '../../src/css/tokens.js';
import type { Trust } from '../markup/trust.js';
import { byStyle } from './by-style.js';
import type { Computed } from './cascade.js';
import { addressOf } from './urls.js';

/** Returns the layers of an element's background. A picture that the source may not read warns, and is left out. */
export const backgroundsOf = byStyle(({ css, fonts }: Computed, trust: Trust): BackgroundLayer[] => {
  const readImage = (value: string): BackgroundLayer['image'] | undefined => {
    const call = splitFunction(value);
    if (call?.name.endsWith('gradient')) return toStyleValue(value, fonts);
    const url = addressOf(
      call?.name.endsWith('image-set') ? (splitValue(call.inside, /[\s,]/)[0] ?? '') : value,
    );
    const src = url && trust.file(url, 'picture');
    return src ? { src, assets: trust.policy } : undefined;
  };
  const readExtent = (value: string): Extent | undefined => {
    // A length is linear in its percentages, so two sizes of the box tell its parts apart.
    const [inNothing, inOne] = [0, 1].map((points) => parseLength(value, fonts, { points, scales: false }));
    return inNothing && inOne && { points: inNothing.points, share: inOne.points - inNothing.points };
  };
  return backgroundLayersOf(css, readImage, readExtent);
});
