// What the numbered things of a document are called, and the text that a `Ref` to one of them prints.
import { PlatenError } from '../../errors.js';
import { suggest } from '../../known-names.js';
import type { HostNode, TreeNode } from '../host-node.js';
import { createTextNode, isTextNode, lineOf, parseId, type TitlePart, titlePartsOf } from '../node.js';
import { labelOf, withLabel } from './labels.js';

/** An element that a `Ref` can name. */
export interface Target {
  /** What it is counted as, such as `figure`. A list item and a footnote have no kind, and so no label. */
  readonly kind?: string;
  /** The number alone, such as `3` or `4.2(b)`. */
  readonly number?: string;
  /** The number with the words that its own format gives it, such as `Schedule B`. They replace the kind's label. */
  readonly name?: string;
  /** Whether it is a footnote, whose `number` is only a guess until its page is laid out. */
  readonly isNote?: boolean;
  /** The text of a heading or a caption. It is the element until the `Ref`s in that have been written. */
  title?: HostNode | string;
  /** The title with its formulas, if it has any. It is set when `title` becomes text. */
  parts?: readonly TitlePart[];
}

/** What the finished pages know of an id. */
export interface Placed {
  readonly page: string;
  readonly noteNumber: number | undefined;
}

/** The text of a `Ref` that is known only when its target has been laid out. */
export interface DeferredText {
  /** Keeps the space until then. Without it, the space of a page number is kept. */
  readonly standIn?: string;
  /** `placed` is `undefined` if the document has ended without the id. */
  write(placed: Placed | undefined): string;
}

/** Where an id is, as far as layout knows. `sheet` counts the pages of the file, whatever their labels. */
export interface PageOfId {
  readonly id: string;
  readonly label: string;
  readonly sheet: number;
}

/** The prop `data-pages` of a nested `Text`, by which an `Index` writes the pages of an entry. */
export interface PageList {
  readonly ids: readonly string[];
  /** Returns the runs of text. One with an `id` is a link. */
  write(pages: readonly PageOfId[]): readonly { text: string; id?: string }[];
}

/** A `COUNTER` element, with what it takes from the elements around it. */
interface Reader {
  /** The numbered thing that it stands in, whose number it prints unless it has a `to`. */
  readonly around: Target | undefined;
  readonly language: string | undefined;
}

const SHOWS: readonly unknown[] = [undefined, 'number', 'title', 'page'];
/** Keeps the space for a number or a title that a `Stream` has yet to give. */
const UNKNOWN_TARGET: Target = {
  kind: 'section',
  number: '00.00',
  title: 'A title that is about as long as most are',
};

export class Targets {
  readonly #byId = new Map<string, Target>();
  readonly #unwritten = new Map<HostNode, Reader>();
  #untitled: Target[] = [];
  /** The labels that the `Document` gives in place of the built-in ones, by kind. */
  labels: Readonly<Record<string, unknown>> = {};
  /** The first `Ref` whose target was unknown when it was written. */
  #firstUnknown: HostNode | undefined;

  get(id: string): Target | undefined {
    return this.#byId.get(id);
  }

  /** Of several elements with one id, the first is the target, as it is for links. */
  add(id: string, target: Target): void {
    if (this.#byId.has(id)) return;
    this.#byId.set(id, target);
    this.#untitled.push(target);
  }

  addReader(node: HostNode, reader: Reader): void {
    this.#unwritten.set(node, reader);
  }

  /** Gives each reader its text, once all the targets of its tree have been added. */
  write(): void {
    for (const node of this.#unwritten.keys()) this.#write(node);
    // Titles are kept as text, so that a target does not keep a batch of a `Stream` in memory.
    for (const target of this.#untitled) this.titleOf(target);
    this.#untitled = [];
  }

  /** Throws if a `Ref` names an id that has not been seen. */
  refuseUnknown(): void {
    if (this.#firstUnknown) throw this.#unknown(this.#firstUnknown);
  }

  /** Returns a target's label and number, such as `Figure 3`. */
  nameOf({ kind, number = '', name }: Target, language: string | undefined, given?: unknown): string {
    if (typeof given === 'string') return withLabel(given, number);
    if (name !== undefined || kind === undefined) return name ?? number;
    const replaced = Object.hasOwn(this.labels, kind) ? this.labels[kind] : undefined;
    return withLabel(typeof replaced === 'string' ? replaced : labelOf(kind, language), number);
  }

  titleOf(target: Target): string | undefined {
    const { title } = target;
    if (typeof title !== 'object') return title;
    this.#writeWithin(title);
    const parts = titlePartsOf(title);
    if (parts.length > 1) target.parts = parts;
    target.title = target.parts ? lineOf(title) : (parts[0] as string);
    return target.title;
  }

  #writeWithin(node: TreeNode): void {
    if (isTextNode(node) || node.loneText !== undefined) return;
    if (node.type === 'COUNTER') this.#write(node);
    else for (const child of node.children) this.#writeWithin(child);
  }

  /** Makes a reader's text its child. React has no children there, and so leaves that child alone. */
  #write(node: HostNode): void {
    const reader = this.#unwritten.get(node);
    // A reader is removed before it is written, so that titles which quote each other do not loop.
    if (!reader || !this.#unwritten.delete(node)) return;
    node.children.length = 0;
    const text = this.#textOf(node, reader);
    const { to, after = '' } = node.props;
    if (typeof text !== 'string') {
      node.children.push(node.generate('PAGE_NUMBER', { to, 'data-deferred': text }));
      return;
    }
    const target = this.#byId.get(parseId(to) ?? '');
    const parts = (text === target?.title && target.parts) || [text + (after as string)];
    for (const part of parts)
      node.children.push(typeof part === 'string' ? createTextNode(part) : node.generate('CANVAS', part));
  }

  #textOf(node: HostNode, { around, language }: Reader): string | DeferredText {
    const { to, show } = node.props;
    if (!SHOWS.includes(show)) throw invalid(node, "Its show is unknown. Give 'number', 'title' or 'page'.");
    const id = parseId(to);
    const target = id === undefined ? around : this.#byId.get(id);
    if (target && !target.isNote && show !== 'page') return this.#describe(target, node, language);
    if (id === undefined) throw invalid(node, 'It has no target. Give the id of an element as `to`.');
    if (!target && show !== 'page') this.#firstUnknown ??= node;
    const guess = this.#describe(target ?? UNKNOWN_TARGET, node, language);
    return {
      standIn: show === 'page' ? undefined : guess,
      write: (placed) => {
        if (placed && show === 'page') return placed.page;
        const found = placed && this.#byId.get(id);
        if (!found) throw this.#unknown(node);
        return this.#describe(
          { ...found, number: String(placed.noteNumber ?? found.number ?? '') },
          node,
          language,
        );
      },
    };
  }

  #describe(target: Target, node: HostNode, language: string | undefined): string {
    const { to, show, label } = node.props;
    if (show === 'page') return '';
    if (target.number && show !== 'title')
      return this.nameOf(target, language, show === 'number' ? (label ?? '') : label);
    const title = show === 'number' ? undefined : this.titleOf(target);
    if (title !== undefined) return title;
    const lacking = show === 'title' ? 'title' : 'number';
    throw invalid(
      node,
      `The element "${String(to)}" has no ${lacking}. Refer to one that has, or give show="page".`,
    );
  }

  #unknown(node: HostNode): PlatenError {
    const id = String(node.props.to);
    const advice =
      suggest(id, this.#byId.keys()) ||
      ' Check its spelling. For an id in Html or Markdown, give that idPrefix="".';
    return new PlatenError('unknown-id', `No element has the id "${id}".${advice}`, { origin: node });
  }
}

export function invalid(node: HostNode, message: string): PlatenError {
  return new PlatenError('invalid-prop', message, { origin: node });
}
