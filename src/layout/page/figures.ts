// A floating figure is the kind of insertion that gives way to the text. It goes to the top or the bottom of the
// page or column that holds its anchor. If it would push its own anchor out, it waits for the next page or column
// and the text fills this one. Figures leave their queue strictly in order, so one that waits holds back the rest.
import type { Origin } from '../../errors.js';
import type { Style } from '../../style/style.js';
import { type Behavior, type Box, ContainerBox, type Extras } from '../box.js';
import type { LayoutContext } from '../context.js';
import { layoutInColumn, xInColumn } from '../flex/column-item.js';
import { type Content, Frame, type Placed, Trait } from '../frame.js';
import { redrawInPlace } from '../redraw.js';
import { boxModelOf } from '../sizing.js';
import { type Area, EPSILON, FINISHED, flowArea, type Region, type Resume, wholeSpace } from '../space.js';
import {
  FIGURE_GAP,
  type FigureHost,
  figuresOf,
  type LayoutBetweenFigures,
  textOf,
  withFigures,
} from './insertions.js';

export interface FloatingFigure {
  readonly kind: 'figure';
  readonly box: Box;
  /** The origin of the anchor, and of the holder: the box around the figure, which marks it as floated. */
  readonly origin: Origin;
  readonly holderBehavior: Behavior;
  /** The style that the figure inherits, with nothing else set. */
  readonly plainStyle: Style;
  readonly placement: 'top' | 'bottom' | 'auto';
  /** The `Page` or `Columns` element that the figure floats in. */
  readonly host: Origin;
}

/** A figure that has been given a place. `gap` is the distance that it keeps from the text and other figures. */
interface Floated {
  readonly figure: FloatingFigure;
  readonly frame: Frame;
  readonly gap: number;
}

/** One way to fill a page or column: the figures at its top and bottom, and the body between them. */
interface Arrangement {
  readonly top: readonly Floated[];
  readonly bottom: readonly Floated[];
  readonly body: Content | undefined;
}

/** A figure that is taller than a page begins only where it has at least this fraction of a page. */
const TALL_FIGURE_SHARE = 3 / 4;

function heightOf(figures: readonly Floated[]): number {
  return figures.reduce((sum, { frame, gap }) => sum + frame.height + gap, 0);
}

/** An anchor, or the holder of a figure or of its continuation, at `y` points from the top of a body. */
interface Found {
  readonly extras: Extras;
  readonly y: number;
}

function findFigures(frames: readonly Placed[] = [], top = 0, found: Found[] = []): Found[] {
  for (const { frame, y } of frames) {
    if (!(frame.traits & Trait.HasExtras)) continue;
    const { extras } = frame.box.behavior;
    if (extras?.insertion || extras?.figureHost) found.push({ extras, y: top + y });
    else findFigures(frame.children, top + y, found);
  }
  return found;
}

function anchorOf(figure: FloatingFigure, { body }: Arrangement): Found | undefined {
  return findFigures(body?.children).find(({ extras }) => extras.insertion === figure);
}

/**
 * A body may show figures itself, in its columns. This returns them, by whether they come earlier or later
 * in the document than `figure`.
 */
function innerFigures(figure: FloatingFigure, { body }: Arrangement): Record<'earlier' | 'later', Found[]> {
  const found = findFigures(body?.children);
  const anchor = found.findIndex(({ extras }) => extras.insertion === figure);
  const inner = { earlier: [] as Found[], later: [] as Found[] };
  for (const [index, each] of found.entries()) {
    const host = each.extras.figureHost;
    if (host) inner[host === figure.host || index < anchor ? 'earlier' : 'later'].push(each);
  }
  return inner;
}

/** Takes figures from the queue, one by one, for as long as they fit in one page or column. */
export class FigureFitter {
  readonly #host: FigureHost;
  readonly #area: Area;
  readonly #from: Resume | undefined;
  readonly #layoutBody: LayoutBetweenFigures;
  readonly #context: LayoutContext;

  constructor(
    host: FigureHost,
    area: Area,
    from: Resume | undefined,
    layoutBody: LayoutBetweenFigures,
    context: LayoutContext,
  ) {
    this.#host = host;
    this.#area = area;
    this.#from = from;
    this.#layoutBody = layoutBody;
    this.#context = context;
  }

  /** `fullBody` is the body as it is laid out with no figures. */
  fit(fullBody: Content | undefined): Content | undefined {
    let best = this.#keepOrder({ top: [], bottom: [], body: fullBody });
    for (let next = this.#addFigure(best); next; next = this.#addFigure(best)) best = next;

    const { insertions, from: begun } = figuresOf(this.#from);
    const isOverdue = insertions.length > 0 && (begun !== undefined || this.#host.startsPage);
    // Text may not pass a waiting figure at the top of a page, or the figure could be put off again and again.
    if (isOverdue && this.#host.takes(insertions[0]) && best.top.length + best.bottom.length === 0)
      return undefined;
    return this.#compose(best);
  }

  /** Returns the figures that are due and are not at the top, in order. Those at the bottom come first. */
  #pending({ top, body }: Arrangement): readonly FloatingFigure[] {
    return body ? figuresOf(body.resume).insertions : figuresOf(this.#from).insertions.slice(top.length);
  }

  /** Returns the arrangement with one more figure, or `undefined` if there is none or it has to wait. */
  #addFigure(current: Arrangement): Arrangement | undefined {
    const figure = this.#pending(current).at(current.bottom.length);
    if (!figure || !this.#host.takes(figure) || current.top.at(-1)?.frame.resume) return undefined;
    const floated = this.#float(figure, [...current.top, ...current.bottom]);
    const side = floated && this.#sideFor(floated, current);
    if (!floated || !side) return undefined;

    const added = { ...current, [side]: [...current[side], floated] };
    const body = this.#bodyBetween(added, this.#area.region?.heldColumns);
    const next = this.#keepOrder({ ...added, body });
    const pending = this.#pending(next);
    const isDue =
      side === 'bottom'
        ? next.bottom.every((each, index) => pending[index] === each.figure)
        : this.#isCarried(figure) || anchorOf(figure, next) !== undefined;
    return isDue ? next : undefined;
  }

  #sideFor({ figure, frame }: Floated, current: Arrangement): 'top' | 'bottom' | undefined {
    const { region } = this.#area;
    const mayLead = current.bottom.length === 0 && innerFigures(figure, current).earlier.length === 0;
    // Without a page end there is no later top to wait for.
    if (!mayLead) return frame.resume || (figure.placement === 'top' && region) ? undefined : 'bottom';
    if (frame.from || frame.resume) return 'top';
    if (figure.placement !== 'auto') return figure.placement;
    // The start of a section or of columns usually holds a title, which nothing should stand above.
    if (!this.#from) return 'bottom';
    const y = anchorOf(figure, current)?.y ?? 0;
    return y <= (region?.remaining ?? Infinity) / 2 ? 'top' : 'bottom';
  }

  /** Holds back the figures of `Columns` in the body that would overtake one that waits or is at the bottom. */
  #keepOrder(arrangement: Arrangement, held = this.#area.region?.heldColumns ?? []): Arrangement {
    const first = this.#pending(arrangement).at(0);
    const later = first ? innerFigures(first, arrangement).later : [];
    if (later.length === 0 || !this.#area.region) return arrangement;
    const hosts = later
      .map(({ extras }) => extras.figureHost as Origin)
      .filter((host) => !held.includes(host));
    if (hosts.length > 0) {
      const all = [...held, ...hosts];
      return this.#keepOrder({ ...arrangement, body: this.#bodyBetween(arrangement, all) }, all);
    }
    // Columns in a box that is laid out whole cannot hold a figure back, so the body ends above that figure.
    const shortened = { ...arrangement, body: this.#bodyBetween(arrangement, held, later[0].y) };
    return this.#pending(shortened).at(0) === first ? shortened : arrangement;
  }

  #isCarried(figure: FloatingFigure): boolean {
    return figuresOf(this.#from).insertions.includes(figure);
  }

  #bodyBetween(
    { top, bottom }: Arrangement,
    heldColumns: Region['heldColumns'],
    most = Infinity,
  ): Content | undefined {
    const { region, height, minHeight } = this.#area;
    const used = heightOf(top) + heightOf(bottom);
    const area: Area = {
      ...this.#area,
      height: height && Math.max(0, height - used),
      minHeight: Math.max(0, minHeight - used),
      region: region && {
        ...region,
        remaining: Math.max(0, Math.min(most, region.remaining - used)),
        mustProgress: region.mustProgress && used === 0,
        heldColumns,
      },
    };
    return this.#layoutBody(
      area,
      top.map(({ figure }) => figure),
    );
  }

  /** Lays out a figure in the height that the `others` leave. Only one that is taller than a page is split. */
  #float(figure: FloatingFigure, others: readonly Floated[]): Floated | undefined {
    const { region, width } = this.#area;
    const { margin } = boxModelOf(figure.box.style, width);
    const gap = Math.max(FIGURE_GAP * figure.plainStyle.text.fontSize, margin.top, margin.bottom);
    const isFirst = others.length === 0;
    const carried = figuresOf(this.#from);
    const begun = figure === carried.insertions[0] ? carried.from : undefined;
    const layOut = (within: Region | undefined): Floated | undefined => {
      const frame = this.#layoutFigure(figure, within, begun);
      return frame && { figure, frame, gap };
    };
    if (!region) return layOut(undefined);

    const { remaining, fresh, mustProgress } = region;
    const atTop = { remaining, fresh, reserve: 0, isAtTop: true };
    if (begun) return layOut({ ...atTop, mustProgress });
    const whole = layOut(
      fresh === Infinity ? undefined : { ...atTop, remaining: fresh, mustProgress: false },
    );
    const isTall = !whole || whole.frame.resume !== undefined;
    const needed = isFirst ? whole?.frame.height : whole && heightOf([...others, whole]);
    if (!isTall && (needed as number) <= remaining + EPSILON) return whole;
    const mustBegin = mustProgress && this.#isCarried(figure);
    const mayBegin = isTall && remaining >= fresh * TALL_FIGURE_SHARE;
    return isFirst && (mustBegin || mayBegin) ? layOut({ ...atTop, mustProgress: true }) : undefined;
  }

  #layoutFigure(
    { box, plainStyle }: FloatingFigure,
    region: Region | undefined,
    from: Resume | undefined,
  ): Frame | undefined {
    const area = { ...flowArea(this.#area.width, region), percentHeight: this.#area.percentHeight };
    return layoutInColumn(box, plainStyle, area, region, from, this.#context);
  }

  /** Wraps a figure in its holder. A parent paints its children by their `order`, so it takes that of `neighbour`. */
  #place({ figure, frame: inner }: Floated, y: number, neighbour: Placed | undefined): Placed {
    const { box, origin, plainStyle, holderBehavior } = figure;
    const holder = new ContainerBox(origin, plainStyle, holderBehavior);
    holder.order = neighbour?.frame.box.order ?? Number.MAX_SAFE_INTEGER;
    const placed: Placed = {
      frame: inner,
      x: xInColumn(box.style, plainStyle, this.#area, inner.width),
      y: 0,
    };
    const frame = new Frame(holder, wholeSpace(this.#area.width), inner.from, inner.height);
    frame.children = [placed];
    frame.resume = inner.resume;
    frame.traits |= inner.traits & Trait.NeedsRedraw ? redrawInPlace(box, placed, inner) : inner.traits;
    return { frame, x: 0, y };
  }

  /** Stacks the figures and the body, and makes the token that carries the other figures on. */
  #compose(arrangement: Arrangement): Content | undefined {
    const { top, bottom, body } = arrangement;
    if (top.length + bottom.length === 0) return body;
    const { region, minHeight } = this.#area;
    const text = textOf(body ? (body.resume ?? FINISHED) : this.#from) as Resume;
    const bodyTop = heightOf(top);
    // With no text between them, the figures need one gap less.
    const spare = body?.height ? 0 : ((bottom[0] ?? top.at(-1)) as Floated).gap;
    const natural = bodyTop + (body?.height ?? 0) + heightOf(bottom) - spare;
    const isFull = region && bottom.length > 0 && text !== FINISHED && !this.#host.endsAt?.(text);
    const height = isFull ? region.remaining : Math.max(minHeight, natural);

    const middle = (body?.children ?? []).map((child) => ({ ...child, y: child.y + bodyTop }));
    const above = top.map((each, index) => this.#place(each, heightOf(top.slice(0, index)), middle.at(0)));
    const below = bottom.map((each, index) =>
      this.#place(each, height - heightOf(bottom.slice(index)) + each.gap, middle.at(-1)),
    );
    const children = [...above, ...middle, ...below];
    const traits = [...above, ...below].reduce((all, { frame }) => all | frame.traits, body?.traits ?? 0);
    const resume = this.#resumeAfter(arrangement, text);
    return { children, height, resume, traits: traits | Trait.Adapted, presenceAhead: 0 };
  }

  #resumeAfter(arrangement: Arrangement, text: Resume): Resume | undefined {
    const { top, bottom, body } = arrangement;
    const waiting = this.#pending(arrangement).slice(bottom.length);
    const last = top.at(-1);
    const queue = last?.frame.resume
      ? { insertions: [last.figure, ...waiting], from: last.frame.resume }
      : { insertions: waiting, from: bottom.length === 0 ? figuresOf(body?.resume).from : undefined };
    // The text's token may tell of a forced page break on an earlier page, which must not end this page too.
    return withFigures(text, queue, body ? undefined : 'column');
  }
}
