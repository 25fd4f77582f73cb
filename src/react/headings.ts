// The lists that components make of the whole document, such as its headings. Such a component is rendered with an
// empty list at first, and again once the tree has settled and the list is known.
import type { Counters } from './counters/counters.js';
import type { HeadingInfo } from './flow-props.js';
import type { Container, HostNode, TreeNode } from './host-node.js';
import { isDisplayed, isTextNode, lineOf, parseId, type TitlePart, titlePartsOf } from './node.js';
import { createContext, readContext } from './page-context.js';
import { headingLevelOf } from './primitive-table.js';

/** The tree of a document's body. `counters` is `undefined` if nothing in it has a number, or until it has settled. */
export interface Body {
  readonly children: readonly TreeNode[];
  readonly counters: Counters | undefined;
}

/** Reads a list from the body. The result must be plain data. */
type Collect<Value> = (body: Body) => Value;

/** The lists of a tree, each collected when a component first asks for it and kept unchanged afterwards. */
export class DocumentLists {
  readonly body: Body;
  readonly #lists = new Map<Collect<unknown>, unknown>();
  #headingIds: ReadonlySet<string> | undefined;

  constructor(body: Body) {
    this.body = body;
  }

  /** Whether a list that components have read differs from the one that the tree gives now. */
  get isStale(): boolean {
    return [...this.#lists].some(
      ([collect, list]) => JSON.stringify(list) !== JSON.stringify(collect(this.body)),
    );
  }

  /** Whether the headings have been listed without the one that has this id. */
  lacksHeading(id: string): boolean {
    if (!this.#lists.has(collectHeadings)) return false;
    this.#headingIds ??= new Set(this.read(collectHeadings).headings.map((heading) => heading.id));
    return !this.#headingIds.has(id);
  }

  read<Value>(collect: Collect<Value>): Value {
    if (!this.#lists.has(collect)) this.#lists.set(collect, collect(this.body));
    return this.#lists.get(collect) as Value;
  }
}

export const ListsContext = createContext<DocumentLists | undefined>(undefined);

/** Returns what `collect` reads from the document. `collect` must be the same function in every render. */
export function useDocumentList<Value>(collect: Collect<Value>): Value {
  const lists = readContext(ListsContext) ?? new DocumentLists({ children: [], counters: undefined });
  return lists.read(collect);
}

/**
 * The document's `Heading`s, in order. It is empty at first, and the component renders again once they
 * are known. Headings that a `Stream` or a `render` prop makes come too late to be listed.
 */
export function useHeadings(): readonly HeadingInfo[] {
  return useDocumentList(collectHeadings).headings;
}

interface Headings {
  readonly headings: HeadingInfo[];
  /** The id of the heading that stands directly before each table of contents, by that table's `data-contents`. */
  readonly ownHeadings: Record<string, string>;
  /** The titles that have formulas, by the id of their heading. */
  readonly titles: Map<string, TitlePart[]>;
}

export function collectHeadings({ children, counters }: Body): Headings {
  const found: Headings = { headings: [], ownHeadings: {}, titles: new Map() };
  walkHeadings(children, (node, before) => {
    if (node.type === 'HEADING') {
      const parts = titlePartsOf(node);
      if (parts.length > 1) found.titles.set(headingIdOf(node), parts);
      found.headings.push(describeHeading(node, counters?.numberOf(node)));
    }
    if (before) found.ownHeadings[String(node.props['data-contents'])] = headingIdOf(before);
    for (const heading of announcedHeadings(node))
      found.headings.push(withNumber(heading, counters?.numberOf(heading.id)));
  });
  return found;
}

/** Returns the headings that are the titles of tables of the whole contents. They take no number. */
export function headingsOfContents(roots: readonly TreeNode[]): Set<HostNode> {
  const titles = new Set<HostNode>();
  walkHeadings(roots, (node, before) => before && !node.props['data-filtered'] && titles.add(before));
  return titles;
}

/**
 * Visits the headings, streams and tables of contents. A table of contents comes with the heading `before` it, if
 * no text stands between the two.
 */
function walkHeadings(
  roots: readonly TreeNode[],
  visit: (node: HostNode, before?: HostNode) => unknown,
): void {
  let before: HostNode | undefined;
  const waiting = roots.toReversed();
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (isTextNode(node) || node.type === 'PAGE') before = undefined;
    if (isTextNode(node) || !isDisplayed(node)) continue;
    if (node.type === 'HEADING' || node.type === 'STREAM') {
      visit(node);
      before = node.type === 'HEADING' ? node : undefined;
    } else if (node.props['data-contents'] !== undefined) {
      visit(node, before);
      before = undefined;
    } else if (node.loneText) {
      before = undefined;
    } else {
      for (let index = node.children.length - 1; index >= 0; index--) waiting.push(node.children[index]);
    }
  }
}

/** What a stream of `Html` or `Markdown` tells of a heading. `serial` is the `data-serial` that its element will have. */
interface Announcement extends Pick<HeadingInfo, 'level' | 'text'> {
  readonly id: string | undefined;
  readonly serial: number;
}

/** The streams of `Html` and `Markdown` know their headings before they render them. */
export function announcedHeadings(stream: HostNode): readonly HeadingInfo[] {
  const announce = stream.type === 'STREAM' ? stream.props['data-headings'] : undefined;
  if (typeof announce !== 'function') return [];
  return (announce() as Announcement[]).map(({ id, serial, level, text }) => ({
    id: id ?? idInStream(stream, serial),
    level,
    text,
  }));
}

function idInStream(stream: HostNode, serial: number): string {
  // Each id is kept until the document ends. `join` makes one string, where a template makes a tree of three.
  return [headingIdOf(stream), serial].join('-');
}

/** Returns the id that a heading has been given, or under which its stream has announced it. */
export function knownIdOf({ props, container: { owner } }: HostNode): string | undefined {
  const serial = props['data-serial'];
  const isAnnounced = typeof serial === 'number' && owner?.props['data-headings'] !== undefined;
  return parseId(props.id) ?? (isAnnounced ? idInStream(owner, serial) : undefined);
}

export function describeHeading(node: HostNode, number?: string): HeadingInfo {
  return withNumber({ id: headingIdOf(node), level: headingLevelOf(node.props), text: lineOf(node) }, number);
}

function withNumber(heading: HeadingInfo, number: string | undefined): HeadingInfo {
  return number === undefined ? heading : { number, ...heading };
}

const generatedIds = new WeakMap<HostNode, string>();
const idCounts = new WeakMap<Container, number>();

/** Returns a heading's id, or makes one. The count is per document, so the same input gives the same bytes. */
export function headingIdOf(node: HostNode): string {
  let id = knownIdOf(node) ?? generatedIds.get(node);
  if (id === undefined) {
    const top = node.topContainer;
    const count = (idCounts.get(top) ?? 0) + 1;
    idCounts.set(top, count);
    id = `_heading${count}`;
    generatedIds.set(node, id);
  }
  return id;
}
