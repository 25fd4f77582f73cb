import React, { type ElementType, type ReactNode } from 'react';
import type { Scope } from './fiber.js';

/** Puts content that renders in a root of its own under the providers that surround its element. */
export function withProviders(content: ReactNode, innermost: Scope | undefined): ReactNode {
  let tree = content;
  for (let scope = innermost; scope; scope = scope.outer) {
    const { provider } = scope;
    if (provider) tree = React.createElement(provider.type as ElementType, { value: provider.value }, tree);
  }
  return tree;
}
