// Parses HTML. A single parser reads the whole source, so an element may be any length. To save memory in a
// very large source, closed elements are moved to a `Shelf` as bytes, and only the direct children
// of large containers stay as objects.
import {
  type DefaultTreeAdapterTypes as Parsed,
  defaultTreeAdapter,
  html,
  parse,
  parseFragment,
  type Token,
} from 'parse5';
import { PlatenError } from 'platen-pdf';
import type { Expansion } from '../markup/expansion.js';
import { lengthOfMarkup } from '../markup/source.js';
import type { DomElement, DomNode } from './dom.js';
import { listOf, ParsedElement, ParsedText } from './parsed-nodes.js';
import { Shelf } from './shelf.js';
import { parseWellFormed } from './well-formed.js';

export type PlainElement = [
  name: string,
  attributes: [string, string?][],
  children: PlainNode[],
  isSvg: boolean,
];
/** A node in a form that can be stored as JSON. A number is the shelf address of a run of sibling nodes. */
export type PlainNode = PlainElement | string | number;
type Visit = (element: DomElement) => void;

/**
 * The deepest nesting of elements. Each element makes up to three nested boxes, and the parser's work for
 * each tag grows with the depth.
 */
const MAX_DEPTH = 256;
/**
 * The length in characters above which a source is streamed. A document with a `Stream` cannot be laid out a
 * second time, so shorter sources avoid it.
 */
const LONG_SOURCE = 500_000;
/** A long source with up to this many characters and tags is parsed without a shelf. Its tree takes about 30 MB. */
const MAX_LENGTH_IN_MEMORY = 2_000_000;
const MAX_TAGS_IN_MEMORY = 100_000;
/** How many characters make a container large, and how many of its closed children move to the shelf at once. */
const RUN_CHARACTERS = 10_000;
const CHARACTERS_PER_ELEMENT = 25;

/**
 * The prototype of attribute objects, which must not inherit names such as `constructor`. In V8, an object
 * with no prototype at all takes several times the memory.
 */
const NO_INHERITED_NAMES: object = Object.create(null);
/** Shared by the shelved elements that have no attributes, which are no longer changed once they have been visited. */
const NO_ATTRIBUTES: DomElement['attributes'] = Object.freeze(Object.create(NO_INHERITED_NAMES));

export interface HtmlSource {
  /**
   * Returns the HTML, or the `html` element of a tree that needs no parsing. What is generated can be freed as soon as
   * it has been read.
   */
  read(): string | PlainElement;
  /** Rewrites the tags that a parser would misread. A well-formed source has none, so it is not called for one. */
  repair(html: string): string;
  readonly expansion: Expansion;
}

/**
 * Parses a source as a browser would, and returns the `html` element. `visit` is called for each element once
 * its children exist, and may change it.
 */
export function parseHtml(source: HtmlSource, visit: Visit): DomElement {
  const { root, isLong, runs } = parseTree(source);
  const built = build(root, null, null, 1, { visit, isLong, runs, contents: new Shelf() });
  runs?.discard();
  return built;
}

function parseTree({
  read,
  repair,
  expansion,
}: HtmlSource): Pick<Building, 'isLong' | 'runs'> & { root: Parsed.Element | PlainElement } {
  const text = read();
  if (typeof text !== 'string') return { root: text };
  const length = text.length > LONG_SOURCE ? lengthOfMarkup(text) : text.length;
  const isLong = length > LONG_SOURCE;
  const needsShelf = length > MAX_LENGTH_IN_MEMORY || (isLong && hasMoreTags(text, MAX_TAGS_IN_MEMORY));
  let runs = needsShelf ? new Runs() : undefined;
  let root = parseWellFormed(text, adapterFor(runs, expansion));
  if (!root) {
    runs?.shelf.discard();
    runs &&= new Runs();
    const treeAdapter = adapterFor(runs, expansion);
    const { childNodes } = parse(repair(text), { treeAdapter, scriptingEnabled: false });
    root = childNodes.find((node) => 'tagName' in node) as Parsed.Element;
  }
  if (!runs) return { root, isLong };
  // The tree's strings are slices of the source, so they keep the whole source in memory. Storing the tree as bytes
  // and reading it back gives a copy that does not.
  const [copy] = runs.shelf.get(runs.shelf.put(plainOf([root])));
  return { root: copy as PlainElement, isLong, runs: runs.shelf };
}

/** Parses markup as setting the `innerHTML` of an element with this name does. */
export function parseInnerHtml(
  markup: string,
  name: string,
  isSvg: boolean,
  expansion: Expansion,
): PlainNode[] {
  const treeAdapter = adapterFor(undefined, expansion);
  const parent = treeAdapter.createElement(name, isSvg ? html.NS.SVG : html.NS.HTML, []);
  return plainOf(parseFragment(parent, markup, { treeAdapter, scriptingEnabled: false }).childNodes);
}

function hasMoreTags(text: string, most: number): boolean {
  let count = 0;
  for (let at = text.indexOf('<'); at >= 0 && count <= most; at = text.indexOf('<', at + 1)) count++;
  return count > most;
}

function adapterFor(runs: Runs | undefined, expansion: Expansion): typeof defaultTreeAdapter {
  let depth = 0;
  return {
    ...defaultTreeAdapter,
    createElement: (tagName: string, namespaceURI: html.NS, attrs: Token.Attribute[]) =>
      new ParsedElement(tagName, namespaceURI, attrs.slice()),
    insertText(parent, text) {
      runs?.addText(text);
      const last = parent.childNodes.at(-1);
      if (last && 'value' in last) last.value += text;
      else parent.childNodes.push(new ParsedText(text, parent));
    },
    onItemPush(element) {
      checkDepth(++depth);
      // HTML parsers reopen each unclosed `b` or `font` in every later paragraph, so a small source can make
      // very many elements.
      expansion.addElement('tags that are never closed');
      runs?.open(element);
    },
    onItemPop(element, parent) {
      depth--;
      runs?.close(element, parent);
    },
  };
}

function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  const message = `The markup is nested more than ${MAX_DEPTH} elements deep. Look for tags that are never closed.`;
  throw new PlatenError('limit-exceeded', message);
}

/**
 * A placeholder in parse5's tree for sibling nodes that were moved to the shelf. It poses as a comment, so
 * the parser never looks inside it.
 */
interface RunNode extends Parsed.CommentNode {
  readonly run: number;
}

/** Moves closed elements from the parser's tree to a shelf. */
class Runs {
  readonly shelf = new Shelf<PlainNode[]>();
  #characters = 0;
  /**
   * The open elements. In V8, a `Map` that keeps gaining and losing keys would carry all of them into the old
   * generation, and so might an object literal for each.
   */
  readonly #open: Parsed.Node[] = [];
  /** For each open element, the character count at which its children that are not yet shelved began. */
  readonly #starts: number[] = [];
  /**
   * The nodes that must stay in the parser's tree: the placeholders, and the elements that contain
   * placeholders.
   */
  readonly #kept = new Set<Parsed.Node>();

  addText(text: string): void {
    this.#characters += text.length;
  }

  open(element: Parsed.Element): void {
    this.#open.push(element);
    this.#starts.push(this.#characters);
    this.#characters += CHARACTERS_PER_ELEMENT;
  }

  close(element: Parsed.Element, parent: Parsed.ParentNode | undefined): void {
    const depth = this.#open.lastIndexOf(element);
    if (depth >= 0) {
      this.#open.splice(depth, 1);
      this.#starts.splice(depth, 1);
    }
    // With misnested tags the closed element may not be its parent's last child. The parser may still change
    // such a part of the tree, so leave it in place.
    if (!parent || parent.childNodes.at(-1) !== element) return;
    const parentDepth = this.#open.lastIndexOf(parent);
    if (parentDepth < 0 || this.#characters - this.#starts[parentDepth] < RUN_CHARACTERS) return;
    const nodes = parent.childNodes;
    const end = this.#kept.has(element) ? nodes.length - 1 : nodes.length;
    const start = nodes.findLastIndex((node) => node !== element && this.#kept.has(node)) + 1;
    const run = this.shelf.put(plainOf(nodes.slice(start, end)));
    const node: RunNode = { nodeName: '#comment', data: '', parentNode: parent, run };
    nodes.splice(start, end - start, node);
    this.#kept.add(node).add(parent);
    this.#starts[parentDepth] = this.#characters;
  }
}

function plainOf(nodes: readonly (Parsed.ChildNode | RunNode)[], depth = 0): PlainNode[] {
  checkDepth(depth);
  const plain = listOf<PlainNode[]>();
  for (const node of nodes) {
    if ('run' in node) plain.push(node.run);
    if ('value' in node) plain.push(node.value);
    if (!('tagName' in node)) continue;
    const attributes = node.attrs.map((attribute) =>
      listOf<[string, string]>(nameOf(attribute), attribute.value),
    );
    const children = plainOf(node.childNodes, depth + 1);
    plain.push(listOf<PlainElement>(node.tagName, attributes, children, node.namespaceURI === html.NS.SVG));
  }
  return plain;
}

function nameOf({ prefix, name }: Token.Attribute): string {
  return prefix ? `${prefix}:${name}` : name;
}

/** A node as the parser made it, or as it comes from a shelf. */
type SourceNode = Parsed.ChildNode | RunNode | PlainNode;

interface Building {
  readonly isLong?: boolean;
  readonly visit?: Visit;
  readonly runs?: Shelf<PlainNode[]>;
  readonly contents: Shelf<PlainNode[]>;
}

function build(
  node: Parsed.Element | PlainElement,
  parent: DomElement | null,
  previous: DomElement | null,
  depth: number,
  building: Building,
): Element {
  checkDepth(depth);
  const attributes = Object.create(NO_INHERITED_NAMES) as DomElement['attributes'];
  let element: Element;
  if (Array.isArray(node)) {
    const [name, entries, children, isSvg] = node;
    for (const [key, value] of entries) attributes[key] = value;
    element = new Element(name, attributes, parent, previous, isSvg);
    element.fill(children, depth, building);
  } else {
    for (const attribute of node.attrs) attributes[nameOf(attribute)] = attribute.value;
    element = new Element(node.tagName, attributes, parent, previous, node.namespaceURI === html.NS.SVG);
    element.fill(node.childNodes, depth, building);
    // The parser's nodes can be freed as soon as they have been read.
    node.childNodes.length = 0;
  }
  building.visit?.(element);
  return element;
}

class Element implements DomElement {
  readonly name: string;
  attributes: DomElement['attributes'];
  readonly parent: DomElement | null;
  readonly previous: DomElement | null;
  readonly isSvg: boolean;
  isLarge = false;
  isShelving = false;
  /** The length of the element's text, plus `CHARACTERS_PER_ELEMENT` for itself and each descendant. */
  #characters = 0;
  /** The children, or their address on the shelf. */
  #content: DomNode[] | number = 0;
  #shelf: Building['contents'] | undefined;

  constructor(
    name: string,
    attributes: DomElement['attributes'],
    parent: DomElement | null,
    previous: DomElement | null,
    isSvg: boolean,
  ) {
    this.name = name;
    this.attributes = attributes;
    this.parent = parent;
    this.previous = previous;
    this.isSvg = isSvg;
  }

  get children(): DomNode[] {
    return typeof this.#content === 'number' ? this.withChildren(() => this.children) : this.#content;
  }

  withChildren<Result>(use: () => Result): Result {
    const [index, contents] = [this.#content, this.#shelf];
    if (typeof index !== 'number' || !contents) return use();
    this.fill(contents.get(index), 0, { contents });
    const result = use();
    this.#content = index;
    return result;
  }

  fill(nodes: readonly SourceNode[], depth: number, building: Building): void {
    this.#content = listOf<DomNode[]>();
    this.#characters = CHARACTERS_PER_ELEMENT;
    this.#addAll(nodes, depth, building, null, false);
    if (building.isLong && this.#characters >= RUN_CHARACTERS) this.isLarge = true;
  }

  /** Appends nodes after the element `previous`, and returns what is then the last child element. */
  #addAll(
    nodes: readonly SourceNode[],
    depth: number,
    building: Building,
    previous: Element | null,
    isInRun: boolean,
  ): Element | null {
    const children = this.#content as DomNode[];
    let last = previous;
    for (const node of nodes) {
      const content = contentOf(node);
      if (typeof content === 'number') {
        this.isShelving = true;
        last = this.#addAll(building.runs?.get(content) ?? [], depth, building, last, true);
      } else if (typeof content === 'string') {
        children.push(content);
        this.#characters += content.length;
      } else if (content) {
        last = build(content, this, last, depth + 1, building);
        children.push(last);
        this.#characters += last.#characters;
        if (last.isShelving) this.isShelving = true;
        else if (isInRun && !last.isLarge) last.#shelve(building.contents);
      }
    }
    return last;
  }

  #shelve(shelf: Building['contents']): void {
    this.#content = shelf.put(this.children.map(plainOfDom));
    this.#shelf = shelf;
    if (Object.keys(this.attributes).length === 0) this.attributes = NO_ATTRIBUTES;
  }
}

/** Returns a node's element, text or shelf address, and `undefined` for a comment. */
function contentOf(node: SourceNode): Parsed.Element | PlainNode | undefined {
  if (typeof node !== 'object' || Array.isArray(node) || 'tagName' in node) return node;
  if ('value' in node) return node.value;
  return 'run' in node ? node.run : undefined;
}

function plainOfDom(node: DomNode): PlainNode {
  if (typeof node === 'string') return node;
  const attributes = Object.entries(node.attributes).filter(([, value]) => value !== undefined);
  return listOf<PlainElement>(node.name, attributes, node.children.map(plainOfDom), node.isSvg);
}
