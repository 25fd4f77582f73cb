// Puts lines with right-to-left text into the order in which they were typed. PDFium spells each right-to-left word
// rightly, but misplaces the brackets, numbers and Latin words around it, and mirrors some brackets. So such a line
// is taken apart, sorted as it shows, and the reordering of the bidirectional algorithm (UAX #9) is undone.
import { codePointOf, mirrorOf } from '../font/characters.js';
import { type Rect, union } from '../geometry.js';

interface LineWord extends Rect {
  readonly text: string;
  readonly baseline: number;
  readonly fontSize: number;
  readonly rotation: number;
  readonly boxes: readonly Rect[];
}

/** A run of letters of one direction, any other character with its marks, or a space. */
interface Unit<Word> {
  text: string;
  /** One of the keys of `KINDS`, so that a line can be matched as a string of these. */
  readonly kind: string;
  readonly boxes: readonly Rect[];
  readonly box: Rect;
  readonly word: Word;
}

const LETTER = String.raw`(?:(?=\p{L})[\p{sc=Hebrew}\p{sc=Arabic}\p{sc=Syriac}\p{sc=Thaana}\p{sc=Nko}]|[\u05be\u05f3\u05f4\u0640])`;
const RIGHT_TO_LEFT = new RegExp(LETTER, 'u');
const UNIT = new RegExp(
  String.raw`\p{M}{0,8}${LETTER}(?:${LETTER}|\p{M}|\u200c|\u200d)*|(?:(?!${LETTER})\p{L}\p{M}*)+|.\p{M}*`,
  'gsu',
);
/** Each opening bracket is followed by its closing one. */
const BRACKETS = '()[]{}«»‹›';
/**
 * The kinds of unit, of which the first match counts: a right-to-left letter (R), another letter (L), a digit (N),
 * a bracket (B), a separator (s), a currency sign (c), a percent or degree sign (p), and any other character (o).
 */
const KINDS = Object.entries({
  R: RIGHT_TO_LEFT,
  L: /\p{L}/u,
  N: /\p{Nd}/u,
  B: /^[()[\]{}«»‹›]$/,
  // In a number, `s` stands between digits, `c` before or after them, and `p` only after them.
  s: /[.,:/+\-\u066b\u066c]/,
  c: /[\p{Sc}#]/u,
  p: /[%°]/,
  o: /./s,
});
/** Latin words with what stands between them and the digits that touch them, or else a number. */
const LEFT_TO_RIGHT_RUN = /(?:N[Ns]{0,32})?L(?:[^R]*L)?(?:[^R ]*N)?|c?N+(?:sN+)*[cp]?/g;
const RIGHT_TO_LEFT_RUN = /R(?:[^L]*R)?/g;
/** These distances are in ems. */
const NARROWEST_SPACE = 0.1;
const SAME_BASELINE = 0.3;

const isRightToLeft = (line: readonly LineWord[]): boolean =>
  line.some(({ text }) => RIGHT_TO_LEFT.test(text));

/**
 * Takes lines that PDFium gives as a single one, which it does where a line ends in a hyphen. If they hold
 * right-to-left text it may have reversed them as a whole, so they are sorted from the top.
 */
export function withJoinedLinesInOrder<Word extends LineWord>(joined: Word[][]): Word[][] {
  if (joined.length < 2 || joined[0][0].rotation !== 0 || !joined.some(isRightToLeft)) return joined;
  return joined.toSorted(([a], [b]) => (sharesBaseline(a, b) ? 0 : a.baseline - b.baseline));
}

/** Reorders those of a page's lines, as PDFium gives them, that have right-to-left text. */
export function inLogicalOrder<Word extends LineWord>(lines: Word[][]): Word[][] {
  if (!lines.some(isRightToLeft)) return lines;
  // PDFium also starts a new line where right-to-left text changes its font, as it often does for a bracket.
  const rows: Word[][][] = [];
  for (const line of lines) {
    const row = rows.at(-1);
    if (row && sharesBaseline(row[0][0], line[0])) row.push(line);
    else rows.push([line]);
  }
  return rows.flatMap((row) => {
    if (row[0][0].rotation !== 0 || !row.some(isRightToLeft)) return row;
    return [wordsOf(withBracketsFixed(reordered(asShown(row.flatMap(unitsOf)))))];
  });
}

function sharesBaseline(a: LineWord, b: LineWord): boolean {
  return (
    a.rotation === 0 && b.rotation === 0 && Math.abs(a.baseline - b.baseline) < SAME_BASELINE * a.fontSize
  );
}

function unitsOf<Word extends LineWord>(line: Word[]): Unit<Word>[] {
  let followsRightToLeft = false;
  return line.flatMap((word) =>
    Array.from(word.text.matchAll(UNIT), ({ 0: given, index }): Unit<Word> => {
      const [kind = 'o'] = KINDS.find(([, pattern]) => pattern.test(given)) ?? [];
      if (kind === 'R' || kind === 'L') followsRightToLeft = kind === 'R';
      // Files hold a sign such as `<` as it was typed, and PDFium mirrors it after right-to-left letters.
      const isMirrored = kind === 'o' && followsRightToLeft && given.length === 1;
      const text = isMirrored ? String.fromCodePoint(mirrorOf(codePointOf(given))) : given;
      const boxes = word.boxes.slice(index, index + given.length);
      return { text, kind, boxes, box: boxes.reduce(union), word };
    }),
  );
}

/** Sorts units from left to right, and adds a space wherever two words are apart. */
function asShown<Word extends LineWord>(units: Unit<Word>[]): Unit<Word>[] {
  const centreOf = ({ box }: Unit<Word>): number => box.x + box.width / 2;
  units.sort((a, b) => centreOf(a) - centreOf(b));
  return units.flatMap((unit, index) => {
    const left = units[index - 1];
    if (!left) return [unit];
    const gap = unit.box.x - left.box.x - left.box.width;
    const space = NARROWEST_SPACE * unit.word.fontSize;
    const isOneWord = left.word === unit.word && left.kind === unit.kind;
    const changesDirection = /RL|LR/.test(left.kind + unit.kind) && left.word !== unit.word;
    const isApart = changesDirection ? Math.abs(gap) > space : gap > space && !isOneWord;
    return isApart ? [{ ...unit, text: ' ', kind: ' ' }, unit] : [unit];
  });
}

function reordered<Word>(shown: Unit<Word>[]): Unit<Word>[] {
  const fromRight = (units: Unit<Word>[]): Unit<Word>[] =>
    withRuns(units, LEFT_TO_RIGHT_RUN, (run) => run.reverse()).reverse();
  // The letters at the two ends of a line tell its direction. If they disagree, most of its letters do.
  const letters = shown.filter(({ kind }) => kind === 'R' || kind === 'L');
  const [first, last] = [letters[0].kind, letters[letters.length - 1].kind];
  const balance = letters.reduce(
    (sum, { kind, text }) => sum + (kind === 'R' ? text.length : -text.length),
    0,
  );
  const startsAtRight = first === last ? first === 'R' : balance >= 0;
  return startsAtRight ? fromRight(shown) : withRuns(shown, RIGHT_TO_LEFT_RUN, fromRight);
}

/** Reorders each run that `pattern` finds. A run that has half of a pair of brackets takes in the other half. */
function withRuns<Word>(
  units: Unit<Word>[],
  pattern: RegExp,
  reorder: (run: Unit<Word>[]) => Unit<Word>[],
): Unit<Word>[] {
  const kinds = units.map(({ kind }) => kind).join('');
  const result = [...units];
  let previousEnd = 0;
  for (const { 0: run, index } of kinds.matchAll(pattern)) {
    let [start, end] = [index, index + run.length];
    const hasHalfOfPair = run.replace(/[^B]/g, '').length % 2 === 1;
    if (hasHalfOfPair && kinds[end] === 'B') end++;
    else if (hasHalfOfPair && start > previousEnd && kinds[start - 1] === 'B') start--;
    for (const [offset, unit] of reorder(units.slice(start, end)).entries()) result[start + offset] = unit;
    previousEnd = end;
  }
  return result;
}

/**
 * Decides from its neighbours whether each bracket opens or closes. Its own character does not tell, because some
 * files hold it as typed and others as shown, and PDFium mirrors only some.
 */
function withBracketsFixed<Word>(units: Unit<Word>[]): Unit<Word>[] {
  const depths = Array.from({ length: BRACKETS.length / 2 }, () => 0);
  for (const [index, unit] of units.entries()) {
    if (unit.kind !== 'B') continue;
    const pair = BRACKETS.indexOf(unit.text) >> 1;
    const [before, after] = [units[index - 1], units[index + 1]];
    const startsWord = !before || before.kind === ' ' || BRACKETS.indexOf(before.text) % 2 === 0;
    const endsWord = !after || /^[ .,;:!?،؛؟]/.test(after.text);
    let opens = startsWord === endsWord ? depths[pair] === 0 : startsWord;
    if (before?.kind === 'L' && after?.kind === 'L') opens = BRACKETS.indexOf(unit.text) % 2 === 0;
    depths[pair] = Math.max(0, depths[pair] + (opens ? 1 : -1));
    unit.text = BRACKETS[2 * pair + (opens ? 0 : 1)];
  }
  return units;
}

function wordsOf<Word extends LineWord>(units: readonly Unit<Word>[]): Word[] {
  const groups: Unit<Word>[][] = [[]];
  for (const unit of units) {
    if (unit.kind === ' ') groups.push([]);
    else groups[groups.length - 1].push(unit);
  }
  return groups.map((group) => {
    const boxes = group.flatMap((unit) => unit.boxes);
    const { word } = group.find(({ kind }) => kind === 'R') ?? group[0];
    return { ...word, ...boxes.reduce(union), text: group.map(({ text }) => text).join(''), boxes };
  });
}
