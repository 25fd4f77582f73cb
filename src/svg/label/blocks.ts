// Sizes and places the boxes of a label: blocks, flex containers of one line, and tables whose cells span no rows.
import { SIDES } from '../../css/shorthands.js';
import { toCamelCase } from '../../css/tokens.js';
import { type Sides, type Size, sum } from '../../geometry.js';
import { fraction, read } from '../attributes.js';
import { clipToRect } from '../containers.js';
import type { DrawingItem } from '../items.js';
import { rectangle, roundedRectangle } from '../outlines.js';
import type { Scope } from '../scope.js';
import type { Block, Box } from './boxes.js';
import { layOutParagraph, moved, type Placed, widestLine } from './lines.js';
import { alignmentOf, bordersOf, keywordOf, lengthOf, mapSides, paintOf, sidesOf } from './styles.js';

/** The content box of a parent. Its height is known only if the parent states one. */
interface Space {
  readonly width: number;
  readonly height?: number;
}

/** The widths that content takes with every possible line break, and with none. */
interface Range {
  readonly min: number;
  readonly max: number;
}

/** The part of the spare space that each alignment keyword puts before the content. */
const SHARES = new Map(Object.entries({ center: 0.5, middle: 0.5, 'flex-end': 1, end: 1, bottom: 1 }));

/** Wider spans count as this, so that a short attribute cannot make many columns. */
const MAX_COLUMN_SPAN = 32;

const ranges = new WeakMap<Block, Range>();
const cellHeights = new WeakMap<Block, number>();

/** Stacks blocks from top to bottom. The margins between two of them collapse into the larger one. */
export function layOutFlow(blocks: readonly Block[], space: Space): Placed {
  const items: DrawingItem[] = [];
  let height = 0;
  let marginBefore = 0;
  let baseline: number | undefined;
  for (const block of blocks) {
    const margin = block.kind === 'box' ? sidesOf(block.scope, 'margin', space.width) : undefined;
    const shrinks = block.kind === 'box' && block.display.startsWith('table');
    const placed = layOut(block, space, shrinks ? fittingWidth(block, space.width) : space.width);
    const y = height - Math.max(0, Math.min(marginBefore, margin?.top ?? 0));
    items.push(...moved(placed.items, offsetInFlow(block, space.width - placed.width), y));
    if (placed.baseline !== undefined) baseline = y + placed.baseline;
    height = y + placed.height;
    marginBefore = margin?.bottom ?? 0;
  }
  return { width: space.width, height, baseline, items };
}

function offsetInFlow(block: Block, spare: number): number {
  if (block.kind === 'paragraph') return 0;
  const { scope, display } = block;
  // Mermaid's labels are lone cells, as wide as their text was in the author's font.
  if (display === 'table-cell' && spare < 0) return spare * alignmentOf(scope);
  if (keywordOf(scope, 'marginLeft') !== 'auto') return 0;
  return Math.max(0, spare) * (keywordOf(scope, 'marginRight') === 'auto' ? 0.5 : 1);
}

/** Lays out a block with its margins. It is `width` wide unless it states a width, and at least `minHeight` high. */
function layOut(block: Block, space: Space, width: number, minHeight = 0): Placed {
  if (block.kind === 'paragraph')
    return layOutParagraph(block, width, (box) => layOut(box, { width }, fittingWidth(box, width)));
  const { scope } = block;
  const { margin, inset } = edgesOf(scope, space.width);
  const [insetX, insetY] = [inset.left + inset.right, inset.top + inset.bottom];
  const offered = width - margin.left - margin.right - insetX;
  const innerWidth = contentWidth(block, offered, insetX, space.width);
  const stated = sizeOf(scope, 'height', insetY, space.height);
  const content = layOutContent(block, { width: innerWidth, height: stated });

  const isTabular = block.display.includes('table');
  const wanted = Math.max(isTabular ? content.height : 0, stated ?? content.height, minHeight - insetY);
  const innerHeight = clamp(scope, 'Height', wanted, insetY, space.height);
  const share = block.display === 'table-cell' ? SHARES.get(keywordOf(scope, 'verticalAlign')) : 0;
  const top = inset.top + (innerHeight - content.height) * (share ?? 0);
  const size = { width: innerWidth + insetX, height: innerHeight + insetY };
  return {
    width: size.width + margin.left + margin.right,
    height: size.height + margin.top + margin.bottom,
    baseline: content.baseline === undefined ? undefined : margin.top + top + content.baseline,
    items: moved(drawBox(scope, size, moved(content.items, inset.left, top)), margin.left, margin.top),
  };
}

/** Returns a box's margins, and the sum of its padding and border. */
function edgesOf(scope: Scope, base?: number): { margin: Sides; inset: Sides } {
  const [padding, border] = [sidesOf(scope, 'padding', base), bordersOf(scope)];
  return { margin: sidesOf(scope, 'margin', base), inset: mapSides((side) => padding[side] + border[side]) };
}

/** Reads a property such as `width` as a size of the content box. */
function sizeOf(scope: Scope, key: string, inset: number, base: number | undefined): number | undefined {
  const size = lengthOf(scope, key, base);
  return size && keywordOf(scope, 'boxSizing') === 'border-box' ? Math.max(0, size - inset) : size;
}

function clamp(scope: Scope, axis: 'Width' | 'Height', size: number, inset: number, base?: number): number {
  const [min, max] = ['min', 'max'].map((bound) => sizeOf(scope, bound + axis, inset, base));
  return Math.max(min ?? 0, Math.min(size, max ?? size));
}

function contentWidth(box: Box, offered: number, inset: number, base?: number): number {
  const width = clamp(box.scope, 'Width', sizeOf(box.scope, 'width', inset, base) ?? offered, inset, base);
  return box.display.includes('table') ? Math.max(width, contentRange(box).min) : width;
}

/** Returns the width that shrinks to fit the content (CSS 2, 10.3.5). */
function fittingWidth(block: Block, available: number): number {
  const { min, max } = rangeOf(block);
  return Math.max(min, Math.min(max, available));
}

function rangeOf(block: Block): Range {
  const range = ranges.get(block) ?? { min: measure(block, 'min'), max: measure(block, 'max') };
  ranges.set(block, range);
  return range;
}

function measure(block: Block, bound: keyof Range): number {
  if (block.kind === 'paragraph')
    return widestLine(block, bound === 'min' ? 0 : Number.POSITIVE_INFINITY, (box) => rangeOf(box)[bound]);
  const { margin, inset } = edgesOf(block.scope);
  const insetX = inset.left + inset.right;
  return contentWidth(block, contentRange(block)[bound], insetX) + insetX + margin.left + margin.right;
}

function contentRange(box: Box): Range {
  const rows = rowsOf(box) ?? (isFlexRow(box) ? [box.content] : box.content.map((block) => [block]));
  const columns = columnsOf(rows);
  return { min: sum(columns.map(({ min }) => min)), max: sum(columns.map(({ max }) => max)) };
}

function layOutContent(box: Box, space: Space): Placed {
  const rows = rowsOf(box);
  if (rows) return layOutTable(rows, space);
  return box.display.endsWith('flex') ? layOutFlex(box, space) : layOutFlow(box.content, space);
}

function isFlexRow({ display, scope }: Box): boolean {
  return display.endsWith('flex') && !keywordOf(scope, 'flexDirection').startsWith('column');
}

function layOutFlex(box: Box, space: Space): Placed {
  const { scope, content } = box;
  const isRow = isFlexRow(box);
  const [main, cross] = isRow ? (['width', 'height'] as const) : (['height', 'width'] as const);
  const [justify, align] = ['justifyContent', 'alignItems'].map(
    (key) => SHARES.get(keywordOf(scope, key)) ?? 0,
  );
  const stretches = /^(?:|stretch|normal)$/.test(keywordOf(scope, 'alignItems'));
  const widths = isRow
    ? shareWidth(content.map(rangeOf), space.width)
    : content.map((block) => (stretches ? space.width : fittingWidth(block, space.width)));
  const children = content.map((block, index) => layOut(block, space, widths[index]));

  const filled = sum(children.map((child) => child[main]));
  const spreads = keywordOf(scope, 'justifyContent') === 'space-between' && children.length > 1;
  const spare = spreads ? ((space[main] ?? filled) - filled) / (children.length - 1) : 0;
  const gap = Math.max(spare, lengthOf(scope, 'gap') ?? 0);
  const length = filled + gap * Math.max(0, children.length - 1);
  const thickness = space[cross] ?? children.reduce((most, child) => Math.max(most, child[cross]), 0);
  let along = ((space[main] ?? length) - length) * justify;
  const items = children.flatMap((child) => {
    const [start, across] = [along, (thickness - child[cross]) * align];
    along += child[main] + gap;
    return isRow ? moved(child.items, start, across) : moved(child.items, across, start);
  });
  return { width: space.width, height: isRow ? thickness : length, items };
}

/** Returns the cells of a table by row, or `undefined` if the box is no table or has no cells. */
function rowsOf({ display, content }: Box): (readonly Block[])[] | undefined {
  const is = (block: Block, kind: string): block is Box => block.kind === 'box' && block.display === kind;
  if (!display.endsWith('table')) return undefined;
  if (content.some((block) => is(block, 'table-cell'))) return [content];
  if (!content.some((block) => is(block, 'table-row'))) return undefined;
  return content.map((block) => (is(block, 'table-row') ? block.content : [block]));
}

/** Returns each cell of a row with its first column, and the column after its last. */
function spansOf(row: readonly Block[]): { cell: Block; start: number; end: number }[] {
  let end = 0;
  return row.map((cell) => {
    const { colspan, colSpan = colspan } = cell.kind === 'box' ? cell.scope.element.attributes : {};
    const start = end;
    end += Math.min(MAX_COLUMN_SPAN, Math.max(1, Math.floor(Number(colSpan)) || 1));
    return { cell, start, end };
  });
}

/** A cell that spans several columns asks each for an equal part of its width. */
function columnsOf(rows: readonly (readonly Block[])[]): Range[] {
  const columns: Range[] = [];
  for (const { cell, start, end } of rows.flatMap(spansOf)) {
    const [min, max] = [rangeOf(cell).min / (end - start), rangeOf(cell).max / (end - start)];
    for (let index = start; index < end; index++) {
      const column = columns[index] ?? { min, max };
      columns[index] = { min: Math.max(column.min, min), max: Math.max(column.max, max) };
    }
  }
  return columns;
}

function layOutTable(rows: readonly (readonly Block[])[], space: Space): Placed {
  const fitted = shareWidth(columnsOf(rows), space.width);
  const stretch = space.width / (sum(fitted) || 1);
  const items: DrawingItem[] = [];
  let y = 0;
  for (const row of rows) {
    const widths = spansOf(row).map(({ start, end }) => sum(fitted.slice(start, end)) * stretch);
    const heights = row.map((cell, index) => naturalHeight(cell, widths[index]));
    const height = heights.reduce((most, each) => Math.max(most, each), (space.height ?? 0) / rows.length);
    let x = 0;
    for (const [index, cell] of row.entries()) {
      items.push(...moved(layOut(cell, { width: widths[index] }, widths[index], height).items, x, y));
      x += widths[index];
    }
    y += height;
  }
  return { width: space.width, height: y, items };
}

/** A cell is laid out twice. Its height is remembered, or the work would double with each nested table. */
function naturalHeight(cell: Block, width: number): number {
  const height = cellHeights.get(cell) ?? layOut(cell, { width }, width).height;
  cellHeights.set(cell, height);
  return height;
}

/** Gives each column its least width, and the same share of what more it could use. */
function shareWidth(columns: readonly Range[], available: number): number[] {
  const least = sum(columns.map(({ min }) => min));
  const slack = sum(columns.map(({ max }) => max)) - least;
  const share = slack > 0 ? Math.min(1, Math.max(0, (available - least) / slack)) : 0;
  return columns.map(({ min, max }) => min + (max - min) * share);
}

/** Draws a box's background and borders behind its content. */
function drawBox(scope: Scope, { width, height }: Size, content: DrawingItem[]): DrawingItem[] {
  const rect = { x: 0, y: 0, width, height };
  const items: DrawingItem[] = [];
  const background = paintOf(scope, 'backgroundColor');
  if (background) {
    const radius = Math.min(
      lengthOf(scope, 'borderTopLeftRadius', width) ?? lengthOf(scope, 'borderRadius', width) ?? 0,
      width / 2,
      height / 2,
    );
    const path =
      radius > 0
        ? roundedRectangle(
            rect,
            SIDES.map(() => [radius, radius]),
          )
        : rectangle(rect);
    items.push({ kind: 'path', path, fillRule: 'nonzero', fill: background });
  }
  const borders = bordersOf(scope);
  const strips = {
    top: { ...rect, height: borders.top },
    right: { ...rect, x: width - borders.right, width: borders.right },
    bottom: { ...rect, y: height - borders.bottom, height: borders.bottom },
    left: { ...rect, width: borders.left },
  };
  for (const side of SIDES.filter((each) => borders[each] > 0)) {
    const key = toCamelCase(`border-${side}-color`);
    const fill = keywordOf(scope, key)
      ? paintOf(scope, key)
      : ({ kind: 'color', color: scope.style.color, opacity: 1 } as const);
    items.push({ kind: 'path', path: rectangle(strips[side]), fillRule: 'nonzero', fill });
  }
  const clips = /hidden|clip|scroll/.test(keywordOf(scope, 'overflow'));
  items.push(...(clips ? [clipToRect(content, rect)] : content));
  const opacity = read(scope, 'opacity', fraction);
  return opacity === undefined ? items : [{ kind: 'group', items, opacity }];
}
