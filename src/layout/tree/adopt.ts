import { PlatenError } from '../../errors.js';
import { staticParents } from '../absolute.js';
import { type Box, ContainerBox } from '../box.js';
import { isPlainRow } from '../flex/plain-row.js';
import { type Batch, LazySequence, type Part, Producer } from '../lazy-sequence.js';
import { isRow } from '../sizing.js';
import { amendBehavior, DEFAULT_BEHAVIOR, keepWithPrevious } from './behavior.js';
import type { BuildContext } from './build-context.js';

/** Makes `children` the children of `box`, divided into in-flow, repeated and absolutely positioned boxes. */
export function adopt(box: ContainerBox, children: Box[]): ContainerBox {
  const { style } = box;
  const isReversed = style.flexDirection === 'column-reverse' && !style.flow.grid;
  if (isReversed) children.reverse();
  let isAllInFlow = true;
  let hasBreakRules = false;
  const positioned: Box[] = [];
  for (let order = 0; order < children.length; order++) {
    const child = children[order];
    child.order = order;
    if (child.kind === 'container' && child.positioned.length > 0 && child.style.position === 'static')
      positioned.push(...hoistPositioned(child));
    if (child.hasStream) box.hasStream = true;
    if (child.style.position === 'absolute') {
      positioned.push(child);
      isAllInFlow = false;
      continue;
    }
    if (child.hasText) box.hasText = true;
    if (child.behavior.fixed) isAllInFlow = false;
    else if (child.hasBreak || child.behavior.breakBefore) box.hasBreak = true;
    if (child.style.flow.breaks || child.behavior.breakAfter) hasBreakRules = true;
  }
  if (hasBreakRules) applyBreakRules(box, children.filter(isInFlow));
  if (positioned.length > 0) box.positioned = positioned;
  if (isAllInFlow) {
    box.children = children;
    box.isPlainRow = isPlainRow(style, children);
    return box;
  }
  const inFlow = children.filter((child) => child.style.position !== 'absolute');
  // In a row or a grid, `fixed` children stay among the others, because they are repeated in their own cells.
  const hasCells = isRow(style) || style.flow.grid !== undefined;
  box.repeated = hasCells ? [] : inFlow.filter((child) => child.behavior.fixed);
  box.children = hasCells ? inFlow : inFlow.filter((child) => !child.behavior.fixed);
  return box;
}

function isInFlow({ style, behavior }: Box): boolean {
  return style.position !== 'absolute' && !behavior.fixed;
}

/** As in CSS, a break after a last child is a break after its parent. */
function applyBreakRules(box: ContainerBox, children: readonly Box[]): void {
  keepWithPrevious(children);
  for (const [
    index,
    {
      behavior: { breakAfter },
    },
  ] of children.entries()) {
    if (!breakAfter) continue;
    const next = children[index + 1];
    if (!next) amendBehavior(box, { breakAfter });
    else box.hasBreak = true;
    // A column looks at the box before each child, which also works for streams. A wrapping row does not.
    if (next && box.style.flexWrap !== 'nowrap') amendBehavior(next, { breakBefore: breakAfter });
  }
}

/**
 * Removes and returns the absolute children of a `position: static` box that have offsets. A static box is not a
 * containing block, so its parent must position them.
 */
function hoistPositioned(from: ContainerBox): Box[] {
  const hoisted = from.positioned.filter(needsContainingBlock);
  for (const child of hoisted) {
    child.order = from.order + 0.5;
    if (!staticParents.has(child)) staticParents.set(child, from.origin);
    if (from.behavior.fixed) amendBehavior(child, { fixed: true });
  }
  from.positioned = from.positioned.filter((child) => !needsContainingBlock(child));
  return hoisted;
}

/** In a browser, percentages refer to the containing block even if the box has no offsets. */
function needsContainingBlock({ style }: Box): boolean {
  return style.inset !== undefined || style.flow.webDisplay !== undefined;
}

/** Does what `adopt` does, for children among which are `Stream`s, whose boxes are made during layout. */
export function adoptStreamed(
  box: ContainerBox,
  parts: readonly Part<Box>[],
  context: BuildContext,
): ContainerBox {
  // An empty box takes the place of each stream while `adopt` divides the children.
  const standIns = new Map<Box, Part<Box>>();
  const plain = context.styles.resolve(undefined, context.inherited);
  const children = parts.map((part) => {
    const child = part instanceof Producer ? new ContainerBox(box.origin, plain, DEFAULT_BEHAVIOR) : part;
    standIns.set(child, part);
    return child;
  });
  const inFlow = adopt(box, children).children as Box[];
  const flow = inFlow.map((child) => {
    const part = standIns.get(child) as Part<Box>;
    return part instanceof Producer ? new Ordered(part, child.order) : part;
  });
  box.children = new LazySequence(flow, context.resources.streams);
  box.hasStream = true;
  box.hasText = true;
  return box;
}

/** Wraps a stream so that each of its boxes gets the `order` that the stream has among its siblings. */
class Ordered extends Producer<Box> {
  readonly #stream: Producer<Box>;
  readonly #order: number;

  constructor(stream: Producer<Box>, order: number) {
    super();
    this.#stream = stream;
    this.#order = order;
  }

  take(count: number): Batch<Box> | undefined {
    const batch = this.#stream.take(count);
    const parts = batch?.parts.map((part) => {
      if (part instanceof Producer) return new Ordered(part, this.#order);
      if (part.style.position === 'absolute' || part.behavior.fixed) {
        const message =
          'An item of a Stream cannot be absolute or fixed. Put it in a <View>, or outside the Stream.';
        throw new PlatenError('invalid-nesting', message, { origin: part.origin });
      }
      part.order = this.#order;
      return part;
    });
    return parts && { ...batch, parts };
  }
}
