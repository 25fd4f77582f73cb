// `DataTable` turns records into a `Table`. `rows.ts` takes the values out of each record and parses them,
// `lines.ts` adds group titles and totals, and `cells.ts` formats the values. An array is processed at once,
// and any other iterable as the pages are made.
import {
  Stream,
  type Style,
  type StyleProp,
  Table,
  TableCell,
  type TableColumn,
  TableFoot,
  TableHead,
  type TableProps,
  TableRow,
  Warn,
  WithLanguage,
} from 'platen-pdf';
import { type ComponentProps, createElement, Fragment, type ReactElement, type ReactNode } from 'react';
import { theme } from '../theme.js';
import { isBlank } from '../values/column.js';
import type { RecordKey } from '../values/keys.js';
import { labelsFor } from '../values/labels.js';
import { statedLocale } from '../values/locale.js';
import { numericOf } from '../values/numerals.js';
import { isIterable, throughStage } from '../values/stream.js';
import { type Carried, forwardLabelsFor, useCarried } from './carried.js';
import { forCaller, printerOf, totalPrinterOf } from './cells.js';
import {
  carriedColumnsOf,
  checkColumns,
  type DataColumn,
  type DataColumnOptions,
  invalid,
  isNumeric,
  unknownOptionsOf,
} from './columns.js';
import { type Line, linesOfArray, type Plan, roundingOf, streamStage, sumsIn, type Totals } from './lines.js';

export type { DataColumn };

/** The style of each kind of row in a `DataTable`. */
export interface DataTableStyles {
  head?: StyleProp;
  row?: StyleProp;
  group?: StyleProp;
  subtotal?: StyleProp;
  total?: StyleProp;
  broughtForward?: StyleProp;
  carriedForward?: StyleProp;
}

/** The props of a `DataTable`. */
export interface DataTableProps<Item, Key extends string = never, Group extends string = never>
  extends Omit<TableProps, 'columns'> {
  /** An array, or an iterable that is read as the pages are made. */
  data: Iterable<Item> | AsyncIterable<Item>;
  columns: readonly DataColumn<Item, Key>[];
  /** For reading and printing values, and for the labels. The default is the inherited `language`. */
  locale?: string;
  /** The key of a column, a property or a function. Each group gets a title, and subtotals if a column has a total. */
  groupBy?: RecordKey<Item, Group> | NoInfer<Key> | ((record: Item) => unknown);
  /** The title of a group. */
  // oxlint-disable-next-line typescript/no-explicit-any -- A group is whatever `groupBy` gives.
  groupLabel?: (group: any) => ReactNode;
  totalLabel?: ReactNode;
  subtotalLabel?: ReactNode;
  /**
   * The key of a column, or several, whose running sum is shown as "Carried forward" at the end of each page and as
   * "Brought forward" on the next. `true` takes every column that has a sum.
   */
  carryForward?: string | readonly string[] | boolean;
  styles?: DataTableStyles;
  /** The `marks` of a record's row. */
  rowMarks?: (record: Item, index: number) => Readonly<Record<string, unknown>>;
}

/** The number of streamed rows that a `Table` measures by default to size its columns. */
const MEASURED_ROWS = 100;
const TABLE: Style = { width: '100%', lineHeight: 1.3, leadingDistribution: 'even' };
const CELL: Style = { padding: '0.35em 0.55em' };
const STYLES: Record<keyof DataTableStyles, Style> = {
  head: { fontWeight: 600, borderBottom: `1 solid ${theme.ink}`, verticalAlign: 'bottom' },
  row: { borderBottom: `0.5 solid ${theme.rule}` },
  group: { fontWeight: 600, backgroundColor: theme.tint },
  subtotal: { fontWeight: 600 },
  total: { fontWeight: 600, borderTop: `1 solid ${theme.ink}` },
  broughtForward: { fontWeight: 600, borderBottom: `0.5 solid ${theme.rule}` },
  carriedForward: { fontWeight: 600, borderTop: `0.5 solid ${theme.ink}` },
};

/** A table of records, with a head on every page, formats, groups and totals. */
export function DataTable<Item, Key extends string = never, Group extends string = never>(
  props: DataTableProps<Item, Key, Group>,
): ReactElement {
  return (
    <WithLanguage>
      {(language) => tableOf(props, statedLocale(props.locale, props.language ?? language))}
    </WithLanguage>
  );
}

function tableOf<Item, Key extends string, Group extends string>(
  props: DataTableProps<Item, Key, Group>,
  stated: string | undefined,
): ReactElement {
  const chosenLocale = stated ?? 'en';
  const {
    data,
    columns,
    locale,
    groupBy,
    groupLabel,
    totalLabel,
    subtotalLabel,
    styles,
    rowMarks,
    carryForward,
    ...table
  } = props;
  checkColumns(columns);
  if (!isIterable(data))
    throw invalid(
      'Its data cannot be iterated. Give an array, a generator or an async iterable, and await a promise first.',
    );
  const printers = columns.map((column) => printerOf(column, chosenLocale));
  const totalPrinters = columns.map((column) => column.total && totalPrinterOf(column, chosenLocale));
  const roundings = columns.map((column) => roundingOf(column, chosenLocale));
  const carriedColumns = carriedColumnsOf(columns, carryForward);
  const carriedPrinters = carriedColumns.map((at) =>
    totalPrinterOf({ ...columns[at], total: 'sum' }, chosenLocale),
  );
  const carries = carriedColumns.length > 0;
  const plan: Plan<Item> = { columns, roundings, groupBy, locale: stated, carriedColumns };
  const styleOf = (kind: keyof DataTableStyles): StyleProp =>
    styles?.[kind] ? [STYLES[kind], styles[kind]] : STYLES[kind];
  const recordStyle = styleOf('row');

  function totalRow({ kind, values, examples, staysWithNext, carried }: Totals & Line<Item>): ReactElement {
    const ownLabel = kind === 'total' ? totalLabel : subtotalLabel;
    const label = ownLabel === undefined ? labelsFor(chosenLocale)[kind] : ownLabel;
    const figures = totalPrinters.map((print, at) =>
      print ? (print(values[at], examples[at]) ?? null) : undefined,
    );
    return (
      <TableRow style={styleOf(kind)} minPresenceAhead={staysWithNext ? 1 : 0} data-carried={carried}>
        {labelledCells(label, figures)}
      </TableRow>
    );
  }

  function forwardRow(kind: keyof Carried, carried: string): ReactElement {
    const figures: ReactNode[] = columns.map(() => undefined);
    for (const [index, { sum, example }] of sumsIn(carried).entries())
      figures[carriedColumns[index]] = carriedPrinters[index](sum, example) ?? null;
    return (
      <TableRow style={styleOf(`${kind}Forward`)}>
        {labelledCells(forwardLabelsFor(chosenLocale)[kind], figures)}
      </TableRow>
    );
  }

  function rowOf(line: Line<Item>): ReactElement {
    if (line.kind === 'record') {
      const { record, values, given } = line.row;
      const row: ComponentProps<typeof TableRow> & { 'data-carried'?: string } = { style: recordStyle };
      if (line.carried) row['data-carried'] = line.carried;
      if (line.staysWithNext) row.minPresenceAhead = 1;
      if (rowMarks) row.marks = rowMarks(record, line.index);
      // Cells that are passed as arguments need no keys, which React's development build is slow to set.
      const cells = printers.map((print, at) =>
        createElement(TableCell, null, print(values[at], given[at], record)),
      );
      return createElement(TableRow, row, ...cells);
    }
    if (line.kind !== 'group') return totalRow(line);
    const { group, given, column } = line;
    const printTitle = printers[column] ?? printerOf({}, chosenLocale);
    return (
      <TableRow style={styleOf('group')} minPresenceAhead={1} data-carried={line.carried}>
        <TableCell colSpan={columns.length} style={{ textAlign: 'start' }}>
          {groupLabel
            ? groupLabel(columns[column]?.parse ? forCaller(group, given) : given)
            : printTitle(group, given)}
        </TableCell>
      </TableRow>
    );
  }

  const lines = Array.isArray(data) ? linesOfArray(data as Item[], plan) : undefined;
  const measuredRows = Number(table.measuredRows ?? MEASURED_ROWS);
  return (
    <>
      {unknownOptionsOf(columns).map((message) => (
        <Warn key={message} code="invalid-prop" message={message} />
      ))}
      <Table
        language={locale}
        {...table}
        data-carries={carries}
        columns={columns.map((column, at) =>
          tableColumnOf(carriedColumns.includes(at) ? { ...column, total: true } : column, at, lines),
        )}
        cellStyle={[CELL, table.cellStyle]}
        style={[TABLE, table.style]}
      >
        <TableHead>
          <TableRow style={styleOf('head')}>
            {columns.map(({ key, header = key }, at) => (
              <TableCell key={at}>{header}</TableCell>
            ))}
          </TableRow>
          {carries && <Forward kind="brought" render={forwardRow} />}
        </TableHead>
        {carries && (
          <TableFoot repeat>
            <Forward kind="carried" render={forwardRow} />
          </TableFoot>
        )}
        {lines ? (
          lines.map((line, index) => <Fragment key={index}>{rowOf(line)}</Fragment>)
        ) : (
          <Stream source={throughStage(data, () => streamStage(plan, measuredRows), invalid)}>{rowOf}</Stream>
        )}
      </Table>
    </>
  );
}

interface ForwardProps {
  kind: keyof Carried;
  render: (kind: keyof Carried, sums: string) => ReactElement;
}

/** The "Brought forward" or "Carried forward" row of a page, if that page has sums to show. */
function Forward({ kind, render }: ForwardProps): ReactNode {
  const sums = useCarried()[kind];
  return sums !== undefined && render(kind, sums);
}

/** Returns the cells of a row of figures. Its label spans the first run of columns whose figure is `undefined`. */
function labelledCells(label: ReactNode, figures: readonly ReactNode[]): ReactElement[] {
  const start = figures.indexOf(undefined);
  const end = [...figures, null].findIndex((figure, at) => at > start && figure !== undefined);
  const cells = figures.map((figure, at) =>
    at === start ? (
      <TableCell key={at} colSpan={end - start} style={{ textAlign: 'start' }}>
        {label}
      </TableCell>
    ) : (
      <TableCell key={at}>{figure}</TableCell>
    ),
  );
  return cells.filter((_, at) => at <= start || at >= end);
}

function tableColumnOf<Item>(
  column: DataColumnOptions<Item>,
  at: number,
  lines: readonly Line<Item>[] | undefined,
): TableColumn {
  const { width, align, style, format } = column;
  const valueIn = (line: Line<Item> | undefined): unknown =>
    line?.kind === 'record' ? line.row.values[at] : undefined;
  const sample = valueIn(lines?.find((line) => !isBlank(valueIn(line))));
  const holdsNumbers = isNumeric(column) || (typeof format !== 'object' && numericOf(sample) !== undefined);
  // Streamed columns are sized from the first rows, so a numeric column reserves space for larger numbers and
  // the total.
  const ownWidth = !lines && (column.total || isNumeric(column)) ? 'minmax(min-content, 9em)' : undefined;
  return {
    width: width ?? ownWidth,
    style: [{ textAlign: align ?? (holdsNumbers ? 'right' : undefined) }, style],
  };
}
