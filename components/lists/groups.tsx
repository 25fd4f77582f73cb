import { TableCell, TableRow } from 'platen-pdf';
import React, { type ReactElement, type ReactNode } from 'react';

/** The marker of the item at `index`. */
export type MarkerAt = (index: number) => ReactNode;

interface RowProps {
  children: ReactNode;
  marker?: ReactNode;
  wrap?: boolean;
}

/** A `ListItem`, or a list beside one, that a component has rendered. */
interface MemberProps extends RowProps {
  isItem: boolean;
}

interface Group {
  /** Gives the call that takes the member out again. */
  join(id: string, member: MemberProps): () => void;
  /** Each item's index in the group. Set once the members make their own rows. */
  indexes: ReadonlyMap<string, number> | undefined;
  markerAt: MarkerAt;
}

/** React's build for server components has no contexts. There, each child of a list is one item. */
const GroupContext = (React.createContext as typeof React.createContext | undefined)?.<Group | undefined>(
  undefined,
);

export function itemRow({ children, marker, wrap = true }: RowProps, key?: number): ReactElement {
  return (
    <TableRow key={key} wrap={wrap}>
      <TableCell>{marker}</TableCell>
      {children}
    </TableRow>
  );
}

interface GroupProps {
  children: ReactNode;
  markerAt: MarkerAt;
  /** Hears how many items there are. */
  onCount(count: number): void;
}

/**
 * A child of a list that is a component. Only rendering it tells how many items it is, so it is first
 * taken for one, and is mounted again as rows if its members say otherwise.
 */
export function ItemGroup(props: GroupProps): ReactElement {
  return GroupContext ? (
    <CountedGroup {...props} />
  ) : (
    itemRow({ children: props.children, marker: props.markerAt(0) })
  );
}

function CountedGroup({ children, markerAt, onCount }: GroupProps): ReactElement {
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
    return { join, indexes, markerAt };
  }, [members, indexes, markerAt]);

  React.useLayoutEffect(() => {
    if (!indexes && !needsRows([...members.values()])) return onCount(1);
    const items = [...members.keys()].filter((id) => members.get(id)?.isItem);
    const isSame = indexes?.size === items.length && items.every((id, index) => indexes.get(id) === index);
    if (!isSame) setIndexes(new Map(items.map((id, index) => [id, index])));
    onCount(items.length);
  });
  // React inserts new rows before the next node that stays. The space spares it a search through the whole list.
  return <>{within(group, indexes ? children : itemRow({ children, marker: markerAt(0) }))} </>;
}

function needsRows(members: readonly MemberProps[]): boolean {
  return members.some(
    ({ isItem, marker, wrap }) => isItem && (members.length > 1 || (marker ?? wrap) !== undefined),
  );
}

/** Makes an item's cell, or a list, a member of the group around it, if there is one. */
export function useMembership(member: MemberProps & { children: ReactElement }): ReactElement {
  const group = GroupContext && React.useContext(GroupContext);
  return group ? <Member group={group} {...member} /> : member.children;
}

function Member({ group, ...member }: MemberProps & { group: Group }): ReactElement {
  const id = React.useId();
  React.useLayoutEffect(() => group.join(id, member));
  const children = within(undefined, member.children);
  if (!group.indexes) return children;
  const marker = member.isItem ? (member.marker ?? group.markerAt(group.indexes.get(id) ?? 0)) : undefined;
  return itemRow({ children, marker, wrap: member.wrap });
}

function within(group: Group | undefined, children: ReactNode): ReactElement {
  const { Provider } = GroupContext as NonNullable<typeof GroupContext>;
  return <Provider value={group}>{children}</Provider>;
}

/** How many items the groups of one list are, by their places among its children. */
export interface GroupSizes {
  get(at: number): number;
  set(at: number, size: number): void;
}

const ALL_SINGLE: GroupSizes = { get: () => 1, set() {} };

/** A change of a size renders the list again, since the numbers after that group change with it. */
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
