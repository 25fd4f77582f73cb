import type { AssetPolicy } from '../../assets/types.js';
import { locate, PlatenError } from '../../errors.js';
import { pickFromSrcSet } from '../../image/src-set.js';
import type { PdfBytes, Picture } from '../../image/types.js';
import { OnDemand } from '../../pending.js';
import type { HostNode } from '../../react/host-node.js';
import { isDomType, isShown, isTextNode, textOf } from '../../react/node.js';
import { Slot } from '../../react/slot.js';
import type { ImportedPage } from '../../read/import/imported-file.js';
import type { Style } from '../../style/style.js';
import type { Typesetter } from '../../svg/formula.js';
import type { Graphic, GraphicContext } from '../../svg/graphic.js';
import { type Behavior, type Box, type ContainerBox, DynamicBox, ReplacedBox } from '../box.js';
import { createFallbackOwner, fallbackOf, reportFailedPicture } from '../failed-picture.js';
import { ImageBox } from '../replaced.js';
import { DEFAULT_BEHAVIOR } from './behavior.js';
import { type BuildContext, checkDepth, contextInside } from './build-context.js';
import { buildContainer } from './container.js';
import { SlotBuilder } from './dynamic.js';

type Graphics = typeof import('../../svg/index.js');

const graphics = new OnDemand(() => import('../../svg/index.js'));
const domSvg = new OnDemand(() => import('./dom-svg.js'));

const OVER_THE_PARENT = { position: 'absolute', top: 0, right: 0, bottom: 0, left: 0 };

export function buildImage(
  node: HostNode,
  style: Style,
  behavior: Behavior,
  context: BuildContext,
): ImageBox {
  const { box, hasFailed } = buildPicture(node, style, behavior, context);
  box.fallback = lazyFallback(node, style, behavior, context, hasFailed);
  return box;
}

/** Puts the picture of an `ImageBackground`, or else its fallback, behind the children of `parent`. */
export function addBackdrop(parent: ContainerBox, node: HostNode, style: Style, context: BuildContext): void {
  const { box, hasFailed } = buildPicture(node, style, DEFAULT_BEHAVIOR, context);
  parent.backdrop = box;
  if (!fallbackOf(node)) return;

  const cover = context.styles.resolve(OVER_THE_PARENT, context.inherited);
  const layer = new ImageBox(node, cover, DEFAULT_BEHAVIOR);
  layer.fallback = lazyFallback(node, cover, DEFAULT_BEHAVIOR, context, hasFailed);
  layer.order = -1;
  parent.positioned = [layer, ...parent.positioned];
}

/**
 * Builds the box of a picture and starts to load it. The returned `hasFailed` throws `Pending` while the picture
 * loads, and throws the failure itself if there is no fallback.
 */
function buildPicture(
  node: HostNode,
  style: Style,
  behavior: Behavior,
  context: BuildContext,
): { box: ImageBox; hasFailed: () => boolean } {
  const { src, source, srcSet, sizes, cache, page, password, decrypt, dpi, assets } = node.props;
  const { resources } = context;
  const box = new ImageBox(node, style, behavior);
  const picked =
    typeof srcSet === 'string' ? pickFromSrcSet(srcSet, sizes, context.styles.units.pageWidth) : undefined;
  const request = resources.requestPicture(picked ?? src ?? source, {
    cache: cache !== false,
    policy: (assets ?? undefined) as AssetPolicy | undefined,
    page: Number(page ?? 1),
  });
  box.keepsSize = node.props['data-keeps-size'] === true;
  if (typeof dpi === 'number' && dpi > 0) box.pointsPerPixel = 72 / dpi;

  let pdfPage: ImportedPage | undefined;
  const openPage = (file: PdfBytes): ImportedPage => {
    // A PDF needs an explicit `page`, so that a path from user data cannot show a private document where a logo or
    // a photo was meant.
    if (page === undefined || page === null) {
      const message = `${file.label} is a PDF, which an Image draws only if it has a page, such as page={1}.`;
      throw new PlatenError('asset-denied', message);
    }
    return (pdfPage ??= resources.pdfs.select(() => file, { pages: page, password, decrypt }, node)[0]);
  };
  const get = (): Picture | undefined => {
    const picture = request.get(node);
    try {
      if (picture?.kind === 'pdf') openPage(picture);
      return picture;
    } catch (error) {
      reportFailedPicture(error, node, resources.warn);
      return undefined;
    }
  };
  box.picture = { get };
  box.pdfPage = openPage;
  box.graphic = lazyGraphic(node, style, context, ({ fileGraphic }, graphicContext) => {
    const picture = request.get(node);
    return picture?.kind === 'svg' ? fileGraphic(picture, graphicContext) : undefined;
  });
  const hasFailed = (): boolean => {
    const picture = get();
    if (!picture) return !request.hasNoSource();
    // An SVG file has no aspect ratio only if it is not well-formed XML.
    return picture.kind === 'svg' && box.graphic?.()?.measure().ratio === undefined;
  };
  return { box, hasFailed };
}

/**
 * Returns a function that gives the box of a picture's fallback, or `undefined` if the picture has loaded. The
 * fallback is rendered only after a failure, as the children of a box with `style`.
 */
function lazyFallback(
  node: HostNode,
  style: Style,
  behavior: Behavior,
  context: BuildContext,
  hasFailed: () => boolean,
): ImageBox['fallback'] {
  const content = fallbackOf(node);
  if (content === undefined || content === null) return undefined;
  const build = (): Box => {
    const inside = contextInside(context, style);
    const builder = new SlotBuilder(
      new Slot(createFallbackOwner(node), () => content),
      (nodes): Box => buildContainer(node, nodes, style, behavior, inside, 'bare'),
      style.text,
    );
    return new DynamicBox(node, style, behavior, builder.asContent(false));
  };
  let box: Box | undefined;
  return () => (box ??= hasFailed() ? build() : undefined);
}

/** Builds the box of an `Svg` or `svg`, a `Canvas`, or a shape that stands outside any `Svg`. */
export function buildGraphic(
  node: HostNode,
  style: Style,
  behavior: Behavior,
  context: BuildContext,
): ReplacedBox {
  const described = isDomType(node.type) ? withOwnSemantics(node) : undefined;
  const box = new ReplacedBox(described ?? node, style, described ? DEFAULT_BEHAVIOR : behavior);
  const copy = snapshot(node, context, context.depth);
  box.graphic = lazyGraphic(node, style, context, (svg, graphicContext) => {
    const typeset = copy.props['data-formula'];
    if (typeof typeset === 'function')
      return svg.formulaGraphic(typeset as Typesetter, style.text, graphicContext);
    if (copy.type === 'CANVAS') return svg.canvasGraphic(copy.props.paint, graphicContext);
    if (isDomType(copy.type))
      return svg.fileGraphic(domSvg.get().svgFileOf(copy, style.text), graphicContext);
    return copy.type === 'SVG'
      ? svg.svgGraphic(copy, graphicContext)
      : svg.shapeGraphic(copy, graphicContext);
  });
  return box;
}

/** Returns a copy of a lower-case `svg` whose only prop is the `alt` that its ARIA attributes or its title give. */
function withOwnSemantics(node: HostNode): HostNode {
  const { alt, 'aria-label': label, 'aria-hidden': hidden } = node.props;
  const title = node.children.find(({ type }) => (type as string) === 'title');
  const isHidden = hidden === true || hidden === 'true';
  // As on the web, an icon with no name is decoration.
  return node.withProps({ alt: alt ?? (isHidden ? '' : (label ?? (title ? textOf(title) : ''))) });
}

/** Returns a deep copy of a node, because React may change the original before the SVG code has loaded. */
function snapshot(node: HostNode, context: BuildContext, depth: number): HostNode {
  checkDepth(node, depth, context.resources);
  const children = node.children
    .filter(isShown)
    .map((child) => (isTextNode(child) ? { ...child } : snapshot(child, context, depth + 1)));
  return node.withProps(node.props, children);
}

function lazyGraphic(
  node: HostNode,
  style: Style,
  { resources }: BuildContext,
  create: (graphics: Graphics, context: GraphicContext) => Graphic | undefined,
): () => Graphic | undefined {
  let graphic: Graphic | undefined;
  return () => {
    try {
      graphic ??= create(graphics.get(), {
        warn: (code, message, origin = node) => resources.warn(code, message, origin),
        color: style.text.color,
        fontStack: (request) => resources.fontStackFor(request, node),
        picture: (source, origin = node, page = 1) => resources.requestPicture(source, { page }).get(origin),
        pictureFailed: (error, origin = node) => reportFailedPicture(error, origin, resources.warn),
      });
    } catch (error) {
      throw locate(error, node);
    }
    return graphic;
  };
}
