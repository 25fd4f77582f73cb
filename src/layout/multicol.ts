import type { ContentWidths } from '../text/line-breaking.js';
import type { Box, ContainerBox } from './box.js';
import { type ColumnsSetup, isAtStartOf, isSpanner, SetLayout } from './column-set.js';
import type { Formatting } from './content.js';
import type { LayoutContext } from './context.js';
import { layoutColumn } from './flex/column.js';
import { breakBeforeOf } from './flex/forced-break.js';
import type { Content, Placed } from './frame.js';
import { type Area, flowArea, heightOfArea, type Resume, type Room } from './space.js';

const staysInColumn = (box: Box): boolean => !isSpanner(box);

/** Multi-column layout. Each column is a small page to the boxes in it, so one token serves them all. */
export class Multicol implements Formatting {
  readonly #setup: ColumnsSetup;

  constructor(setup: ColumnsSetup) {
    this.#setup = setup;
  }

  measure(available: number): ContentWidths {
    return { min: 0, max: available };
  }

  layout(
    box: ContainerBox,
    area: Area,
    from: Resume | undefined,
    context: LayoutContext,
  ): Content | undefined {
    const children: Placed[] = [];
    let traits = 0;
    let y = 0;
    let resume = from;
    /** Where to go back to if nothing can follow a heading that spans. */
    let heading: { count: number; y: number; resume: Resume | undefined } | undefined;

    // Sets of columns and runs of boxes that span them take turns.
    let first = box.children.at(resume?.position ?? 0);
    while (first) {
      const room = area.room && roomBelow(area.room, y);
      if (room && breakBeforeOf(first) === 'page' && (y > 0 || !(from || room.isAtTop))) break;
      const part = isSpanner(first)
        ? layoutColumn(box, { ...area, ...flowArea(area.width, room) }, resume, context, staysInColumn)
        : new SetLayout(this.#setup, box, area, room, resume, context).layOut();
      if (!part) {
        if (heading && !(area.room?.mustProgress && heading.y === 0)) {
          children.length = heading.count;
          ({ y, resume } = heading);
        }
        if (y === 0) return undefined;
        break;
      }
      heading = part.presenceAhead > 0 ? { count: children.length, y, resume } : undefined;
      for (const child of part.children) children.push({ ...child, y: child.y + y });
      traits |= part.traits;
      y += part.height;
      resume = part.resume;
      if (!resume || !isAtStartOf(isSpanner(first) ? staysInColumn : isSpanner, box, resume)) break;
      first = box.children.at(resume.position);
    }
    if (children.length === 0 && box.children.at(resume?.position ?? 0) && resume === from) return undefined;
    const height = heightOfArea(area, y);
    return { children, height, resume, traits, presenceAhead: 0 };
  }
}

function roomBelow(room: Room, y: number): Room {
  return y === 0 ? room : { ...room, remaining: room.remaining - y, isAtTop: false, mustProgress: false };
}
