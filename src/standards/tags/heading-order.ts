import type { Origin } from '../../errors.js';
import type { PdfRef } from '../../pdf/objects.js';
import type { Claims } from '../conformance/claims.js';
import type { Element, Kids } from './element.js';

interface Entry {
  readonly level: number;
  /** The child indexes that lead from the root of the structure tree to the heading. */
  readonly path: readonly number[];
  readonly origin?: Origin;
}

/**
 * Checks that headings skip no level (ISO 14289-1, 7.4.2). They are not painted in the order in which they
 * are read: boxes side by side share pages, `zIndex` reorders, and what waits for a total comes last.
 */
export class HeadingOrder {
  readonly #entries: Entry[] = [];

  add(heading: Element, origin: Origin): void {
    this.#entries.push({ level: Number(heading.type[1]), path: pathOf(heading), origin: weakly(origin) });
  }

  check(claims: Claims, imported: ReadonlyMap<number, readonly number[]>): void {
    for (const [index, levels] of imported)
      for (const [at, level] of levels.entries()) this.#entries.push({ level, path: [index, at] });
    let most = 1;
    for (const { level, origin } of this.#entries.sort((a, b) => comparePaths(a.path, b.path))) {
      if (level > most) {
        const message = `Headings may not skip a level, and ${origin ? 'this one' : 'one of a <PdfPages>'} has level ${level}. Give it level ${most} or less.`;
        claims.refuseUa('7.4.2', '', message, origin);
      }
      most = level + 1;
    }
  }
}

/**
 * Returns an origin that does not keep its node alive, so that the items of a `Stream` can be garbage collected.
 */
function weakly(origin: Origin): Origin {
  const description = origin.describe();
  const reference = new WeakRef(origin);
  return {
    describe: () => description,
    componentStack: () => reference.deref()?.componentStack() ?? '',
    sites: () => reference.deref()?.sites?.() ?? '',
  };
}

function pathOf(element: Element): number[] {
  const steps: number[][] = [];
  for (let kid = element; kid.parent; kid = kid.parent) steps.push(findIn(kid.parent.kids, kid.ref) ?? []);
  return steps.reverse().flat();
}

/**
 * Returns the indexes that lead to `ref` in nested lists of children. It searches from the end, where a new
 * element usually is.
 */
function findIn(kids: Kids, ref: PdfRef): number[] | undefined {
  for (let index = kids.length - 1; index >= 0; index--) {
    const kid = kids[index];
    if (kid === ref) return [index];
    const rest = Array.isArray(kid) ? findIn(kid as Kids, ref) : undefined;
    if (rest) return [index, ...rest];
  }
  return undefined;
}

function comparePaths(a: readonly number[], b: readonly number[]): number {
  const fork = a.findIndex((index, depth) => index !== b[depth]);
  return fork < 0 ? a.length - b.length : a[fork] - (b[fork] ?? -1);
}
