import type { Alignment } from '../../style/style.js';
import type { Box } from '../box.js';
import type { LayoutContext } from '../context.js';
import { baselineOf } from '../extent.js';
import { Frame, type Placed, type Redraw, Trait } from '../frame.js';
import { layoutBelowMargin } from '../margin.js';
import { redrawInPlace } from '../redraw.js';
import { resize } from '../resize.js';
import { boxModelOf, clampHeight } from '../sizing.js';
import { type Area, childSpace, FINISHED, type Resume, type Room, type Space } from '../space.js';
import { crossShare } from './alignment.js';
import type { RowLine } from './row-line.js';

export class Cell implements Placed {
  frame: Frame;
  x: number;
  y = 0;
  late: Redraw | undefined = undefined;
  readonly box: Box;
  /** Its frame before any stretching. */
  readonly natural: Frame;
  readonly marginTop: number;
  readonly marginBottom: number;
  readonly alignment: Alignment;

  constructor(
    box: Box,
    frame: Frame,
    x: number,
    marginTop: number,
    marginBottom: number,
    alignment: Alignment,
  ) {
    this.frame = frame;
    this.x = x;
    this.box = box;
    this.natural = frame;
    this.marginTop = marginTop;
    this.marginBottom = marginBottom;
    this.alignment = alignment;
  }
}

/** The cells of one line, side by side. */
export interface CellLine {
  readonly cells: Cell[];
  /** What the tallest cell needs, with its margins. */
  readonly height: number;
  /** From the top of the line, for the cells that are aligned on it. */
  readonly baseline: number;
  /** A token for each cell, if any of them goes on. */
  readonly resumes: Resume[] | undefined;
  /** Whether a page end may have cut into the cells' margins. */
  readonly isPaged: boolean;
}

/** Lays out each cell by itself. `undefined` if one cannot start here, for they all start on the same page. */
export function layoutCells(
  { boxes, tracks }: RowLine,
  alignItems: Alignment,
  area: Area,
  room: Room | undefined,
  from: readonly (Resume | undefined)[] | undefined,
  context: LayoutContext,
): CellLine | undefined {
  const cells: Cell[] = [];
  let height = 0;
  let baseline = 0;
  let descent = 0;
  let isSplit = false;
  for (let index = 0; index < boxes.length; index++) {
    const box = boxes[index];
    const { x, width, isSizedByContent } = tracks[index];
    const { margin } = boxModelOf(box.style, area.width);
    const token = box.behavior.fixed ? undefined : from?.[index];
    const space = childSpace(area, width, isSizedByContent, box.behavior.fixed ? undefined : room);
    const { frame, marginTop } = layoutCell(box, space, token ? 0 : margin.top, token, context);
    if (!frame) return undefined;

    const alignment = box.style.alignSelf ?? alignItems;
    const marginBottom = token === FINISHED ? 0 : margin.bottom;
    cells.push(new Cell(box, frame, x, marginTop, marginBottom, alignment));
    const outerHeight = marginTop + frame.height + marginBottom;
    height = Math.max(height, outerHeight);
    if (frame.resume) isSplit = true;
    if (alignment === 'baseline' && !from) {
      const ascent = marginTop + baselineOf(frame);
      baseline = Math.max(baseline, ascent);
      descent = Math.max(descent, outerHeight - ascent);
    }
  }
  const resumes = isSplit ? cells.map(({ frame }) => frame.resume ?? FINISHED) : undefined;
  return {
    cells,
    height: Math.max(height, baseline + descent),
    baseline,
    resumes,
    isPaged: room !== undefined,
  };
}

function layoutCell(
  box: Box,
  space: Space,
  marginTop: number,
  from: Resume | undefined,
  context: LayoutContext,
): { frame: Frame | undefined; marginTop: number } {
  if (from === FINISHED) return { frame: new Frame(box, space, FINISHED, 0), marginTop };
  if (marginTop === 0 || !space.room) return { frame: context.layout(box, space, from), marginTop };
  return layoutBelowMargin(space.room, marginTop, (room) => context.layout(box, { ...space, room }, from));
}

function isStretched({ box: { style }, alignment }: Cell): boolean {
  const { height, aspectRatio, margin } = style;
  const isAuto = height === undefined && aspectRatio === undefined;
  return alignment === 'stretch' && isAuto && margin.top !== 'auto' && margin.bottom !== 'auto';
}

/** Puts the cells of a line in their places between `top` and `top + height`. Returns their traits. */
export function alignCells(line: CellLine, top: number, height: number, context: LayoutContext): number {
  let traits = 0;
  for (const cell of line.cells) {
    const { box, frame, marginTop, marginBottom } = cell;
    const available = height - marginTop - (line.resumes ? 0 : marginBottom);
    cell.y = top + marginTop;
    if (isStretched(cell)) {
      cell.frame = stretch(
        cell,
        line.isPaged ? Math.max(available, frame.height) : available,
        line.resumes !== undefined,
        context,
      );
    } else if (!line.resumes && !frame.from) {
      const { margin } = box.style;
      const free = line.isPaged ? Math.max(0, available - frame.height) : available - frame.height;
      if (cell.alignment === 'baseline') cell.y = top + line.baseline - baselineOf(frame);
      else cell.y += crossShare(cell.alignment, margin.top, margin.bottom, free);
    }
    const isRedrawn = frame.traits & Trait.NeedsRedraw && !frame.space.isSizedByContent;
    traits |= isRedrawn ? redrawInPlace(box, cell, frame) : cell.frame.traits;
  }
  return traits;
}

function stretch({ box, frame }: Cell, height: number, goesOn: boolean, context: LayoutContext): Frame {
  const { style, behavior } = box;
  // Nothing would show that plain text had been stretched.
  if (frame.resume || (box.kind === 'text' && !style.isDecorated && !behavior.extras && !style.transform))
    return frame;
  if (frame.from !== FINISHED && !goesOn) {
    const clamped = clampHeight(style, height, frame.space);
    // The parts before this one have had their share of a minimum height.
    return resize(box, frame, frame.from ? Math.min(height, clamped) : clamped, context);
  }
  // A finished cell goes on as an empty box, so that its fill and sides stay beside the others.
  if (box.kind === 'replaced') return frame;
  const extended = frame.copy();
  extended.height = Math.max(height, frame.height);
  extended.isSlicedBottom = goesOn;
  return extended;
}
