// `Figure` and `Ref`. They only arrange elements; `react/counters` gives those their numbers.
import React, { type ReactElement, type ReactNode } from 'react';
import { parseId } from '../react/node.js';
import type { NodeProps } from '../react/props.js';
import type { StyleProp } from '../style/properties.js';

/** The props of a `Figure`. */
export interface FigureProps extends Omit<NodeProps, 'fixed'> {
  children?: ReactNode;
  /** Follows the label and the number. A figure with neither a caption nor an `id` has no number. */
  caption?: ReactNode;
  /** `figure` (the default), `table`, `listing` or any other word. Each kind has its own count and label. */
  kind?: string;
  /** Where it is printed: `here` (the default), or floating to the `top` or `bottom` of a page or a column. */
  placement?: 'here' | 'top' | 'bottom' | 'auto';
  captionStyle?: StyleProp;
  /** `true` lets it split at a page end. Otherwise it does so only if it is taller than a page. */
  wrap?: boolean;
}

/** The props of a `Ref`. */
export interface RefProps {
  /** The `id` of a heading, a figure, a list item, a formula or a footnote. */
  to: string;
  /** Prints only the target's number, its title or its page, in place of its label and number. */
  show?: 'number' | 'title' | 'page';
  /** The word before the number, in place of the target's label. A `#` in it shows where the number goes. */
  label?: string;
  style?: StyleProp;
}

/** The props of an `IndexEntry`. */
export interface IndexEntryProps {
  /** The entry, or an entry and its sub-entries. */
  term: string | readonly string[];
  /** Text that is printed in its place. */
  children?: ReactNode;
}

const LIKE_TEXT = { color: 'inherit', textDecoration: 'inherit' };
const UNBROKEN = { whiteSpace: 'nowrap' };
const LABEL = { fontWeight: 700, whiteSpace: 'nowrap' };
const CAPTION_ABOVE = { marginBottom: '0.5em', breakAfter: 'avoid' };
const CAPTION_BELOW = { marginTop: '0.5em', breakBefore: 'avoid' };

/** A picture, a table or any other content with a number and a caption. */
export function Figure({
  children,
  caption,
  captionStyle,
  kind = 'figure',
  alt,
  wrap = false,
  ...props
}: FigureProps): ReactElement {
  const { createElement } = React;
  const content =
    alt === undefined
      ? children
      : createElement('FIGURE', { role: 'Figure', alt, style: { margin: 0 } }, children);
  const hasCaption = Boolean(caption) || caption === 0;
  if (!hasCaption && props.id === undefined) return createElement('FIGURE', { wrap, ...props }, content);
  // Tables and listings are read from the top and may run over pages, so their caption comes first.
  const isAbove = kind === 'table' || kind === 'listing';
  const line = createElement(
    'CAPTION',
    { style: [isAbove ? CAPTION_ABOVE : CAPTION_BELOW, captionStyle], wrap: false },
    createElement('COUNTER', { style: LABEL, after: hasCaption ? ':' : '' }),
    hasCaption && ' ',
    hasCaption && createElement('TEXT', { 'data-title': true }, caption),
  );
  const parts = isAbove ? [line, content] : [content, line];
  return createElement('FIGURE', { 'data-counter': kind, wrap, ...props }, ...parts);
}

/** Prints the label and the number of the element with the id `to`, such as "Figure 3", as a link to it. */
export function Ref({ to, show, label, style }: RefProps): ReactElement {
  const id = parseId(to)?.replace(/^#/, '') ?? '';
  const text = React.createElement('COUNTER', {
    to: id,
    show,
    label,
    style: show === 'title' ? undefined : UNBROKEN,
  });
  return React.createElement('LINK', { src: `#${id}`, style: style ? [LIKE_TEXT, style] : LIKE_TEXT }, text);
}
