// The props of tables, streams, columns, footnotes, headings and page references.
import type { ReactNode } from 'react';
import type { StyleProp } from '../style/properties.js';
import type { Bookmark, NodeProps, ViewProps } from './props.js';

/** Points, a length such as `'20%'`, `'auto'` for the content's width, or `'1fr'` for a share of the rest. */
export type ColumnWidth = number | string;

/** An entry of a `Table`'s `columns`. */
export interface TableColumn {
  /** The default is `auto`. */
  width?: ColumnWidth;
  /** For the cells that start in the column. */
  style?: StyleProp;
}

/** The props of a `Table`. */
export interface TableProps extends Omit<ViewProps, 'render' | 'fixed'> {
  /** Without it, the columns fit their content and fill the width. */
  columns?: readonly (ColumnWidth | TableColumn)[];
  /** For every cell. Columns and cells add their own. */
  cellStyle?: StyleProp;
  /** The colour behind every second row of the body. */
  stripe?: string;
  /** How many first rows of a table with a `Stream` size its `auto` columns. The default is 100. */
  measuredRows?: number;
  /** What `textAlign: 'decimal'` lines up. The default follows the document's `language`. */
  decimalSeparator?: string;
  /**
   * What a table that is too wide does: `split` its columns across pages, or `shrink`. By default it wraps its text,
   * and splits only where it would cut a word or a number.
   */
  overflow?: 'split' | 'shrink';
  /** How many of the first columns are repeated in each part of a split table. The default is 0. */
  keyColumns?: number;
}

/** The props of a `TableHead`. */
export interface TableHeadProps {
  /** Whether it is on every page that the table reaches. A head is by default, and a foot is not. */
  repeat?: boolean;
  style?: StyleProp;
}

/** The props of a `TableFoot`. */
export type TableFootProps = TableHeadProps;

/** The props of a `TableRow`. */
export interface TableRowProps extends Omit<NodeProps, 'fixed'> {
  /** `true` lets the row split at a page end. Otherwise it does so only if it is taller than a page. */
  wrap?: boolean;
}

/** The props of a `TableCell`. */
export interface TableCellProps extends Omit<ViewProps, 'fixed' | 'break' | 'minPresenceAhead'> {
  colSpan?: number;
  rowSpan?: number;
}

/** The props of a `Stream`. */
export interface StreamProps<Item> {
  /**
   * The items. They are read once, a page or two ahead of layout, and the iterator is closed if the render
   * ends early.
   */
  source: Iterable<Item> | AsyncIterable<Item>;
  children: (item: Item, index: number) => ReactNode;
}

/** The props of `Columns`. */
export interface ColumnsProps extends Omit<ViewProps, 'render' | 'fixed'> {
  /** The default is 2. */
  count?: number;
  /** Between the columns. The default is `1em`. */
  gap?: number | string;
  /** Makes the columns of the last page equally tall. Otherwise each is filled before the next. */
  balance?: boolean;
  /** A line between the columns: `true`, or a border such as `'0.5 solid grey'`. */
  rule?: boolean | string;
}

/** The props of a `Footnote`. */
export interface FootnoteProps {
  /** Makes the note a target for a `Ref`. */
  id?: string;
  /** A sign such as `*`, in place of the next number. */
  marker?: string;
  /** Footnotes with the same name are calls of one note, and share its number. One of them holds the content. */
  name?: string;
  /** For the note. It inherits from the `Page`, and not from the text around the call. */
  style?: StyleProp;
}

/** The props of a `Heading`. */
export interface HeadingProps extends Omit<NodeProps, 'bookmark' | 'fixed'> {
  /** From 1, the default, to 6. */
  level?: number;
  /** The heading's entry in the outline. The default is the heading's text, and `false` makes no entry. */
  bookmark?: Bookmark | false;
  /** `false` leaves it out of the count of `headingNumbers`. */
  numbered?: boolean;
}

/** A `Heading`, as `useHeadings` lists it. */
export interface HeadingInfo {
  /** The heading's `id` prop, or a generated id if it has none. */
  readonly id: string;
  readonly level: number;
  readonly text: string;
  /** Its number as it is printed, if it has one. `text` does not include it. */
  readonly number?: string;
}

/** The props of a `PageRef`. */
export interface PageRefProps {
  /** The `id` of an element. */
  to: string;
  style?: StyleProp;
}
