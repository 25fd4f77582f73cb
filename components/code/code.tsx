import { Path, type Style, Svg, Text, View } from 'platen-pdf';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import { jsxs } from 'react/jsx-runtime';
import { parseCssColor } from '../../src/css/colors.js';
import { sourceTextOf } from '../source-text.js';
import { statedIn } from '../styles.js';
import { theme } from '../theme.js';
import { highlight, type Token } from './highlight.js';
import type { CodeProps } from './index.js';

const TAB_SIZE = 4;
/** The width of a character in ems, in Courier and in most other fonts for code. */
const COLUMN = 0.6;
/** A wrapped line goes on this many columns to the right of its indent, but no further right than `MAX_HANG`. */
const HANG = 2;
const MAX_HANG = 26;
const BLOCK: Style = {
  fontFamily: 'monospace',
  fontSize: '0.85em',
  lineHeight: 1.4,
  marginVertical: '1em',
  padding: '0.8em 1em',
  borderRadius: 3,
  backgroundColor: theme.tint,
  textTransform: 'none',
};
const LINES: Style = {
  direction: 'ltr',
  textAlign: 'left',
  whiteSpace: 'pre-wrap',
  hyphens: 'none',
  overflowWrap: 'anywhere',
};
const ROW: Style = { flexDirection: 'row', alignItems: 'baseline' };
const BESIDE_NUMBER: Style = { flex: 1 };
const KEEPS_NEXT: Style = { breakAfter: 'avoid' };

/**
 * The digits as strokes, each 6 wide and 8 high, from a pen at the top left of its cell. PDF readers copy all
 * text, whatever its tags say, so line numbers are not text.
 */
const DIGITS = [
  'm2.5 .4c-2.7 0-2.7 7.2 0 7.2s2.7-7.2 0-7.2z',
  'm1 1.8l1.8-1.4v7.2m-2 0h3.8',
  'm.6 2c.2-2.2 3.8-2.2 3.8 .3c0 1.7-2.4 3.3-3.8 5.3h4',
  'm.7 1.2c1.1-1.4 3.5-.9 3.5 .9c0 1.2-1 1.7-2.2 1.7c1.4 0 2.4 .6 2.4 1.9c0 2.1-2.8 2.4-3.9 1',
  'm3.6 7.8v-7.4l-3.2 5.1h4.4',
  'm4.2 .4h-3.1l-.3 3.2c1.6-1 3.6-.3 3.6 1.8c0 2.4-2.8 2.7-3.9 1.4',
  'm4 .7c-2.2-1-3.4 1-3.4 4c0 3.9 3.9 3.6 3.9 .7c0-2.7-3.2-2.8-3.9-.7',
  'm.5 .4h4l-2.7 7.4',
  'm2.5 3.7c-2.3-.5-2.2-3.3 0-3.3s2.3 2.8 0 3.3c-2.7 .5-2.6 3.9 0 3.9s2.7-3.4 0-3.9z',
  'm1 7.3c2.2 1 3.4-1 3.4-4c0-3.9-3.9-3.6-3.9-.7c0 2.7 3.2 2.8 3.9 .7',
];
const DIGIT = { width: 6, height: 8, emsPerUnit: 0.075 };

export default function Code({ children, language, lineNumbers, id, style }: CodeProps): ReactElement {
  return <Listing {...{ children, language, lineNumbers, id }} style={[BLOCK, style]} />;
}
Code.isPlatenInternal = true;

/** `textColor` is the colour that the listing inherits, if that is known. */
export function Listing(props: CodeProps & { textColor?: string }): ReactElement {
  const { children, language, lineNumbers, style, textColor, ...box } = props;
  const source = sourceTextOf(children, 'Code').replace(/\r\n?/g, '\n').replace(/\n$/, '');
  const texts = source.split('\n').map(expandTabs);
  const isDark = isLight(statedIn(style, 'color') ?? textColor);
  const tokens = highlight(texts, language, isDark);
  const digitCount = String(texts.length).length;
  const lines = texts.map((text, index) => {
    // Neither the first line nor the last stands alone on a page.
    const keep = index < texts.length - 1 && (index === 0 || index === texts.length - 2) && KEEPS_NEXT;
    const content = tokens ? runsOf(tokens[index]) : text;
    const line = (
      <Text role="Code" style={[hangOf(text), lineNumbers ? BESIDE_NUMBER : keep]}>
        {text === '' ? ' ' : content}
      </Text>
    );
    if (!lineNumbers) return line;
    return (
      <View style={[ROW, keep]}>
        {numberOf(index + 1, digitCount)}
        {line}
      </View>
    );
  });
  // The lines are given as static children, which need no keys. React's development build is slow to set those.
  return jsxs(View, { ...box, role: 'P', style: [LINES, style], children: lines });
}
Listing.isPlatenInternal = true;

function expandTabs(line: string): string {
  let added = 0;
  return line.replaceAll('\t', (_, index: number) => {
    const width = TAB_SIZE - ((index + added) % TAB_SIZE);
    added += width - 1;
    return ' '.repeat(width);
  });
}

function isLight(color: unknown): boolean {
  const rgb = typeof color === 'string' ? parseCssColor(color) : undefined;
  return rgb !== undefined && rgb.r + rgb.g + rgb.b > 1.8;
}

const hangs: Style[] = [];

/** Returns the style by which the later parts of a wrapped line start under its indent. */
function hangOf(line: string): Style {
  const columns = Math.min(Math.max(0, line.search(/[^ ]/)) + HANG, MAX_HANG);
  const ems = (columns * COLUMN).toFixed(1);
  return (hangs[columns] ??= { paddingLeft: `${ems}em`, textIndent: `-${ems}em` });
}

function runsOf(tokens: readonly Token[]): ReactNode {
  const runs = tokens.map(({ text, color }) => (color ? <Text style={{ color }}>{text}</Text> : text));
  return jsxs(Fragment, { children: runs });
}

function numberOf(number: number, digitCount: number): ReactElement {
  const digits = String(number);
  const cellOf = (index: number): number => (digitCount - digits.length + index) * DIGIT.width;
  const strokes = Array.from(digits, (digit, index) => `M${cellOf(index)} 0${DIGITS[Number(digit)]}`);
  const [width, height] = [digitCount * DIGIT.width, DIGIT.height];
  const [across, down] = [width, height].map((units) => `${units * DIGIT.emsPerUnit}em`);
  const style: Style = { width: across, height: down, marginRight: '1em', flexShrink: 0 };
  return (
    <Svg viewBox={`0 0 ${width} ${height}`} alt="" style={style}>
      <Path d={strokes.join('')} fill="none" stroke="#77818f" strokeWidth={0.7} strokeLinejoin="round" />
    </Svg>
  );
}
