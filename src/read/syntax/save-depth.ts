import { indexOfText, isRegular, isWhiteSpace } from './characters.js';
import { Malformed, Parser } from './parser.js';

/** How many graphics states a content stream has saved at its end, and the fewest along the way. */
export function saveDepthOf(content: Uint8Array): { lowest: number; last: number } {
  const parser = new Parser(content);
  let lowest = 0;
  let last = 0;
  try {
    for (parser.skipSpace(); parser.position < content.length; parser.skipSpace()) {
      const token = isRegular(content[parser.position]) ? parser.token() : parser.object();
      if (token === 'q') last++;
      if (token === 'Q') lowest = Math.min(lowest, --last);
      if (token === 'ID') parser.position = endOfInlineImage(content, parser.position);
    }
  } catch (error) {
    // Viewers stop here too.
    if (!(error instanceof Malformed)) throw error;
  }
  return { lowest, last };
}

function endOfInlineImage(content: Uint8Array, start: number): number {
  for (let at = indexOfText(content, 'EI', start); at >= 0; at = indexOfText(content, 'EI', at + 1)) {
    if (isWhiteSpace(content[at - 1]) && !isRegular(content[at + 2])) return at + 2;
  }
  return content.length;
}
