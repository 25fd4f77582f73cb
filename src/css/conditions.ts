// Answers `@media` and `@supports` as Chromium does when it prints.
import { splitDeclaration } from './cascade.js';
import { NOMINAL_FONT_SIZE, parseLength, type Viewport } from './lengths.js';
import { parseSelectors } from './selectors.js';
import { splitFunction, splitOutside, splitValue } from './tokens.js';
import { parseDimension } from './units.js';
import { isKnownProperty, isValidValue } from './validity.js';

/** `undefined` stands for a condition that is not understood. It is not true, and neither is its negation. */
type Answer = boolean | undefined;

/** A condition whose parentheses nest deeper is false. */
const MAX_DEPTH = 16;
const KEYWORD_FEATURES = new Map(
  Object.entries({
    hover: 'hover',
    'any-hover': 'hover',
    pointer: 'fine',
    'any-pointer': 'fine',
    update: 'none',
    scripting: 'none',
    'forced-colors': 'none',
    'overflow-block': 'paged',
    'overflow-inline': 'none',
    'color-gamut': 'srgb',
    'dynamic-range': 'standard',
    'display-mode': 'browser',
    'prefers-color-scheme': 'light',
    'prefers-contrast': 'no-preference',
    'prefers-reduced-motion': 'no-preference',
    'prefers-reduced-transparency': 'no-preference',
  }),
);
const DOTS_PER_PIXEL = new Map(Object.entries({ '': 1, x: 1, dppx: 1, dpi: 1 / 96, dpcm: 2.54 / 96 }));
/** A printer's 300 dots to the inch, in dots to the pixel. */
const RESOLUTION = 300 / 96;
/** Lengths closer than this, in points, are equal. It absorbs the error of converting units. */
const TOLERANCE = 0.001;

/** Whether a media query list holds for a printed page whose area is `viewport`. */
export function matchesPrint(queries: string, viewport: Viewport): boolean {
  if (queries.trim() === '') return true;
  return splitOutside(queries.toLowerCase(), /,/).some((query) => {
    const [, prefix, type, rest] = /^(?:(not|only)\s+)?([a-z-]+)(?:\s+and\b(.*))?$/s.exec(query) ?? [];
    const answerTo = (condition: string): Answer =>
      evaluate(condition, (feature) => matchesFeature(feature.slice(1, -1).trim(), viewport));
    if (type === undefined) return answerTo(query);
    const answer = (type === 'print' || type === 'all') && (rest === undefined || answerTo(rest));
    return prefix === 'not' ? answer === false : answer;
  });
}

/** Whether the condition of an `@supports` rule holds. */
export function isSupported(condition: string): boolean {
  const answer = evaluate(condition.toLowerCase(), (test) => {
    const call = splitFunction(test);
    if (call?.name === 'selector') return parseSelectors([call.inside]).length > 0;
    if (call) return call.name === 'font-format' || call.name === 'font-tech';
    const [property, value] = splitDeclaration(test.slice(1, -1)) ?? [];
    return property !== undefined && isKnownProperty(property) && isValidValue(property, value ?? '');
  });
  return answer === true;
}

/** Evaluates `not`, `and`, `or` and parentheses. `test` answers the innermost parentheses, and functions. */
function evaluate(condition: string, test: (text: string) => Answer, depth = 1): Answer {
  if (depth > MAX_DEPTH) return undefined;
  const words = splitValue(condition.replace(/(?<=\)|^|\s|\()(not|and|or)(?=[\s(])/g, ' $1 '));
  const answerTo = (operand = ''): Answer => {
    if (!operand.endsWith(')')) return undefined;
    const isGroup = /^\(\s*(?:not\b|[a-z-]*\()/.test(operand);
    return isGroup ? evaluate(operand.slice(1, -1), test, depth + 1) : test(operand);
  };
  if (words[0] === 'not') {
    const answer = words.length === 2 ? answerTo(words[1]) : undefined;
    return answer === undefined ? undefined : !answer;
  }
  const operator = words[1] ?? 'and';
  const isMixed = words.some((word, at) => at % 2 === 1 && word !== operator);
  if (words.length % 2 === 0 || isMixed || !/^(?:and|or)$/.test(operator)) return undefined;
  const answers = words.filter((_, at) => at % 2 === 0).map((operand) => answerTo(operand));
  // One true operand settles an `or`, and one false operand an `and`, even if others are not understood.
  const decisive = operator === 'or';
  if (answers.includes(decisive)) return decisive;
  return answers.includes(undefined) ? undefined : !decisive;
}

/** Answers a media feature in any of its forms: `color`, `min-width: 40em` or `20em < width <= 40em`. */
function matchesFeature(feature: string, viewport: Viewport): Answer {
  const [written, value] = splitDeclaration(feature) ?? [feature];
  const orientation = viewport.width > viewport.height ? 'landscape' : 'portrait';
  const keyword = written === 'orientation' ? orientation : KEYWORD_FEATURES.get(written);
  if (keyword) return value === undefined ? !keyword.startsWith('no') : value === keyword;
  if (value !== undefined) {
    const [, bound = '', name] = /^(?:-webkit-)?(min-|max-)?(.*)$/s.exec(written) as string[];
    return compare(name, { 'min-': '>=', 'max-': '<=' }[bound] ?? '=', value, viewport);
  }
  const parts = feature.split(/([<>]=?|=)/).map((part) => part.trim());
  if (parts.length === 1) return compare(feature, '>', '0', viewport);
  if (sizeOf(parts[0], viewport) !== undefined) return compare(parts[0], parts[1], parts[2], viewport);
  const mirrored = parts[1].replace(/[<>]/, (sign) => (sign === '<' ? '>' : '<'));
  const holdsOnLeft = compare(parts[2], mirrored, parts[0], viewport);
  return holdsOnLeft && (parts.length === 3 || compare(parts[2], parts[3], parts[4], viewport));
}

function compare(name: string, operator: string, value: string, viewport: Viewport): Answer {
  const difference = (sizeOf(name, viewport) ?? Number.NaN) - parseSize(name, value, viewport);
  if (Number.isNaN(difference)) return undefined;
  if (Math.abs(difference) < TOLERANCE) return operator.includes('=');
  return operator.startsWith(difference > 0 ? '>' : '<');
}

function sizeOf(feature: string, { width, height }: Viewport): number | undefined {
  const sizes = {
    width,
    height,
    'aspect-ratio': width / height,
    resolution: RESOLUTION,
    'pixel-ratio': RESOLUTION,
    color: 8,
    'color-index': 0,
    monochrome: 0,
    grid: 0,
  };
  return new Map(Object.entries(sizes)).get(feature.replace(/^device-/, ''));
}

/** Returns a value in the unit that `sizeOf` uses for the feature, or NaN. */
function parseSize(feature: string, value: string, viewport: Viewport): number {
  if (/width|height/.test(feature)) {
    const fonts = { em: NOMINAL_FONT_SIZE, rem: NOMINAL_FONT_SIZE, viewport };
    return parseLength(value, fonts)?.points ?? Number.NaN;
  }
  const [dividend, divisor = '1'] = value.split('/');
  const { amount = Number.NaN, unit = '' } = parseDimension(dividend.trim()) ?? {};
  return (amount * (DOTS_PER_PIXEL.get(unit) ?? Number.NaN)) / Number(divisor);
}
