import type { Computed } from './cascade.js';
import { isBlank } from './dom.js';
import type { StyledElement, StyledNode } from './styled-tree.js';

/** This is no literal, since V8 would build its character sets while it loads the file. */
const FIRST_LETTER = String.raw`^(\s*)(\p{P}{0,8}[^\s\p{P}]\p{M}*\p{P}{0,8})`;

/** Makes the `::first-letter` that holds `letter`, within the element whose text it is. */
type MakeLetter = (letter: string, parent: Computed) => StyledElement;

/**
 * Puts the first letter among `nodes`, with the punctuation around it, into an element of its own. Returns whether
 * the search is over, which it is at the first text or picture.
 */
export function splitFirstLetter(nodes: StyledNode[], parent: Computed, make: MakeLetter): boolean {
  for (const [at, node] of nodes.entries()) {
    if (isBlank(node)) continue;
    if (typeof node === 'string') {
      const [start, space, letter] = new RegExp(FIRST_LETTER, 'u').exec(node) ?? [];
      if (start) nodes.splice(at, 1, space, make(letter, parent), node.slice(start.length));
      return true;
    }
    const hasPlainText = node.display === 'inline' || node.display === 'block';
    if (!hasPlainText || node.packedAt !== undefined || /^(?:img|svg|br|input)$/.test(node.name)) return true;
    if (splitFirstLetter(node.children as StyledNode[], node, make)) return true;
  }
  return false;
}
