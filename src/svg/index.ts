// Turns vector content into a display list (items.ts), which src/paint writes as PDF operators. `Svg`
// components and SVG files are first copied into the same kind of tree (tree.ts), and draw.ts walks that
// tree. A `Canvas` records the user's drawing commands instead. Layout loads this folder on demand, and sees
// each drawing only as a `Graphic` that it can measure and draw.
import { multiply, type Rect, scaling, translation } from '../geometry.js';
import type { ElementNode } from '../react/node.js';
import { flattenStyle } from '../style/flatten.js';
import { boundsOf, NO_BOUNDS } from './bounds.js';
import { drawElement, drawRoot, keepLastDrawing, statedSize, withPictures } from './draw.js';
import { fileGraphic } from './file/file.js';
import type { Graphic, GraphicContext } from './graphic.js';
import { scopeOf } from './inherit.js';
import type { DrawingItem } from './items.js';
import { snapshot } from './node-tree.js';
import { SvgDocument } from './scope.js';

export { canvasGraphic } from './canvas/canvas.js';
export { formulaGraphic } from './formula.js';
export { fileGraphic };

/**
 * The style properties of the outermost element that affect the drawing. Layout applies the rest to the box.
 */
const DRAWING_STYLE = /^(?:fill|stroke|marker|overflow$)/;
/** The viewport of a shape outside an `Svg`. Its size is NaN, so that a percentage is invalid and warns. */
const NO_VIEWPORT = { width: Number.NaN, height: Number.NaN };

export function svgGraphic(node: ElementNode, context: GraphicContext): Graphic {
  const options = { root: snapshot(node, context.warn, drawingStyle(node)), context, openFile: fileGraphic };
  return {
    measure() {
      const { width, height, box } = statedSize(options);
      const shape = box ?? (width && height ? { width, height } : undefined);
      return { width, height, ratio: shape ? shape.width / shape.height : 1 };
    },
    draw: keepLastDrawing((size) => drawRoot(options, size)),
  };
}

/**
 * Makes a graphic of a shape or group that is not inside an `Svg`. Its natural size is that of its bounding
 * box, including the stroke.
 */
export function shapeGraphic(node: ElementNode, context: GraphicContext): Graphic {
  const root = snapshot(node, context.warn, drawingStyle(node));
  let drawing: { items: DrawingItem[]; bounds: Rect } | undefined;
  const drawOnce = () => {
    if (drawing) return drawing;
    const document = new SvgDocument({ root, context, openFile: fileGraphic }, drawElement);
    const items = withPictures(document, drawElement(scopeOf(document, root, NO_VIEWPORT)));
    drawing = { items, bounds: boundsOf(items, 'stroke') ?? NO_BOUNDS };
    return drawing;
  };
  return {
    measure() {
      const { width, height } = drawOnce().bounds;
      return { width, height, ratio: width > 0 && height > 0 ? width / height : undefined };
    },
    draw(size) {
      const { items, bounds } = drawOnce();
      const scale = scaling(size.width / bounds.width, size.height / bounds.height);
      return [{ kind: 'group', items, transform: multiply(scale, translation(-bounds.x, -bounds.y)) }];
    },
  };
}

function drawingStyle(node: ElementNode): Record<string, unknown> {
  const entries = Object.entries(flattenStyle(node.props.style));
  return Object.fromEntries(entries.filter(([property]) => DRAWING_STYLE.test(property)));
}
