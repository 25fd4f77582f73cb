import type { Extras } from '../box.js';
import { type Frame, Trait } from '../frame.js';

/** The ids, marks and footnotes of the elements that begin in some frames, in the order of the document. */
export function extrasIn(frames: readonly { frame: Frame }[], found: Extras[] = []): Extras[] {
  for (const { frame } of frames) {
    if (!(frame.traits & Trait.HasExtras)) continue;
    const { extras } = frame.box.behavior;
    if (extras && !frame.from) found.push(extras);
    addInlineExtras(frame, found);
    extrasIn(frame.children, found);
  }
  return found;
}

function addInlineExtras({ lines }: Frame, found: Extras[]): void {
  for (const line of lines) {
    const runs = new Set(line.pieces.map(({ run }) => run));
    for (const { inline, end, replacement } of [...runs].sort((a, b) => a.end - b.end)) {
      if (inline?.targets && end - inline.text.length >= line.start) found.push(...inline.targets);
      if (typeof replacement === 'object') extrasIn([replacement], found);
    }
  }
}
