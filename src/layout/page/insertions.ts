// An insertion is content that is anchored in the flow but printed in a separate area: a footnote or a floating
// figure. This file finds the anchors, keeps the insertions that are due in a queue, and carries what does not fit
// over to the next page. The kinds differ in what gives way when space is short. A footnote stays with its anchor,
// so the body is shortened by the search below. A figure waits for the next page or column (`figures.ts`).
// Figures are fitted within the height that footnotes leave, so a figure can have footnotes of its own.
import type { Origin } from '../../errors.js';
import { OnDemand } from '../../pending.js';
import type { LayoutContext } from '../context.js';
import type { Content, Placed } from '../frame.js';
import type { Section } from '../section.js';
import {
  type Area,
  EPSILON,
  FINISHED,
  flowArea,
  type ForcedBreak,
  forcedBreakOf,
  type Resume,
} from '../space.js';
import type { FloatingFigure } from './figures.js';
import { type Footnote, layoutFootnotes } from './footnotes.js';
import { extrasIn } from './references.js';

export type Insertion = Footnote | FloatingFigure;

/** The insertions of one kind that are due, in the order of their anchors. */
export interface InsertionQueue<Kind extends Insertion> {
  readonly insertions: readonly Kind[];
  /** The token of the first insertion, if an earlier page or column has begun it. */
  readonly from: Resume | undefined;
}

export const NO_INSERTIONS: InsertionQueue<never> = { insertions: [], from: undefined };

/** Returns `queue` followed by the insertions that are anchored in `frames` and pass `isDue`, each once. */
function enqueue<Kind extends Insertion>(
  queue: InsertionQueue<Kind>,
  frames: readonly Placed[],
  isDue: (insertion: Insertion, anchor: Origin) => insertion is Kind,
): InsertionQueue<Kind> {
  const anchored = new Map<Origin, Kind>();
  for (const { origin, insertion } of extrasIn(frames)) {
    if (insertion && isDue(insertion, origin)) anchored.set(origin, insertion);
  }
  return anchored.size > 0
    ? { insertions: [...queue.insertions, ...anchored.values()], from: queue.from }
    : queue;
}

/** A token that carries waiting figures. Its other fields repeat those of `text`. */
interface FigureResume extends Resume {
  /** The token of the text. It is `FINISHED` if only figures are left. */
  readonly text: Resume;
  readonly figures: InsertionQueue<FloatingFigure>;
}

export function textOf(resume: Resume | undefined): Resume | undefined {
  return (resume as FigureResume | undefined)?.text ?? resume;
}

export function figuresOf(resume: Resume | undefined): InsertionQueue<FloatingFigure> {
  return (resume as FigureResume | undefined)?.figures ?? NO_INSERTIONS;
}

/** Joins the token of the text and the figures that wait. Returns `undefined` if nothing is left of either. */
export function withFigures(
  text: Resume,
  figures: InsertionQueue<FloatingFigure>,
  forced: ForcedBreak | undefined = text.forced,
): Resume | undefined {
  if (text === FINISHED && figures.insertions.length === 0) return undefined;
  const resume: FigureResume = { position: text.position, children: text.children, forced, text, figures };
  return resume;
}

/** Takes the figures that have been `placed` out of a token. */
export function withoutFigures(
  resume: Resume | undefined,
  placed: readonly FloatingFigure[],
): Resume | undefined {
  if (!resume || placed.length === 0) return resume;
  const { insertions, from } = figuresOf(resume);
  const waiting = insertions.filter((figure) => !placed.includes(figure));
  const figures = { insertions: waiting, from: waiting[0] === insertions[0] ? from : undefined };
  return withFigures(textOf(resume) as Resume, figures, resume.forced);
}

/**
 * Lays out the text of `host`, a `Page` or `Columns`, and returns it with a token that also carries the figures
 * that are due. Those in `above` have their place already, and are left out.
 */
export function queueFigures(
  host: Origin,
  from: Resume | undefined,
  above: readonly FloatingFigure[],
  { resources }: LayoutContext,
  layoutText: (from: Resume | undefined) => Content | undefined,
): Content | undefined {
  const text = textOf(from) === FINISHED ? undefined : layoutText(textOf(from));
  if (!text || !resources.hasInsertions) return text;
  const isOwn = (each: Insertion): each is FloatingFigure => each.kind === 'figure' && each.host === host;
  const due = enqueue(figuresOf(from), text.children, isOwn);
  if (due.insertions.length === 0) return text;
  return { ...text, resume: withoutFigures(withFigures(text.resume ?? FINISHED, due), above) };
}

/** A page, a column, or all the columns of a `Columns` together, as a place for figures. */
export interface FigureHost {
  takes(figure: FloatingFigure): boolean;
  /** Whether the host begins at the top of a page, so that a figure would gain no space by waiting for the next. */
  readonly startsPage: boolean;
  /** Whether the text stops at this token for another reason than a lack of space. */
  endsAt?(text: Resume): boolean;
}

/** Lays out what stands below the figures in `above`. The result's token carries the other figures that are due. */
export type LayoutBetweenFigures = (area: Area, above: readonly FloatingFigure[]) => Content | undefined;

/** The least distance between a floated figure and the text, in ems of the text. */
export const FIGURE_GAP = 1.5;

/** Makes columns that end in a figure taller, so that what follows them keeps its distance from the figure. */
export function clearOfFigures(content: Content, { region }: Area): Content {
  let bottom = 0;
  for (const { frame, y } of content.children) {
    const { behavior, style } = frame.box;
    if (behavior.extras?.figureHost)
      bottom = Math.max(bottom, y + frame.height + FIGURE_GAP * style.text.fontSize);
  }
  const height = Math.min(bottom, region ? region.remaining - region.reserve : Infinity);
  return height > content.height ? { ...content, height } : content;
}

const figureCode = new OnDemand(() => import('./figures.js'));

/** Fills `area` with a body, and with the figures that fit at its top and bottom. May throw `Pending`. */
export function fitFigures(
  host: FigureHost,
  area: Area,
  from: Resume | undefined,
  context: LayoutContext,
  layoutBody: LayoutBetweenFigures,
): Content | undefined {
  const body = layoutBody(area, NO_INSERTIONS.insertions);
  if (figuresOf(body ? body.resume : from).insertions.length === 0) return body;
  return new (figureCode.get().FigureFitter)(host, area, from, layoutBody, context).fit(body);
}

/** The body of one page and the footnotes below it. */
export interface Flow {
  readonly body: Content | undefined;
  /** The distance from the top of the body to the top of the footnotes, in points. */
  readonly bodyHeight: number;
  readonly notes: Content | undefined;
  /** The footnotes that are left for the next page. */
  readonly waiting: InsertionQueue<Footnote>;
}

/** Lays out the page's body in `height` points. Returns `undefined` if none of the body fits. */
export type LayoutBody = (height: number, mustProgress: boolean) => Content | undefined;

/** The page that footnotes are fitted into. */
export interface InsertionHost {
  readonly section: Section;
  readonly width: number;
  /** The footnotes that the previous page left for this page. */
  readonly carried: InsertionQueue<Footnote>;
  /** Returns the frames outside the body, such as headers and positioned boxes, which may hold anchors too. */
  framesAround(body: Content | undefined): readonly Placed[];
}

/** The body laid out at one candidate height, with the footnotes that are then due. */
interface Trial {
  readonly height: number;
  readonly body: Content | undefined;
  readonly queue: InsertionQueue<Footnote>;
  /** The height that all of `queue` needs. */
  readonly needed: number;
}

/** The search stops within this many points of the best height, which is less than one line of text. */
const PRECISION = 2;
/** The fraction of a page that the body may keep when carried insertions would fill the whole page. */
const BODY_SHARE = 1 / 3;

/** Divides the height of a page between its body and the footnotes that are anchored on the page. */
export class InsertionFitter {
  readonly #host: InsertionHost;
  readonly #context: LayoutContext;

  constructor(host: InsertionHost, context: LayoutContext) {
    this.#host = host;
    this.#context = context;
  }

  /** Puts all insertions right below the body, for a page that grows to the height of its content. */
  append(body: Content | undefined): Flow {
    const notes = this.#layOut(this.#queueFor(body), undefined, false);
    return { body, bodyHeight: body?.height ?? 0, notes, waiting: NO_INSERTIONS };
  }

  /**
   * Gives the body as much of the `total` height as leaves space for all the insertions anchored in it. If the
   * next line of the body anchors one more insertion, that line stays too, provided the insertion can begin here.
   */
  fit(total: number, fullBody: Content | undefined, layoutBody: LayoutBody): Flow {
    const full = this.#trial(total, fullBody);
    if (full.queue.insertions.length === 0) return this.#finish(full, total, false);

    const hasCarried = this.#host.carried.insertions.length > 0;
    const mustForce = !hasCarried && !layoutBody(total, false);
    const trial = (height: number): Trial =>
      this.#trial(height, layoutBody(height, mustForce && height > total / 4));
    const { fitting, tooTall } = this.#search(total, full, trial);
    const makesProgress = fitting.body !== undefined || hasCarried;
    if (tooTall.queue.insertions.length > fitting.queue.insertions.length) {
      const split = this.#finish(tooTall, total, false);
      if (!makesProgress || this.#beginsBesideAnchors(split)) return split;
    }
    return this.#finish(makesProgress ? fitting : tooTall, total, true);
  }

  /** Whether all that waits is the end of one insertion, which begins on the same page as its anchor. */
  #beginsBesideAnchors({ body, waiting: { insertions, from } }: Flow): boolean {
    if (insertions.length === 0) return true;
    if (insertions.length > 1 || !from) return false;
    // A split insertion adds a page. A box that is positioned from the bottom moves on to that last page,
    // so an anchor inside that box would be parted from the start of its insertion.
    return this.#queueFor(body && { ...body, resume: from }).insertions.includes(insertions[0]);
  }

  /** Finds the tallest body that leaves enough space for its insertions, and the shortest body that does not. */
  #search(total: number, full: Trial, trial: (height: number) => Trial): { fitting: Trial; tooTall: Trial } {
    const carriedCount = this.#host.carried.insertions.length;
    const fits = ({ height, queue, needed }: Trial): boolean =>
      height + needed <= total + EPSILON ||
      (queue.insertions.length === carriedCount && height <= total * BODY_SHARE);
    let fitting = this.#trial(0, undefined);
    let tooTall = full;
    // The first guess is the height that the full body's insertions leave free. The body usually has the same
    // anchors at that height, which ends the search after one trial. Otherwise the search bisects.
    for (let next = total - full.needed; tooTall.height - fitting.height > PRECISION; ) {
      const isInside = next > fitting.height + EPSILON && next < tooTall.height - EPSILON;
      const result = trial(isInside ? next : (fitting.height + tooTall.height) / 2);
      if (fits(result)) fitting = result;
      else tooTall = result;
      next = total - fitting.needed;
      if (Math.abs(next - fitting.height) < EPSILON && next >= total * BODY_SHARE)
        return { fitting, tooTall: fitting };
    }
    return { fitting, tooTall };
  }

  #trial(height: number, body: Content | undefined): Trial {
    const queue = this.#queueFor(body);
    return { height, body, queue, needed: this.#heightOf(queue) };
  }

  /**
   * Returns the height that a queue needs. A carried queue counts as infinitely tall beyond two pages,
   * because measuring all of a long insertion again for every page would take quadratic time.
   */
  #heightOf(queue: InsertionQueue<Footnote>): number {
    if (this.#host.carried.insertions.length === 0) return this.#layOut(queue, undefined, false)?.height ?? 0;
    const part = this.#layOut(queue, 2 * this.#context.pageHeight, false);
    return !part || (part.resume && !forcedBreakOf(part.resume)) ? Infinity : part.height;
  }

  /** Lays out the insertions of the chosen trial in the height that its body leaves, and queues the rest. */
  #finish({ height, body, queue }: Trial, total: number, mustProgress: boolean): Flow {
    const notes = this.#layOut(queue, total - (body ? height : 0), mustProgress && !body);
    const rest = notes?.resume && {
      insertions: queue.insertions.slice(notes.resume.position),
      from: notes.resume.children[0],
    };
    const waiting = notes ? (rest ?? NO_INSERTIONS) : queue;
    return { body, bodyHeight: total - (notes?.height ?? 0), notes, waiting };
  }

  /** Returns the carried footnotes, followed by the new ones that are anchored in or around `body`. */
  #queueFor(body: Content | undefined): InsertionQueue<Footnote> {
    const { references } = this.#context.page;
    const frames = [...(body?.children ?? []), ...this.#host.framesAround(body)];
    const isNew = (each: Insertion, anchor: Origin): each is Footnote =>
      each.kind === 'footnote' && !references.isPrinted(anchor);
    return enqueue(this.#host.carried, frames, isNew);
  }

  #layOut(
    queue: InsertionQueue<Footnote>,
    height: number | undefined,
    mustProgress: boolean,
  ): Content | undefined {
    if (queue.insertions.length === 0) return undefined;
    const region =
      height === undefined
        ? undefined
        : { remaining: height, reserve: 0, fresh: height, isAtTop: true, mustProgress };
    return layoutFootnotes(queue, flowArea(this.#host.width, region), this.#host.section, this.#context);
  }
}
