// A slip is a part of the paper that is torn off, such as a Swiss QR-bill. It takes its height in the flow like any box,
// and ends its page. Once the sheet is laid out, the slip is moved to the bottom left corner of the paper, whatever the
// margins, and what stood at the foot of the sheet is moved above it.
import { PlatenError } from '../../errors.js';
import type { Size } from '../../geometry.js';
import { type Frame, type Placed, Trait } from '../frame.js';

const POINTS_PER_MM = 72 / 25.4;

/** Moves the slip of a sheet into place. `below` are the sheet's footnotes and footers. */
export function placeSlip(sheet: Frame, below: readonly Placed[]): void {
  const slips: Frame[] = [];
  const others = withoutSlips(sheet.children, slips);
  const placed = slips.map((frame) => {
    const size = frame.box.behavior.slip as Size;
    checkPaper(sheet, size, frame);
    return { frame, x: 0, y: sheet.height - size.height };
  });
  if (placed.length === 0) return;
  const [{ y: top, frame: slip }] = placed;
  for (const child of others) {
    const isAtFoot =
      below.includes(child) || (child.frame.box.style.position === 'absolute' && child.y >= top);
    if (isAtFoot) child.y -= slip.height;
  }
  sheet.children = [...others, ...placed];
}

/** Takes the slips out of their parents, which could clip or move them, and adds them to `slips`. */
function withoutSlips(children: readonly Placed[], slips: Frame[]): Placed[] {
  return children.flatMap((placed) => {
    const { frame, redraw } = placed;
    if (!(frame.traits & Trait.HasSlip)) return [placed];
    if (frame.box.behavior.slip) {
      slips.push(frame);
      return [];
    }
    const parent = { ...placed, frame: emptied(frame, slips) };
    // A parent that is laid out again, once the page count is known, would otherwise show the slip a second time.
    if (redraw) {
      parent.redraw = (context, freeHeight) => {
        const redrawn = redraw(context, freeHeight);
        return { ...redrawn, frame: emptied(redrawn.frame, []) };
      };
    }
    return [parent];
  });
}

function emptied(parent: Frame, slips: Frame[]): Frame {
  const copy = parent.copy();
  copy.children = withoutSlips(parent.children, slips);
  return copy;
}

function checkPaper(paper: Size, slip: Size, { box }: Frame): void {
  // Paper sizes are often rounded to whole points.
  if (paper.width > slip.width - 1 && paper.height > slip.height - 1) return;
  const describe = ({ width, height }: Size): string =>
    `${Math.round(width / POINTS_PER_MM)} × ${Math.round(height / POINTS_PER_MM)} mm`;
  const message = `It takes ${describe(slip)}, and the page has ${describe(paper)}. Take a larger page, such as A4.`;
  throw new PlatenError('no-room', message, { origin: box.origin });
}
