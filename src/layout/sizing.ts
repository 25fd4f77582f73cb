import { type BoxModel, resolveBoxModel } from '../style/box-model.js';
import { resolveLength } from '../style/length.js';
import type { Style } from '../style/style.js';
import type { Box } from './box.js';
import type { LayoutContext, WidthQuery } from './context.js';
import { type Frame, isWhole, Trait } from './frame.js';
import { type Area, EPSILON, isSameResume, type Region, regionInside, type Space } from './space.js';

export function boxModelOf(style: Style, parentWidth: number): BoxModel {
  return style.boxModel ?? resolveBoxModel(style, parentWidth);
}

export function isRow({ flexDirection }: Style): boolean {
  return flexDirection === 'row' || flexDirection === 'row-reverse';
}

/** Whether a box from HTML stacks its children as blocks, which neither grow nor shrink. */
export function isBlockContainer({ flow: { webDisplay } }: Style): boolean {
  return webDisplay === 'block' || webDisplay === 'flow-root';
}

/** Whether a box's content flows around the floats of its parent, and its own floats may reach out of it. */
export function sharesFloats({ flow }: Style): boolean {
  return flow.webDisplay === 'block';
}

export function clampWidth(style: Style, width: number, parentWidth: number): number {
  const max = resolveLength(style.maxWidth, parentWidth) ?? width;
  const min = resolveLength(style.minWidth, parentWidth) ?? 0;
  return Math.max(Math.min(width, max), min, boxModelOf(style, parentWidth).edgeWidth);
}

export function clampHeight(style: Style, height: number, space: Omit<Space, 'region'> | WidthQuery): number {
  const max = resolveLength(style.maxHeight, space.parentHeight) ?? height;
  const min = resolveLength(style.minHeight, space.parentHeight) ?? 0;
  return Math.max(Math.min(height, max), min, boxModelOf(style, space.parentWidth).edgeHeight);
}

/**
 * Returns the width that a style states, directly or through `height` and `aspectRatio`, before min and max
 * apply.
 */
export function statedWidth(
  style: Style,
  parentWidth: number,
  parentHeight: number | undefined,
): number | undefined {
  if (style.width !== undefined) return resolveLength(style.width, parentWidth);
  if (style.aspectRatio === undefined) return undefined;
  const height = resolveLength(style.height, parentHeight);
  return height === undefined ? undefined : height * style.aspectRatio;
}

/** Returns the height that a style states, directly or through `aspectRatio`, after min and max apply. */
export function statedHeight(style: Style, space: Space): number | undefined {
  const height =
    resolveLength(style.height, space.parentHeight) ??
    (style.aspectRatio === undefined ? undefined : space.width / style.aspectRatio);
  return height === undefined ? undefined : clampHeight(style, height, space);
}

/** Builds the query for measuring a child of `area` whose horizontal margins add up to `marginWidth`. */
export function queryIn(area: Area, marginWidth: number): WidthQuery {
  return { available: area.width - marginWidth, parentWidth: area.width, parentHeight: area.percentHeight };
}

/** Returns the width of a box that is not stretched: its stated width, or else the width of its content. */
export function fitWidth(box: Box, query: WidthQuery, context: LayoutContext): number {
  const width =
    statedWidth(box.style, query.parentWidth, query.parentHeight) ?? context.measure(box, query).max;
  return clampWidth(box.style, width, query.parentWidth);
}

/** Whether a style can make a box shorter than its content. */
export function limitsHeight({ height, maxHeight, aspectRatio }: Style): boolean {
  return (height ?? maxHeight ?? aspectRatio) !== undefined;
}

/** Whether nothing but its content decides the height of a box. */
export function hasAutoHeight(style: Style): boolean {
  return !limitsHeight(style) && style.minHeight === undefined;
}

export function hasPercentHeight({ height, minHeight, maxHeight }: Style): boolean {
  return typeof height === 'object' || typeof minHeight === 'object' || typeof maxHeight === 'object';
}

/** Returns how far `position: 'relative'` moves a frame from its place in the flow. */
export function relativeOffset({ box: { style }, space }: Frame): { x: number; y: number } | undefined {
  const { inset } = style;
  if (!inset || style.position !== 'relative') return undefined;
  const { parentWidth, parentHeight } = space;
  return {
    x: resolveLength(inset.left, parentWidth) ?? -(resolveLength(inset.right, parentWidth) ?? 0),
    y: resolveLength(inset.top, parentHeight) ?? -(resolveLength(inset.bottom, parentHeight) ?? 0),
  };
}

/** Returns the frame of `box` at the height that its parent stretches or flexes it to. */
export function resize(box: Box, frame: Frame, height: number, context: LayoutContext): Frame {
  if (Math.abs(height - frame.height) < EPSILON && !hasPercentChildren(frame)) return frame;
  if (frame.box.kind === 'text') return frame.withHeight(height);
  const space = { ...frame.space, height, region: isWhole(frame) ? undefined : frame.space.region };
  const resized = context.layout(box, space, frame.from);
  // The parent already relies on where the box is split, so a layout that splits elsewhere is discarded.
  return resized && isSameResume(resized.resume, frame.resume) ? resized : frame;
}

/**
 * Whether a child has a percentage height that acted as `auto`, and will resolve once this box is given a
 * height.
 */
function hasPercentChildren({ box, children }: Frame): boolean {
  return (
    box.style.height === undefined && children.some(({ frame }) => typeof frame.box.style.height === 'object')
  );
}

/**
 * Lays out a box below its top margin. If the box must start on this page but does not fit below the margin,
 * the margin is dropped.
 */
export function layoutBelowMargin(
  region: Region | undefined,
  marginTop: number,
  layout: (region: Region | undefined) => Frame | undefined,
): { frame: Frame | undefined; marginTop: number } {
  if (!region || marginTop === 0) return { frame: layout(region), marginTop };
  const mayGiveWay = region.mustProgress && marginTop > 0;
  const below = regionInside(region, marginTop, 0);
  const frame = layout(mayGiveWay ? { ...below, mustProgress: false } : below);
  if (frame || !mayGiveWay) return { frame, marginTop };
  const forced = layout(region)?.copy();
  if (forced) forced.traits |= Trait.Adapted;
  return { frame: forced, marginTop: 0 };
}

/** Whether two sets of constraints give `box` the same layout, apart from the space that is left on the page. */
export function isSameSpace(box: Box, a: Space, b: Space): boolean {
  return (
    a.exclusions === b.exclusions &&
    a.textEnd === b.textEnd &&
    a.width === b.width &&
    a.height === b.height &&
    a.parentWidth === b.parentWidth &&
    a.isSizedByContent === b.isSizedByContent &&
    (a.parentHeight === b.parentHeight || !(hasPercentHeight(box.style) || box.style.inset))
  );
}
