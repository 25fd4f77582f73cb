import type { FontMetrics } from '../font/types.js';
import type { Rect } from '../geometry.js';
import { BLACK } from '../style/color.js';
import { fraction, read } from './attributes.js';
import { textBounds, union } from './bounds.js';
import type { DrawingItem, TextRun } from './items.js';
import { resolvePaints } from './paints.js';
import type { Scope } from './scope.js';
import { decorate, shapeRuns } from './text-runs.js';
import { type Span, spansOf } from './text-spans.js';

interface PlacedRun {
  readonly scope: Scope;
  readonly run: TextRun;
  x: number;
  readonly y: number;
}

const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 };

export function drawText(text: Scope): DrawingItem[] {
  const placed = placeChunks(spansOf(text)).flatMap(anchor);
  const bounds = () => placed.map(textBounds).reduce<Rect | undefined>(union, undefined) as Rect;
  return placed.flatMap(({ scope, run, x, y }) => {
    const { textDecoration } = scope.style;
    const items = decorate(
      { kind: 'text', run, x, y, ...resolvePaints(scope, BLACK, bounds) },
      {
        underline: textDecoration.includes('underline'),
        lineThrough: textDecoration.includes('line-through'),
      },
    );
    // The opacity of the text element itself is applied with its other effects.
    const opacity = scope === text ? undefined : read(scope, 'opacity', fraction);
    return opacity === undefined ? items : [{ kind: 'group', items, opacity }];
  });
}

/** Each absolute position starts a chunk, which is anchored on its own. */
function placeChunks(spans: readonly Span[]): PlacedRun[][] {
  const chunks: PlacedRun[][] = [[]];
  let x = 0;
  let y = 0;
  for (const span of spans) {
    const { scope } = span;
    const { style, document } = scope;
    if (span.x !== undefined || span.y !== undefined) chunks.push([]);
    x = (span.x ?? x) + (span.dx ?? 0);
    y = (span.y ?? y) + (span.dy ?? 0);
    const runs = shapeRuns(changeCase(span.text, style.textTransform), style, document.options.context);
    // One shift for the span, so that a fallback font stays on the same baseline.
    const shift = runs.length > 0 ? baselineShift(style.dominantBaseline, runs[0].font.face.metrics) : 0;
    for (const run of runs) {
      chunks[chunks.length - 1].push({ scope, run, x, y: y + shift * style.fontSize });
      x += run.width;
    }
  }
  return chunks.filter((chunk) => chunk.length > 0);
}

function anchor(chunk: PlacedRun[]): PlacedRun[] {
  const [first] = chunk;
  const last = chunk[chunk.length - 1];
  const shift = (last.x + last.run.width - first.x) * ANCHOR_SHARES[first.scope.style.textAnchor];
  for (const placed of chunk) placed.x -= shift;
  return chunk;
}

/** How far below the given y the alphabetic baseline lies, by react-pdf's measures. */
function baselineShift(baseline: string, { ascent, descent, capHeight, xHeight }: FontMetrics): number {
  switch (baseline) {
    case 'middle':
    case 'central':
      return capHeight / 2;
    case 'hanging':
      return capHeight;
    case 'mathematical':
      return xHeight;
    case 'text-before-edge':
    case 'text-top':
      return ascent;
    case 'text-after-edge':
    case 'text-bottom':
    case 'ideographic':
      return -descent;
    default:
      return 0;
  }
}

function changeCase(text: string, textTransform: string): string {
  const upper = (part: string) => part.toUpperCase();
  switch (textTransform) {
    case 'uppercase':
      return upper(text);
    case 'lowercase':
      return text.toLowerCase();
    case 'capitalize':
      return text.replace(/(?:^|\s)\S/gu, upper);
    case 'upperfirst':
      return text.replace(/\S/u, upper);
    default:
      return text;
  }
}
