import type { HyphenationCallback } from '../../font/registry.js';
import type { HostNode } from '../../react/host-node.js';
import type { BookmarkOptions } from '../../react/props.js';
import { textOf } from '../../react/node.js';
import { mapSides } from '../../style/box-model.js';
import { parseNumber } from '../../style/length.js';
import type { Behavior, Bookmark, Extras, Link } from '../box.js';
import type { BuildContext } from './build-context.js';

export const DEFAULT_BEHAVIOR: Behavior = {
  wrap: true,
  fixed: false,
  breakBefore: false,
  minPresenceAhead: 0,
  orphans: 2,
  widows: 2,
  hyphenationCallback: undefined,
  hyphenationPenalty: undefined,
  extras: undefined,
};

const UNBREAKABLE: Behavior = { ...DEFAULT_BEHAVIOR, wrap: false };

let bookmarks = 0;

export function behaviorOf(node: HostNode, context: BuildContext): Behavior {
  const { props } = node;
  if (hasOnlyCommonProps(node)) return props.wrap === false ? UNBREAKABLE : DEFAULT_BEHAVIOR;
  const lineCount = (value: unknown): number => Math.max(1, Math.floor(parseNumber(value) || 2));
  const callback = props.hyphenationCallback;
  return {
    wrap: props.wrap !== false,
    fixed: Boolean(props.fixed),
    breakBefore: Boolean(props.break),
    minPresenceAhead: Math.max(0, parseNumber(props.minPresenceAhead) ?? 0),
    orphans: lineCount(props.orphans),
    widows: lineCount(props.widows),
    hyphenationCallback: typeof callback === 'function' ? (callback as HyphenationCallback) : undefined,
    hyphenationPenalty: parseNumber(props.hyphenationPenalty),
    extras: extrasOf(node, context),
  };
}

function hasOnlyCommonProps({ type, props }: HostNode): boolean {
  for (const key in props) {
    if (key !== 'style' && key !== 'children' && key !== 'wrap') return false;
  }
  return type !== 'NOTE';
}

export function extrasOf(node: HostNode, context: BuildContext): Extras | undefined {
  const { id, debug } = node.props;
  const extras: Extras = {
    origin: node,
    id: typeof id === 'number' || (typeof id === 'string' && id !== '') ? String(id) : undefined,
    bookmark: bookmarkOf(node, context),
    link: linkOf(node),
    note: node.type === 'NOTE' ? textOf(node) : undefined,
    debug: Boolean(debug),
  };
  return extras.id || extras.bookmark || extras.link || extras.note || extras.debug ? extras : undefined;
}

function bookmarkOf(node: HostNode, context: BuildContext): Bookmark | undefined {
  const { bookmark } = node.props;
  if (!bookmark) return undefined;
  const options = (typeof bookmark === 'object' ? bookmark : { title: bookmark }) as BookmarkOptions;
  const title = String(options.title ?? '');
  return { ...options, title, parent: context.bookmark, origin: node, sequence: bookmarks++ };
}

function linkOf(node: HostNode): Link | undefined {
  const { src, href, hitSlop } = node.props;
  const destination = (src || href) as string | URL | undefined;
  if (node.type !== 'LINK' || !destination) return undefined;
  const slop = (side: string): unknown =>
    typeof hitSlop === 'object' ? (hitSlop as Record<string, unknown> | null)?.[side] : hitSlop;
  return {
    destination: String(destination),
    hitSlop: mapSides((side) => parseNumber(slop(side)) ?? 0),
    origin: node,
  };
}
