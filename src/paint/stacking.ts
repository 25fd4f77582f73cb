// Decides in which order the children of a box are painted.
import type { Placed } from '../layout/frame.js';

function zIndexOf({ frame }: Placed): number {
  return frame.rules ? 0 : frame.box.style.zIndex;
}

/**
 * A box from HTML with no `zIndex` forms no stacking context, so it rises with the highest box in it. One with a
 * background stays, since that would cover the boxes that it passes.
 */
function levelOf(placed: Placed): number {
  const { box, children } = placed.frame;
  const { flow, zIndex, backgroundColor, effects, transform } = box.style;
  if (zIndex || !flow.webDisplay || backgroundColor || effects || transform) return zIndexOf(placed);
  return children.reduce((highest, child) => Math.max(highest, levelOf(child)), 0);
}

export function inStackingOrder(children: readonly Placed[]): readonly Placed[] {
  for (let index = 0; index < children.length; index++) {
    if (!zIndexOf(children[index])) continue;
    const levels = children.map((child) => ({ child, level: levelOf(child) }));
    return levels.sort((a, b) => a.level - b.level).map(({ child }) => child);
  }
  return children;
}
