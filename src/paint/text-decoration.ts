import type { ContentStream } from '../pdf/content-stream.js';
import type { Surface } from './surface.js';
import type { Span } from './text.js';

/** In line thicknesses. */
const DASHES = { dashed: [4, 2], dotted: [1, 1.5] };
const WAVE_LENGTH = 6;
const WAVE_HANDLE = 3;

/** Draws the underline, overline and line-through of a span. */
export function paintTextDecorations(
  surface: Surface,
  { first, x, width }: Span,
  lineBaseline: number,
): void {
  const { style, rise, fonts } = first.run;
  const { metrics } = fonts.primary.face;
  const thickness = Math.max(0.25, metrics.underlineThickness * style.fontSize);
  const offsets = {
    underline: metrics.underlineOffset,
    'line-through': -metrics.xHeight * 0.55,
    overline: -metrics.ascent,
  };
  for (const decoration of style.decorations) {
    const y = lineBaseline - rise + offsets[decoration.line] * style.fontSize;
    const color = decoration.color ?? style.color;
    if (decoration.style === 'solid' || decoration.style === 'double') {
      surface.setFill(color, style.opacity);
      surface.content.rectangle(x, y - thickness / 2, width, thickness);
      if (decoration.style === 'double') surface.content.rectangle(x, y + thickness * 1.5, width, thickness);
      surface.content.fill();
      continue;
    }
    surface.save();
    surface.setStroke(color, style.opacity);
    const { content } = surface;
    content.setLineWidth(thickness);
    if (decoration.style === 'wavy') {
      traceWave(content, x, y, width, thickness);
    } else {
      content.setDashPattern(
        DASHES[decoration.style].map((dash) => dash * thickness),
        0,
      );
      content.moveTo(x, y);
      content.lineTo(x + width, y);
    }
    content.stroke();
    surface.restore();
  }
}

function traceWave(content: ContentStream, x: number, y: number, width: number, thickness: number): void {
  const count = Math.max(1, Math.round(width / (thickness * WAVE_LENGTH)));
  const length = width / count;
  const handle = thickness * WAVE_HANDLE;
  content.moveTo(x, y);
  for (let wave = 0; wave < count; wave++) {
    const middle = x + (wave + 0.5) * length;
    content.curveTo(middle, y + handle, middle, y - handle, middle + length / 2, y);
  }
}
