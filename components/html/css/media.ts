import { NOMINAL_FONT_SIZE, parseLength } from './lengths.js';

/** What a browser has between the margins of an A4 sheet, in points. */
const VIEWPORT = { width: 538, height: 785 };
const FONTS = { em: NOMINAL_FONT_SIZE, rem: NOMINAL_FONT_SIZE };
const TRUE_TERMS = /^(?:all|print|\((?:color|orientation:portrait|prefers-color-scheme:light)\))$/;

/** Whether a list of media queries holds for print. What is not understood is false. */
export function matchesPrint(queries: string): boolean {
  if (queries.trim() === '') return true;
  return queries
    .toLowerCase()
    .split(',')
    .some((query) => {
      const [, prefix, terms] = /^(not\s|only\s)?(.*)$/s.exec(query.trim()) as string[];
      const holds = terms.split(/\band\b/).every((term) => matchesTerm(term.replace(/\s/g, '')));
      return prefix?.startsWith('not') ? !holds : holds;
    });
}

function matchesTerm(term: string): boolean {
  const [, bound, side, comparison, value] =
    /^\((min-|max-)?(?:device-)?(width|height)(:|[<>]=?)(.+)\)$/.exec(term) ?? [];
  const limit = parseLength(value, FONTS)?.points;
  if (limit === undefined) return TRUE_TERMS.test(term);
  const size = VIEWPORT[side as keyof typeof VIEWPORT];
  return bound === 'min-' || comparison.startsWith('>') ? size >= limit : size <= limit;
}
