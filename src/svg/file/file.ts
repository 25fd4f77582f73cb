// `src/svg/file` draws SVG files that are given to an `Image`. It parses the XML and applies the file's CSS,
// which gives the same tree of elements as the `Svg` components do. The XML and CSS parsers load on demand.
import { messageOf, PlatenError } from '../../errors.js';
import type { Size } from '../../geometry.js';
import type { SvgFile } from '../../image/types.js';
import { OnDemand, Pending } from '../../pending.js';
import { boundsOf, NO_BOUNDS } from '../bounds.js';
import type { Budget } from '../budget.js';
import type { Graphic, GraphicContext } from '../graphic.js';
import { drawContents, drawRoot, keepLastDrawing, statedSize } from '../draw.js';
import type { DrawingItem } from '../items.js';
import type { DocumentOptions } from '../scope.js';
import type { SvgElement } from '../tree.js';
import type { ParsedFile } from './xml-tree.js';

/** The default size in CSS of a picture that states no size, in pixels. */
const DEFAULT_SIZE = { width: 300, height: 150 };

const xmlTree = new OnDemand(() => import('./xml-tree.js'));
/**
 * Caches each file's parsed tree, or the reason why parsing failed, so that a file used in many places is
 * parsed once.
 */
const parsedFiles = new WeakMap<SvgFile, ParsedFile | string>();

/** Makes a graphic of an SVG file. Its natural size is in CSS pixels, like the size of a raster image. */
export function fileGraphic(file: SvgFile, context: GraphicContext, budget?: Budget): Graphic {
  const open = (): DocumentOptions | undefined => {
    const root = rootOf(file, context);
    return root && { root, context, file, openFile: fileGraphic, budget };
  };
  let natural: Size | undefined;
  const sizeOf = (options: DocumentOptions) => (natural ??= naturalSize(options));
  return {
    measure() {
      const options = open();
      if (!options) return { width: 0, height: 0 };
      const { width, height } = sizeOf(options);
      return { width, height, ratio: width / height };
    },
    draw: keepLastDrawing((size) => {
      const options = open();
      return options && !isSwitchedOff(options) ? drawPicture(options, sizeOf(options), size) : [];
    }),
  };
}

function rootOf(file: SvgFile, { warn, pictureFailed }: GraphicContext): SvgElement | undefined {
  const parsed = parsedFiles.get(file) ?? parse(file);
  parsedFiles.set(file, parsed);
  if (typeof parsed === 'string') {
    const message = `Cannot draw ${file.label}: this SVG file cannot be read as XML. ${parsed}.`;
    pictureFailed(new PlatenError('image-invalid', message));
    return undefined;
  }
  for (const rule of parsed.ignoredCss) {
    const fix =
      rule === '@font-face' ? 'Register the font under the same family name' : 'Put the rules in a <style>';
    warn('unsupported', `The ${rule} of ${file.label} is not loaded. ${fix}.`);
  }
  return parsed.root;
}

function parse({ text, label }: SvgFile): ParsedFile | string {
  const { parseSvg } = xmlTree.get();
  try {
    return parseSvg(text, label);
  } catch (error) {
    if (error instanceof Pending || error instanceof PlatenError) throw error;
    // Keep only the first line of the parser's message, since the other lines quote the file's content.
    return messageOf(error).split('\n')[0];
  }
}

/** Whether the root has a width or height of 0, which in SVG disables rendering. */
function isSwitchedOff(options: DocumentOptions): boolean {
  const { width, height } = statedSize(options);
  return width === 0 || height === 0;
}

function naturalSize(options: DocumentOptions): Size {
  const { width, height, box } = statedSize(options);
  if (width && height) return { width, height };
  if (!box && !width && !height) return sizeOfContent(options);
  if (!box) return { width: width || DEFAULT_SIZE.width, height: height || DEFAULT_SIZE.height };
  const scale = width ? width / box.width : (height || box.height) / box.height;
  return { width: box.width * scale, height: box.height * scale };
}

/** Returns the size of a file that states none: the default size, unless that would cut off some of its content. */
function sizeOfContent(options: DocumentOptions): Size {
  const ink = boundsOf(drawContents(options, DEFAULT_SIZE), 'stroke') ?? NO_BOUNDS;
  const [width, height] = [ink.x + ink.width, ink.y + ink.height];
  const isCutOff = width > DEFAULT_SIZE.width + 1 || height > DEFAULT_SIZE.height + 1;
  return isCutOff && width > 0 && height > 0 ? { width, height } : DEFAULT_SIZE;
}

/** A file that states its size keeps its own pixels, for `vw` and for the effects of its root, and is scaled. */
function drawPicture(options: DocumentOptions, natural: Size, size: Size): DrawingItem[] {
  const { width, height } = statedSize(options);
  const scale = width && height ? Math.min(size.width / width, size.height / height) : 1;
  return drawRoot({ ...options, root: asPicture(options, natural) }, size, scale);
}

/**
 * Returns the root element, changed to behave as an image: it scales with its box even without a `viewBox`,
 * and is clipped to that box.
 */
function asPicture(options: DocumentOptions, { width, height }: Size): SvgElement {
  const { root } = options;
  const scaling = statedSize(options).box
    ? {}
    : { viewBox: `0 0 ${width} ${height}`, preserveAspectRatio: 'none' };
  return { ...root, attributes: { ...root.attributes, ...scaling, overflow: 'hidden' } };
}
