import { type Rect, union } from '../geometry.js';

export interface TextLine<Word> {
  readonly words: Word[];
  readonly box: Rect;
}

interface Block<Word> {
  readonly lines: TextLine<Word>[];
  box: Rect;
}

/** A vertical gap of more than this many line heights ends a block of text. */
const BLOCK_GAP = 1.5;
/** A page with more blocks is probably a map or a drawing with no reading order, so its lines are not sorted. */
const MAX_BLOCKS = 2000;

/**
 * Sorts lines into reading order. Producers mostly write text in that order already, columns and tables
 * included, so a block is only moved ahead of a block below it, such as a footer that was drawn first.
 */
export function inReadingOrder<Word>(lines: readonly TextLine<Word>[]): readonly TextLine<Word>[] {
  const blocks = blocksOf(lines);
  if (blocks.length > MAX_BLOCKS) return lines;
  const ordered: Block<Word>[] = [];
  for (const block of blocks) {
    const below = ordered.findIndex(({ box }) => isAbove(block.box, box) && sharesColumn(block.box, box));
    ordered.splice(below < 0 ? ordered.length : below, 0, block);
  }
  // A block above or below all others goes first or last, since a header or footer in a corner shares no
  // column with the text.
  const rankOf = (block: Block<Word>): number => {
    if (blocks.every((other) => other === block || isAbove(block.box, other.box))) return -1;
    return blocks.every((other) => other === block || isAbove(other.box, block.box)) ? 1 : 0;
  };
  const ranks = new Map(blocks.map((block) => [block, rankOf(block)]));
  return [-1, 0, 1]
    .flatMap((rank) => ordered.filter((block) => ranks.get(block) === rank))
    .flatMap((block) => block.lines);
}

function blocksOf<Word>(lines: readonly TextLine<Word>[]): Block<Word>[] {
  const blocks: Block<Word>[] = [];
  for (const line of lines) {
    const block = blocks.at(-1);
    const last = block?.lines.at(-1)?.box;
    const follows = last && !isAbove(line.box, last) && line.box.y - last.y < (1 + BLOCK_GAP) * last.height;
    if (block && follows) {
      block.lines.push(line);
      block.box = union(block.box, line.box);
    } else {
      blocks.push({ lines: [line], box: line.box });
    }
  }
  return blocks;
}

/**
 * Whether `upper` lies above `lower`, allowing 2 points of overlap because the boxes of close lines overlap a
 * little.
 */
function isAbove(upper: Rect, lower: Rect): boolean {
  return upper.y + upper.height <= lower.y + 2;
}

function sharesColumn(a: Rect, b: Rect): boolean {
  return a.x < b.x + b.width && b.x < a.x + a.width;
}
