// A slip is a part of the paper that is torn off, such as a Swiss QR-bill. It takes its height in the flow like any box,
// and ends its page. Once the sheet is laid out, the slip is moved to the bottom left corner of the paper, whatever the
// margins, and what stood at the foot of the sheet is moved above it.
import { PlatenError } from '../../errors.js';
import type { Size } from '../../geometry.js';
import { type Frame, type Placed, Trait } from '../frame.js';

const POINTS_PER_MM = 72 / 25.4;

/** Moves the slip of a sheet into place. `below` are the sheet's footnotes and footers. */
export function placeSlip(sheet: Frame, below: readonly Placed[]): void {
  let top = sheet.height;
  let heightInFlow = 0;
  const moveSlipIn = (placed: Placed, x: number, y: number): Placed => {
    const { frame } = placed;
    if (!(frame.traits & Trait.HasSlip)) return placed;
    const { slip } = frame.box.behavior;
    if (slip) {
      checkPaper(sheet, slip, frame);
      top = sheet.height - slip.height;
      heightInFlow = frame.height;
      return { ...placed, x: -x, y: top - y };
    }
    const copy = frame.copy();
    copy.children = frame.children.map((child) => moveSlipIn(child, x + placed.x, y + placed.y));
    return { ...placed, frame: copy };
  };
  sheet.children = sheet.children.map((child) => moveSlipIn(child, 0, 0));
  for (const child of sheet.children) {
    const { box, traits } = child.frame;
    const isAtFoot = below.includes(child) || (box.style.position === 'absolute' && child.y >= top);
    if (isAtFoot && !(traits & Trait.HasSlip)) child.y -= heightInFlow;
  }
}

function checkPaper(paper: Size, slip: Size, { box }: Frame): void {
  // Paper sizes are often rounded to whole points.
  if (paper.width > slip.width - 1 && paper.height > slip.height - 1) return;
  const describe = ({ width, height }: Size): string =>
    `${Math.round(width / POINTS_PER_MM)} × ${Math.round(height / POINTS_PER_MM)} mm`;
  const message = `It takes ${describe(slip)}, and the page has ${describe(paper)}. Take a larger page, such as A4.`;
  throw new PlatenError('no-room', message, { origin: box.origin });
}
