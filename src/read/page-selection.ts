import { PlatenError } from '../errors.js';
import { invalidOption, quote } from './problems.js';

/**
 * Pages, counted from 1, in any order and as often as wanted: a number, an array of numbers, or a list
 * such as `'1,3-5'`. A range may fall (`'5-3'`) or be open (`'3-'`), and `last`, `odd` and `even` work too.
 */
export type PageSelection = string | number | readonly number[];

const RANGE = /^(\d+|last)?\s*(?:([-–])\s*(\d+|last)?)?$/;

/** Returns the page numbers that `selection` names, or all of them if it is `undefined`. */
export function selectPageNumbers(
  selection: PageSelection | undefined,
  pageCount: number,
  label: string,
): number[] {
  if (selection === undefined) return pageCount > 0 ? range(1, pageCount) : [];
  const check = (page: unknown): number => checkPageNumber(page, pageCount, label);
  if (typeof selection === 'number') return [check(selection)];
  if (typeof selection !== 'string') return [selection].flat().map(check);

  return selection.split(',').flatMap((item) => {
    const part = item.trim().toLowerCase();
    if (part === 'odd' || part === 'even') {
      return selectPageNumbers(undefined, pageCount, label).filter(
        (page) => page % 2 === (part === 'odd' ? 1 : 0),
      );
    }
    const [, first, dash, last] = RANGE.exec(part) ?? [];
    if (first === undefined && last === undefined) {
      throw invalidOption(`"${selection}" is no list of pages. Write it like "1,3-5" or "2-last".`);
    }
    const numberOf = (word: string): number => check(word === 'last' ? pageCount : Number(word));
    return dash ? range(numberOf(first ?? '1'), numberOf(last ?? 'last')) : [numberOf(first)];
  });
}

export function checkPageNumber(page: unknown, pageCount: number, label: string): number {
  if (typeof page !== 'number' || !Number.isInteger(page)) {
    throw invalidOption(`${quote(page)} is no page number. Give a whole number, counted from 1.`);
  }
  if (page >= 1 && page <= pageCount) return page;
  const count = pageCount === 1 ? '1 page' : `${pageCount} pages`;
  const message = `There is no page ${page} in ${label}, which has ${count}. Pages count from 1.`;
  throw new PlatenError('page-out-of-range', message);
}

function range(first: number, last: number): number[] {
  const step = last < first ? -1 : 1;
  const numbers: number[] = [];
  for (let number = first; number !== last + step; number += step) numbers.push(number);
  return numbers;
}
