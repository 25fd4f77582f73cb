import type { ContentWidths } from '../text/line-breaking.js';
import type { ContainerBox } from './box.js';
import type { Formatting } from './container.js';
import type { LayoutContext } from './context.js';
import { measureFlexContent } from './flex/content-widths.js';
import { layoutRow } from './flex/row.js';
import type { Content } from './frame.js';
import type { Area, Resume } from './space.js';

/**
 * The row of an entry in a table of contents. A title that wraps takes all the width that it can, so its leader is
 * lengthened to reach back to the end of its last line.
 */
export class LeaderRow implements Formatting {
  readonly #box: ContainerBox;

  constructor(box: ContainerBox) {
    this.#box = box;
  }

  measure(available: number, context: LayoutContext): ContentWidths {
    return measureFlexContent(this.#box, available, undefined, context);
  }

  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined {
    const content = layoutRow(box, area, from, context);
    const leader = content?.children.find(({ frame }) => frame.box.kind === 'replaced');
    const title = content?.children.find(({ frame }) => frame.lines.length > 1);
    const line = title?.frame.lines.at(-1);
    if (!leader || !title || !line) return content;
    const isRightToLeft = leader.x < title.x;
    const free = isRightToLeft ? line.x : title.frame.width - line.x - line.width;
    const { box: dots, space, width } = leader.frame;
    leader.frame =
      context.layout(dots, { ...space, width: width + free, region: undefined }, undefined) ?? leader.frame;
    if (!isRightToLeft) leader.x -= free;
    return content;
  }
}
