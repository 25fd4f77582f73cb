// Few documents have floats, so their code loads on demand.
import { OnDemand } from '../../pending.js';
import type { Placed } from '../frame.js';
import type { ColumnItem } from './column-item.js';

export type { ColumnFloats, ColumnResume } from './column-floats.js';

export const floatCode = new OnDemand(() => import('./column-floats.js'));

/** Returns the items in painting order. Until the code has loaded, no float has been laid out. */
export function withFloatsOnTop(items: ColumnItem[]): Placed[] {
  return floatCode.isLoaded ? floatCode.get().withFloatsOnTop(items) : items;
}
