import { locate, PlatenError } from '../../errors.js';
import type { Frame } from '../../layout/frame.js';
import { Painter } from '../../paint/painter.js';

/** Names the component whose painting has broken a rule. */
export class LocatingPainter extends Painter {
  override paint(frame: Frame, left: number, top: number): void {
    try {
      super.paint(frame, left, top);
    } catch (error) {
      if (error instanceof RangeError && /call stack/.test(error.message)) {
        throw new PlatenError(
          'limit-exceeded',
          'Elements with roles are nested too deep to be tagged. Flatten some.',
        );
      }
      throw locate(error, frame.box.origin);
    }
  }
}
