import type { Role, Style } from 'platen-pdf';
import type { ComponentType, ReactElement } from 'react';
import type { MarkupComponentProps } from '../markup/props.js';
import type { Trust } from '../markup/trust.js';
import type { Warnings } from '../markup/warnings.js';
import type { Block } from './flow.js';
import type { Packer } from './packing.js';
import type { References } from './references.js';
import type { StyledElement, StyledNode } from './styled-tree.js';

/** The state that is shared while the boxes of one source are made. */
export interface Context {
  readonly warnings: Warnings;
  readonly trust: Trust;
  readonly references: References;
  readonly components: ReadonlyMap<string, ComponentType<MarkupComponentProps>>;
  /**
   * The style for footnotes. A footnote inherits from the page and not from its call, so it must be given the
   * markup's font.
   */
  readonly noteStyle: Style;
  /** Set only inside a footnote: the other notes that this note calls, which are printed after its text. */
  readonly innerNotes?: readonly StyledElement[];
  readonly packer: Packer;
  /** Set if the source is made of React elements, among which Platen's own may stand. */
  readonly own?: {
    /** Returns the renderer of the primitive that an element stands in for, or `undefined` for an HTML element. */
    pictureOf(
      element: StyledElement,
      context: Context,
    ): ((style: Style, props?: object) => ReactElement) | undefined;
  };
  /** Whether the source is a whole page, which is laid out as a browser would, and not a fragment. */
  readonly isPage?: boolean;
  /** Whether a line takes no height from its paragraph's font, as in a page with an old doctype or none. */
  readonly hasLineQuirk?: boolean;
  /**
   * `blockOf` and `blocksOf`. Blocks, lines and tables nest in each other, so importing these directly would
   * make a cycle.
   */
  block(element: StyledElement, context: Context, isInFlow?: boolean): Block;
  blocks(nodes: readonly StyledNode[], parent: StyledElement, context: Context): Block[];
}

export interface CommonProps {
  id?: string;
  role?: Role;
  language?: string;
}

const ROLES = new Map<string, Role>(
  Object.entries({
    article: 'Art',
    section: 'Sect',
    blockquote: 'BlockQuote',
    caption: 'Caption',
    figcaption: 'Caption',
    em: 'Em',
    strong: 'Strong',
    code: 'Code',
    kbd: 'Code',
    samp: 'Code',
    q: 'Quote',
  } as const),
);
const LANGUAGE_TAG = /^[a-z]{2,8}(?:-[a-z\d]{1,8})*$/i;

/**
 * Returns an element's `id`, `role` and `language` props. Unset props are left out, because a box without
 * them is faster to lay out.
 */
export function commonProps(element: StyledElement, { references }: Context): CommonProps {
  const props: CommonProps = {};
  const id = references.idOf(element);
  const role = element.listRole ?? ROLES.get(element.name);
  const language = element.attributes.lang;
  if (id) props.id = id;
  if (role) props.role = role;
  if (language && LANGUAGE_TAG.test(language)) props.language = language;
  return props;
}

/** Resets the default style of a `Link`, so that only the CSS decides how it looks. */
export const PLAIN_LINK: Style = { color: 'inherit', textDecoration: 'none' };
