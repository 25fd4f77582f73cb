import { TableCell, TableRow } from 'platen-pdf';
import React, { type ReactElement, type ReactNode } from 'react';
import { ItemPath } from './outer-numbers.js';

/** Supplies the marker and the number of each item of a list, by the item's index. */
export interface Numbering {
  markerAt(index: number): ReactNode;
  /**
   * Returns the numbers of the enclosing items and of this item, as `pathOf` writes them. Bullet lists return
   * `undefined`.
   */
  pathAt(index: number): string | undefined;
}

/** Returns a numbering that is shifted, so that index 0 means the item at index `first`. */
export function numberingFrom(numbering: Numbering, first: number): Numbering {
  return {
    markerAt: (index) => numbering.markerAt(first + index),
    pathAt: (index) => numbering.pathAt(first + index),
  };
}

interface RowProps {
  children: ReactNode;
  marker?: ReactNode;
  wrap?: boolean;
  path?: string;
}

/** A member of a group: a `ListItem` or a nested list that a user's component has rendered inside a list. */
interface MemberProps extends RowProps {
  isItem: boolean;
}

interface Group {
  /** Registers a member, and returns a function that removes the member again. */
  join(id: string, member: MemberProps): () => void;
  /**
   * The index of each member among the group's items, by member id. A nested list has the index of the item
   * before it. This is `undefined` while the whole group is rendered as a single row.
   */
  indexes: ReadonlyMap<string, number> | undefined;
  numbering: Numbering;
}

/**
 * The enclosing group. React's build for server components has no contexts, so there each child of a list
 * counts as one item.
 */
const GroupContext = (React.createContext as typeof React.createContext | undefined)?.<Group | undefined>(
  undefined,
);

export function itemRow({ children, marker, wrap = true, path }: RowProps, key?: number): ReactElement {
  return (
    <TableRow key={key} wrap={wrap}>
      <TableCell>{marker}</TableCell>
      {path ? <ItemPath value={path}>{children}</ItemPath> : children}
    </TableRow>
  );
}

interface GroupProps {
  children: ReactNode;
  numbering: Numbering;
  /** Is called with the number of items that the group has rendered. */
  onCount(count: number): void;
}

/**
 * Renders a child of a list that is a user's component, and so may produce any number of items. The child is
 * first rendered as one row. If the `ListItem`s in it turn out to need their own rows, it is mounted again with
 * a row for each.
 */
export function ItemGroup(props: GroupProps): ReactElement {
  return GroupContext ? <CountedGroup {...props} /> : singleRow(props.children, props.numbering);
}

function singleRow(children: ReactNode, numbering: Numbering): ReactElement {
  return itemRow({ children, marker: numbering.markerAt(0), path: numbering.pathAt(0) });
}

function CountedGroup({ children, numbering, onCount }: GroupProps): ReactElement {
  const [members] = React.useState(() => new Map<string, MemberProps>());
  const [indexes, setIndexes] = React.useState<Group['indexes']>();
  const [, countAgain] = React.useReducer((count: number) => count + 1, 0);
  const group = React.useMemo((): Group => {
    const join: Group['join'] = (id, member) => {
      // Effects run in the order of the tree, so the members are in that order too.
      members.set(id, member);
      countAgain();
      return () => {
        members.delete(id);
        countAgain();
      };
    };
    return { join, indexes, numbering };
  }, [members, indexes, numbering]);

  React.useLayoutEffect(() => {
    if (!indexes && !needsRows([...members.values()])) return onCount(1);
    let count = 0;
    const found = Array.from(members, ([id, { isItem }]) => [id, isItem ? count++ : count - 1] as const);
    const isSame = indexes?.size === found.length && found.every(([id, index]) => indexes.get(id) === index);
    if (!isSame) setIndexes(new Map(found));
    onCount(count);
  });
  const rows = indexes ? children : singleRow(children, numbering);
  // To insert rows, React searches for the next sibling that is already mounted. The trailing space is such a
  // sibling, which saves a search through the whole list.
  return <>{within(group, rows)} </>;
}

function needsRows(members: readonly MemberProps[]): boolean {
  return members.some(
    ({ isItem, marker, wrap }) => isItem && (members.length > 1 || (marker ?? wrap) !== undefined),
  );
}

/** Renders a list item's cell or a nested list, and registers it with the enclosing `ItemGroup` if there is one. */
export function useMembership(member: MemberProps & { children: ReactElement }): ReactElement {
  const group = GroupContext && React.useContext(GroupContext);
  return group ? <Member group={group} {...member} /> : member.children;
}

function Member({ group, ...member }: MemberProps & { group: Group }): ReactElement {
  const id = React.useId();
  React.useLayoutEffect(() => group.join(id, member));
  const children = within(undefined, member.children);
  if (!group.indexes) return children;
  const index = group.indexes.get(id) ?? 0;
  const marker = member.isItem ? (member.marker ?? group.numbering.markerAt(index)) : undefined;
  return itemRow({ children, marker, wrap: member.wrap, path: group.numbering.pathAt(index) });
}

function within(group: Group | undefined, children: ReactNode): ReactElement {
  const { Provider } = GroupContext as NonNullable<typeof GroupContext>;
  return <Provider value={group}>{children}</Provider>;
}

/**
 * The number of items that each `ItemGroup` of a list has rendered, by the group's index among the list's
 * children.
 */
export interface GroupSizes {
  get(at: number): number;
  set(at: number, size: number): void;
}

const ALL_SINGLE: GroupSizes = { get: () => 1, set() {} };

/**
 * Keeps the item counts of a list's groups. A changed count renders the list again, because later items must be
 * renumbered.
 */
export function useGroupSizes(): GroupSizes {
  if (!GroupContext) return ALL_SINGLE;
  const [sizes] = React.useState(() => new Map<number, number>());
  const [, renderAgain] = React.useReducer((count: number) => count + 1, 0);
  const get = (at: number): number => sizes.get(at) ?? 1;
  return {
    get,
    set(at, size) {
      if (get(at) === size) return;
      sizes.set(at, size);
      renderAgain();
    },
  };
}
