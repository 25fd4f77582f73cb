// The layers of a CSS background (CSS Backgrounds 3): the `background` shorthand, and each layer's size, position
// and repetition. HTML reads them here, and paint places them once it knows the size of the box.
import { splitValue } from './tokens.js';

/** A length that is a number of points plus a share of some other length, as `calc(100% - 8px)` is. */
export interface Extent {
  readonly points: number;
  readonly share: number;
}

export interface BackgroundLayer {
  /** A gradient in the syntax of Platen's styles, or a picture with the policy under which it is read. */
  readonly image: string | { readonly src: string; readonly assets: object };
  /** A side that is `undefined` is `auto`. */
  readonly size: 'cover' | 'contain' | readonly [Extent | undefined, Extent | undefined];
  readonly position: readonly [Extent, Extent];
  /** The box in which the layer is sized and positioned. */
  readonly origin: (typeof ORIGINS)[number];
  readonly repeats: readonly [x: boolean, y: boolean];
}

/** A position along one axis: a length, or a keyword with the distance from the edge that it names. */
interface Axis {
  word: string;
  offset?: string;
}

type ReadExtent = (value: string) => Extent | undefined;

const IMAGE = /^(?:[a-z-]+-gradient|url|(?:-webkit-)?image-set)\(/i;
const REPEAT = /^(?:(?:no-)?repeat(?:-[xy])?|space|round)$/i;
const PLACE = /^(?:[-+.\d]|(?:calc|min|max|clamp)\(|(?:top|right|bottom|left|center|cover|contain|auto)$)/i;
const IGNORED = /^(?:none|scroll|fixed|local|initial|text|\w+-box)$/i;
const ORIGINS = ['border-box', 'padding-box', 'content-box'] as const;
const SHARES = new Map(Object.entries({ left: 0, top: 0, center: 0.5, right: 1, bottom: 1 }));
const START: Extent = { points: 0, share: 0 };

/** Expands the `background` shorthand. Each longhand but the colour lists one value for each layer. */
export function expandBackground(value: string): Record<string, string> {
  let color = 'initial';
  const layers = splitValue(value, /,/).map((layer) => {
    const [before = [], after = []] = splitValue(layer, /\//).map((half) => splitValue(half));
    const parts = [...before, ...after];
    color =
      parts.findLast((part) => ![IMAGE, REPEAT, PLACE, IGNORED].some((kind) => kind.test(part))) ?? color;
    return {
      image: parts.find((part) => IMAGE.test(part)) ?? 'none',
      repeat: parts.filter((part) => REPEAT.test(part)).join(' ') || 'repeat',
      position: before.filter((part) => PLACE.test(part)).join(' ') || '0 0',
      origin: parts.find((part) => /-box$/i.test(part)) ?? 'padding-box',
      size: after.filter((part) => PLACE.test(part)).join(' ') || 'auto',
    };
  });
  const hasImage = layers.some(({ image }) => image !== 'none');
  const listOf = (key: keyof (typeof layers)[number]): string =>
    hasImage ? layers.map((layer) => layer[key]).join() : 'initial';
  return {
    'background-color': color,
    'background-image': listOf('image'),
    'background-repeat': listOf('repeat'),
    ...expandPosition(listOf('position')),
    'background-origin': listOf('origin'),
    'background-size': listOf('size'),
  };
}

/** Expands `background-position`. The value is kept whole, and a later value for one axis wins over it. */
export function expandPosition(value: string): Record<string, string> {
  return {
    'background-position': value,
    'background-position-x': 'initial',
    'background-position-y': 'initial',
  };
}

/** Whether a background needs layers. Gradients that simply fill the box do not, since a style can hold those. */
export function needsLayers(css: ReadonlyMap<string, string>): boolean {
  const images = css.get('background-image');
  if (images === undefined || images === 'none' || css.get('background-clip') === 'text') return false;
  const isSized = /\d/.test(css.get('background-size') ?? '');
  return isSized || /url\(|image-set\(|\bnone\b/i.test(images);
}

/** Returns the layers of a background from the bottom to the top. Those with no usable image are left out. */
export function backgroundLayersOf(
  css: ReadonlyMap<string, string>,
  readImage: (value: string) => BackgroundLayer['image'] | undefined,
  readExtent: ReadExtent,
): BackgroundLayer[] {
  const [sizes, positions, xs, ys, origins, repeats] = [
    'size',
    'position',
    'position-x',
    'position-y',
    'origin',
    'repeat',
  ].map((name) => splitValue(css.get(`background-${name}`)?.toLowerCase() ?? '', /,/));
  const layers = splitValue(css.get('background-image') ?? '', /,/).flatMap((written, index) => {
    const image = IMAGE.test(written) ? readImage(written) : undefined;
    if (!image) return [];
    // A list that is shorter than the list of images starts again from its beginning.
    const wordsOf = (list: string[]): string[] => splitValue(list[index % list.length] ?? '');
    const [x, y] = positionOf(wordsOf(positions), readExtent);
    const alongAxis = (list: string[]): Extent | undefined => {
      const [word, offset] = wordsOf(list);
      return word ? extentOf({ word, offset }, readExtent) : undefined;
    };
    return {
      image,
      size: sizeOf(wordsOf(sizes), readExtent),
      position: [alongAxis(xs) ?? x, alongAxis(ys) ?? y] as const,
      origin: ORIGINS.find((box) => box === wordsOf(origins)[0]) ?? 'padding-box',
      repeats: repeatsOf(wordsOf(repeats)),
    };
  });
  return layers.reverse();
}

function sizeOf([width = 'auto', height = 'auto']: string[], read: ReadExtent): BackgroundLayer['size'] {
  return width === 'cover' || width === 'contain' ? width : [read(width), read(height)];
}

function repeatsOf([x = 'repeat', y = x]: string[]): BackgroundLayer['repeats'] {
  return [x !== 'no-repeat' && x !== 'repeat-y', y !== 'no-repeat' && y !== 'repeat-x'];
}

function positionOf(words: string[], read: ReadExtent): BackgroundLayer['position'] {
  if (words.length === 0) return [START, START];
  // With three or four words, a length is the distance from the edge that is named before it.
  const axes: Axis[] = [];
  for (const word of words) {
    if (words.length > 2 && !SHARES.has(word) && axes.length > 0) axes[axes.length - 1].offset = word;
    else axes.push({ word });
  }
  const [first, second = { word: 'center' }] = axes;
  const isSwapped = /^(?:top|bottom)$/.test(first.word) || /^(?:left|right)$/.test(second.word);
  const [x, y] = isSwapped ? [second, first] : [first, second];
  return [extentOf(x, read), extentOf(y, read)];
}

function extentOf({ word, offset = '0' }: Axis, read: ReadExtent): Extent {
  const edge = SHARES.get(word);
  if (edge === undefined) return read(word) ?? START;
  const { points, share } = read(offset) ?? START;
  return edge === 1 ? { points: -points, share: 1 - share } : { points, share: edge + share };
}
