// Draws the annotations that a file leaves to the viewer, where their entries say all there is to draw.
import { ContentStream } from '../../pdf/content-stream.js';
import { name, type PdfDictionary, PdfStream } from '../../pdf/objects.js';
import type { ObjectStore } from '../../read/object-store.js';
import { readRect, rectArray } from '../../read/page-tree.js';

const YELLOW = [1, 1, 0];
const NUMBERS_PER_QUAD = 8;

/** Returns `undefined` for an annotation that cannot be drawn from its entries. */
export function drawMarkup(
  store: ObjectStore,
  annotation: PdfDictionary,
  subtype: string,
): PdfStream | undefined {
  const rect = readRect(store, annotation.Rect);
  const color = store.numbers(annotation.C);
  const content = new ContentStream();
  const lineWidth =
    store.number(store.dictionary(annotation.BS).W) ?? store.numbers(annotation.Border)[2] ?? 1;
  const fill = subtype === 'Square' ? store.numbers(annotation.IC) : color.length > 0 ? color : YELLOW;
  content.setExtGState('State');
  if (fill.length > 0) content.setFillColor(fill);
  content.setStrokeColor(color.length > 0 && subtype !== 'Text' ? color : [0]);

  if (subtype === 'Text' || subtype === 'Square') {
    const line = subtype === 'Text' ? 1 : lineWidth;
    content.setLineWidth(line);
    content.rectangle(rect.x + line / 2, rect.y + line / 2, rect.width - line, rect.height - line);
    if (fill.length > 0) content.fillAndStroke();
    else content.stroke();
  } else if (subtype === 'Ink') {
    content.setLineWidth(lineWidth);
    for (const stroke of store.array(annotation.InkList).map((points) => store.numbers(points))) {
      content.moveTo(stroke[0] ?? 0, stroke[1] ?? 0);
      for (let at = 2; at + 1 < stroke.length; at += 2) content.lineTo(stroke[at], stroke[at + 1]);
    }
    content.stroke();
  } else if (subtype === 'Highlight' || subtype === 'Underline' || subtype === 'StrikeOut') {
    const points = store.numbers(annotation.QuadPoints);
    for (let at = 0; at + NUMBERS_PER_QUAD <= points.length; at += NUMBERS_PER_QUAD) {
      const [xs, ys] = [0, 1].map((axis) => [0, 2, 4, 6].map((corner) => points[at + corner + axis]));
      const [left, bottom] = [Math.min(...xs), Math.min(...ys)];
      const [width, height] = [Math.max(...xs) - left, Math.max(...ys) - bottom];
      if (subtype === 'Highlight') content.rectangle(left, bottom, width, height);
      else content.rectangle(left, subtype === 'Underline' ? bottom : bottom + height / 2, width, 1);
    }
    content.fill();
  } else {
    return undefined;
  }
  const opacity = store.number(annotation.CA);
  const State = { CA: opacity, ca: opacity, BM: name(subtype === 'Highlight' ? 'Multiply' : 'Normal') };
  return new PdfStream({ BBox: rectArray(rect), Resources: { ExtGState: { State } } }, content.take());
}
