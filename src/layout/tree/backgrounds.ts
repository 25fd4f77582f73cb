// Loads the images of a CSS background, which HTML gives to any box as its `data-backgrounds` prop. They do not
// affect layout, so they are needed only before the page is painted.
import { PIXEL } from '../../geometry.js';
import type { BackgroundLayer } from '../../css/backgrounds.js';
import type { HostNode } from '../../react/host-node.js';
import { parseGradients } from '../../style/gradient.js';
import { describeValue } from '../../style/resolver.js';
import type { DrawingItem } from '../../svg/items.js';
import type { Background, ReplacedBox } from '../box.js';
import { artworkOf, pixelsOf } from '../replaced.js';
import type { Resources } from '../resources.js';
import { DEFAULT_BEHAVIOR } from './behavior.js';
import type { BuildContext } from './build-context.js';
import { buildImage } from './replaced.js';

/** The pictures that each render has started to load. Elements with the same style share their layers. */
const picturesByRender = new WeakMap<Resources, WeakMap<BackgroundLayer, ReplacedBox>>();

/** Throws `Pending` while a picture loads. A layer whose image is missing or damaged warns, and is left out. */
export function loadBackgrounds(
  node: HostNode,
  layers: readonly BackgroundLayer[],
  context: BuildContext,
): Background[] {
  const pictures = layers.map((layer) => pictureOf(node, layer, context));
  return layers.flatMap((layer, index) => {
    const picture = pictures[index];
    const image = picture ? drawingOf(picture) : gradientOf(node, layer.image, context);
    return image ? { ...layer, image } : [];
  });
}

function pictureOf(node: HostNode, layer: BackgroundLayer, context: BuildContext): ReplacedBox | undefined {
  if (typeof layer.image === 'string') return undefined;
  const known = picturesByRender.get(context.resources) ?? new WeakMap<BackgroundLayer, ReplacedBox>();
  picturesByRender.set(context.resources, known);
  // With a `fallback`, even an empty one, a picture that fails does not reject the render.
  const picture =
    known.get(layer) ??
    buildImage(
      node.withProps({ ...layer.image, fallback: null }),
      context.styles.resolve(undefined, context.inherited),
      DEFAULT_BEHAVIOR,
      context,
    );
  known.set(layer, picture);
  return picture;
}

function drawingOf(picture: ReplacedBox): Background['image'] | undefined {
  const pixels = pixelsOf(picture);
  if (!pixels) return undefined;
  const [width, height] = [pixels.width * PIXEL, pixels.height * PIXEL];
  const artwork = artworkOf(picture, { x: 0, y: 0, width, height });
  if (!artwork || 'imported' in artwork) return undefined;
  const items: readonly DrawingItem[] = 'items' in artwork ? artwork.items : [{ kind: 'image', ...artwork }];
  return { width, height, items };
}

function gradientOf(node: HostNode, value: unknown, context: BuildContext): Background['image'] | undefined {
  const gradient = parseGradients(value, context.styles.units, context.inherited.color)?.[0];
  if (!gradient)
    context.resources.warn('invalid-style', `The gradient ${describeValue(value)} is ignored.`, node);
  return gradient;
}
