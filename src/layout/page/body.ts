import { PlatenError } from '../../errors.js';
import { resolveLength } from '../../style/length.js';
import { layoutContent } from '../content.js';
import type { LayoutContext } from '../context.js';
import type { Placed } from '../frame.js';
import type { Section } from '../section.js';
import { FINISHED, flowArea, type Resume } from '../space.js';
import {
  FootnoteArea,
  type FurnitureAround,
  type LayoutBody,
  type NotesResume,
  type Sharing,
} from './footnotes.js';

/** What is left of a sheet between its header and its footer. */
export interface BodyRoom {
  readonly width: number;
  readonly height: number;
  /** What the sheet's edges, header and footer take together. */
  readonly around: number;
  readonly reserve: number;
}

/**
 * Lays out what flows on one sheet: the body, and the footnotes. `furniture` gives the sheet's other frames,
 * which are more on the sheet where the body ends.
 */
export function layoutBody(
  section: Section,
  { width, height, around, reserve }: BodyRoom,
  from: Resume | undefined,
  notesFrom: NotesResume | undefined,
  furniture: (endsHere: boolean) => Placed[],
  context: LayoutContext,
): Sharing {
  const { box, size } = section;
  const footnotes = (): FootnoteArea => {
    const furnitureAround: FurnitureAround = (body) => furniture(body ? !body.resume : from === FINISHED);
    return new FootnoteArea(section, width, notesFrom, furnitureAround, context);
  };

  if (size.height === undefined) {
    const minHeight = Math.max(0, (resolveLength(box.style.minHeight, undefined) ?? 0) - around);
    return footnotes().append(
      layoutContent(box, { ...flowArea(width, undefined), minHeight }, from, context),
    );
  }

  const layoutIn: LayoutBody = (remaining, mustProgress) => {
    if (from === FINISHED) return undefined;
    const room = { remaining, reserve, fresh: height, isAtTop: true, mustProgress };
    const area = { ...flowArea(width, room), minHeight: remaining, percentHeight: height };
    const body = layoutContent(box, area, from, context);
    if (body || !mustProgress) return body;
    // Every kind of box takes something on an empty page. If one does not, its content must not vanish.
    const message = `Nothing could be placed on page ${context.page.pageNumber}. Take a larger page.`;
    throw new PlatenError('no-room', message, { origin: box.origin });
  };
  const body = layoutIn(height, true);
  if (!context.resources.hasFootnotes)
    return { body, bodyHeight: height, notes: undefined, notesLeft: undefined };
  return footnotes().share(height, body, layoutIn);
}
