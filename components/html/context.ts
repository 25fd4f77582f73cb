import type { Role, Style } from 'platen-pdf';
import type { ComponentType, ReactElement } from 'react';
import { type BackgroundLayer, needsLayers } from '../../src/css/backgrounds.js';
import type { MarkupComponentProps } from '../markup/props.js';
import type { Trust } from '../markup/trust.js';
import type { Warnings } from '../markup/warnings.js';
import { backgroundsOf } from './backgrounds.js';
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
  /** The marks that the elements of a whole page set for its margin boxes, by their serial numbers. */
  readonly marks?: ReadonlyMap<number, Record<string, unknown>>;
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
  marks?: Record<string, unknown>;
  /** On a heading of a long source: the number by which its `Stream` has announced it. */
  'data-serial'?: number;
  'data-backgrounds'?: readonly BackgroundLayer[];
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
 * Returns the props that any box of an element gets, such as its `id`. Unset props are left out, because a box
 * without them is faster to lay out.
 */
export function commonProps(element: StyledElement, { references, marks, trust }: Context): CommonProps {
  const props: CommonProps = {};
  const id = references.idOf(element);
  const role = element.listRole ?? ROLES.get(element.name);
  const language = languageOf(element);
  if (id) props.id = id;
  if (role) props.role = role;
  if (language) props.language = language;
  if (marks?.has(element.serial)) props.marks = marks.get(element.serial);
  if (needsLayers(element.css)) props['data-backgrounds'] = backgroundsOf(element, trust);
  return props;
}

export function languageOf({ attributes: { lang } }: StyledElement): string | undefined {
  return lang && LANGUAGE_TAG.test(lang) ? lang : undefined;
}

/** Resets the default style of a `Link`, so that only the CSS decides how it looks. */
export const PLAIN_LINK: Style = { color: 'inherit', textDecoration: 'none' };
