// Vertical margins collapse in CSS but add up in Platen, so this file computes the gaps between blocks, along
// with the page breaks between them.
import { type HeadingInfo, Stream, type Style } from 'platen-pdf';
import { Children, createElement, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react';
import { jsxs } from 'react/jsx-runtime';
import {
  type Length,
  NOMINAL_WIDTH,
  parseLength,
  plus,
  times,
  toStyleLength,
  ZERO,
} from '../../src/css/lengths.js';
import { byStyle } from './by-style.js';
import type { Computed } from './cascade.js';

export interface Margin extends Length {
  /**
   * Whether the margin comes from a default style. Such a margin is dropped at the start or end of a
   * container.
   */
  readonly isDefault?: boolean;
  /** The part of `points` that is a percentage of `NOMINAL_WIDTH`. Layout takes it of the true width. */
  readonly percent?: number;
  /** If margins of both signs have collapsed into this one, the largest and the most negative of them. */
  readonly extremes?: readonly [Margin, Margin];
}

/** The margin and the page break rule at the top or the bottom of a block. */
export interface Edge {
  readonly margin: Margin;
  readonly pageBreak?: 'page' | 'column' | 'avoid';
}

export interface Placement {
  readonly margins: Style;
  readonly props: { break?: 'page' | 'column'; minPresenceAhead?: number; wrap?: boolean };
}

/** A heading that is not rendered yet. If it has no `id`, Platen makes one from `serial`, which is its `data-serial`. */
export interface DeferredHeading extends Pick<HeadingInfo, 'level' | 'text'> {
  readonly id: string | undefined;
  readonly serial: number;
}

export interface Block {
  readonly top: Edge;
  readonly bottom: Edge;
  readonly fontSize: Length;
  /**
   * Margins collapse through an `empty` block. A block that is `apart` is out of the flow: floated or
   * absolutely positioned.
   */
  readonly kind: 'solid' | 'empty' | 'apart';
  /** Whether the block moves below the floats before it. Its margins then do not collapse past them. */
  readonly clears?: boolean;
  /** Whether the block has children. Those of an `empty` block are out of the flow. */
  readonly hasChildren?: boolean;
  /**
   * Present on a block that is rendered only when layout reaches it. Returns the headings that the block will
   * contain.
   */
  deferredHeadings?(): DeferredHeading[];
  render(placement?: Placement): ReactElement | undefined;
}

export interface Flow {
  readonly top: Edge;
  readonly bottom: Edge;
  readonly isEmpty: boolean;
  readonly content: ReactNode;
}

/**
 * What happens to the margin at one end of a stack of blocks. `passes` collapses it with the parent's margin,
 * `keeps` keeps it inside the parent, and `trims` keeps it unless it is a default.
 */
export type End = 'passes' | 'keeps' | 'trims';

export const NO_EDGE: Edge = { margin: { ...ZERO, isDefault: true } };

const PAGE_BREAKS: [RegExp, Edge['pageBreak']][] = [
  [/^(?:always|page|left|right|recto|verso|all)$/, 'page'],
  [/^column$/, 'column'],
  [/^avoid/, 'avoid'],
];

const edgesOf = byStyle((computed: Computed) => ({
  top: readEdge('top', computed),
  bottom: readEdge('bottom', computed),
}));

export function edgeAt(side: 'top' | 'bottom', computed: Computed): Edge {
  return edgesOf(computed)[side];
}

/** Returns an edge whose margin is kept even if it comes from a default style, as in a browser. */
export function asStated(edge: Edge): Edge {
  const { margin } = edge;
  return margin.isDefault && margin.points !== 0
    ? { ...edge, margin: { ...margin, isDefault: false } }
    : edge;
}

function readEdge(side: 'top' | 'bottom', { css, fonts, defaulted }: Computed): Edge {
  const value = css.get(`margin-${side}`);
  const length = parseLength(value, fonts, NOMINAL_WIDTH);
  const percent = value?.endsWith('%') ? Number.parseFloat(value) : undefined;
  const rule = css.get(side === 'top' ? 'break-before' : 'break-after') ?? '';
  if (!length && !rule) return NO_EDGE;
  return {
    margin: length ? { ...length, isDefault: defaulted.has(`margin-${side}`), percent } : NO_EDGE.margin,
    pageBreak: rule ? PAGE_BREAKS.find(([pattern]) => pattern.test(rule))?.[1] : undefined,
  };
}

export function join(a: Edge, b: Edge): Edge {
  const margin = collapse(a.margin, b.margin);
  const pageBreak = a.pageBreak === 'avoid' ? (b.pageBreak ?? 'avoid') : (a.pageBreak ?? b.pageBreak);
  // Reuse an input edge if it equals the result. A long source keeps the edges of all its blocks, so this
  // saves memory.
  if (a.margin === margin && a.pageBreak === pageBreak) return a;
  return b.margin === margin && b.pageBreak === pageBreak ? b : { margin, pageBreak };
}

function sumOf(a: Margin, b: Margin, factor = 1): Margin {
  return { ...plus(a, times(b, factor)), percent: (a.percent ?? 0) + factor * (b.percent ?? 0) };
}

/** Adjoining margins collapse to the largest of them plus the most negative. */
function collapse(a: Margin, b: Margin): Margin {
  if (a.extremes || b.extremes || a.points * b.points < 0) {
    const all = [...(a.extremes ?? [a]), ...(b.extremes ?? [b])].sort((p, q) => q.points - p.points);
    const extremes = [all[0], all[all.length - 1]] as const;
    return { ...sumOf(...extremes), extremes };
  }
  return Math.abs(b.points) > Math.abs(a.points) ? b : a;
}

/**
 * Stacks blocks and collapses their margins. Each gap becomes the bottom margin of the block above, so that
 * no page starts with a gap.
 */
export function stack(given: readonly Block[], startRule: End, end: End = startRule): Flow {
  const blocks = withClearance(given);
  const firstSolid = blocks.find(({ kind }) => kind === 'solid');
  const start =
    startRule === 'passes' && firstSolid?.clears && firstSolid !== blocks[0] ? 'keeps' : startRule;
  // A long source has very many blocks, so this array is made at its full size and never grows.
  // oxlint-disable-next-line unicorn/no-new-array -- `Array.from` is slow, and this runs for every container.
  const gaps = new Array<Edge>(blocks.length + 1).fill(NO_EDGE);
  let last = 0;
  /** For each gap that holds a float or an absolute box, the part of the gap that lies above it. */
  const aboveApart = new Map<number, Margin>();
  /** For each block, the number of solid blocks up to and including it. */
  const places = blocks.map((block) => {
    if (block.kind === 'apart') {
      if (!aboveApart.has(last)) aboveApart.set(last, gaps[last].margin);
      return last;
    }
    gaps[last] = join(gaps[last], block.top);
    if (block.kind === 'solid') gaps[++last] = block.bottom;
    else gaps[last] = join(gaps[last], block.bottom);
    return last;
  });
  // If the stack starts with a block of floats, they lie below that block's own part of the first gap.
  const leader = blocks[0]?.kind === 'empty' && blocks[0].hasChildren ? blocks[0] : undefined;
  const kept = ({ margin }: Edge, rule: End): Margin =>
    rule === 'passes' || (rule === 'trims' && margin.isDefault) ? ZERO : margin;

  /**
   * Returns a block's margins and page break props. `at` is the number of solid blocks up to and including
   * this block.
   */
  const place = (block: Block, at: number): Placement | undefined => {
    if (block.kind === 'apart') return undefined;
    if (block.kind === 'empty')
      return placementOf(block, block === leader ? kept(block.top, start) : ZERO, ZERO);
    const above = gaps[at - 1];
    const below = gaps[at];
    const isForced = at > 1 && above.pageBreak !== undefined && above.pageBreak !== 'avoid';
    const taken = aboveApart.get(at - 1);
    const rest = taken ? sumOf(above.margin, taken, -1) : ZERO;
    const first =
      at === 1 && leader ? sumOf(kept(above, start), kept(leader.top, start), -1) : kept(above, start);
    const marginTop = at === 1 ? first : isForced ? kept(block.top, 'trims') : rest;
    const marginBottom = at === last ? kept(below, end) : (aboveApart.get(at) ?? below.margin);
    const { margins, props } = placementOf(block, marginTop, marginBottom);
    if (isForced) props.break = above.pageBreak;
    if (below.pageBreak === 'avoid') props.minPresenceAhead = 1;
    return { margins, props };
  };
  const elements = renderInStreams(blocks, (index) =>
    blocks[index].render(place(blocks[index], places[index])),
  );
  const passed = (edge: Edge, rule: End): Edge => (rule === 'passes' ? edge : { ...edge, ...NO_EDGE });
  return {
    top: passed(gaps[0], start),
    bottom: passed(gaps[last], end),
    isEmpty: last === 0,
    content: fragmentOf(elements),
  };
}

/** Makes each empty block that clears earlier floats solid, since it gives its parent their height. */
function withClearance(blocks: readonly Block[]): readonly Block[] {
  const firstFloat = blocks.findIndex(({ kind }) => kind !== 'solid');
  if (firstFloat < 0) return blocks;
  return blocks.map((block, index) =>
    block.clears && block.kind === 'empty' && index > firstFloat ? { ...block, kind: 'solid' } : block,
  );
}

/**
 * Renders the blocks. Consecutive deferred blocks go into a `Stream`, which renders them as layout reaches
 * them.
 */
function renderInStreams(blocks: readonly Block[], render: (index: number) => ReactNode): ReactNode[] {
  const elements: ReactNode[] = [];
  for (let index = 0; index < blocks.length; ) {
    const start = index;
    while (blocks[index]?.deferredHeadings) index++;
    if (index === start) {
      elements.push(render(index++));
      continue;
    }
    const source = Int32Array.from({ length: index - start }, (_, offset) => start + offset);
    const headings = (): DeferredHeading[] =>
      blocks.slice(start, start + source.length).flatMap((block) => block.deferredHeadings?.() ?? []);
    // `useHeadings` cannot look inside a `Stream`, so it reads the stream's headings from `data-headings`.
    const props = { source, children: render, 'data-headings': headings };
    elements.push(createElement(Stream<number>, props));
  }
  return elements;
}

function placementOf({ fontSize }: Pick<Block, 'fontSize'>, top: Margin, bottom: Margin): Placement {
  return {
    margins: { marginTop: toStyleMargin(top, fontSize), marginBottom: toStyleMargin(bottom, fontSize) },
    props: {},
  };
}

function toStyleMargin(margin: Margin, fontSize: Length): number | string {
  const { percent } = margin;
  if (!percent) return toStyleLength(margin, fontSize);
  return `calc(${percent}% + ${toStyleLength(plus(margin, times(NOMINAL_WIDTH, -percent / 100)), fontSize)})`;
}

/** Content as a user's component gets it: several children are an array, so that it can count or map them. */
export function asChildren(content: ReactNode): ReactNode {
  const isFragment = isValidElement<{ children: ReactNode }>(content) && content.type === Fragment;
  return isFragment ? Children.toArray(content.props.children) : content;
}

/** Drops empty nodes. The rest are never reordered, so they are given as static children, which need no keys. */
export function fragmentOf(nodes: readonly ReactNode[]): ReactNode {
  const children = nodes.filter(isShown);
  return children.length <= 1 ? children[0] : jsxs(Fragment, { children });
}

function isShown(node: ReactNode): boolean {
  return node !== undefined && node !== '';
}
