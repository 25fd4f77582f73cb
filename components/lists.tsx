import { type StyleProp, Table, TableCell, TableRow } from 'platen-pdf';
import React, { type ReactElement, type ReactNode } from 'react';

interface ListProps {
  /** `ListItem`s. Any other child is an item too, and a list stands under the item before it. */
  children?: ReactNode;
  style?: StyleProp;
  markerStyle?: StyleProp;
}

export interface BulletListProps extends ListProps {
  /** The default changes with the depth. */
  marker?: ReactNode;
}

export interface NumberedListProps extends ListProps {
  start?: number;
  /** A sample of the first marker, such as `'1.'`, `'a)'` or `'(I)'`, or a function of the number. */
  format?: string | ((number: number) => ReactNode);
}

export interface ListItemProps {
  children?: ReactNode;
  /** In place of the list's. */
  marker?: ReactNode;
  style?: StyleProp;
  /** `false` keeps the item on one page. */
  wrap?: boolean;
}

const BULLETS = ['•', '–', '·'];
const NUMBER_FORMATS = ['1.', 'a.', 'i.'];
const ROMAN_DIGITS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});

/** React's build for server components has no contexts. There, all depths have the same markers. */
const Depth = (React.createContext as typeof React.createContext | undefined)?.(0);

function useDepth(): number {
  return Depth ? React.useContext(Depth) : 0;
}

/** A list with a bullet before each item. */
export function BulletList({ marker, ...list }: BulletListProps): ReactElement {
  const bullet = BULLETS[useDepth() % BULLETS.length];
  return <List {...list} markerAt={() => marker ?? bullet} />;
}

/** A list with a number before each item. */
export function NumberedList({ start = 1, format, ...list }: NumberedListProps): ReactElement {
  const depth = useDepth();
  const chosen = format ?? NUMBER_FORMATS[depth % NUMBER_FORMATS.length];
  const write =
    typeof chosen === 'function'
      ? chosen
      : (number: number) => chosen.replace(/[1aAiI](?!.*[1aAiI])/, (kind) => writeNumber(number, kind));
  return <List {...list} markerAt={(index) => write(start + index)} />;
}

/** An item of a list. It holds text, boxes and further lists. */
export function ListItem({ children, style }: ListItemProps): ReactElement {
  return <TableCell style={style}>{children}</TableCell>;
}

/** A list is a table, so that its markers share a column as wide as the widest. */
function List({
  children,
  style,
  markerStyle,
  markerAt,
}: ListProps & { markerAt(index: number): ReactNode }): ReactElement {
  const depth = useDepth();
  const markers = {
    width: 'minmax(1.5em, auto)',
    style: [{ textAlign: 'end', paddingHorizontal: '0.4em' } as const, markerStyle],
  };
  let count = 0;
  const rows = itemsOf(children).map((item, index) => {
    const { type, props } = React.isValidElement<ListItemProps>(item) ? item : { type: undefined, props: {} };
    const { marker, wrap = true }: ListItemProps = type === ListItem ? props : {};
    const own = type === BulletList || type === NumberedList ? undefined : markerAt(count++);
    return (
      <TableRow key={index} wrap={wrap}>
        <TableCell>{marker ?? own}</TableCell>
        {item}
      </TableRow>
    );
  });
  return (
    <Table role="L" columns={[markers, 'minmax(0, 1fr)']} cellStyle={{ padding: '0.12em 0' }} style={style}>
      {Depth ? <Depth.Provider value={depth + 1}>{rows}</Depth.Provider> : rows}
    </Table>
  );
}

function itemsOf(children: ReactNode): ReactNode[] {
  return React.Children.toArray(children).flatMap((child) => {
    const isFragment = React.isValidElement<{ children?: ReactNode }>(child) && child.type === React.Fragment;
    if (isFragment) return itemsOf(child.props.children);
    return typeof child === 'string' && child.trim() === '' ? [] : [child];
  });
}

function writeNumber(number: number, kind: string): string {
  if (kind === '1' || number < 1 || number >= 4000) return String(number);
  const written = kind.toLowerCase() === 'a' ? toLetters(number) : toRoman(number);
  return kind === kind.toUpperCase() ? written.toUpperCase() : written;
}

function toLetters(number: number): string {
  const before = Math.floor((number - 1) / 26);
  return (before > 0 ? toLetters(before) : '') + String.fromCharCode(97 + ((number - 1) % 26));
}

function toRoman(number: number): string {
  const [digit, value] = ROMAN_DIGITS.find(([, worth]) => worth <= number) ?? [];
  return value ? digit + toRoman(number - value) : '';
}
