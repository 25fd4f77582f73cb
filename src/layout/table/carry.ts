// A table with `data-carries` takes a value, such as a running sum, from each of its parts to the next. Its head
// and foot read that value as the mark `carried`. The page's own marks would not do, because one page may hold
// two such tables, or two parts of one.
import { type Box, DynamicBox } from '../box.js';
import type { PageState } from '../context.js';
import { finalMarks, marksInForce, NO_MARKS } from '../page/marks.js';

/** Renders a table's head and foot for the values that a part of the table starts and ends with. */
export class Carrier {
  #page: PageState | undefined;
  #groups = new Map<Box, Map<string, DynamicBox>>();

  /** Returns a box that is `group` as rendered with these values. It is the same box for as long as `page` lasts. */
  groupWith(group: DynamicBox, page: PageState, brought?: string, carried?: string): DynamicBox {
    if (page !== this.#page) this.#groups = new Map();
    this.#page = page;
    const known = this.#groups.get(group) ?? new Map<string, DynamicBox>();
    this.#groups.set(group, known);
    const key = JSON.stringify([brought, carried]);
    if (!known.has(key)) {
      const before = marksInForce(finalMarks(NO_MARKS, [{ marks: { carried: brought } }]));
      known.set(key, renderedOnce(group, { ...page, marks: finalMarks(before, [{ marks: { carried } }]) }));
    }
    return known.get(key) as DynamicBox;
  }
}

/** Returns `group` as rendered for `page`, whose marks are final, so that nothing has to be drawn again. */
function renderedOnce({ origin, style, behavior, content }: DynamicBox, page: PageState): DynamicBox {
  let box: Box | undefined;
  return new DynamicBox(origin, style, behavior, {
    followsPage: true,
    resolve: (_page, width, height) => ({
      box: (box ??= content.resolve(page, width, height).box),
      traits: 0,
    }),
  });
}
