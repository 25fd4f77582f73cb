import React, { type ElementType, type ReactNode } from 'react';
import type { Scope } from './fiber.js';

/** Puts content that renders in a root of its own under the providers that surround its element. */
export function withProviders(content: ReactNode, innermost: Scope | undefined): ReactNode {
  const provided = new Set<unknown>();
  let tree = content;
  for (let scope = innermost; scope; scope = scope.outer) {
    const { provider } = scope;
    // Only the nearest provider of a context counts, and nested slots would pile up the others.
    if (!provider || provided.has(provider.type)) continue;
    provided.add(provider.type);
    tree = React.createElement(provider.type as ElementType, { value: provider.value }, tree);
  }
  return tree;
}
