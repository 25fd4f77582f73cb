import type { Origin } from '../../errors.js';
import { type Box, ContainerBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import { layoutColumn } from '../flex/column.js';
import type { Content, Placed } from '../frame.js';
import { placeRules } from '../rules.js';
import type { Section } from '../section.js';
import { EPSILON, flowArea, forcedBreakOf, type Resume } from '../space.js';
import { extrasIn } from './extras.js';

/** The notes that a page leaves for the next. `children` holds the token of the first, if it is begun. */
export interface NotesResume extends Resume {
  readonly notes: readonly Box[];
}

/** The body and the footnotes of a page. */
export interface Sharing {
  readonly body: Content | undefined;
  /** From the top of the body to the top of the notes. */
  readonly bodyHeight: number;
  readonly notes: Content | undefined;
  readonly notesLeft: NotesResume | undefined;
}

/** Lays out the body in some height. `undefined` if nothing of it fits there. */
export type LayoutBody = (height: number, mustProgress: boolean) => Content | undefined;

/** The frames around a body, which may hold calls too. */
export type FurnitureAround = (body: Content | undefined) => readonly Placed[];

interface Trial {
  readonly height: number;
  readonly body: Content | undefined;
  readonly notes: readonly Box[];
  /** What all of the notes need. */
  readonly notesHeight: number;
}

/** In ems of the page's font. */
const GAP_ABOVE_RULE = 0.8;
const GAP_BELOW_RULE = 0.5;
const RULE_WIDTH = 0.5;
/** Less than any line is tall, so that the search tells one line from the next. */
const PRECISION = 2;
/** What the body may keep of a page that a long note would fill. */
const BODY_SHARE = 1 / 3;

/** Shares the height of a page between its body and the notes that are called from it. */
export class FootnoteArea {
  readonly #section: Section;
  readonly #width: number;
  readonly #carried: NotesResume | undefined;
  readonly #furnitureAround: FurnitureAround;
  readonly #context: LayoutContext;

  constructor(
    section: Section,
    width: number,
    carried: NotesResume | undefined,
    furnitureAround: FurnitureAround,
    context: LayoutContext,
  ) {
    this.#section = section;
    this.#width = width;
    this.#carried = carried;
    this.#furnitureAround = furnitureAround;
    this.#context = context;
  }

  /** For a page that is as tall as its content. */
  append(body: Content | undefined): Sharing {
    const notes = this.#layoutNotes(this.#notesFor(body), undefined, false);
    return { body, bodyHeight: body?.height ?? 0, notes, notesLeft: undefined };
  }

  /**
   * Gives the body as much as leaves room for all the notes that it calls. If the next line calls one more,
   * that line stays too, provided its note can begin here.
   */
  share(total: number, fullBody: Content | undefined, layoutBody: LayoutBody): Sharing {
    const full = this.#trial(total, fullBody);
    if (full.notes.length === 0)
      return { body: full.body, bodyHeight: total, notes: undefined, notesLeft: undefined };

    const mustForce = !this.#carried && !layoutBody(total, false);
    const trial = (height: number): Trial =>
      this.#trial(height, layoutBody(height, mustForce && height > total / 4));
    const { fitting, tooTall } = this.#search(total, full, trial);
    if (tooTall.notes.length > fitting.notes.length) {
      const split = this.#finish(tooTall, total, false);
      const left = split.notesLeft;
      const areAllBegun = !left || (left.notes.length === 1 && left.children.length > 0);
      // A box that hangs from the bottom would follow the rest of its note, and leave the start behind.
      const keepsCalls =
        !left || this.#notesFor(tooTall.body && { ...tooTall.body, resume: left }).includes(left.notes[0]);
      if ((areAllBegun && keepsCalls) || !(fitting.body || this.#carried)) return split;
    }
    return this.#finish(fitting.body || this.#carried ? fitting : tooTall, total, true);
  }

  /** The tallest body that leaves its notes their room, and the shortest that does not. */
  #search(total: number, full: Trial, trial: (height: number) => Trial): { fitting: Trial; tooTall: Trial } {
    const carriedCount = this.#carried?.notes.length ?? 0;
    const fits = ({ height, notes, notesHeight }: Trial): boolean =>
      height + notesHeight <= total + EPSILON ||
      (notes.length === carriedCount && height <= total * BODY_SHARE);
    let fitting = this.#trial(0, undefined);
    let tooTall = full;
    // Mostly the body calls the same notes in the height that they leave it, and one trial is enough.
    for (let next = total - full.notesHeight; tooTall.height - fitting.height > PRECISION; ) {
      const isInside = next > fitting.height + EPSILON && next < tooTall.height - EPSILON;
      const result = trial(isInside ? next : (fitting.height + tooTall.height) / 2);
      if (fits(result)) fitting = result;
      else tooTall = result;
      next = total - fitting.notesHeight;
      if (Math.abs(next - fitting.height) < EPSILON && next >= total * BODY_SHARE)
        return { fitting, tooTall: fitting };
    }
    return { fitting, tooTall };
  }

  #trial(height: number, body: Content | undefined): Trial {
    const notes = this.#notesFor(body);
    return { height, body, notes, notesHeight: this.#heightOf(notes) };
  }

  /** Of notes that go on from page to page, it is enough to know that they are taller than this one. */
  #heightOf(notes: readonly Box[]): number {
    if (!this.#carried) return this.#layoutNotes(notes, undefined, false)?.height ?? 0;
    const part = this.#layoutNotes(notes, 2 * this.#context.pageHeight, false);
    return !part || (part.resume && !forcedBreakOf(part.resume)) ? Infinity : part.height;
  }

  #finish({ height, body, notes }: Trial, total: number, mustProgress: boolean): Sharing {
    const bodyHeight = body ? height : 0;
    const content = this.#layoutNotes(notes, total - bodyHeight, mustProgress && !body);
    const { position, children } = content?.resume ?? {
      position: 0,
      children: this.#carried?.children ?? [],
    };
    const isFinished = notes.length === 0 || (content && !content.resume);
    const notesLeft = isFinished ? undefined : { position: 0, children, notes: notes.slice(position) };
    return { body, bodyHeight: total - (content?.height ?? 0), notes: content, notesLeft };
  }

  #notesFor(body: Content | undefined): Box[] {
    const { references } = this.#context.page;
    const called = new Map<Origin, Box>();
    const frames = [...(body?.children ?? []), ...this.#furnitureAround(body)];
    for (const { origin, footnote } of extrasIn(frames)) {
      if (footnote && !references.isPrinted(origin)) called.set(origin, footnote.box);
    }
    return [...(this.#carried?.notes ?? []), ...called.values()];
  }

  /** The notes under their rule. The rule is as wide as the page above a note that is continued. */
  #layoutNotes(
    notes: readonly Box[],
    height: number | undefined,
    mustProgress: boolean,
  ): Content | undefined {
    if (notes.length === 0) return undefined;
    const { box, plainStyle } = this.#section;
    const { fontSize, direction, color } = plainStyle.text;
    const top = (GAP_ABOVE_RULE + GAP_BELOW_RULE) * fontSize;
    const stack = new ContainerBox(box.origin, plainStyle, box.behavior);
    stack.children = notes;
    const remaining = (height ?? 0) - top;
    const room = { remaining, reserve: 0, fresh: remaining, isAtTop: true, mustProgress };
    const area = flowArea(this.#width, height === undefined ? undefined : room);
    const content = layoutColumn(stack, area, this.#carried, this.#context);
    if (!content) return undefined;

    for (const child of content.children) child.y += top;
    const width = this.#carried?.children.length ? this.#width : this.#width / 4;
    const x = direction === 'rtl' ? this.#width - width : 0;
    const rule = {
      x,
      y: GAP_ABOVE_RULE * fontSize,
      width,
      height: RULE_WIDTH,
      color,
      style: 'solid',
    } as const;
    const children = [placeRules(stack, [rule]), ...content.children];
    return { ...content, children, height: top + content.height };
  }
}
