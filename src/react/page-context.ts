import React, { type Context } from 'react';
import { PlatenError } from '../errors.js';
import type { PageInfo } from './props.js';

/** What `createContext` makes. The `react-server` build of React lacks that function. */
function createServerContext<T>(value: T): Context<T> {
  const context: Record<string, unknown> = {
    $$typeof: Symbol.for('react.context'),
    _currentValue: value,
    _currentValue2: value,
  };
  context.Provider = context;
  return context as unknown as Context<T>;
}

export function createContext<T>(value: T): Context<T> {
  return React.createContext ? React.createContext(value) : createServerContext(value);
}

export function readContext<T>(context: Context<T>): T {
  return React.useContext ? React.useContext(context) : React.use(context);
}

/** A function, since React's development build looks into the objects among props, which would count as reading. */
export const PageContext = createContext<(() => PageInfo) | undefined>(undefined);

/** The page that is being drawn. It works inside `Header`, `Footer`, `fixed` boxes and `render` props. */
export function usePage(): PageInfo {
  const getPage = readContext(PageContext);
  if (getPage) return getPage();
  throw new PlatenError(
    'invalid-nesting',
    'usePage() was called in the body, which is rendered once for all pages. ' +
      'Call it in a component inside a Header, a Footer, a fixed box or a render prop.',
  );
}
