import type { Frame } from '../../layout/frame.js';
import { isStroked } from '../../paint/text.js';

/** Whether a frame is a whole paragraph that draws nothing but filled glyphs, as most cells and paragraphs are. */
export function isPlainText({ box, lines, from, resume }: Frame): boolean {
  if (box.kind !== 'text' || typeof box.content !== 'string' || from || resume || box.behavior.extras)
    return false;
  const { isDecorated, overflow, inset, transform, blendMode, text } = box.style;
  if (isDecorated || overflow === 'hidden' || inset || transform || blendMode !== 'normal') return false;
  return (
    lines.length > 0 && text.decorations.length === 0 && !lines.some(({ pieces }) => pieces.some(isStroked))
  );
}
