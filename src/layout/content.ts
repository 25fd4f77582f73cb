import type { ContentWidths } from '../text/line-breaking.js';
import type { ContainerBox } from './box.js';
import type { LayoutContext } from './context.js';
import { layoutColumn } from './flex/column.js';
import { layoutWrappedColumn } from './flex/column-wrap.js';
import { layoutRow } from './flex/row.js';
import type { Track } from './flex/row-line.js';
import type { Content } from './frame.js';
import { isRow } from './sizing.js';
import type { Area, Resume } from './space.js';

/** A way to lay out a container's children other than flexbox: as a table, a grid or columns. */
export interface Formatting {
  /** Whether each part of a split box has all its edges, and ends with its content and not with the page. */
  readonly clonesEdges?: boolean;
  /** Whether the box keeps to the width of its content where others are stretched. */
  readonly shrinksToFit?: boolean;
  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined;
  /** For a row, the track of each child, if they are simply its table's columns. */
  cellTracks?(width: number, context: LayoutContext): readonly Track[] | undefined;
  measure(available: number, context: LayoutContext): ContentWidths;
}

/** Lays out the children of a container. `undefined` if none of them can start here. */
export function layoutContent(
  box: ContainerBox,
  area: Area,
  from: Resume | undefined,
  context: LayoutContext,
): Content | undefined {
  if (box.formatting) return box.formatting.layout(box, area, from, context);
  if (isRow(box.style)) return layoutRow(box, area, from, context);
  const hasLimit = area.height !== undefined || area.maxHeight !== Infinity;
  if (box.style.flexWrap !== 'nowrap' && hasLimit && !from) return layoutWrappedColumn(box, area, context);
  return layoutColumn(box, area, from, context);
}
