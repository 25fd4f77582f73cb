import type { HostNode } from '../../src/react/host-node.js';
import { createContext } from '../../src/react/page-context.js';

/** What a `Tailwind` gives to the HTML below it. */
export interface Theme {
  /** Returns a style sheet for these `class` attributes. A fragment keeps the font around it. */
  sheetFor(classLists: Iterable<string>, isFragment: boolean): Promise<string>;
}

export const ThemeContext = createContext<Theme | undefined>(undefined);

/** Returns the theme of the nearest `Tailwind` around a node. */
export function themeOf(node: HostNode): Theme | undefined {
  for (let scope = node.scope; scope; scope = scope.outer) {
    if (scope.provider?.type === ThemeContext.Provider) return scope.provider.value as Theme;
  }
  return undefined;
}
