import type { AssetPolicy } from '../../assets/types.js';
import { locate } from '../../errors.js';
import { pickFromSrcSet } from '../../image/src-set.js';
import { OnDemand } from '../../pending.js';
import type { HostNode } from '../../react/host-node.js';
import { type ElementNode, isShown, isTextNode } from '../../react/node.js';
import type { ImportedPage } from '../../read/import/imported-file.js';
import type { Style } from '../../style/style.js';
import type { Graphic, GraphicContext } from '../../svg/graphic.js';
import { type Behavior, ReplacedBox } from '../box.js';
import { type BuildContext, checkDepth } from './build-context.js';

type Graphics = typeof import('../../svg/index.js');

const graphics = new OnDemand(() => import('../../svg/index.js'));

export function buildImage(
  node: HostNode,
  style: Style,
  behavior: Behavior,
  context: BuildContext,
): ReplacedBox {
  const { src, source, srcSet, sizes, cache, page = 1, password, dpi, assets } = node.props;
  const box = new ReplacedBox(node, style, behavior);
  const picked =
    typeof srcSet === 'string' ? pickFromSrcSet(srcSet, sizes, context.styles.units.pageWidth) : undefined;
  const request = context.resources.requestPicture(
    picked ?? src ?? source,
    cache !== false,
    assets as AssetPolicy | undefined,
  );
  if (typeof dpi === 'number' && dpi > 0) box.pointsPerPixel = 72 / dpi;
  box.picture = request;
  let pdfPage: ImportedPage | undefined;
  box.pdfPage = (file) =>
    (pdfPage ??= context.resources.pdfs.select(() => file, { pages: page, password }, node)[0]);
  box.graphic = lazyGraphic(node, style, context, ({ fileGraphic }, graphicContext) => {
    const picture = request.get(node);
    return picture?.kind === 'svg' ? fileGraphic(picture, graphicContext) : undefined;
  });
  return box;
}

/** An `Svg`, a `Canvas`, or a shape that stands alone. */
export function buildGraphic(
  node: HostNode,
  style: Style,
  behavior: Behavior,
  context: BuildContext,
): ReplacedBox {
  const box = new ReplacedBox(node, style, behavior);
  const copy = snapshot(node, context, context.depth);
  box.graphic = lazyGraphic(
    node,
    style,
    context,
    ({ canvasGraphic, shapeGraphic, svgGraphic }, graphicContext) => {
      if (copy.type === 'CANVAS') return canvasGraphic(copy.props.paint, graphicContext);
      return copy.type === 'SVG' ? svgGraphic(copy, graphicContext) : shapeGraphic(copy, graphicContext);
    },
  );
  return box;
}

/** React may change its nodes before the code that reads them has loaded. */
function snapshot(node: HostNode, context: BuildContext, depth: number): ElementNode {
  checkDepth(node, depth, context.resources);
  const copy = node.withProps(node.props);
  for (const child of node.children.filter(isShown)) {
    copy.children.push(isTextNode(child) ? { ...child } : snapshot(child as HostNode, context, depth + 1));
  }
  return copy;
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
        picture: (source) => resources.requestPicture(source).get(node),
      });
    } catch (error) {
      throw locate(error, node);
    }
    return graphic;
  };
}
