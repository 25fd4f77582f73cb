// A fast path for `layoutContainer` and `layoutRow`. It takes a row of short texts that is not split across
// pages.
import { unfilled } from '../../font/arrays.js';
import type { Style } from '../../style/style.js';
import type { Box, ContainerBox, TextBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import { baselineOf } from '../extent.js';
import { Frame } from '../frame.js';
import type { OneLineLayout } from '../one-line.js';
import { boxModelOf, hasAutoHeight, isRow, limitsHeight } from '../sizing.js';
import { flowArea, type Space, wholeSpace } from '../space.js';
import { alignCells, Cell } from './row.js';
import { collectRowLine } from './row-line.js';

/**
 * The most characters in a cell. A longer text may need splitting, which this path would notice only after
 * wasted work.
 */
const MAX_CELL_LENGTH = 500;

/**
 * Whether `layoutPlainRow` can take a container with this style and these children, all of which are in flow.
 */
export function isPlainRow(style: Style, children: readonly Box[]): boolean {
  if (!isRow(style) || style.flexWrap !== 'nowrap' || !hasAutoHeight(style) || children.length === 0)
    return false;
  if (style.flow.webDisplay) return false;
  for (let index = 0; index < children.length; index++) {
    const cell = children[index];
    if (cell.kind !== 'text' || typeof cell.content !== 'string') return false;
    const { style: own, behavior, content } = cell;
    if (content.length > MAX_CELL_LENGTH || behavior.breakBefore || behavior.minPresenceAhead > 0)
      return false;
    if (limitsHeight(own) || own.margin.top !== 0 || own.margin.bottom !== 0) return false;
  }
  return true;
}

/**
 * Lays out the whole row, ignoring the end of the page. Returns `undefined` if the row needs the general
 * path.
 */
export function layoutPlainRow(
  box: ContainerBox,
  space: Space,
  oneLine: OneLineLayout,
  context: LayoutContext,
): Frame | undefined {
  const { style, formatting } = box;
  const { edge, edgeWidth } = boxModelOf(style, space.parentWidth);
  const parentWidth = Math.max(0, space.width - edgeWidth);
  const tracks = formatting
    ? formatting.cellTracks?.(parentWidth, context)
    : collectRowLine(box, 0, flowArea(parentWidth, undefined), context).tracks;
  if (!tracks || box.backdrop) return undefined;

  const boxes = box.children as readonly TextBox[];
  const cells = unfilled<Cell>(boxes.length);
  let height = 0;
  let traits = 0;
  let needsAlignment = false;
  let baseline: number | undefined;
  for (let index = 0; index < boxes.length; index++) {
    const text = boxes[index];
    const { x, width } = tracks[index];
    const isSizedByContent = space.isSizedByContent || tracks[index].isSizedByContent;
    const own = wholeSpace(width, parentWidth, isSizedByContent);
    const frame = oneLine.layout(text, own) ?? context.layoutWhole(text, own);
    const cell = new Cell(text, frame, x + edge.left, 0, 0, text.style.alignSelf ?? style.alignItems);
    if (cell.alignment === 'baseline') {
      baseline ??= baselineOf(frame);
      if (baselineOf(frame) !== baseline) return undefined;
    }
    cell.y = edge.top;
    cells[index] = cell;
    if (index > 0 && frame.height !== height) needsAlignment = true;
    if (frame.height > height) height = frame.height;
    traits |= frame.traits;
  }
  if (needsAlignment)
    alignCells({ cells, height, resumes: undefined, isPaged: false }, edge.top, height, context);

  const frame = new Frame(box, space, undefined, height + (edge.top + edge.bottom));
  frame.children = cells;
  frame.traits |= traits;
  return frame;
}
