// This folder numbers headings, list items, figures and formulas, and writes the references to them. It walks the
// tree of nodes once, before layout, so a reference is ordinary text by the time that lines are broken, even if it
// comes before its target. The batches of a `Stream` are counted as they are rendered. The code loads only for a
// document that needs it.
//
// An element counts if it has the prop `data-counter`, which names its kind. A `COUNTER` element prints the number
// of the nearest such element around it, or that of the element which its `to` names.
import { hasOuterNumerals, withoutWords, writeLike } from '../../css/numerals.js';
import { PlatenError } from '../../errors.js';
import type { HeadingInfo } from '../flow-props.js';
import { announcedHeadings, headingIdOf, headingsOfContents, knownIdOf } from '../headings.js';
import type { Container, HostNode, TreeNode } from '../host-node.js';
import { isDisplayed, isTextNode, parseId, type TitlePart } from '../node.js';
import { headingLevelOf } from '../primitive-table.js';
import { cited, type Item, List } from './list-items.js';
import { invalid, type Target, Targets } from './targets.js';

/** What an element takes from the elements around it. */
interface Scope {
  readonly language?: string;
  /** The `headingNumbers` in force. */
  readonly formats?: readonly string[];
  /** Whether those differ from the ones of the `Document`, as those of appendices do. */
  readonly isApart?: boolean;
  /** The nearest numbered thing around the element. */
  readonly target?: Target;
  /** The nearest item of a numbered list around the element. */
  readonly item?: Item;
  /** The list whose rows these are. */
  readonly list?: List;
}

/**
 * A place in the document, to be compared element by element. The first number counts in the body, and each further
 * one in a `Stream`.
 */
type Position = readonly number[];

/** The body, or an element whose children are rendered during layout. */
interface Source {
  readonly scope: Scope;
  readonly position: Position;
  /** Whether its children are rendered again for each page, and so cannot be counted. */
  readonly isRepeated: boolean;
  /** Whether it is a part of the page's flow, which a header is not. */
  readonly isInFlow: boolean;
  visited: number;
}

interface Counter {
  /** The current number at each level. Only headings have more than one. */
  numbers: number[];
  position: Position;
}

export interface ListedFigure {
  readonly id: string;
  readonly kind: string;
  readonly name: string;
  readonly title: string;
  readonly parts: readonly TitlePart[] | undefined;
}

export interface ListedTerm {
  readonly id: string;
  readonly term: readonly string[];
}

export class Counters {
  readonly terms: ListedTerm[] = [];
  hasStreams = false;
  /** Set once an `Index` has been made from `terms`, after which a new term would be lost. */
  #isIndexed = false;
  readonly #targets = new Targets();
  readonly #counters = new Map<string, Counter>();
  readonly #sources = new WeakMap<HostNode, Source>();
  readonly #counted = new WeakSet<Container>();
  /** The numbers of headings, by element, or by id for those that a `Stream` has announced. */
  readonly #headingNumbers = new WeakMap<HostNode, string>();
  readonly #announced = new Map<string, string | undefined>();
  /** The headings that have the number of the list item which they begin. */
  readonly #inItems = new WeakSet<HostNode>();
  /** The kinds of which the document has a `ListOfFigures`. */
  readonly #listedKinds = new Set<unknown>();
  readonly #noteNumbers = new Map<unknown, string>();
  readonly #body: Source = { scope: {}, position: [], isRepeated: false, isInFlow: true, visited: 0 };
  #source = this.#body;
  #notes = 0;
  #ids = 0;
  /** The figures of the body, whose titles are complete only once the references in them are written. */
  readonly #figures: { id: string; target: Target; language: string | undefined }[] = [];
  readonly #unnumbered: ReadonlySet<HostNode>;

  constructor(body: Container) {
    this.#unnumbered = headingsOfContents(body.children);
    this.count(body);
  }

  /** Counts the nodes of a React root, and writes the text of its references. */
  count(root: Container): void {
    const { owner } = root;
    // The first batches of a `Stream` may have been rendered before anything needed a number.
    if (owner && !this.#counted.has(owner.container)) this.count(owner.container);
    this.#counted.add(root);
    const source = owner && this.#sources.get(owner);
    this.#source = source ?? (owner ? { ...this.#body, isRepeated: true, isInFlow: false } : this.#body);
    const waiting = root.children.map((node): [TreeNode, Scope] => [node, this.#source.scope]).reverse();
    for (let next = waiting.pop(); next; next = waiting.pop()) {
      const [node, outer] = next;
      if (isTextNode(node) || !isDisplayed(node)) continue;
      const scope = this.#visit(node, outer);
      if (node.loneText !== undefined || node.type === 'COUNTER' || node.primitive.builder === 'graphic')
        continue;
      for (let at = node.children.length - 1; at >= 0; at--) waiting.push([node.children[at], scope]);
    }
    this.#targets.write();
  }

  /** Throws if a `Ref` names an unknown id that no `Stream` can bring later. */
  check(): void {
    if (!this.hasStreams) this.#targets.refuseUnknown();
  }

  /** Returns the terms for an `Index` that is made during layout, and refuses any that come later. */
  closeIndex(): readonly ListedTerm[] {
    this.#isIndexed = true;
    return this.terms;
  }

  listFigures(): ListedFigure[] {
    return this.#figures.map(({ id, target, language }) => ({
      id,
      kind: target.kind as string,
      name: this.#targets.nameOf(target, language),
      title: this.#targets.titleOf(target) ?? '',
      parts: target.parts,
    }));
  }

  /** Returns the number that the contents and the outline show for a heading. */
  numberOf(heading: HostNode | string): string | undefined {
    return typeof heading === 'string' ? this.#announced.get(heading) : this.#headingNumbers.get(heading);
  }

  /** Returns the number that a heading prints. One that begins a list item has the item's marker beside it already. */
  printedNumberOf(heading: HostNode): string | undefined {
    return this.#inItems.has(heading) ? undefined : this.numberOf(heading);
  }

  /** Counts one element, and returns the scope of its children. */
  #visit(node: HostNode, outer: Scope): Scope {
    const { type, props } = node;
    let scope = scopeOf(node, outer);
    let target: Target | undefined;
    if (type === 'DOCUMENT') {
      this.#targets.labels = Object(props.labels);
    } else if (type === 'COUNTER') {
      this.#targets.addReader(node, { around: scope.target, language: scope.language });
    } else if (type === 'HEADING') {
      target = this.#countHeading(node, scope);
      scope = { ...scope, target };
    } else if (type === 'FOOTNOTE') {
      target = this.#countNote(node);
    } else if (type === 'INDEX_ENTRY') {
      this.#addTerm(node);
    } else if (type === 'TABLE_ROW' && scope.list) {
      const item = scope.list.itemOf(node);
      scope = { ...scope, list: undefined, item, target: item };
    } else if (props['data-counter'] !== undefined) {
      scope = { ...scope, target: this.#countKind(node, scope) };
    } else if (props['data-figures'] !== undefined) {
      this.#listedKinds.add(props['data-figures']);
    }
    const id = parseId(node.props.id);
    if (id !== undefined) this.#targets.add(id, target ?? scope.target ?? {});
    if (node.primitive.rendersInLayout || props.layout) this.#addSource(node, scope);
    return scope;
  }

  #addSource(node: HostNode, scope: Scope): void {
    const { type, primitive, props } = node;
    if (primitive.rendersInLayout === 'ifAsked' && !props.render && !props.fixed) return;
    const isStream = type === 'STREAM';
    this.hasStreams ||= isStream;
    for (const heading of announcedHeadings(node)) this.#announce(heading, node, scope);
    this.#sources.set(node, {
      scope,
      position: this.#nextPosition(),
      isRepeated: this.#source.isRepeated || !isStream,
      isInFlow: this.#source.isInFlow && (isStream || (Boolean(props.render) && !props.fixed)),
      visited: 0,
    });
  }

  #nextPosition(): Position {
    return [...this.#source.position, this.#source.visited++];
  }

  /** Advances a counter at a level, and returns its numbers down to that level. */
  #step(name: string, level: number, node: HostNode): number[] {
    this.#refuseRepeated(node);
    const position = this.#nextPosition();
    const last = this.#counters.get(name);
    if (last && isBefore(position, last.position)) {
      const message =
        'It comes from a Stream, and a later one of its kind has been given its number already. ' +
        'Put the later ones in a Stream too, or render this one outside.';
      throw uncountable(node, message);
    }
    const numbers = Array.from({ length: level }, (_, at) => last?.numbers[at] ?? 0);
    numbers[level - 1]++;
    this.#counters.set(name, { numbers, position });
    return numbers;
  }

  #refuseRepeated(node: HostNode): void {
    if (!this.#source.isRepeated) return;
    const message =
      'It cannot be counted in content that is rendered for each page, such as a Header or a render prop. ' +
      'Render it outside.';
    throw uncountable(node, message);
  }

  #countKind(node: HostNode, { language }: Scope): Target {
    const kind = node.props['data-counter'];
    if (typeof kind !== 'string' || kind.trim() === '')
      throw invalid(node, "Its kind is not a word. Give one such as 'figure', 'table' or 'listing'.");
    const target: Target = {
      kind,
      number: String(this.#step(`kind ${kind}`, 1, node)[0]),
      title: captionOf(node),
    };
    if (this.#source === this.#body) {
      this.#figures.push({ id: this.#idOf(node), target, language });
    } else if (this.#listedKinds.has(kind)) {
      throw uncountable(node, 'It comes from a Stream, too late for the ListOfFigures. Render it outside.');
    }
    return target;
  }

  /** Returns an element's id, and gives it one if it has none. */
  #idOf(node: HostNode): string {
    const given = parseId(node.props.id);
    if (given !== undefined && !given.startsWith('_counted')) return given;
    const id = `_counted${++this.#ids}`;
    node.props = Object.assign({}, node.props, { id });
    return id;
  }

  #addTerm(node: HostNode): void {
    const term = [node.props.term].flat().map((part) => parseId(part)?.trim().normalize());
    if (term.length === 0 || !term.every((part): part is string => Boolean(part)))
      throw invalid(
        node,
        "Its term is empty. Give a word, or an entry and its sub-entry, such as ['ferry', 'timetable'].",
      );
    this.#refuseRepeated(node);
    if (this.#isIndexed) {
      const message =
        'It comes from a Stream, too late for the Index. Put the Index on a Page after the Stream.';
      throw uncountable(node, message);
    }
    // Between boxes, it stays with the one after it, whose page it should name.
    node.props = Object.assign({ minPresenceAhead: 1 }, node.props);
    this.terms.push({ id: this.#idOf(node), term });
  }

  /** Layout numbers the footnotes, since their count may start again on each page. This guess keeps the space. */
  #countNote({ props }: HostNode): Target {
    if (props.marker !== undefined && props.marker !== null) return { number: props.marker as string };
    const number = this.#noteNumbers.get(props.name) ?? String(++this.#notes);
    if (props.name !== undefined) this.#noteNumbers.set(props.name, number);
    return { number, isNote: true };
  }

  #countHeading(node: HostNode, scope: Scope): Target {
    const id = knownIdOf(node) ?? '';
    const isAnnounced = this.#source !== this.#body && this.#announced.has(id);
    const isCounted =
      !isAnnounced && this.#source.isInFlow && node.props.numbered !== false && !this.#unnumbered.has(node);
    const own = isCounted ? this.#numberHeading(headingLevelOf(node.props), node, scope) : undefined;
    const item = !own && scope.item?.heading === node && scope.formats?.length === 0 ? scope.item : undefined;
    const number = own?.printed ?? item?.marker ?? this.#announced.get(id);
    if (number !== undefined) this.#headingNumbers.set(node, number);
    if (item) this.#inItems.add(node);
    const target = { ...(own ?? item), title: node };
    // The contents give a heading without an id one of their own, which a `Ref` may then name.
    if (id === '' && this.#source === this.#body) this.#targets.add(headingIdOf(node), target);
    return target;
  }

  #announce({ id, level, text }: HeadingInfo, stream: HostNode, scope: Scope): void {
    const own = this.#numberHeading(level, stream, scope);
    this.#announced.set(id, own?.printed);
    this.#targets.add(id, { ...own, title: text });
  }

  #numberHeading(level: number, node: HostNode, scope: Scope): (Target & { printed: string }) | undefined {
    if (!scope.formats?.[level - 1]) return undefined;
    const formats = scope.formats.slice(0, level).filter(Boolean);
    const numbers = this.#step(`heading ${formats[0]}`, formats.length, node);
    const write = (format: string, at: number): string =>
      writeLike(format, numbers[at], numbers.slice(0, at));
    const number = formats
      .map(withoutWords)
      .reduce((outer, format, at) => cited(hasOuterNumerals(format) ? '' : outer, write(format, at)), '');
    const format = formats[formats.length - 1];
    const printed = write(format, formats.length - 1);
    const isAppendix = scope.isApart && withoutWords(formats[0]).startsWith('A');
    const name = withoutWords(format) === format ? undefined : cited('', printed);
    return { kind: isAppendix ? 'appendix' : 'section', number, name, printed };
  }
}

function scopeOf(node: HostNode, outer: Scope): Scope {
  const { language, headingNumbers: formats, 'data-markers': format } = node.props;
  let scope = outer;
  if (typeof language === 'string' && language !== '') scope = { ...scope, language };
  if (typeof format === 'string') scope = { ...scope, list: new List(format, scope.item) };
  if (!formats) return scope;
  if (!Array.isArray(formats) || !formats.every((each) => typeof each === 'string'))
    throw invalid(
      node,
      "headingNumbers is not a list of samples. Give one for each level, such as ['1', '1.1'].",
    );
  return { ...scope, formats, isApart: node.type !== 'DOCUMENT' };
}

/** Returns the element that holds the text of a figure's caption. */
function captionOf(figure: HostNode): HostNode | undefined {
  const caption = figure.children.find(({ type }) => type === 'CAPTION') as HostNode | undefined;
  return caption?.children.find((node) => !isTextNode(node) && node.props['data-title']) as
    | HostNode
    | undefined;
}

function isBefore(a: Position, b: Position): boolean {
  const at = a.findIndex((step, index) => step !== b[index]);
  return a[at] < b[at];
}

function uncountable(node: HostNode, message: string): PlatenError {
  return new PlatenError('invalid-nesting', message, { origin: node });
}
