import { locate } from '../../errors.js';
import type { Frame } from '../../layout/frame.js';
import { Painter } from '../../paint/painter.js';

/** Names the component whose painting has broken a rule. */
export class LocatingPainter extends Painter {
  override paint(frame: Frame, left: number, top: number): void {
    try {
      super.paint(frame, left, top);
    } catch (error) {
      throw locate(error, frame.box.origin);
    }
  }
}
