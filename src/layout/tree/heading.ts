import { PlatenError } from '../../errors.js';
import type { HeadingInfo } from '../../react/flow-props.js';
import { describeHeading } from '../../react/headings.js';
import type { HostNode, TreeNode } from '../../react/host-node.js';
import { createTextNode, isShown, isTextNode } from '../../react/node.js';
import type { Root } from '../../react/root.js';
import type { Behavior } from '../box.js';
import type { Resources } from '../resources.js';
import { behaviorOf } from './behavior.js';
import type { BuildContext } from './build-context.js';

type HeadingFilter = (heading: HeadingInfo) => boolean;

/** The filters of each render's tables of contents, cached so that the tree is searched only once. */
const contentsFilters = new WeakMap<Resources, HeadingFilter[]>();

/**
 * Returns the behavior of a heading: it is never split, it stays with the content after it, and it has an id and
 * an outline entry.
 */
export function headingBehavior(node: HostNode, context: BuildContext): Behavior {
  const { lists, counters } = node.topContainer as Root;
  const { id, level, text: title, number } = describeHeading(node, counters?.numberOf(node));
  const text = number === undefined ? title : `${number} ${title}`;
  const { bookmark = text, minPresenceAhead = 1 } = node.props;
  const entry = typeof bookmark === 'string' && bookmark !== '' ? { title: bookmark } : bookmark;
  // V8 makes a hidden class for each object that starts with a spread and then gains a key, and those pile up.
  const props = Object.assign({}, node.props, {
    id,
    minPresenceAhead,
    wrap: false,
    bookmark: entry && { title: text, ...entry, level },
  });
  if (isMadeInLayout(node) && lists.lacksHeading(id)) reportUnlisted(node, context);
  const behavior = { ...behaviorOf(node, context, props), truncatesMargin: true };
  const printed = counters?.printedNumberOf(node);
  return printed === undefined ? behavior : Object.assign(behavior, { numberLength: printed.length + 1 });
}

/** The space after a heading's number is wider than that between words. */
const AFTER_NUMBER = { style: { letterSpacing: '0.3em' } };

/** Returns a heading with its number before its text, if it has one. */
export function withHeadingNumber(node: HostNode): HostNode {
  const number = (node.topContainer as Root).counters?.printedNumberOf(node);
  if (number === undefined) return node;
  const space = node.generate('TEXT', AFTER_NUMBER, [createTextNode(' ')]);
  return node.withProps(node.props, [createTextNode(number), space, ...node.children]);
}

/**
 * Whether a heading comes from a `Stream` or a `render` prop in the page's flow, and not from repeated content
 * such as a header.
 */
function isMadeInLayout(node: HostNode): boolean {
  for (let { owner } = node.container; owner; owner = owner.container.owner) {
    if (owner.props.fixed || (owner.type !== 'STREAM' && !owner.props.render)) return false;
  }
  return node.container.owner !== undefined;
}

/**
 * Reports a heading that was rendered after `useHeadings` had listed the headings. It is an error if a table of
 * contents would have shown the heading, and a warning if the document has no table of contents.
 */
function reportUnlisted(node: HostNode, { resources }: BuildContext): void {
  const cause = 'It comes from a Stream or a render prop, too late for';
  const filters = contentsFilters.get(resources) ?? findContentsFilters(node.topContainer.children);
  contentsFilters.set(resources, filters);
  if (filters.length === 0) resources.warn('unsupported', `${cause} useHeadings. Render it outside.`, node);
  if (!filters.some((isListed) => isListed(describeHeading(node)))) return;
  const message =
    `${cause} the table of contents. Render it outside, ` +
    "or leave it out of the contents with the TableOfContents' maxLevel or filter.";
  throw new PlatenError('invalid-nesting', message, { origin: node });
}

/**
 * Collects the filter of each `TableOfContents`, which passes it in the prop `data-lists` to say which headings it
 * shows.
 */
function findContentsFilters(roots: readonly TreeNode[]): HeadingFilter[] {
  const filters: HeadingFilter[] = [];
  const waiting = [...roots];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (isTextNode(node) || !isShown(node)) continue;
    const filter = node.props['data-lists'];
    if (typeof filter === 'function') filters.push(filter as HeadingFilter);
    else for (const child of node.children) waiting.push(child);
  }
  return filters;
}
