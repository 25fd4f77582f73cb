import { multiply, scaling, translation } from '../geometry.js';
import { boundsOf } from '../svg/bounds.js';
import type { Stroke, TextItem, TextRun } from '../svg/items.js';
import { meanScale } from '../svg/matrix.js';
import { type Placement, setLineStyle, setPaint } from './drawing-paints.js';
import type { Surface } from './surface.js';
import { FILL_AND_STROKE, STROKE } from './text-writer.js';

/** The stroke that makes a regular face look bold, as a share of the font size. */
const EMBOLDENING = 1 / 30;

export function paintText(item: TextItem, outer: Placement): void {
  const { surface } = outer;
  const { fill, run } = item;
  const stroke = item.stroke ?? emboldening(item);
  if (!fill && !stroke) return;

  // The scale goes into the font size, so that readers report the size that is seen.
  const scale = meanScale(outer.matrix);
  const matrix = multiply(scaling(scale, scale), translation(-item.x, -item.y));
  const place = { ...outer, matrix };
  const extent = () => boundsOf([item], 'ink', matrix);
  surface.save();
  surface.transform(
    multiply(outer.matrix, multiply(translation(item.x, item.y), scaling(1 / scale, 1 / scale))),
  );
  if (fill) setPaint('fill', fill, extent, place);
  if (stroke) {
    setPaint('stroke', stroke.paint, extent, place);
    setLineStyle(surface, stroke, scale);
    // Both at once, or the text would be copied twice.
    surface.content.setTextRenderingMode(fill ? FILL_AND_STROKE : STROKE);
  }
  showRun(surface, run, scale);
  surface.restore();
}

function emboldening({ run, fill }: TextItem): Stroke | undefined {
  if (!run.font.syntheticBold || !fill) return undefined;
  const width = run.fontSize * EMBOLDENING;
  return { paint: fill, width, lineCap: 'butt', lineJoin: 'round', miterLimit: 1, dashes: [], dashOffset: 0 };
}

function showRun({ text }: Surface, run: TextRun, scale: number): void {
  const size = run.fontSize * scale;
  text.setFont(run.font, size);
  text.setSpacing(run.letterSpacing * scale, run.wordSpacing * scale);
  text.moveTo(0, 0);
  for (const [index, word] of run.words.entries()) {
    if (index > 0) {
      text.advance(run.words[index - 1].kerningBeforeSpace * size);
      text.showSpace();
      text.advance(word.kerningAfterSpace * size);
    }
    text.show(word);
  }
}
