import React, { type ElementType } from 'react';
import { PlatenError } from '../../errors.js';
import type { HostNode, TreeNode } from '../../react/host-node.js';
import { isShown } from '../../react/node.js';
import type { PageSelector, RenderProps } from '../../react/props.js';
import { Slot } from '../../react/slot.js';
import { flattenStyle } from '../../style/flatten.js';
import { ABSOLUTE_UNITS, DEFAULT_FONT_SIZE, parseNumber, parsePoints } from '../../style/length.js';
import { type PaperSize, parsePageSize } from '../../style/page-size.js';
import { describeValue, formatKey, StyleResolver } from '../../style/resolver.js';
import { INITIAL_TEXT_STYLE } from '../../style/text-style.js';
import { type Box, DynamicBox } from '../box.js';
import { clearanceOf } from '../overhang.js';
import type { Style } from '../../style/style.js';
import type { Resources } from '../resources.js';
import type { Furniture, Section } from '../section.js';
import { behaviorOf, DEFAULT_BEHAVIOR } from './behavior.js';
import { type BuildContext, contextInside, styleOf } from './build-context.js';
import { buildContainer } from './container.js';
import { SlotBuilder } from './dynamic.js';
import { buildElement, buildParent } from './element.js';
import { makeGrid } from './grid.js';
import { buildFootnote } from './footnote.js';
import { oneOf, pageSetupOf, webPageOf } from './page-setup.js';

const PAGE_SELECTORS: readonly PageSelector[] = ['all', 'first', 'rest', 'odd', 'even', 'last'];
const FURNITURE_BEHAVIOR = { ...DEFAULT_BEHAVIOR, fixed: true };
const DISTANCE_PROPERTIES = [
  'height',
  'margin',
  'marginVertical',
  'marginBlock',
  'marginBottom',
  'marginBlockEnd',
];
const BUILDERS = { element: buildElement, parent: buildParent, footnote: buildFootnote };
const MAX_RESOLVERS = 100;

/** Builds the `Page` elements of one document. Pages of one format share their computed styles. */
export class SectionBuilder {
  readonly #resources: Resources;
  readonly #documentStyle: unknown;
  readonly #document: HostNode;
  readonly #resolvers = new Map<string, StyleResolver>();

  constructor(document: HostNode, resources: Resources) {
    this.#document = document;
    this.#documentStyle = [document.props.style, { language: document.props.language }];
    this.#resources = resources;
  }

  build(node: HostNode): Section {
    const { props } = node;
    const dpi = Math.max(1, parseNumber(props.dpi) ?? 72);
    const paper = paperOf(node, dpi);
    this.#checkOrientation(node);
    this.#resources.addWebFonts(webPageOf(node)?.fonts ?? []);
    const styles = this.#resolverFor(node, paper, dpi);
    const inherited = styles.resolve(this.#documentStyle, INITIAL_TEXT_STYLE, this.#document).text;
    const outside: BuildContext = {
      resources: this.#resources,
      styles,
      inherited,
      depth: 0,
      bookmark: undefined,
      pageText: undefined,
      decimalColumn: undefined,
      builders: BUILDERS,
    };
    const { style, content } = withTurnedFlow(node, outside);
    const behavior = { ...behaviorOf(node, outside), fixed: false };
    const inside = {
      ...contextInside(outside, style, behavior.extras?.bookmark),
      pageText: style.text,
      clearance: clearanceOf(style, false),
    };

    const hasTemplate = Boolean(props.layout);
    if (hasTemplate && paper.height === undefined) {
      throw new PlatenError('invalid-prop', 'A page with a layout needs a size that has a height.', {
        origin: node,
      });
    }
    const box = buildContainer(node, content, style, behavior, { ...inside, figureHost: node }, false);
    if (style.flow.grid) makeGrid(box, inside);
    return {
      ...pageSetupOf(node, dpi),
      box,
      size: props.wrap === false && !hasTemplate ? { width: paper.width, height: undefined } : paper,
      plainStyle: styles.resolve(undefined, style.text),
      headers: buildFurniture(node, 'HEADER', inside),
      footers: buildFurniture(node, 'FOOTER', inside),
      template: hasTemplate ? buildTemplate(node, inside) : undefined,
    };
  }

  /** Warns of an unknown orientation. It is not an error, because react-pdf accepts any value. */
  #checkOrientation(node: HostNode): void {
    const { orientation } = node.props;
    if (!orientation || orientation === 'portrait' || orientation === 'landscape') return;
    const message = `The orientation ${describeValue(orientation)} is ignored. Give 'portrait' or 'landscape'.`;
    this.#resources.warn('invalid-prop', message, node);
  }

  #resolverFor({ props }: HostNode, { width, height }: PaperSize, dpi: number): StyleResolver {
    const rem =
      parsePoints(flattenStyle(props.style).fontSize, { ...ABSOLUTE_UNITS, dpi }) ?? DEFAULT_FONT_SIZE;
    const orientation = props.orientation === 'landscape' ? 'landscape' : 'portrait';
    const units = { em: rem, rem, pageWidth: width, pageHeight: height, dpi };
    const key = formatKey(units, orientation);
    let resolver = this.#resolvers.get(key);
    if (!resolver) {
      resolver = new StyleResolver(units, orientation, this.#resources.warn);
      if (this.#resolvers.size === MAX_RESOLVERS) this.#resolvers.clear();
      this.#resolvers.set(key, resolver);
    }
    return resolver;
  }
}

/**
 * Returns a page's style and content. Its `writingMode` moves to a box around its flow, so that headers, footers
 * and footnotes stay horizontal.
 */
function withTurnedFlow(page: HostNode, context: BuildContext): { style: Style; content: TreeNode[] } {
  const style = styleOf(page, context);
  const content = page.children.filter(({ type }) => type !== 'HEADER' && type !== 'FOOTER');
  const { writingMode } = style.text;
  if (writingMode === 'horizontal-tb') return { style, content };
  const isFixed = (node: TreeNode): boolean => 'props' in node && Boolean(node.props.fixed);
  const flow = page.generate(
    'VIEW',
    { style: { writingMode, flexGrow: 1 } },
    content.filter((node) => !isFixed(node)),
  );
  const horizontal = page.withProps({
    ...page.props,
    style: [page.props.style, { writingMode: 'horizontal-tb' }],
  });
  return {
    style: styleOf(horizontal, context),
    content: [...content.filter(isFixed), context.resources.slices.keep(page, flow)],
  };
}

function paperOf(node: HostNode, dpi: number): PaperSize {
  const { size, orientation } = node.props;
  const paper = parsePageSize(size ?? 'A4', orientation, dpi);
  if (paper) return paper;
  const message = `The size ${describeValue(size)} is unknown. Give a name such as 'A4' or 'LETTER', or [width, height].`;
  throw new PlatenError('invalid-prop', message, { origin: node });
}

function buildFurniture(page: HostNode, type: 'HEADER' | 'FOOTER', context: BuildContext): Furniture[] {
  const nodes = page.children.filter((node) => node.type === type && isShown(node)) as HostNode[];
  return nodes.flatMap((node) => {
    const pages = oneOf(node, 'pages', node.props.pages, PAGE_SELECTORS) ?? 'all';
    const style = styleOf(node, context);
    const behavior = { ...behaviorOf(node, context), fixed: true };
    if (style.display === 'none') return [];
    const given = flattenStyle(node.props.style);
    const setsDistance = DISTANCE_PROPERTIES.some((property) => given[property] !== undefined);
    return { box: buildParent(node, style, behavior, context), pages, setsDistance };
  });
}

/**
 * Builds the box of a page's `layout` component, which gets an empty box as a placeholder for the page's content.
 */
function buildTemplate(page: HostNode, context: BuildContext): Box {
  const layout = page.props.layout as ElementType;
  const placeholder = React.createElement('PAGE_CONTENT', { style: { flexGrow: 1, alignSelf: 'stretch' } });
  const slot = new Slot(page, ({ pageNumber, totalPages, subPageNumber, subPageTotalPages }: RenderProps) =>
    React.createElement(layout, { pageNumber, totalPages, subPageNumber, subPageTotalPages }, placeholder),
  );
  const { flexDirection } = flattenStyle(page.props.style);
  const style = context.styles.resolve({ flexDirection }, context.inherited);
  const builder = new SlotBuilder<Box>(slot, (nodes) =>
    buildContainer(page, nodes, style, FURNITURE_BEHAVIOR, context, false),
  );
  return new DynamicBox(page, style, FURNITURE_BEHAVIOR, builder.asContent(true));
}
