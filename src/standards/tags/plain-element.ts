// Fast paths for the plain rows, cells and paragraphs that make up nearly all of a structure tree. They are
// recognized here, and written without building a dictionary for each.
import type { Frame } from '../../layout/frame.js';
import { DEFAULT_BEHAVIOR } from '../../layout/tree/behavior.js';
import { isStroked } from '../../paint/text.js';
import type { ByteBuffer } from '../../pdf/byte-buffer.js';
import { PdfRef } from '../../pdf/objects.js';
import type { Element } from './element.js';

/**
 * The most children of a plain element. It is far below any standard's limit on arrays, so such an element needs
 * no audit.
 */
const MAX_KIDS = 100;

/** Whether an element has only a type, a parent, a page, and children that are marked-content ids or references. */
export function isPlainElement({ type, parent, language, kids, entries }: Element): boolean {
  if (type !== 'TD' && type !== 'TR' && type !== 'P') return false;
  if (entries || !parent || language !== parent.language || kids.length > MAX_KIDS) return false;
  for (const kid of kids) if (typeof kid !== 'number' && !(kid instanceof PdfRef)) return false;
  return true;
}

export function serializePlainElement(out: ByteBuffer, { type, parent, page, kids }: Element): void {
  out.ascii('<</S/');
  out.ascii(type);
  out.ascii('/P ');
  out.count((parent as Element).ref.objectNumber);
  if (page) {
    out.ascii(' 0 R/Pg ');
    out.count(page.objectNumber);
  }
  out.ascii(' 0 R/K[');
  for (const kid of kids) {
    const isId = typeof kid === 'number';
    out.count(isId ? kid : (kid as PdfRef).objectNumber);
    out.ascii(isId ? ' ' : ' 0 R ');
  }
  out.ascii(']>>');
}

/** A table cell that holds one piece of marked content. */
interface PlainCell {
  readonly row: PdfRef;
  readonly page: PdfRef;
  readonly id: number;
}

export function serializePlainCell(out: ByteBuffer, { row, page, id }: PlainCell): void {
  out.ascii('<</S/TD/P ');
  out.count(row.objectNumber);
  out.ascii(' 0 R/Pg ');
  out.count(page.objectNumber);
  out.ascii(' 0 R/K ');
  out.count(id);
  out.ascii('>>');
}

/** Whether a frame is a whole paragraph that draws nothing but filled glyphs, as most cells and paragraphs are. */
export function isPlainText({ box, lines, from, resume }: Frame): boolean {
  if (box.kind !== 'text' || typeof box.content !== 'string' || from || resume || box.behavior.extras)
    return false;
  const { isDecorated, overflow, inset, transform, blendMode, text } = box.style;
  if (isDecorated || overflow === 'hidden' || inset || transform || blendMode !== 'normal') return false;
  if (lines.length === 0 || text.decorations.length > 0 || text.layoutMode === 'vertical-lr') return false;
  for (const { pieces } of lines) for (const piece of pieces) if (isStroked(piece)) return false;
  return true;
}

/**
 * Whether a frame is an unsplit table row whose cells are all plain text, with no `zIndex`, role or language of
 * their own.
 */
export function holdsPlainCells({ box, children, from, resume }: Frame): boolean {
  if (from || resume || box.style.blendMode !== 'normal') return false;
  for (const { frame } of children) {
    const { style, behavior } = frame.box;
    if (behavior !== DEFAULT_BEHAVIOR || style.zIndex !== 0 || !isPlainText(frame)) return false;
    if (style.text.language !== box.style.text.language) return false;
  }
  return true;
}
