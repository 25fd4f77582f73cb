// The 16 boxes in the margins of a page (CSS Paged Media 3, section 5): one in each corner, and three on each side.
import { type Style, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import type { Margins } from '../../../src/css/web-page.js';
import { type Context, commonProps } from '../context.js';
import { fragmentOf, stack } from '../flow.js';
import { declare } from '../style-sheet.js';
import { pseudoElement, type StyledElement } from '../styled-tree.js';
import { toStyle } from '../to-style.js';
import type { PageRules, PageStyle } from './page-rules.js';
import { type PagedContent, withCss } from './paged-content.js';

export interface Printing {
  readonly rules: PageRules;
  readonly paged: PagedContent;
  readonly context: Context;
}

const READING_ORDER = ['top', 'left', 'right', 'bottom'] as const;
const PLACES = { across: ['left', 'center', 'right'], down: ['top', 'middle', 'bottom'] };
const BOX_NAME =
  /^(?:(?:top|bottom)-(?:center|(?:left|right)(?:-corner)?)|(?:left|right)-(?:top|middle|bottom))$/;
const JUSTIFICATIONS = new Map(Object.entries({ top: 'flex-start', bottom: 'flex-end' } as const));

/** Renders the margin boxes of a page. Those in `above` are read before the page's content. */
export function marginBoxesOf(page: PageStyle, printing: Printing): { above: ReactNode; below: ReactNode } {
  for (const name of page.boxes.keys())
    if (!BOX_NAME.test(name)) printing.context.warnings.ignore(`The CSS rule @${name}`);
  const [top, ...others] = READING_ORDER.map((side) => sideOf(side, page, printing));
  return { above: top, below: fragmentOf(others) };
}

function sideOf(side: keyof Margins, page: PageStyle, printing: Printing): ReactNode {
  const { margins } = page;
  if (margins[side] <= 0) return undefined;
  if (side === 'left' || side === 'right') {
    const place = { [side]: 0, top: margins.top, bottom: margins.bottom, width: margins[side] };
    const boxes = PLACES.down.map((at) => boxOf(`${side}-${at}`, 'center', at, page, printing));
    return lineOf(boxes, 'height', place, printing);
  }
  const place: Style =
    side === 'top' ? { top: 0, height: margins.top } : { bottom: 0, height: margins.bottom };
  const [leftCorner, rightCorner] = (['left', 'right'] as const).map((end) => {
    const box = boxOf(`${side}-${end}-corner`, end === 'left' ? 'right' : 'left', 'middle', page, printing);
    const corner: Style = { ...place, ...(end === 'left' ? { left: 0 } : { right: 0 }), width: margins[end] };
    return margins[end] > 0 ? lineOf([box], 'width', corner, printing) : undefined;
  });
  const boxes = PLACES.across.map((at) => boxOf(`${side}-${at}`, at, 'middle', page, printing));
  const between = lineOf(boxes, 'width', { ...place, left: margins.left, right: margins.right }, printing);
  return fragmentOf([leftCorner, between, rightCorner]);
}

/** Returns a margin box as an element, or `undefined` if it has no `content`. */
function boxOf(
  name: string,
  textAlign: string,
  verticalAlign: string,
  page: PageStyle,
  { rules, paged }: Printing,
): StyledElement | undefined {
  const declarations = page.boxes.get(name);
  if (!declarations) return undefined;
  const defaults = [declare('text-align', textAlign), declare('vertical-align', verticalAlign)];
  const computed = paged.restyle(rules.compute(defaults, declarations, page.computed), page.computed);
  const content = computed.css.get('content') ?? 'none';
  if (/^(?:none|normal)$/i.test(content) || computed.inherited.visibility !== 'visible') return undefined;
  const box = pseudoElement(withCss(computed, { display: 'block' }), page.computed, '');
  return { ...box, children: paged.marginContent(content, computed) };
}

/**
 * Lays out the boxes of one side. With a box in the middle, the two beside it are equally long, so that it is
 * centred. Otherwise the boxes share the side by the size of their content.
 */
function lineOf(
  boxes: readonly (StyledElement | undefined)[],
  length: 'width' | 'height',
  place: Style,
  { context }: Printing,
): ReactElement | undefined {
  if (!boxes.some(Boolean)) return undefined;
  const [first, middle, last] = boxes;
  const flexDirection = length === 'width' ? 'row' : 'column';
  const items = boxes.map((box, index) => {
    const isAlone = box === middle && !first && !last;
    const grows = !box?.css.has(length) && (index !== 1 || isAlone);
    const item = box && renderBox(box, { flexGrow: grows ? 1 : 0, flexShrink: 1 }, context);
    if (!middle || index === 1) return item;
    const justifyContent = index === 0 ? 'flex-start' : 'flex-end';
    const flexGrow = first || last || middle.css.has(length) ? 1 : 0;
    return (
      <View key={index} style={{ flexDirection, justifyContent, flexGrow, flexBasis: 0 }}>
        {item}
      </View>
    );
  });
  return (
    <View
      style={{
        position: 'absolute',
        flexDirection,
        justifyContent: first ? 'space-between' : 'flex-end',
        ...place,
      }}
    >
      {fragmentOf(items)}
    </View>
  );
}

function renderBox(box: StyledElement, flex: Style, context: Context): ReactElement {
  const justifyContent = JUSTIFICATIONS.get(box.css.get('vertical-align') ?? '') ?? 'center';
  const style = {
    ...toStyle(box, context.warnings),
    ...flex,
    justifyContent,
    verticalAlign: undefined,
  } as const;
  return (
    <View {...commonProps(box, context)} style={style}>
      {stack(context.blocks(box.children, box, context), 'keeps').content}
    </View>
  );
}
