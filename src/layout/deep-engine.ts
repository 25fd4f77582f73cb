import { Pending } from '../pending.js';
import type { ContentWidths } from '../text/line-breaking.js';
import type { Box } from './box.js';
import type { WidthQuery } from './context.js';
import { Engine, type PageSetting } from './engine.js';
import type { Frame } from './frame.js';
import { isSameRegion, type Resume, type Space } from './space.js';

/**
 * The nesting depth at which layout unwinds the stack. Each level takes about a dozen calls, so this leaves
 * most of the stack to React and the user's code.
 */
const MAX_LEVELS = 100;
/**
 * How often a layout call may be abandoned at the depth limit and started again. After that it runs with no limit:
 * if it asks its children for something new on each start, their cached results would never let it finish.
 */
const MAX_STARTS = 500;

/** Thrown to unwind the call stack, so that `call` can run on an empty stack. */
class Postponed {
  readonly call: () => unknown;
  starts = 0;

  constructor(call: () => unknown) {
    this.call = call;
  }
}

/** The recorded result of a postponed call to `layout` or `measure`, with the arguments of that call. */
interface Answer {
  readonly question: Space | WidthQuery;
  readonly from?: Resume;
  readonly frame?: Frame;
}

/**
 * An engine for trees that nest deeper than the call stack allows. A call that is too deep is postponed: the
 * stack unwinds, the call runs on its own, and its result is recorded. The outer calls then start again and
 * find that result. This is safe because layout never changes its input.
 */
export class DeepEngine extends Engine {
  private levels = 0;
  private maxLevels = MAX_LEVELS;
  private readonly answers = new Map<Box, Answer[]>();
  private readonly pace = new Pace();

  override turnTo(setting: PageSetting): void {
    if (this.answers.size > 0) this.answers.clear();
    this.pace.reset();
    super.turnTo(setting);
  }

  // Only the outermost call catches, because a rethrow at every level would cost more than the layout itself.
  // That call also resets the depth count, so no code between two levels may catch an error and carry on.

  override layout(box: Box, space: Space, from?: Resume): Frame | undefined {
    if (this.levels > 0) return this.layoutDeeper(box, space, from);
    try {
      return this.layoutDeeper(box, space, from);
    } catch (thrown) {
      return this.catchUp(thrown, this.layoutDeeper.bind(this, box, space, from));
    }
  }

  override measure(box: Box, query: WidthQuery): ContentWidths {
    if (this.levels > 0) return this.measureDeeper(box, query);
    try {
      return this.measureDeeper(box, query);
    } catch (thrown) {
      return this.catchUp(thrown, this.measureDeeper.bind(this, box, query));
    }
  }

  private layoutDeeper(box: Box, space: Space, from: Resume | undefined): Frame | undefined {
    if (this.isTooDeep(box)) return this.recallLayout(box, space, from);
    this.pace.beforeLayout(box, space);
    this.levels++;
    const frame = super.layout(box, space, from);
    this.levels--;
    return frame;
  }

  private measureDeeper(box: Box, query: WidthQuery): ContentWidths {
    if (this.isTooDeep(box)) this.requireMeasured(box, query);
    this.levels++;
    const widths = super.measure(box, query);
    this.levels--;
    return widths;
  }

  /**
   * Whether a call must be postponed. A text box may go one level deeper, since it rarely contains further
   * boxes.
   */
  private isTooDeep({ kind }: Box): boolean {
    return this.levels >= this.maxLevels && (kind !== 'text' || this.levels > this.maxLevels);
  }

  private recallLayout(box: Box, question: Space, from: Resume | undefined): Frame | undefined {
    const answer = this.find(box, question, from);
    if (answer) return answer.frame;
    throw new Postponed(() =>
      this.record(box, { question, from, frame: this.layoutDeeper(box, question, from) }),
    );
  }

  /**
   * Postpones the first measurement of a deep box. Later calls are shallow, because a box caches its own
   * widths.
   */
  private requireMeasured(box: Box, question: WidthQuery): void {
    if (this.find(box, question, undefined)) return;
    throw new Postponed(() => {
      this.measureDeeper(box, question);
      this.record(box, { question });
    });
  }

  private find(box: Box, question: Answer['question'], from: Resume | undefined): Answer | undefined {
    const answers = this.answers.get(box);
    return answers?.find((answer) => answer.from === from && isSameQuestion(answer.question, question));
  }

  private record(box: Box, answer: Answer): void {
    this.answers.set(box, [...(this.answers.get(box) ?? []), answer]);
  }

  /** Runs the postponed calls, deepest first, and then runs `outermost` again. */
  private catchUp<T>(thrown: unknown, outermost: () => T): T {
    this.levels = 0;
    if (!(thrown instanceof Postponed)) throw thrown;
    const waiting = [new Postponed(outermost), thrown];
    for (;;) {
      const next = waiting[waiting.length - 1];
      if (++next.starts > MAX_STARTS) this.maxLevels = Infinity;
      try {
        const result = next.call();
        waiting.pop();
        if (waiting.length === 0) return result as T;
      } catch (deeper) {
        if (!(deeper instanceof Postponed)) throw deeper;
        waiting.push(deeper);
      } finally {
        this.maxLevels = MAX_LEVELS;
        this.levels = 0;
      }
    }
  }
}

function isSameQuestion(a: Partial<Space>, b: Partial<Space>): boolean {
  const keys = Object.keys({ ...a, ...b }) as (keyof Space)[];
  return keys.every((key) => (key === 'region' ? isSameRegion(a.region, b.region) : a[key] === b[key]));
}

/** The work allowed between two pauses, counted in characters of text. This is about thirty pages of a book. */
const FIRST_ALLOWANCE = 100_000;
const PARAGRAPH_COST = 40;
const RICH_PARAGRAPH_COST = 200;
/**
 * The allowance grows by this factor at each pause. Layout restarts after a pause, so the growth ensures that
 * it finishes even if none of its work was cached.
 */
const GROWTH = 1.1;
const WARMING = 4;

/**
 * A smaller allowance for a new process, whose code is not compiled yet. It grows by `WARMING` at each pause.
 */
let coldAllowance = 50;

/** Pauses the layout of a page that measures a great deal of text, so that the event loop gets a turn. */
class Pace {
  private allowance = FIRST_ALLOWANCE;
  private spent = 0;

  reset(): void {
    this.allowance = FIRST_ALLOWANCE;
    this.spent = 0;
  }

  /** Counts the work of laying out `box`, and throws `Pending` when it is time to pause. */
  beforeLayout(box: Box, { region }: Space): void {
    const isPlainRow = box.kind === 'container' && box.isPlainRow;
    if (box.lastFrame || !(isPlainRow || (box.kind === 'text' && !region))) return;
    if (this.spent > Math.min(this.allowance, coldAllowance)) {
      if (this.spent > this.allowance) this.allowance *= GROWTH;
      coldAllowance *= WARMING;
      this.spent = 0;
      throw new Pending(Promise.resolve());
    }
    if (box.kind === 'container') this.spent += (box.children as readonly Box[]).length * PARAGRAPH_COST;
    else if (typeof box.content === 'string') this.spent += box.content.length + PARAGRAPH_COST;
    else this.spent += RICH_PARAGRAPH_COST;
  }
}
