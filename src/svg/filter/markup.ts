// Writes a display list as an SVG file for resvg. Styles and references are already resolved, text is written as
// the outlines of Platen's fonts, and images are embedded, so resvg needs no font, file or URL.
import { decodeLatin1 } from '../../bytes.js';
import { type Matrix, multiply, IDENTITY, type Rect, transformRect } from '../../geometry.js';
import { wrapAsPng } from '../../image/png-writer/index.js';
import type { Samples } from '../../image/types.js';
import { UPRIGHT } from '../../image/orientation.js';
import { boundsOf, NO_BOUNDS } from '../bounds.js';
import type { Budget } from '../budget.js';
import type {
  DrawingItem,
  Filter,
  FilterPrimitive,
  Gradient,
  GroupItem,
  ImageItem,
  Paint,
  PathItem,
  Pattern,
  TextItem,
} from '../items.js';
import { meanScale, unitSquareTo } from '../matrix.js';
import type { Path } from '../path.js';
import { outlineText } from './glyphs.js';
import { COLOR_SPACE, colorAttributes, cssColor } from './primitives.js';
import type { Work } from './work.js';

type Attributes = FilterPrimitive['attributes'];

const USER_SPACE = 'userSpaceOnUse';

export function tag(name: string, attributes: Attributes, content = ''): string {
  let text = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (value !== undefined) text += ` ${key}="${String(value).replace(/[^\w\s#%(),./:;=+-]/g, escape)}"`;
  }
  return `${text}>${content}</${name}>`;
}

/** Replaces a character that XML might not allow. Only the names of results hold any, and they stay distinct. */
function escape(character: string): string {
  return `_${character.charCodeAt(0)}_`;
}

/** Writes the markup of one picture. Each `matrix` maps the coordinates of the items to points on the page. */
export class MarkupWriter {
  /** The text and images that resvg cannot be given. */
  readonly omitted = new Set<DrawingItem>();
  readonly #budget: Budget;
  readonly #work: Work;
  /** The area of the picture in square points. */
  readonly #area: number;
  readonly #definitions: string[] = [];

  constructor(budget: Budget, work: Work, area: number) {
    this.#budget = budget;
    this.#work = work;
    this.#area = area;
  }

  write(group: GroupItem, matrix: Matrix): string {
    const content = this.#group(group, matrix);
    return tag('defs', {}, this.#definitions.join('')) + content;
  }

  #items(items: readonly DrawingItem[], matrix: Matrix): string {
    return items.map((item) => this.#item(item, matrix)).join('');
  }

  #item(item: DrawingItem, matrix: Matrix): string {
    this.#budget.addElement();
    if (item.kind === 'group') return this.#group(item, matrix);
    this.#work.addShape(Math.min(this.#area, areaOf(boundsOf([item], 'stroke'), matrix)));
    if (item.kind === 'image') return this.#image(item);
    return item.kind === 'path' ? this.#path(item, matrix) : this.#text(item, matrix);
  }

  #define(name: string, attributes: Attributes, content: string): string {
    const id = `d${this.#definitions.length}`;
    this.#definitions.push(tag(name, { id, ...attributes }, content));
    return `#${id}`;
  }

  #url(name: string, attributes: Attributes, content: string): string {
    return `url(${this.#define(name, attributes, content)})`;
  }

  #group(group: GroupItem, outer: Matrix): string {
    const { items, transform, clip, mask, filter, opacity = 1, blendMode = 'normal', isIsolated } = group;
    const matrix = multiply(outer, transform ?? IDENTITY);
    const isLayer = clip || mask || isIsolated || opacity < 1 || blendMode !== 'normal';
    const ink = (isLayer && boundsOf(items, 'ink')) || NO_BOUNDS;
    this.#work.addLayer(Math.min(this.#area, areaOf(ink, matrix)));
    const attributes = {
      transform: transform && matrixText(transform),
      opacity,
      style: `mix-blend-mode:${blendMode};isolation:${isIsolated ? 'isolate' : 'auto'}`,
      'clip-path':
        clip && this.#url('clipPath', {}, tag('path', { d: this.#data(clip.path), 'clip-rule': clip.rule })),
      mask:
        mask &&
        this.#url(
          'mask',
          { maskUnits: USER_SPACE, ...ink, 'mask-type': mask.type },
          this.#items(mask.items, matrix),
        ),
      filter: filter && this.#filter(filter, matrix),
    };
    return tag('g', attributes, (filter ? diagonalOf(filter.region) : '') + this.#items(items, matrix));
  }

  #filter(filter: Filter, matrix: Matrix): string {
    this.#work.addFilter(filter, matrix);
    const write = ({ name, attributes, children, items }: FilterPrimitive): string => {
      const href = items?.length ? this.#define('g', {}, this.#items(items, matrix)) : undefined;
      return tag(name, { ...attributes, href }, children.map(write).join(''));
    };
    const attributes = { filterUnits: USER_SPACE, ...filter.region, [COLOR_SPACE]: 'sRGB' };
    return this.#url('filter', attributes, filter.primitives.map(write).join(''));
  }

  #data(path: Path): string {
    this.#budget.addParts(path.length);
    return path.map(({ command, points }) => command + points.join(' ')).join('');
  }

  #path({ path, fillRule, fill, stroke }: PathItem, matrix: Matrix): string {
    const scale = stroke?.isNonScaling ? 1 / meanScale(matrix) : 1;
    const pen = stroke && {
      ...this.#paint('stroke', stroke.paint, matrix),
      'stroke-width': stroke.width * scale,
      'stroke-linecap': stroke.lineCap,
      'stroke-linejoin': stroke.lineJoin,
      'stroke-miterlimit': stroke.miterLimit,
      'stroke-dasharray': stroke.dashes.map((dash) => dash * scale).join(' ') || 'none',
      'stroke-dashoffset': stroke.dashOffset * scale,
    };
    const inside = fill ? this.#paint('fill', fill, matrix) : { fill: 'none' };
    return tag('path', { d: this.#data(path), 'fill-rule': fillRule, ...inside, ...pen });
  }

  #text(item: TextItem, matrix: Matrix): string {
    const outlined = outlineText(item);
    if (!outlined) this.omitted.add(item);
    return outlined ? this.#path(outlined, matrix) : '';
  }

  #paint(role: 'fill' | 'stroke', paint: Paint, matrix: Matrix): Attributes {
    if (paint.kind === 'color')
      return { [role]: cssColor(paint.color), [`${role}-opacity`]: paint.color.alpha * paint.opacity };
    const server =
      paint.kind === 'gradient' ? this.#gradient(paint.gradient) : this.#pattern(paint.pattern, matrix);
    return { [role]: server, [`${role}-opacity`]: paint.opacity };
  }

  #gradient({ coords, stops, transform }: Gradient): string {
    const isLinear = coords.length === 4;
    const keys = isLinear ? ['x1', 'y1', 'x2', 'y2'] : ['fx', 'fy', 'fr', 'cx', 'cy', 'r'];
    const attributes = {
      ...Object.fromEntries(keys.map((key, index) => [key, coords[index]])),
      gradientUnits: USER_SPACE,
      gradientTransform: matrixText(transform),
    };
    this.#budget.addParts(stops.length);
    const content = stops.map(({ offset, color }) =>
      tag('stop', { offset, ...colorAttributes('stop', color) }),
    );
    return this.#url(isLinear ? 'linearGradient' : 'radialGradient', attributes, content.join(''));
  }

  #pattern({ width, height, items, transform, contentTransform }: Pattern, outer: Matrix): string {
    const matrix = multiply(outer, transform);
    this.#work.addLayer(areaOf({ x: 0, y: 0, width, height }, matrix));
    const tile = this.#group({ kind: 'group', items, transform: contentTransform }, matrix);
    const attributes = { width, height, patternUnits: USER_SPACE, patternTransform: matrixText(transform) };
    return this.#url('pattern', attributes, tile);
  }

  #image(item: ImageItem): string {
    const { image, rect } = item;
    const [color, alpha] = [image.color, image.alpha].map(
      (samples) => samples && imageTag(samples, image.isSmooth),
    );
    if (!color || (image.alpha && !alpha)) {
      this.omitted.add(item);
      return '';
    }
    this.#work.addImage(image.width * image.height);
    // The first row of an image is at the top in SVG, and at the bottom in PDF.
    const upright = multiply(UPRIGHT[image.orientation], [1, 0, 0, -1, 0, 1]);
    const transform = matrixText(multiply(unitSquareTo(rect), upright));
    return tag('g', { transform, mask: alpha && this.#url('mask', {}, alpha) }, color);
  }
}

/** Returns an `image` that fills the unit square, or `undefined` if the samples fit neither JPEG nor PNG. */
function imageTag(samples: Samples, isSmooth = false): string | undefined {
  const isJpeg = samples.filter === 'DCTDecode';
  const file = isJpeg ? samples.data : wrapAsPng(samples);
  if (!file) return undefined;
  const href = `data:image/${isJpeg ? 'jpeg' : 'png'};base64,${btoa(decodeLatin1(file))}`;
  return tag('image', {
    width: 1,
    height: 1,
    preserveAspectRatio: 'none',
    'image-rendering': isSmooth ? undefined : 'optimizeSpeed',
    href,
  });
}

/** Returns an invisible line across a region. It keeps resvg from dropping a filtered group that is empty or flat. */
function diagonalOf({ x, y, width, height }: Rect): string {
  return tag('path', { d: `M${x} ${y}l${width} ${height}z`, 'fill-opacity': 0 });
}

function matrixText(matrix: Matrix): string {
  return `matrix(${matrix.join(' ')})`;
}

function areaOf(rect: Rect | undefined, matrix: Matrix): number {
  const { width, height } = transformRect(matrix, rect ?? NO_BOUNDS);
  return width * height;
}
