import type { BackgroundLayer } from '../../css/backgrounds.js';
import type { HyphenationCallback } from '../../font/registry.js';
import { OnDemand } from '../../pending.js';
import type { HostNode } from '../../react/host-node.js';
import { parseId, type Props, textOf } from '../../react/node.js';
import type { BookmarkOptions } from '../../react/props.js';
import { mapSides } from '../../style/box-model.js';
import { parseNumber } from '../../style/length.js';
import { describeValue } from '../../style/resolver.js';
import type { Style } from '../../style/style.js';
import { altOf, annotationOf } from '../annotation.js';
import type { Background, Behavior, Bookmark, Box, Extras, Link } from '../box.js';
import type { BuildContext } from './build-context.js';
import { targetOf } from './fields.js';

export const DEFAULT_BEHAVIOR: Behavior = {
  wrap: true,
  fixed: false,
  breakBefore: false,
  breakAfter: false,
  slip: undefined,
  truncatesMargin: false,
  minPresenceAhead: 0,
  orphans: 2,
  widows: 2,
  hyphenationCallback: undefined,
  hyphenationPenalty: undefined,
  extras: undefined,
};

export const UNBREAKABLE: Behavior = { ...DEFAULT_BEHAVIOR, wrap: false };

export const NO_EXTRAS: Omit<Extras, 'origin'> = {
  id: undefined,
  bookmark: undefined,
  link: undefined,
  destination: undefined,
  annotation: undefined,
  marks: undefined,
  insertion: undefined,
  debug: false,
};

const backgroundCode = new OnDemand(() => import('./backgrounds.js'));

let bookmarks = 0;

/** Reads the props that affect pagination. Elements that have none share a default object. */
export function behaviorOf(node: HostNode, context: BuildContext, props: Props = node.props): Behavior {
  if (hasOnlyCommonProps(props) && typeof props.style !== 'string' && !node.primitive.annotation)
    return props.wrap === false ? UNBREAKABLE : DEFAULT_BEHAVIOR;
  const lineCount = (value: unknown): number => Math.max(1, Math.floor(parseNumber(value) || 2));
  const slip = props['data-slip'] as Behavior['slip'];
  const callback = props.hyphenationCallback;
  return {
    wrap: props.wrap !== false,
    fixed: Boolean(props.fixed),
    breakBefore: props.break === 'column' ? 'column' : Boolean(props.break) && 'page',
    breakAfter: slip ? 'page' : false,
    slip,
    truncatesMargin: false,
    minPresenceAhead: Math.max(0, parseNumber(props.minPresenceAhead) ?? 0),
    orphans: lineCount(props.orphans),
    widows: lineCount(props.widows),
    hyphenationCallback: typeof callback === 'function' ? (callback as HyphenationCallback) : undefined,
    hyphenationPenalty: parseNumber(props.hyphenationPenalty),
    extras: extrasOf(node, context, props),
  };
}

/** Adds what a style's `breakBefore`, `breakAfter` and `breakInside` say to what the props say. */
export function withBreaks(behavior: Behavior, { flow: { breaks } }: Style): Behavior {
  if (!breaks) return behavior;
  const { before, after, avoidsInside } = breaks;
  return {
    ...behavior,
    wrap: behavior.wrap && !avoidsInside,
    breakBefore: behavior.breakBefore || (before !== 'avoid' && (before ?? false)),
    breakAfter: after !== 'avoid' && (after ?? false),
    minPresenceAhead: Math.max(behavior.minPresenceAhead, after === 'avoid' ? 1 : 0),
  };
}

/** Changes the behavior of a box that is still being built, for what its siblings or children ask of it. */
export function amendBehavior(box: Box, change: Partial<Behavior>): void {
  Object.assign(box, { behavior: { ...box.behavior, ...change } });
}

/** Keeps each box that has `breakBefore: 'avoid'` with the box before it. */
export function keepWithPrevious(boxes: readonly Box[]): void {
  for (const [index, box] of boxes.entries()) {
    const previous = boxes[index - 1];
    if (box.style.flow.breaks?.before === 'avoid' && previous?.behavior.minPresenceAhead === 0)
      amendBehavior(previous, { minPresenceAhead: 1 });
  }
}

function hasOnlyCommonProps(props: Props): boolean {
  for (const key in props) {
    if (key !== 'style' && key !== 'children' && key !== 'wrap') return false;
  }
  return true;
}

/**
 * Reads an element's id, bookmark, link, annotation and marks. Returns `undefined` if it has none and no `debug`
 * prop.
 */
export function extrasOf(
  node: HostNode,
  context: BuildContext,
  props: Props = node.props,
): Extras | undefined {
  const { id, debug, marks } = props;
  warnOfNonObjects(node, props, context);
  const extras: Extras = {
    origin: node,
    id: parseId(id),
    bookmark: bookmarkOf(node, props.bookmark, context),
    link: linkOf(node),
    destination: props.destination as Extras['destination'],
    annotation: annotationOf(node, context.fieldGroup),
    marks: typeof marks === 'object' && marks ? (marks as Extras['marks']) : undefined,
    insertion: undefined,
    backgrounds: backgroundsOf(node, props['data-backgrounds'], context),
    debug: Boolean(debug),
  };
  const { bookmark, link, annotation, backgrounds } = extras;
  return extras.id || bookmark || link || annotation || extras.marks || backgrounds || debug
    ? extras
    : undefined;
}

function backgroundsOf(node: HostNode, layers: unknown, context: BuildContext): Background[] | undefined {
  if (!Array.isArray(layers)) return undefined;
  const loaded: Background[] = [];
  context.resources.beforePainting.add(() => {
    loaded.push(...backgroundCode.get().loadBackgrounds(node, layers as BackgroundLayer[], context));
  });
  return loaded;
}

function warnOfNonObjects(node: HostNode, { style, marks }: Props, { resources }: BuildContext): void {
  if (style && typeof style === 'string') {
    const message = `The style ${describeValue(style)} is ignored. Give an object such as { color: 'red' }.`;
    resources.warn('invalid-style', message, node);
  }
  if (marks && typeof marks !== 'object') {
    const message = `The marks ${describeValue(marks)} are ignored. Give an object such as { chapter: 'Terms' }.`;
    resources.warn('invalid-prop', message, node);
  }
}

function bookmarkOf(node: HostNode, bookmark: unknown, context: BuildContext): Bookmark | undefined {
  if (!bookmark) return undefined;
  const options = (typeof bookmark === 'object' ? bookmark : { title: bookmark }) as BookmarkOptions;
  const title = String(options.title ?? '');
  return {
    level: undefined,
    ...options,
    top: parseNumber(options.top),
    left: parseNumber(options.left),
    zoom: parseNumber(options.zoom),
    title,
    parent: context.bookmark,
    origin: node,
    sequence: bookmarks++,
  };
}

function linkOf(node: HostNode): Link | undefined {
  const { src, href, hitSlop } = node.props;
  const url = node.type === 'LINK' ? ((src || href) as string | URL | undefined) : undefined;
  const destination = node.type === 'PAGE_REF' ? `#${targetOf(node)}` : url;
  const action = node.type === 'LINK' ? node.props.action : undefined;
  if (!destination && !action) return undefined;
  const slop = (side: string): unknown =>
    typeof hitSlop === 'object' ? (hitSlop as Record<string, unknown> | null)?.[side] : hitSlop;
  return {
    destination: destination ? String(destination) : undefined,
    action,
    hitSlop: mapSides((side) => parseNumber(slop(side)) ?? 0),
    describe: () => altOf(node.props) || textOf(node).trim(),
  };
}
