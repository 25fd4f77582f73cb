// Lays out SVG text, which never wraps. A `text` element is flattened into spans (spans.ts), each span is
// shaped into runs (runs.ts), and this file positions the runs, on a path if they are in a `textPath`
// (path.ts).
import type { FontMetrics } from '../../font/types.js';
import { IDENTITY, type Matrix, multiply, type Rect, rotation, scaling } from '../../geometry.js';
import { BLACK } from '../../style/color.js';
import { around } from '../../style/transform.js';
import { fraction, read, readLength, toUserUnits } from '../attributes.js';
import { textBounds, union } from '../bounds.js';
import { inheritedAttribute } from '../inherit.js';
import type { DrawingItem, Painted, TextRun } from '../items.js';
import { inPaintOrder, resolvePaints } from '../paints.js';
import type { Scope } from '../scope.js';
import { splitIntoGlyphs } from './path.js';
import { decorate, decorationOf, shapeRuns, widthOf } from './runs.js';
import { type Span, spansOf } from './spans.js';

interface PlacedRun {
  readonly span: Span;
  readonly run: TextRun;
  readonly x: number;
  readonly y: number;
  /** Widens or narrows the glyphs, for `lengthAdjust="spacingAndGlyphs"`. */
  readonly stretch?: Matrix;
}

const CLOCKWISE: Matrix = [0, 1, -1, 0, 0, 0];
const ANCHOR_SHARES = { start: 0, middle: 0.5, end: 1 };
const NAMED_SHIFTS = new Map<unknown, string>([
  ['baseline', '0'],
  ['super', '40%'],
  ['sub', '-20%'],
]);

/** Draws a `text` element. A clip path passes `paints`, which then replace the text's own fill and stroke. */
export function drawText(text: Scope, paints?: Painted): DrawingItem[] {
  const items = drawLines(text, paints);
  return isVertical(text) ? [{ kind: 'group', items, transform: CLOCKWISE }] : items;
}

function isVertical(scope: Scope): boolean {
  return /^(?:tb|vertical|sideways)/.test(inheritedAttribute(scope, 'writingMode') ?? '');
}

/** Vertical text is placed as horizontal text and then turned, so its positions are first turned the other way. */
function beforeTurn(span: Span): Span {
  const { x, y, dx, dy } = span;
  return { ...span, x: y, y: x && -x, dx: dy, dy: dx && -dx };
}

function drawLines(text: Scope, paints: Painted | undefined): DrawingItem[] {
  const placed = placeToLength(text).flatMap((each) => (each.span.baseline ? placeGlyphs(each) : each));
  let bounds: Rect | undefined;
  const boundsOnce = () =>
    (bounds ??= placed.map(textBounds).reduce<Rect | undefined>(union, undefined) as Rect);
  return placed.flatMap((each) => {
    const { span, run, x, y } = each;
    const { scope } = span;
    const items = decorate(
      { kind: 'text', run, x, y, ...(paints ?? resolvePaints(scope, BLACK, boundsOnce)) },
      decorationOf(scope.style.textDecoration),
    ).flatMap((item) => inPaintOrder(scope, item));
    // Only the opacity of an inner element such as `tspan` is applied here. `applyEffects` applies that of
    // the `text`.
    const opacity = scope === text || paints ? undefined : read(scope, 'opacity', fraction);
    return turn(opacity === undefined ? items : [{ kind: 'group', items, opacity }], each);
  });
}

/**
 * Positions the runs of a `text` element. If it has a `textLength`, letter spacing is adjusted to reach that
 * length, or the glyphs are stretched if `lengthAdjust` says so.
 */
function placeToLength(text: Scope): PlacedRun[] {
  const spans = isVertical(text) ? spansOf(text).map(beforeTurn) : spansOf(text);
  const chunks = placeChunks(spans, 0);
  const wanted = readLength(text, 'textLength', 'x');
  if (wanted && chunks.length > 1) text.document.unsupported(text.element, 'The textLength of several lines');
  if (!wanted || chunks.length !== 1) return chunks.flatMap((chunk) => anchor(chunk, 0));

  const runs = chunks[0].map(({ run }) => run);
  const [{ span, x }] = chunks[0];
  if (text.element.attributes.lengthAdjust === 'spacingAndGlyphs' && !span.baseline && widthOf(runs) > 0) {
    const stretch = around(scaling(wanted / widthOf(runs), 1), x, 0);
    return anchor(chunks[0], 0).map((placed) => ({ ...placed, stretch }));
  }
  const gaps = runs.flatMap(splitIntoGlyphs).length - 1;
  const spacing = gaps > 0 ? (wanted - widthOf(runs)) / gaps : 0;
  return anchor(placeChunks(spans, spacing)[0], spacing);
}

/**
 * Shapes the spans and places their runs one after another, grouped into text chunks. As in SVG, each
 * absolute `x` or `y` starts a new chunk, and `text-anchor` later aligns each chunk separately.
 */
function placeChunks(spans: readonly Span[], addedSpacing: number): PlacedRun[][] {
  const chunks: PlacedRun[][] = [[]];
  let x = 0;
  let y = 0;
  for (const span of spans) {
    const { style, document } = span.scope;
    if (span.x !== undefined || span.y !== undefined) chunks.push([]);
    x = (span.x ?? x) + (span.dx ?? 0);
    y = (span.y ?? y) + (span.dy ?? 0);
    const layoutMode = isVertical(span.scope) ? 'vertical-rl' : undefined;
    const spaced = { ...style, layoutMode, letterSpacing: style.letterSpacing + addedSpacing };
    const runs = shapeRuns(changeCase(span.text, style.textTransform), spaced, document.options.context);
    // The first run's font decides the shift for the whole span, so that fallback fonts share its baseline.
    const shift = runs.length > 0 ? baselineShift(span.scope, runs[0].font.face.metrics) : 0;
    const baseline = y + shift * style.fontSize - riseOf(span.scope);
    // Right-to-left runs are placed in reverse order here. `anchor` then mirrors the positions of the whole
    // chunk.
    for (const run of style.direction === 'rtl' ? runs.reverse() : runs) {
      chunks[chunks.length - 1].push({ span, run, x, y: baseline });
      x += run.width;
    }
  }
  return chunks.filter((chunk) => chunk.length > 0);
}

/**
 * Moves a chunk's runs as `text-anchor` says. `trailingSpace` is the spacing after the last glyph, which is
 * ignored.
 */
function anchor(chunk: readonly PlacedRun[], trailingSpace: number): PlacedRun[] {
  const [first] = chunk;
  const last = chunk[chunk.length - 1];
  const { textAnchor, direction } = first.span.scope.style;
  const shift = (last.x + last.run.width - trailingSpace - first.x) * ANCHOR_SHARES[textAnchor];
  if (direction === 'ltr') return chunk.map((placed) => ({ ...placed, x: placed.x - shift }));
  return chunk
    .map((placed) => ({ ...placed, x: 2 * first.x - placed.x - placed.run.width + shift }))
    .reverse();
}

function placeGlyphs(placed: PlacedRun): PlacedRun[] {
  return splitIntoGlyphs(placed.run).map(({ run, offset }) => ({ ...placed, run, x: placed.x + offset }));
}

/**
 * Rotates a run by its `rotate` value, and moves it onto its `textPath` if it has one. As in a browser, a
 * glyph that falls beyond the ends of the path is not drawn.
 */
function turn(
  items: DrawingItem[],
  { span: { baseline, rotate }, run, x, y, stretch }: PlacedRun,
): DrawingItem[] {
  if (!baseline && !rotate && !stretch) return items;
  const onPath = baseline ? baseline.transformAt(x + run.width / 2) : IDENTITY;
  const turned = around(rotation(((rotate ?? 0) * Math.PI) / 180), x, y);
  return onPath
    ? [{ kind: 'group', items, transform: multiply(stretch ?? IDENTITY, multiply(onPath, turned)) }]
    : [];
}

/**
 * Returns how far an element's text is raised: its `baseline-shift` plus those of its ancestors inside the
 * `text`.
 */
function riseOf(scope: Scope): number {
  const { parent, element } = scope;
  if (!parent || element.name === 'text') return 0;
  const parse = (value: unknown) =>
    toUserUnits(NAMED_SHIFTS.get(value) ?? value, scope, parent.style.fontSize);
  return (read(scope, 'baselineShift', parse) ?? 0) + riseOf(parent);
}

/**
 * Returns how far below the text's `y` the alphabetic baseline lies, as a fraction of the font size. For
 * `middle`, files use half the x-height as browsers do, and components use half the cap height as react-pdf
 * does.
 */
function baselineShift(scope: Scope, { ascent, descent, capHeight, xHeight }: FontMetrics): number {
  const own = read(scope, 'alignmentBaseline', String) ?? 'auto';
  switch (own === 'auto' || own === 'baseline' ? scope.style.dominantBaseline : own) {
    case 'middle':
      return (scope.document.isFile ? xHeight : capHeight) / 2;
    case 'central':
      return capHeight / 2;
    case 'hanging':
      return capHeight;
    case 'mathematical':
      return xHeight;
    case 'before-edge':
    case 'text-before-edge':
    case 'text-top':
      return ascent;
    case 'after-edge':
    case 'text-after-edge':
    case 'text-bottom':
    case 'ideographic':
      return -descent;
    default:
      // Vertical text is centred on its position.
      return isVertical(scope) ? (ascent - descent) / 2 : 0;
  }
}

export function changeCase(text: string, textTransform: string): string {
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
