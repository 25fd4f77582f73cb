import type { Expansion } from '../markup/expansion.js';
import { percentDecoded, type Trust } from '../markup/trust.js';
import { type DomElement, elementsOf, REFUSED_LINK, textOf } from './dom.js';
import type { Packer } from './packing.js';
import { FIELD, type StyledElement } from './styled-tree.js';

/** Takes the destination from a link that is not allowed. Only with `keepsLook` is it still styled as a link. */
export function vetLink({ name, attributes, isSvg }: DomElement, trust: Trust, keepsLook: boolean): void {
  if (name !== 'a' || isSvg || attributes.href === undefined) return;
  const destination = trust.link(attributes.href);
  if (destination === undefined && keepsLook) attributes[REFUSED_LINK] = '';
  else attributes.href = destination;
}

/** A link that calls a footnote. */
export interface Call {
  readonly note: StyledElement;
  /** Set if the note has several calls. Calls with the same name share one footnote number. */
  readonly name: string | undefined;
  /** Whether this is the note's first call, which carries the note's content. */
  readonly isFirst: boolean;
}

interface Note {
  /** The note's element, or its stand-in if the element is packed. */
  readonly element: StyledElement;
  /**
   * The number of calls from outside other notes. `firstCall` is the serial number of the first such call.
   */
  calls: number;
  firstCall?: number;
  /** The other notes that this note calls, directly or indirectly. */
  inner?: Note[];
  isPlaced: boolean;
}

/** A link to an id. `mayCall` is set for a footnote reference that stands outside any note. */
interface InnerLink {
  readonly id: string;
  readonly serial: number;
  readonly mayCall: boolean;
}

/** Resolves the links and footnote calls within one source. */
export class References {
  readonly #prefix: string | undefined;
  /** For each id, the serial number of the first element that has it. */
  readonly #targets = new Map<string, number>();
  readonly #linked = new Set<string>();
  /** The notes, by the serial numbers of their elements. */
  readonly #notes = new Map<number | undefined, Note>();
  readonly #key: string;
  readonly #packer: Packer;
  #hasPackedBlocks = false;

  constructor(
    root: StyledElement,
    prefix: string | undefined,
    key: string,
    expansion: Expansion,
    packer: Packer,
  ) {
    this.#prefix = prefix;
    this.#key = key;
    this.#packer = packer;
    const links: InnerLink[] = [];
    this.#collect(root, false, links);
    // Markdown gives every heading an id. Without a prefix, only those that the source refers to are needed.
    const wanted = prefix === undefined ? new Set(links.map(({ id }) => id)) : undefined;
    if (wanted?.size !== 0) this.#findTargets(root, wanted);
    for (const link of links) this.#follow(link);
    for (const note of this.#notes.values()) if (note.calls > 0) this.#place(note, expansion);
  }

  /** Whether the source is so long that its blocks are made only as layout reaches them. */
  get hasPackedBlocks(): boolean {
    return this.#hasPackedBlocks;
  }

  /**
   * Returns the id that an element gets in the PDF, or `undefined` if nothing needs to link to the element.
   */
  idOf(element: StyledElement): string | undefined {
    const { serial } = element;
    const id = nameOf(element);
    const isTarget = id && this.#targets.get(id) === serial;
    if (isTarget && (this.#prefix !== undefined || this.#linked.has(id))) return (this.#prefix ?? '') + id;
    return undefined;
  }

  destinationOf(link: StyledElement): string | undefined {
    const id = linkedIdOf(link);
    if (id === undefined) return link.name === 'a' ? link.attributes.href : undefined;
    if (this.#targets.has(id)) return `#${this.#prefix ?? ''}${id}`;
    return id === 'top' ? undefined : `#${id}`;
  }

  callOf(link: StyledElement): Call | undefined {
    const called = this.#noteCalledBy(link);
    if (!called?.isPlaced) return undefined;
    const note = this.#packer.unpack(called.element);
    return {
      note,
      name: called.calls > 1 ? this.#key + nameOf(note) : undefined,
      isFirst: called.firstCall === link.serial,
    };
  }

  notesWithin({ serial }: StyledElement): readonly StyledElement[] {
    return this.#notes.get(serial)?.inner?.map(({ element }) => this.#packer.unpack(element)) ?? [];
  }

  /**
   * Whether an element is a note that is printed as a footnote, and so must be left out where the source has
   * it.
   */
  isPlaced({ serial }: StyledElement): boolean {
    return this.#notes.get(serial)?.isPlaced ?? false;
  }

  #noteCalledBy(link: StyledElement): Note | undefined {
    if (link.attributes.role !== 'doc-noteref') return undefined;
    return this.#notes.get(this.#targets.get(linkedIdOf(link) ?? ''));
  }

  #collect(given: StyledElement, isInNote: boolean, links: InnerLink[]): void {
    const element = this.#packer.unpack(given);
    const { serial, attributes, children } = element;
    this.#hasPackedBlocks ||= given.packedAt !== undefined;
    const id = linkedIdOf(element);
    if (id !== undefined) links.push({ id, serial, mayCall: !isInNote && attributes.role === 'doc-noteref' });
    if (isNote(element)) this.#notes.set(serial, { element: given, calls: 0, isPlaced: false });
    for (const child of children) {
      if (typeof child !== 'string') this.#collect(child, isInNote || isNote(element), links);
    }
  }

  #findTargets(given: StyledElement, wanted: ReadonlySet<string> | undefined): void {
    const element = this.#packer.unpack(given);
    const id = nameOf(element);
    if (id && !this.#targets.has(id) && (!wanted || wanted.has(id))) this.#targets.set(id, element.serial);
    for (const child of element.children) if (typeof child !== 'string') this.#findTargets(child, wanted);
  }

  #follow({ id, serial, mayCall }: InnerLink): void {
    const note = mayCall ? this.#notes.get(this.#targets.get(id)) : undefined;
    if (!note) return void this.#linked.add(id);
    note.calls++;
    note.firstCall ??= serial;
  }

  #place(note: Note, expansion: Expansion): void {
    const reached = new Set([note]);
    for (const each of reached) {
      const elements = elementsOf(this.#packer.unpack(each.element));
      if (each.isPlaced) {
        const cause = 'footnotes that many other footnotes call';
        expansion.addText(textOf(elements[0]).length, cause);
        for (const _ of elements) expansion.addElement(cause);
      }
      each.isPlaced = true;
      for (const element of elements) reached.add(this.#noteCalledBy(element) ?? note);
    }
    if (reached.size > 1) note.inner = [...reached].slice(1);
  }
}

function isNote({ attributes }: StyledElement): boolean {
  return attributes.role === 'doc-footnote';
}

function nameOf({ name, attributes }: StyledElement): string | undefined {
  return attributes.id || (name === 'a' ? attributes.name : undefined);
}

function linkedIdOf({ name, attributes }: StyledElement): string | undefined {
  // A `target-counter()` refers to an element as a link does.
  const href = name === 'a' || name === FIELD ? attributes.href : undefined;
  return href?.startsWith('#') ? percentDecoded(href.slice(1)) : undefined;
}
