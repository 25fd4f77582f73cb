// Bullet and numbered lists. A list is a table of two columns, the markers and the items, so it breaks across
// pages and streams as a table does. `groups.tsx` counts the items that components render, and
// `outer-numbers.tsx` passes the numbers of enclosing items to nested lists.
import {
  PlatenError,
  Stream,
  type StreamProps,
  type Style,
  type StyleProp,
  Table,
  TableCell,
} from 'platen-pdf';
import React, { type ReactElement, type ReactNode } from 'react';
import {
  type GroupSizes,
  ItemGroup,
  itemRow,
  type Numbering,
  numberingFrom,
  useGroupSizes,
  useMembership,
} from './groups.js';
import { hasOuterNumerals, writeLike } from '../../src/css/numerals.js';
import { pathOf, withOuterNumbers } from './outer-numbers.js';

interface ListProps {
  /** `ListItem`s, or a `Stream` of them. Any other child is an item too, and a list stands under the item before it. */
  children?: ReactNode;
  style?: StyleProp;
  markerStyle?: StyleProp;
}

/** The props of a `BulletList`. */
export interface BulletListProps extends ListProps {
  /** The default changes with the depth. */
  marker?: ReactNode;
}

/** The props of a `NumberedList`. */
export interface NumberedListProps extends ListProps {
  start?: number;
  /**
   * A sample of the first marker, such as `'1.'`, `'a)'` or `'(I)'`, or a function of the number. `'1.1'` starts
   * with the number of the item around the list. An array has a sample for this list and for each depth inside it.
   */
  format?: string | readonly string[] | ((number: number) => ReactNode);
}

/** The props of a `ListItem`. */
export interface ListItemProps {
  children?: ReactNode;
  /** Makes the item a target for links, `Ref` and `PageRef`. */
  id?: string;
  /** The marker of this item, in place of the list's bullet or number. */
  marker?: ReactNode;
  style?: StyleProp;
  /** `false` keeps the item on one page. */
  wrap?: boolean;
}

const CELL_STYLE: Style = { padding: '0.12em 0', verticalAlign: 'baseline' };
/** With space only above each clause, the gaps are even however many lists end at one place. */
const LEGAL_CELL_STYLE: Style = { padding: '0.3em 0 0', verticalAlign: 'baseline' };
const MARKER: Style = { textAlign: 'end', paddingHorizontal: '0.4em' };
/** The numbers of clauses start where the text of the clause around them does. */
const LEGAL_MARKER: Style = { textAlign: 'start', paddingInlineEnd: '0.6em' };
const BULLETS = ['•', '–', '·'];
const NUMBER_FORMATS = ['1.', 'a.', 'i.'];
const DEEPER_FORMATS = ['(a)', '(i)', '(A)', '(I)', '(1)'];
/** A heading in a legal list has the number of its item, and none from the document's `headingNumbers`. */
const LEGAL_TABLE = { headingNumbers: [], cellStyle: LEGAL_CELL_STYLE };

/**
 * The nesting depth of lists. React's build for server components has no contexts, so there every depth gets
 * the same markers.
 */
const Depth = (React.createContext as typeof React.createContext | undefined)?.(0);

function useDepth(): number {
  return Depth ? React.useContext(Depth) : 0;
}

/** A list with a bullet before each item. */
export function BulletList({ marker, ...list }: BulletListProps): ReactElement {
  const bullet = BULLETS[useDepth() % BULLETS.length];
  return <List {...list} numbering={{ markerAt: () => marker ?? bullet, pathAt: () => undefined }} />;
}

/** A list with a number before each item. */
export function NumberedList({ start = 1, format, ...list }: NumberedListProps): ReactElement {
  const depth = useDepth();
  return withOuterNumbers((outer, inherited) => {
    const isLegal = typeof format === 'object' && format !== null;
    // A list that repeats the formats of the list around it goes on with the next of them.
    const isNew = isLegal && JSON.stringify(format) !== JSON.stringify(inherited?.formats);
    const legal = isNew ? { formats: format, from: outer.length } : inherited;
    const chosen =
      (isLegal ? undefined : format) ??
      (legal
        ? formatAt(legal.formats, outer.length - legal.from)
        : NUMBER_FORMATS[depth % NUMBER_FORMATS.length]);
    const write =
      typeof chosen === 'function' ? chosen : (number: number) => writeLike(chosen, number, outer);
    const numbering: Numbering = {
      markerAt: (index) => write(Number(start) + index),
      pathAt: (index) => pathOf([...outer, Number(start) + index], legal),
    };
    const sample = typeof chosen === 'string' ? chosen : '';
    return <List {...list} numbering={numbering} sample={sample} isLegal={legal !== undefined} />;
  });
}

/** Returns the format at a depth. Past the last, `1.1` grows by a number, and others go on as contracts do. */
function formatAt(formats: readonly string[], depth: number): string {
  if (depth < formats.length) return formats[depth];
  const last = formats.at(-1) ?? '';
  if (hasOuterNumerals(last)) return last;
  return DEEPER_FORMATS[(DEEPER_FORMATS.indexOf(last) + 1 + depth - formats.length) % DEEPER_FORMATS.length];
}

/** An item of a list. It holds text, boxes and further lists. */
export function ListItem({ children, id, style, marker, wrap }: ListItemProps): ReactElement {
  return useMembership({
    isItem: true,
    marker,
    wrap,
    children: (
      <TableCell id={id} style={style}>
        {children}
      </TableCell>
    ),
  });
}

/** Renders a list as a table, so that all markers share a column as wide as the widest marker. */
function List({
  children,
  style,
  markerStyle,
  numbering,
  sample,
  isLegal,
}: ListProps & { numbering: Numbering; sample?: string; isLegal?: boolean }): ReactElement {
  const isNumbered = sample !== undefined;
  const depth = useDepth();
  const items = itemsOf(children);
  const markers = {
    // A streamed table is sized from its first rows, so the marker column reserves space for five digits.
    width: `minmax(${isNumbered && items.some(isStream) ? 4 : isLegal ? 2.6 : 1.5}em, auto)`,
    style: [isLegal ? LEGAL_MARKER : MARKER, markerStyle],
  };
  const rows = rowsOf(items, numbering, useGroupSizes(), isNumbered ? refuseGroupInStream : () => {});
  const table = (
    <Table
      role="L"
      columns={[markers, 'minmax(0, 1fr)']}
      cellStyle={CELL_STYLE}
      style={style}
      data-markers={sample}
      {...(isLegal && LEGAL_TABLE)}
    >
      {Depth ? <Depth.Provider value={depth + 1}>{rows}</Depth.Provider> : rows}
    </Table>
  );
  return useMembership({ isItem: false, children: table });
}

/**
 * Throws unless a streamed entry rendered exactly one item. Streamed entries are numbered before they render,
 * so any other count would give wrong numbers.
 */
function refuseGroupInStream(count: number): void {
  if (count === 1) return;
  const message =
    `In a NumberedList, an item in or after a Stream has rendered ${count} ListItems. ` +
    'Give the Stream one entry for each, or give the list an array.';
  throw new PlatenError('invalid-nesting', message);
}

function rowsOf(
  items: readonly ReactNode[],
  numbering: Numbering,
  sizes: GroupSizes,
  onStreamedCount: (count: number) => void,
): ReactElement[] {
  /** The number of markers used so far by each child from the first `Stream` on. */
  const counts: number[] = [];
  const firstStream = items.findIndex(isStream);
  let beforeStreams = 0;
  return items.map((item, at) => {
    if (firstStream < 0 || at < firstStream) {
      const first = beforeStreams;
      if (!isList(item)) beforeStreams += isGroup(item) ? sizes.get(at) : 1;
      return rowOf(item, at, numberingFrom(numbering, first), (count) => sizes.set(at, count));
    }
    // A child after a `Stream` is streamed too, because its number is known only when that `Stream` has ended.
    const { source, children: render } = isStream(item)
      ? item.props
      : { source: [item], children: () => item };
    let before: number | undefined;
    const places = new Places();
    const renderRow = (value: unknown, index: number): ReactNode => {
      const start = (before ??= counts.reduce((sum, count) => sum + count, beforeStreams));
      const child = render(value, index);
      const isLeftOut = child === null || child === undefined || child === false;
      const place = places.enter(index, !isLeftOut && !isList(child));
      counts[at] = places.count;
      return isLeftOut ? null : rowOf(child, index, numberingFrom(numbering, start + place), onStreamedCount);
    };
    // A child that is not a function is passed on unchanged, so that `Stream` reports the mistake.
    return (
      <Stream key={at} source={source}>
        {typeof render === 'function' ? renderRow : render}
      </Stream>
    );
  });
}

/**
 * Renders the row for one child of a list. Index 0 of `numbering` is this child. A nested list gets no marker,
 * and belongs to the item before it.
 */
function rowOf(
  item: ReactNode,
  key: number,
  numbering: Numbering,
  onCount: (count: number) => void,
): ReactElement {
  if (isList(item)) return itemRow({ children: item, path: numbering.pathAt(-1) }, key);
  if (isGroup(item)) {
    return (
      <ItemGroup key={key} numbering={numbering} onCount={onCount}>
        {item}
      </ItemGroup>
    );
  }
  const { marker, wrap } =
    typeOf(item) === ListItem ? (item as ReactElement<ListItemProps>).props : ({} as ListItemProps);
  return itemRow(
    { children: item, marker: marker ?? numbering.markerAt(0), wrap, path: numbering.pathAt(0) },
    key,
  );
}

function typeOf(item: ReactNode): unknown {
  return React.isValidElement(item) ? item.type : undefined;
}

function isList(item: ReactNode): boolean {
  return typeOf(item) === BulletList || typeOf(item) === NumberedList;
}

/** Whether a child of a list is a component or an array, and so may render any number of items. */
function isGroup(item: ReactNode): boolean {
  const type = typeOf(item);
  return type === undefined ? Array.isArray(item) : typeof type !== 'string' && type !== ListItem;
}

function isStream(item: ReactNode): item is ReactElement<StreamProps<unknown>> {
  return typeOf(item) === Stream;
}

function itemsOf(children: ReactNode): ReactNode[] {
  return React.Children.toArray(children).flatMap((child) => {
    const isFragment = React.isValidElement<{ children?: ReactNode }>(child) && child.type === React.Fragment;
    if (isFragment) return itemsOf(child.props.children);
    return typeof child === 'string' && child.trim() === '' ? [] : [child];
  });
}

/**
 * Counts the entries of a streamed list that get a marker. Entries are tracked by index, because React may
 * render an entry twice, or out of order if it suspends.
 */
class Places {
  /** The indexes of the entries that get no marker, in ascending order. */
  readonly #gaps: number[] = [];
  #length = 0;

  get count(): number {
    return this.#length - this.#gaps.length;
  }

  /** Records whether the entry at `index` gets a marker, and returns the number of markers before that entry. */
  enter(index: number, takesMarker: boolean): number {
    this.#length = Math.max(this.#length, index + 1);
    const before = this.#gaps.findLastIndex((gap) => gap < index) + 1;
    const wasGap = this.#gaps[before] === index;
    if (takesMarker && wasGap) this.#gaps.splice(before, 1);
    if (!takesMarker && !wasGap) this.#gaps.splice(before, 0, index);
    return index - before;
  }
}
