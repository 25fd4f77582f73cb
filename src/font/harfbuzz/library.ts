// What loads on demand, as one chunk.
export { HarfBuzz } from './font.js';
export { HarfBuzzShaper } from './shaper.js';
