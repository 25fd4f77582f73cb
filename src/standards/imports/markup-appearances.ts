// Draws the annotations that a file leaves to the viewer, where their entries say all there is to draw.
import type { Rect } from '../../geometry.js';
import { ContentStream } from '../../pdf/content-stream.js';
import { name, type PdfDictionary, PdfStream } from '../../pdf/objects.js';
import type { ObjectStore } from '../../read/object-store.js';
import { readRect, rectArray } from '../../read/page-tree.js';

const YELLOW = [1, 1, 0];
const BLACK = [0];
const NUMBERS_PER_QUAD = 8;
/** Viewers draw a note's icon at about this size, whatever the size of its `Rect`. */
const NOTE_SIZE = 18;

/**
 * Returns `undefined` for an annotation that cannot be drawn from its entries. The form's `BBox` must become the
 * annotation's `Rect`, since some producers put the points outside of the one that they state.
 */
export function drawMarkup(
  store: ObjectStore,
  annotation: PdfDictionary,
  subtype: string,
): PdfStream | undefined {
  const content = new ContentStream();
  const color = store.numbers(annotation.C);
  const lineWidth =
    store.number(store.dictionary(annotation.BS).W) ?? store.numbers(annotation.Border)[2] ?? 1;
  content.setExtGState('State');
  content.setFillColor(color.length > 0 ? color : YELLOW);
  content.setStrokeColor(color.length > 0 && subtype !== 'Text' ? color : BLACK);
  content.setLineWidth(subtype === 'Text' ? 1 : lineWidth);

  let area = readRect(store, annotation.Rect);
  if (subtype === 'Text') {
    area = { x: area.x, y: area.y + area.height - NOTE_SIZE, width: NOTE_SIZE, height: NOTE_SIZE };
    content.rectangle(area.x + 1, area.y + 1, NOTE_SIZE - 2, NOTE_SIZE - 2);
    content.fillAndStroke();
  } else if (subtype === 'Square') {
    drawSquare(content, area, lineWidth, store.numbers(annotation.IC));
  } else if (subtype === 'Ink') {
    const strokes = store.array(annotation.InkList).map((points) => store.numbers(points));
    drawInk(content, strokes);
    area = boundsOf(strokes.flat(), lineWidth) ?? area;
  } else if (subtype === 'Highlight' || subtype === 'Underline' || subtype === 'StrikeOut') {
    const points = store.numbers(annotation.QuadPoints);
    drawTextMarks(content, points, subtype);
    area = boundsOf(points, 0) ?? area;
  } else {
    return undefined;
  }
  const opacity = store.number(annotation.CA);
  const State = { CA: opacity, ca: opacity, BM: name(subtype === 'Highlight' ? 'Multiply' : 'Normal') };
  return new PdfStream({ BBox: rectArray(area), Resources: { ExtGState: { State } } }, content.take());
}

function drawSquare(
  content: ContentStream,
  area: Rect,
  lineWidth: number,
  interior: readonly number[],
): void {
  if (interior.length > 0) content.setFillColor(interior);
  content.rectangle(
    area.x + lineWidth / 2,
    area.y + lineWidth / 2,
    area.width - lineWidth,
    area.height - lineWidth,
  );
  if (interior.length > 0) content.fillAndStroke();
  else content.stroke();
}

function drawInk(content: ContentStream, strokes: readonly number[][]): void {
  for (const stroke of strokes) {
    content.moveTo(stroke[0] ?? 0, stroke[1] ?? 0);
    for (let at = 2; at + 1 < stroke.length; at += 2) content.lineTo(stroke[at], stroke[at + 1]);
  }
  content.stroke();
}

function drawTextMarks(content: ContentStream, points: readonly number[], subtype: string): void {
  for (let at = 0; at + NUMBERS_PER_QUAD <= points.length; at += NUMBERS_PER_QUAD) {
    const { x, y, width, height } = boundsOf(points.slice(at, at + NUMBERS_PER_QUAD), 0) as Rect;
    if (subtype === 'Highlight') content.rectangle(x, y, width, height);
    else content.rectangle(x, subtype === 'Underline' ? y : y + height / 2, width, 1);
  }
  content.fill();
}

/** `points` alternates x and y. */
function boundsOf(points: readonly number[], margin: number): Rect | undefined {
  if (points.length < 2) return undefined;
  const [xs, ys] = [0, 1].map((axis) => points.filter((_, at) => at % 2 === axis).sort((a, b) => a - b));
  const [x, y] = [xs[0] - margin, ys[0] - margin];
  return { x, y, width: xs[xs.length - 1] + margin - x, height: ys[ys.length - 1] + margin - y };
}
