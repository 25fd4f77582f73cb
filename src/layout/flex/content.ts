import type { ContainerBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import type { Content } from '../frame.js';
import { isRow } from '../sizing.js';
import type { Area, Resume } from '../space.js';
import { layoutColumn } from './column.js';
import { layoutWrappedColumn } from './column-wrap.js';
import { layoutRow } from './row.js';

/** Lays out the children of a flex container. `undefined` if none of them can start here. */
export function layoutFlexContent(
  box: ContainerBox,
  area: Area,
  from: Resume | undefined,
  context: LayoutContext,
): Content | undefined {
  if (isRow(box.style)) return layoutRow(box, area, from, context);
  const hasLimit = area.height !== undefined || area.maxHeight !== Infinity;
  if (box.style.flexWrap !== 'nowrap' && hasLimit && !from) return layoutWrappedColumn(box, area, context);
  return layoutColumn(box, area, from, context);
}
