// The numbers of list items. They are read from the markers, so a reference always agrees with what is printed.
import { hasOuterNumerals } from '../../css/numerals.js';
import type { HostNode, TreeNode } from '../host-node.js';
import { isTextNode, lineOf } from '../node.js';
import type { Target } from './targets.js';

export interface Item extends Target {
  readonly marker: string;
  /** The heading that the item begins with, which the contents list under the item's marker. */
  readonly heading: HostNode | undefined;
}

/** A `NumberedList`, whose rows are read in order. */
export class List {
  /** The item that the list is in, unless the markers already start with its number. */
  readonly #outer: Item | undefined;
  #last: Item | undefined;

  /** `format` is the sample of the markers, or `''` if a function writes them. */
  constructor(format: string, around: Item | undefined) {
    this.#outer = hasOuterNumerals(format) ? undefined : around;
    this.#last = around;
  }

  /** Returns the item of a row. A row without a marker holds a nested list, and belongs to the item before it. */
  itemOf({ children: [markerCell, content] }: HostNode): Item | undefined {
    const marker = lineOf(markerCell);
    if (marker === '') return this.#last;
    const name = cited(this.#outer?.name ?? '', marker);
    const number = name.replace(/^(?:\p{L}+\.?\s+|§\s*)+/u, '');
    const heading = leadingHeadingOf(content);
    this.#last = { name, number, marker, heading, title: heading };
    return this.#last;
  }
}

function leadingHeadingOf(content: TreeNode | undefined): HostNode | undefined {
  if (!content || isTextNode(content) || content.loneText !== undefined) return undefined;
  const [first] = content.children;
  return first?.type === 'HEADING' ? first : leadingHeadingOf(first);
}

/** Adds a marker to the number of the item around it, as one cites it: `4.2` and `b)` give `4.2(b)`. */
export function cited(outer: string, marker: string): string {
  const bare = marker.replace(/[.:\s]+$/, '');
  const own = bare.endsWith(')') && !bare.includes('(') ? `(${bare}` : bare;
  return outer === '' || /^[([]/.test(own) ? outer + own : `${outer}.${own}`;
}
