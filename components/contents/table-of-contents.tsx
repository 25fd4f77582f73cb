// The lists of headings and of figures. Each entry is a link with a number, a title, a leader and a page.
import {
  Canvas,
  type HeadingInfo,
  Link,
  PageRef,
  type Painter,
  type Style,
  type StyleProp,
  Text,
  View,
} from 'platen-pdf';
import React, { type ReactElement } from 'react';
import type { ListedFigure } from '../../src/react/counters/counters.js';
import { type Body, collectHeadings, useDocumentList } from '../../src/react/headings.js';
import type { TitlePart } from '../../src/react/node.js';
import { theme } from '../theme.js';

/** The props of a `TableOfContents`. */
export interface TableOfContentsProps {
  /** The deepest level that is listed. The default is 3. */
  maxLevel?: number;
  /** Leaves out the headings for which it gives `false`. */
  filter?: (heading: HeadingInfo) => boolean;
  /** `false` leaves out the dots between a title and its number. */
  leaders?: boolean;
  style?: StyleProp;
  /** For the entries of each level, the first being level 1. */
  levelStyles?: readonly StyleProp[];
}

/** The props of a `ListOfFigures`. */
export interface ListOfFiguresProps extends Pick<TableOfContentsProps, 'leaders' | 'style'> {
  /** The `kind` of the `Figure`s that are listed. The default is `figure`. */
  kind?: string;
}

const DOT_SPACING = 4;
const DOT_SIZE = 1;
/** How far a level is indented from the one above it, in ems, if that one has no numbers. */
const INDENT = 1.2;
/** The space between an entry's number and its title, in ems. */
const AFTER_NUMBER = 0.6;

const list: Style = { lineHeight: 1.35, leadingDistribution: 'even' };
const entry: Style = {
  flexDirection: 'row',
  alignItems: 'flex-end',
  paddingVertical: '0.12em',
  color: 'inherit',
  textDecoration: 'none',
};
const numberCell: Style = { alignSelf: 'flex-start', flexShrink: 0, paddingInlineEnd: `${AFTER_NUMBER}em` };
const leader: Style = {
  flex: 1,
  minWidth: '1.5em',
  height: DOT_SIZE,
  marginBottom: '0.38em',
  marginHorizontal: '0.3em',
};

/** The document's headings with their page numbers, except the one directly before it. Each line is a link. */
export function TableOfContents({
  maxLevel = 3,
  filter,
  leaders = true,
  style,
  levelStyles,
}: TableOfContentsProps): ReactElement {
  const key = React.useId();
  const { headings: all, ownHeadings, titles } = useDocumentList(collectHeadings);
  // Layout gets this function through `data-lists`, and uses it to refuse a heading that belongs in the table
  // of contents but is streamed after it.
  const isListed = (heading: HeadingInfo): boolean =>
    heading.level <= maxLevel && (filter?.(heading) ?? true);
  const headings = all.filter((heading) => heading.id !== ownHeadings[key] && isListed(heading));
  const topLevel = headings.reduce((least, { level }) => Math.min(least, level), Infinity);
  const hasLevels = headings.some(({ level }) => level > topLevel);
  const widths = numberWidthsOf(headings);
  const indentOf = (level: number): number =>
    level > topLevel ? indentOf(level - 1) + (widths[level - 1] ?? INDENT) : 0;
  // The first render has no headings. The `key` makes React mount a new box once they are known, because
  // inserting many children into an existing box takes quadratic time.
  return (
    <View
      key={headings.length}
      role="TOC"
      data-lists={isListed}
      data-contents={key}
      data-filtered={filter !== undefined}
      style={[list, style]}
    >
      {headings.map(({ id, level, number, text }, index) =>
        entryOf(index, {
          id,
          number,
          text,
          parts: titles.get(id),
          leaders,
          indent: indentOf(level),
          numberWidth: widths[level],
          keepsWithNext: headings[index + 1]?.level > level,
          style: [
            hasLevels && level === topLevel && { fontWeight: 600, marginTop: index > 0 ? '0.55em' : 0 },
            levelStyles?.[level - 1],
          ],
        }),
      )}
    </View>
  );
}

function collectFigures({ counters }: Body): ListedFigure[] {
  return counters?.listFigures() ?? [];
}

/** The numbers, captions and pages of the `Figure`s of one kind. Each line is a link. */
export function ListOfFigures({ kind = 'figure', leaders = true, style }: ListOfFiguresProps): ReactElement {
  const figures = useDocumentList(collectFigures).filter((figure) => figure.kind === kind);
  const numberWidth = figures.reduce((widest, { name }) => Math.max(widest, widthOf(name)), 0);
  return (
    <View key={figures.length} role="TOC" data-figures={kind} style={[list, style]}>
      {figures.map(({ id, name, title, parts }, index) =>
        entryOf(index, { id, number: name, text: title, parts, leaders, numberWidth }),
      )}
    </View>
  );
}

interface Entry {
  id: string;
  number: string | undefined;
  text: string;
  /** What is printed in place of `text`. */
  parts: readonly TitlePart[] | undefined;
  leaders: boolean;
  /** These two are in ems. */
  indent?: number;
  numberWidth?: number;
  keepsWithNext?: boolean;
  style?: StyleProp;
}

function entryOf(
  key: number,
  { id, number, text, parts, leaders, indent = 0, numberWidth = 0, keepsWithNext, style }: Entry,
): ReactElement {
  return (
    <Link
      key={key}
      role="TOCI"
      alt={number ? `${number} ${text}` : text}
      src={`#${id}`}
      wrap={false}
      minPresenceAhead={keepsWithNext ? 1 : 0}
      data-leader={leaders}
      style={[entry, style]}
    >
      <View style={{ width: `${indent}em`, flexShrink: 0 }} />
      {number && <Text style={[numberCell, { minWidth: `${numberWidth}em` }]}>{number}</Text>}
      <Text style={{ textAlign: 'start' }}>{parts && parts.length > 1 ? parts.map(printPart) : text}</Text>
      {leaders ? <Canvas alt="" style={leader} paint={paintDots} /> : <View style={leader} />}
      <PageRef to={id} style={{ minWidth: '1.9em', flexShrink: 0, textAlign: 'end' }} />
    </Link>
  );
}

function printPart(part: TitlePart, key: number): ReactElement | string {
  return typeof part === 'string' ? part : React.createElement(Canvas, { key, ...part } as never);
}

/** Returns the width of the column of numbers at each level. One with a word, such as "Appendix A", overhangs it. */
function numberWidthsOf(headings: readonly HeadingInfo[]): (number | undefined)[] {
  const widths: number[] = [];
  for (const { level, number } of headings) {
    if (number && !number.includes(' ')) widths[level] = Math.max(widths[level] ?? 0, widthOf(number));
  }
  return widths;
}

/** Estimates the ems that a number and the space after it take in a common font, so that the titles line up. */
function widthOf(number: string): number {
  const ems = Array.from(number, (character): number => {
    if (/[ .,()Iilt]/.test(character)) return 0.33;
    if (character >= '\u2e80') return 1;
    return character === character.toLowerCase() ? 0.6 : 0.78;
  });
  return ems.reduce((sum, em) => sum + em, AFTER_NUMBER);
}

/** Paints the dotted leader. The line starts at the page number's side, so that the dots of all entries line up. */
function paintDots(painter: Painter, width: number): void {
  painter.lineWidth(DOT_SIZE).lineCap('round').dash(0.001, { space: DOT_SPACING });
  painter
    .moveTo(width - DOT_SIZE, DOT_SIZE / 2)
    .lineTo(DOT_SIZE, DOT_SIZE / 2)
    .stroke(theme.muted);
}
