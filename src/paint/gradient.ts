import { type Matrix, multiply, type Rect, scaling } from '../geometry.js';
import { name, type PdfDictionary, type PdfRef } from '../pdf/objects.js';
import type { Color } from '../style/color.js';
import type { Gradient } from '../svg/items.js';
import { isInvertible, meanScale } from '../svg/matrix.js';
import type { FileResources } from './file-resources.js';
import { Surface } from './surface.js';

interface Stop {
  offset: number;
  components: readonly number[];
}

const DEVICE_SPACES: Record<number, string> = { 1: 'DeviceGray', 3: 'DeviceRGB', 4: 'DeviceCMYK' };
const AXIAL = 2;
const RADIAL = 3;
const EXPONENTIAL = 2;
const STITCHING = 3;
const SHADING_PATTERN = 2;
/** Offsets closer than this would be written as the same number. */
const MIN_STEP = 1e-4;

/** The one colour that a gradient comes down to, if it has one stop or no extent. */
export function flatColorOf({ coords, stops, transform }: Gradient): Color | undefined {
  const half = coords.length / 2;
  const hasNoLength = coords.slice(half).every((value, i) => value === coords[i]);
  const isFlat = stops.length === 1 || hasNoLength || !isInvertible(transform);
  return isFlat ? stops[stops.length - 1].color : undefined;
}

/**
 * A shading pattern (ISO 32000-1, 8.7.4) of the gradient's colours.
 * `matrix` leads from the painted item to the surface's current user space.
 */
export function gradientPattern(surface: Surface, gradient: Gradient, matrix: Matrix): PdfRef {
  const { file } = surface;
  // A pattern pays no heed to the current transform: it is placed on the page or form itself.
  const placed = rescale(gradient, multiply(surface.matrix, matrix));
  const shading = shadingOf(file, placed.coords, colorStops(gradient));
  return file.once(`pattern ${shading.objectNumber} ${placed.matrix.join()}`, () =>
    file.writer.write({ PatternType: SHADING_PATTERN, Shading: shading, Matrix: placed.matrix }),
  );
}

/** The opacity that all stops have, or `undefined` if it varies. */
export function evenAlphaOf({ stops }: Gradient): number | undefined {
  const { alpha } = stops[0].color;
  return stops.every(({ color }) => color.alpha === alpha) ? alpha : undefined;
}

/**
 * A shading has no opacity, so that of the stops becomes a soft mask (11.6.5.2), in force until the
 * next `restore`. `bounds` holds all that will be painted, in the current user space.
 */
export function maskWithStopOpacity(
  surface: Surface,
  gradient: Gradient,
  matrix: Matrix,
  bounds: Rect,
): void {
  const { file } = surface;
  const placed = rescale(gradient, matrix);
  const stops = gradient.stops.map(({ offset, color }) => ({ offset, components: [color.alpha] }));
  const shading = shadingOf(file, placed.coords, stops);
  const BBox = boundingBox(bounds);

  const state = file.once(`mask ${shading.objectNumber} ${placed.matrix.join()} ${BBox.join()}`, () => {
    const mask = new Surface(file);
    mask.transform(placed.matrix);
    mask.content.paintShading(mask.use('Shading', shading));
    const group = writeGroup(mask, BBox, { CS: name('DeviceGray') });
    return file.writer.write({ SMask: { S: name('Luminosity'), G: group } });
  });
  surface.content.setExtGState(surface.use('ExtGState', state));
}

/** With a margin for smoothed edges. */
export function boundingBox({ x, y, width, height }: Rect): number[] {
  return [Math.floor(x) - 1, Math.floor(y) - 1, Math.ceil(x + width) + 1, Math.ceil(y + height) + 1];
}

/** Writes what a surface holds as a transparency group (11.6.6). */
export function writeGroup(surface: Surface, BBox: readonly number[], entries: PdfDictionary = {}): PdfRef {
  const { operators, resources } = surface.finish();
  const Group = { S: name('Transparency'), ...entries };
  const dictionary = { Type: name('XObject'), Subtype: name('Form'), BBox, Group, Resources: resources };
  return surface.file.writer.writeStream(dictionary, operators);
}

/** Moves the scale from the matrix into the coordinates, where a fixed number of decimals does no harm. */
function rescale({ coords, transform }: Gradient, outer: Matrix): { coords: number[]; matrix: Matrix } {
  const matrix = multiply(outer, transform);
  const scale = meanScale(matrix);
  return {
    coords: coords.map((value) => value * scale),
    matrix: multiply(matrix, scaling(1 / scale, 1 / scale)),
  };
}

/** A shading has one colour space, so stops in different ones meet in RGB. */
function colorStops({ stops }: Gradient): Stop[] {
  const isMixed = stops.some(({ color }) => color.components.length !== stops[0].color.components.length);
  return stops.map(({ offset, color }) => ({
    offset,
    components: isMixed ? toRgb(color) : color.components,
  }));
}

function toRgb({ components }: Color): readonly number[] {
  if (components.length === 1) return [components[0], components[0], components[0]];
  return components.length === 3
    ? components
    : components.slice(0, 3).map((ink) => (1 - ink) * (1 - components[3]));
}

function shadingOf(file: FileResources, coords: readonly number[], stops: readonly Stop[]): PdfRef {
  return file.once(`shading ${JSON.stringify([coords, stops])}`, () =>
    file.writer.write({
      ShadingType: coords.length === 4 ? AXIAL : RADIAL,
      ColorSpace: name(DEVICE_SPACES[stops[0].components.length]),
      Coords: coords,
      Function: functionOf(stops),
      Extend: [true, true],
    }),
  );
}

/** One blend for each pair of neighbouring stops (7.10.3 and 7.10.4). */
function functionOf(given: readonly Stop[]): PdfDictionary {
  const first = given[0];
  const last = given[given.length - 1];
  const stops = [...(first.offset > 0 ? [{ ...first, offset: 0 }] : []), ...given];
  if (last.offset < 1) stops.push({ ...last, offset: 1 });

  const blends = stops
    .slice(1)
    .map((to, i) => ({ from: stops[i], to }))
    // Two stops at one offset are a sharp edge. At either end they still decide the colour beyond it.
    .filter(({ from, to }, i, all) => to.offset - from.offset >= MIN_STEP || i === 0 || i === all.length - 1);
  const functions = blends.map(({ from, to }) => ({
    FunctionType: EXPONENTIAL,
    Domain: [0, 1],
    C0: from.components,
    C1: to.components,
    N: 1,
  }));
  if (functions.length === 1) return functions[0];
  return {
    FunctionType: STITCHING,
    Domain: [0, 1],
    Functions: functions,
    Bounds: blends
      .slice(1)
      .map(({ from }) => Math.min(1 - MIN_STEP / 2, Math.max(MIN_STEP / 2, from.offset))),
    Encode: blends.flatMap(() => [0, 1]),
  };
}
