export interface DomElement {
  readonly name: string;
  readonly attributes: Record<string, string | undefined>;
  readonly children: DomNode[];
  readonly parent: DomElement | null;
  readonly previous: DomElement | null;
  readonly isSvg: boolean;
  /** Whether this is a large container in a long source. */
  readonly isLarge: boolean;
  /** Whether the source is so large that the content of this one's descendants is stored on a `Shelf`. */
  readonly isShelving: boolean;
  /**
   * Runs `use` with this element's children held in memory. Outside of it, each read of a shelved element's
   * `children` makes new objects.
   */
  withChildren<Result>(use: () => Result): Result;
}

export type DomNode = DomElement | string;

interface Tree<Self> {
  readonly children: readonly (Self | string)[];
}

export function childElements<Element extends Tree<Element>>({ children }: Element): Element[] {
  return children.filter((child) => typeof child !== 'string');
}

/** Returns `root` and all its descendant elements, in document order. */
export function elementsOf<Element extends Tree<Element>>(root: Element, found: Element[] = []): Element[] {
  found.push(root);
  for (const child of root.children) if (typeof child !== 'string') elementsOf(child, found);
  return found;
}

export function textOf<Element extends Tree<Element>>(node: Element | string): string {
  if (typeof node === 'string') return node;
  let text = '';
  for (const child of node.children) text += textOf(child);
  return text;
}

/**
 * Whether a node is text that holds only collapsible white space. A no-break space does not count as white
 * space.
 */
export function isBlank(node: unknown): boolean {
  return typeof node === 'string' && !/[^ \t\n\r\f]/.test(node);
}

/** Marks a link that leads nowhere, but keeps its `href` for the cascade. No source can write a name with a space. */
export const REFUSED_LINK = 'refused link';

export function withoutRefusedLink(attributes: DomElement['attributes']): DomElement['attributes'] {
  if (attributes[REFUSED_LINK] === undefined) return attributes;
  const { href: _href, [REFUSED_LINK]: _mark, ...others } = attributes;
  return others;
}
