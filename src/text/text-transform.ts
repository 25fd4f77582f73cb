import { lazyPattern } from '../lazy-pattern.js';
import type { TextStyle } from '../style/text-style.js';

const WORD_START = lazyPattern(String.raw`(^|\s)(\p{P}*)(\p{Ll})`, 'gu');

/**
 * Applies `textTransform` to `text`. `before` is the preceding text, which tells whether `text` starts
 * mid-word.
 */
export function transformText(text: string, transform: TextStyle['textTransform'], before: string): string {
  switch (transform) {
    case 'none':
      return text;
    case 'uppercase':
      return text.toUpperCase();
    case 'lowercase':
      return text.toLowerCase();
    case 'upperfirst':
      return before === '' ? text.replace(/^./u, (first) => first.toUpperCase()) : text;
    case 'capitalize': {
      const startsWord = !/\S/.test(before.slice(-1));
      return text.replace(WORD_START(), (all, space: string, marks: string, letter: string) =>
        space || startsWord ? space + marks + letter.toUpperCase() : all,
      );
    }
  }
}

/** Collapses spaces, tabs and line feeds as `whiteSpace` asks. `before` is the text that precedes `text`. */
export function collapseWhiteSpace(text: string, { whiteSpace }: TextStyle, before: string): string {
  if (whiteSpace === 'pre-wrap' || whiteSpace === 'pre' || whiteSpace === 'break-spaces') return text;
  const collapsed = text.replace(
    /[ \t\n]+/g,
    (spaces) => (whiteSpace === 'pre-line' && spaces.replace(/[ \t]/g, '')) || ' ',
  );
  const followsSpace = before === '' || ' \n'.includes(before[before.length - 1]);
  return followsSpace ? collapsed.replace(/^ /, '') : collapsed;
}
