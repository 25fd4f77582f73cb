import { OnDemand } from '../pending.js';

/** Paint cannot wait, so this must have loaded before a frame with graphics, a gradient or a shadow is painted. */
export const drawing = new OnDemand(() => import('./drawing.js'));
