import type { ReactElement, ReactNode } from 'react';
import type { Lineage } from './fiber.js';
import type { Container } from './host-node.js';

type Props = Readonly<Record<string, unknown>>;
/** Takes a value from the type and props of a primitive, or returns `undefined` to go on to its parent. */
type Picker<Value> = (type: string, props: Props) => Value | undefined;

interface ReaderProps<Value> {
  children: (value: Value | undefined) => ReactNode;
}

interface RenderingFiber extends Lineage {
  readonly pendingProps?: Props;
  readonly alternate?: RenderingFiber | null;
  readonly stateNode?: { containerInfo?: Container } | null;
}

function nearest<Value>(start: Lineage, pick: Picker<Value>): Value | undefined {
  let fiber: RenderingFiber | undefined = start;
  while (fiber) {
    const value = typeof fiber.type === 'string' ? pick(fiber.type, fiber.pendingProps ?? {}) : undefined;
    if (value !== undefined) return value;
    // Headers, render props and streams have React roots of their own, each owned by an element of the outer tree.
    fiber = fiber.return ?? fiber.stateNode?.containerInfo?.owner?.lineage;
  }
  return undefined;
}

/**
 * Makes a component that gives its child function a value from the primitives around it. It walks up React's fibers,
 * because primitives are strings and cannot provide a context. It is a class because React gives only class instances
 * their fiber. It does not extend `Component`, which the `react-server` build of React lacks.
 */
export function ancestorReader<Value>(pick: Picker<Value>): (props: ReaderProps<Value>) => ReactElement {
  class AncestorReader {
    static readonly isPlatenInternal = true;
    declare readonly props: ReaderProps<Value>;
    declare readonly _reactInternals: RenderingFiber;

    get isReactComponent(): boolean {
      return true;
    }

    render(): ReactNode {
      const { children } = this.props;
      const first = this._reactInternals;
      // React alternates between two fibers for each element. Only the fiber with the new props leads to ancestors
      // that also have their new props.
      const fiber = first.pendingProps?.children === children ? first : (first.alternate ?? first);
      return children(nearest(fiber, pick));
    }
  }
  return AncestorReader as unknown as (props: ReaderProps<Value>) => ReactElement;
}
