// Paints the backgrounds and borders of boxes, and the rules that layout adds, such as a table's collapsed
// borders and stripes.
import type { Sides } from '../geometry.js';
import type { Frame, Rule } from '../layout/frame.js';
import { boxModelOf } from '../layout/sizing.js';
import { mapSides } from '../style/box-model.js';
import { type Length, resolveLength } from '../style/length.js';
import type { BorderSide, Style } from '../style/style.js';
import { drawing } from './drawing-loader.js';
import { clipTo, inset, type RoundedRect, traceRoundedRect } from './rounded-rect.js';
import type { Surface } from './surface.js';

type Border = Style['border'];

const SIDES = ['top', 'right', 'bottom', 'left'] as const;
/** The length of a dash and of the gap after it, as multiples of the line width. */
const DASHES = { solid: [], double: [], dashed: [2, 1.2], dotted: [1, 1.2] };

/** Returns the border box of a frame placed at `x`, `y`. An edge at a page break gets square corners. */
export function borderBoxOf(frame: Frame, x: number, y: number): RoundedRect {
  const { width, height } = frame;
  const { radii: stated, flow } = frame.box.style;
  if (stated && flow.webDisplay) return { x, y, width, height, radii: radiiInBrowser(frame, stated) };
  const shorter = Math.min(width, height);
  const radii = stated?.map((length, corner): [number, number] => {
    const radius = isSliced(frame, corner) ? 0 : Math.min(resolveLength(length, shorter), shorter / 2);
    return [radius, radius];
  });
  return { x, y, width, height, radii };
}

function isSliced(frame: Frame, corner: number): boolean {
  return corner < 2 ? frame.isSlicedTop : frame.isSlicedBottom;
}

/** In a browser, a percentage makes an elliptical corner, and all corners shrink alike until none overlap. */
function radiiInBrowser(frame: Frame, stated: readonly Length[]): [number, number][] {
  const { width, height } = frame;
  const radii = stated.map((length, corner) =>
    isSliced(frame, corner) ? [0, 0] : [resolveLength(length, width), resolveLength(length, height)],
  );
  const [topLeft, topRight, bottomRight, bottomLeft] = radii;
  const across = Math.max(topLeft[0] + topRight[0], bottomLeft[0] + bottomRight[0]);
  const down = Math.max(topLeft[1] + bottomLeft[1], topRight[1] + bottomRight[1]);
  const scale = Math.min(across > width ? width / across : 1, down > height ? height / down : 1);
  return radii.map(([x, y]) => [x * scale, y * scale]);
}

/** Returns the widths of a frame's borders. An edge at a page break has no border. */
export function borderWidthsOf(frame: Frame): Sides {
  const { top, right, bottom, left } = frame.box.style.border;
  return {
    top: frame.isSlicedTop ? 0 : top.width,
    right: right.width,
    bottom: frame.isSlicedBottom ? 0 : bottom.width,
    left: left.width,
  };
}

/** Paints a box's background colour, and its shadows and gradients if it has any. */
export function paintBackground(surface: Surface, frame: Frame, shape: RoundedRect): void {
  if (!frame.box.style.effects) return paintFill(surface, frame, shape);
  drawing
    .get()
    .paintEffects(surface, frame, shape, borderWidthsOf(frame), () => paintFill(surface, frame, shape));
}

/** Paints a box's background colour, and over that the background layers that it has from HTML. */
function paintFill(surface: Surface, frame: Frame, shape: RoundedRect): void {
  paintColor(surface, frame, shape);
  const layers = frame.box.behavior.extras?.backgrounds;
  if (!layers) return;
  const { backgroundItems, paintDrawing } = drawing.get();
  const areas = {
    'border-box': shape,
    'padding-box': inset(shape, borderWidthsOf(frame)),
    'content-box': inset(shape, boxModelOf(frame.box.style, frame.space.parentWidth).edge),
  };
  const items = layers.flatMap((layer) => backgroundItems(layer, frame, areas[layer.origin], shape));
  surface.save();
  clipTo(surface.content, shape);
  paintDrawing(surface, items, frame.box.style.text.opacity);
  surface.restore();
}

function paintColor(surface: Surface, frame: Frame, shape: RoundedRect): void {
  const { backgroundColor, text } = frame.box.style;
  if (!backgroundColor || shape.width <= 0 || shape.height <= 0) return;
  surface.setFill(backgroundColor, text.opacity);
  traceRoundedRect(surface.content, shape);
  surface.content.fill();
}

export function paintBorder(surface: Surface, frame: Frame, shape: RoundedRect): void {
  const { border, text } = frame.box.style;
  const widths = borderWidthsOf(frame);
  const first = firstDrawn(border, widths);
  if (!first) return;
  if (first.style !== 'solid' || !isAllLike(first, border, widths)) {
    paintMixedBorder(surface, shape, border, widths, text.opacity);
  } else if (first.color.alpha > 0) {
    surface.setFill(first.color, text.opacity);
    if (shape.radii) traceRing(surface, shape, widths);
    else traceStrips(surface, shape, widths);
    surface.content.fill(shape.radii ? 'evenodd' : 'nonzero');
  }
}

function firstDrawn(border: Border, { top, right, bottom, left }: Sides): BorderSide | undefined {
  if (top > 0) return border.top;
  if (right > 0) return border.right;
  if (bottom > 0) return border.bottom;
  return left > 0 ? border.left : undefined;
}

/** Whether every side that has a width has the same colour and style as `first`. */
function isAllLike(first: BorderSide, { top, right, bottom, left }: Border, widths: Sides): boolean {
  return (
    isLike(first, top, widths.top) &&
    isLike(first, right, widths.right) &&
    isLike(first, bottom, widths.bottom) &&
    isLike(first, left, widths.left)
  );
}

function isLike(first: BorderSide, { color, style }: BorderSide, width: number): boolean {
  return width === 0 || (color === first.color && style === first.style);
}

/** Paints a border that is not solid, or whose sides differ in colour or style. */
function paintMixedBorder(
  surface: Surface,
  shape: RoundedRect,
  border: Border,
  widths: Sides,
  opacity: number,
): void {
  const drawn = SIDES.filter((side) => widths[side] > 0);
  const isEven = drawn.length === 4 && drawn.every((side) => widths[side] === widths.top);
  const first = border[drawn[0]];
  if (first.style === 'double' && drawn.length === 4 && isAllLike(first, border, widths)) {
    surface.setFill(first.color, opacity);
    fillRings(surface, shape, widths, first.style);
  } else if (shape.radii && isEven && isAllLike(border.top, border, widths)) {
    surface.save();
    setDashedStroke(surface, border.top, border.top.width, opacity);
    traceRoundedRect(surface.content, inset(shape, widths, 0.5));
    surface.content.stroke();
    surface.restore();
  } else {
    for (const side of drawn) paintSide(surface, shape, widths, side, border[side], opacity);
  }
}

function traceRing(surface: Surface, shape: RoundedRect, widths: Sides): void {
  traceRoundedRect(surface.content, shape);
  traceRoundedRect(surface.content, inset(shape, widths));
}

/** Fills the area of a border. A `double` border leaves the middle third of its width out. */
function fillRings(surface: Surface, shape: RoundedRect, widths: Sides, style: 'solid' | 'double'): void {
  traceRing(surface, shape, widths);
  if (style === 'double')
    for (const share of [1 / 3, 2 / 3]) traceRoundedRect(surface.content, inset(shape, widths, share));
  surface.content.fill('evenodd');
}

function traceStrips({ content }: Surface, { x, y, width, height }: RoundedRect, widths: Sides): void {
  const { top, right, bottom, left } = widths;
  if (top > 0) content.rectangle(x, y, width, top);
  if (right > 0) content.rectangle(x + width - right, y, right, height);
  if (bottom > 0) content.rectangle(x, y + height - bottom, width, bottom);
  if (left > 0) content.rectangle(x, y, left, height);
}

function cornersOf({ x, y, width, height }: RoundedRect): [number, number][] {
  return [
    [x, y],
    [x + width, y],
    [x + width, y + height],
    [x, y + height],
  ];
}

/** Paints one side of a border. Adjacent sides meet along the diagonal from the outer to the inner corner. */
function paintSide(
  surface: Surface,
  shape: RoundedRect,
  widths: Sides,
  side: keyof Sides,
  border: BorderSide,
  opacity: number,
): void {
  if (border.color.alpha === 0) return;
  const start = SIDES.indexOf(side);
  const end = (start + 1) % 4;
  const outer = cornersOf(shape);
  const inner = cornersOf(inset(shape, widths, wedgeDepth(shape, widths)));
  const { content } = surface;
  const traceWedge = (): void => {
    content.moveTo(...outer[start]);
    for (const point of [outer[end], inner[end], inner[start]]) content.lineTo(...point);
    content.closePath();
  };
  if (border.style === 'solid' && !shape.radii) {
    surface.setFill(border.color, opacity);
    traceWedge();
    content.fill();
    return;
  }

  surface.save();
  traceWedge();
  content.clip();
  content.endPath();
  if (border.style === 'solid' || border.style === 'double') {
    surface.setFill(border.color, opacity);
    fillRings(surface, shape, widths, border.style);
  } else {
    const middle = inset(
      shape,
      mapSides((other) => (shape.radii || other === side ? border.width : 0)),
      0.5,
    );
    setDashedStroke(surface, border, border.width, opacity);
    if (shape.radii) {
      traceRoundedRect(content, middle);
    } else {
      content.moveTo(...cornersOf(middle)[start]);
      content.lineTo(...cornersOf(middle)[end]);
    }
    content.stroke();
  }
  surface.restore();
}

/**
 * Returns how far inwards the wedge that clips one side must reach, as a multiple of the border width. A
 * rounded corner curves further into the box than the border is wide.
 */
function wedgeDepth({ width, height, radii }: RoundedRect, { top, right, bottom, left }: Sides): number {
  return radii ? Math.max(1, Math.min(width / (left + right), height / (top + bottom))) : 1;
}

export function paintRules(
  surface: Surface,
  rules: readonly Rule[],
  left: number,
  top: number,
  opacity: number,
): void {
  for (const rule of rules) {
    if (rule.style === 'double') {
      paintRules(surface, linesOfDouble(rule), left, top, opacity);
      continue;
    }
    if (rule.style !== 'solid') {
      strokeRule(surface, rule, left + rule.x, top + rule.y, opacity);
      continue;
    }
    surface.setFill(rule.color, opacity);
    surface.content.rectangle(left + rule.x, top + rule.y, rule.width, rule.height);
    // Each rule is filled separately: PDF readers snap a single rectangle to their pixel grid, which keeps
    // thin lines evenly thick.
    surface.content.fill();
  }
}

function linesOfDouble(rule: Rule): Rule[] {
  const { x, y, width, height, isVertical } = rule;
  return [0, 2 / 3].map((start) =>
    isVertical
      ? { ...rule, style: 'solid', x: x + start * width, width: width / 3 }
      : { ...rule, style: 'solid', y: y + start * height, height: height / 3 },
  );
}

function strokeRule(surface: Surface, rule: Rule, x: number, y: number, opacity: number): void {
  const { width, height, isVertical } = rule;
  surface.save();
  setDashedStroke(surface, rule, isVertical ? width : height, opacity);
  const { content } = surface;
  if (isVertical) {
    content.moveTo(x + width / 2, y);
    content.lineTo(x + width / 2, y + height);
  } else {
    content.moveTo(x, y + height / 2);
    content.lineTo(x + width, y + height / 2);
  }
  content.stroke();
  surface.restore();
}

/**
 * Sets the stroke colour, line width and dash pattern for a border or a rule. They stay in force until the
 * caller restores the graphics state.
 */
function setDashedStroke(
  surface: Surface,
  { color, style }: Pick<BorderSide, 'color' | 'style'>,
  width: number,
  opacity: number,
): void {
  const dashes = DASHES[style].map((dash) => dash * width);
  surface.setStroke(color, opacity);
  surface.content.setLineWidth(width);
  surface.content.setDashPattern(dashes, 0);
}
