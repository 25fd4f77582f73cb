import React, { type ReactElement, type ReactNode } from 'react';

interface PathProps {
  /** The item's path: the numbers of the enclosing items and of the item itself, as `pathOf` writes them. */
  value: string;
  children: ReactNode;
}

interface ReaderProps {
  children(path: string): ReactNode;
}

/**
 * The fields of React's internal tree node that `PathReader` uses. Platen bundles its reconcilers, so a user's
 * React version cannot change them.
 */
interface Fiber {
  readonly type: unknown;
  readonly return: Fiber | null;
  readonly pendingProps: PathProps;
  readonly stateNode?: { containerInfo?: { owner?: { lineage: Fiber } } } | null;
}

/**
 * The path of the enclosing item. A string compares by value, so nested lists render again only if a number
 * changes.
 */
const PathContext = (React.createContext as typeof React.createContext | undefined)?.('');

function PathHolder({ children }: PathProps): ReactNode {
  return children;
}

/**
 * Finds the enclosing item's path by walking up React's tree, for the server components build, which has no
 * contexts. React gives its tree node only to class instances, and that build has no `Component` to extend, so
 * this class imitates one.
 */
class PathReader {
  declare readonly props: ReaderProps;
  declare readonly _reactInternals: Fiber;

  get isReactComponent(): boolean {
    return true;
  }

  render(): ReactNode {
    let fiber: Fiber | undefined = this._reactInternals;
    while (fiber && fiber.type !== PathHolder) {
      // Streamed items have their own React root, so at a root the walk continues from the element that owns
      // the stream.
      fiber = fiber.return ?? fiber.stateNode?.containerInfo?.owner?.lineage;
    }
    return this.props.children(fiber?.pendingProps.value ?? '');
  }
}

/** Provides an item's path to the lists nested in that item. */
export const ItemPath = PathContext?.Provider ?? PathHolder;

const WithPath = PathContext?.Consumer ?? (PathReader as unknown as (props: ReaderProps) => ReactElement);

/** The array of formats that a list has given to those inside it. `from` is the depth of that list. */
export interface LegalFormats {
  readonly formats: readonly string[];
  readonly from: number;
}

export function pathOf(numbers: readonly number[], legal: LegalFormats | undefined): string {
  return JSON.stringify({ numbers, legal });
}

/** Gives `render` the numbers of the items around a list, from the outermost, and the formats that it inherits. */
export function withOuterNumbers(
  render: (numbers: number[], legal: LegalFormats | undefined) => ReactElement,
): ReactElement {
  const renderAt = (path: string): ReactElement => {
    const { numbers = [], legal } = JSON.parse(path || '{}') as { numbers?: number[]; legal?: LegalFormats };
    return render(numbers, legal);
  };
  return <WithPath>{renderAt}</WithPath>;
}
