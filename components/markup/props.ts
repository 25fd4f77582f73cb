import type { AssetPolicy, Style, StyleProp } from 'platen-pdf';
import type { ComponentType, ReactNode } from 'react';

/** Text, or the bytes of a file. */
type MarkupSource = string | Uint8Array | readonly (string | number)[];

/** What a source may reach. Files need a `root`, and URLs need `allow`. The render's `assets` hold too. */
export interface MarkupAssets extends AssetPolicy {
  /** Asked about each link that would be left out. It gives a URL or an `#id`, or nothing to leave it out. */
  link?: (href: string) => string | undefined;
}

/** Styles by CSS selector, or the text of a style sheet. */
export type MarkupStyles = Readonly<Record<string, StyleProp>> | string;

/** What a component gets that stands in for an HTML element. */
export interface MarkupComponentProps {
  /** As the source has them, but for an `href` that is not allowed. */
  attributes: Readonly<Record<string, string | undefined>>;
  /** All the text in the element. */
  text: string;
  /** Runs for a `Text` if the element is inline, a `p`, a `pre` or a heading. Otherwise boxes. */
  children: ReactNode;
  /** What the element would have had. */
  style: Style;
  /** Set if links may lead to the element. */
  id: string | undefined;
}

/** The props of `Html`. */
export interface HtmlProps {
  children?: MarkupSource;
  /** For the box around it all. Its font and colour are inherited. */
  style?: StyleProp;
  /** They come after the defaults, and before the source's own CSS. */
  styles?: MarkupStyles;
  /** By tag name. */
  components?: Readonly<Record<string, ComponentType<MarkupComponentProps>>>;
  /** Without it, the source reads no file and no URL. */
  assets?: MarkupAssets;
  /** Enters all the source's ids in the document, each after this. Otherwise only those that it links to are. */
  idPrefix?: string;
}

/** The props of `Markdown`. */
export interface MarkdownProps extends HtmlProps {
  /** `false` prints HTML in the source as text. */
  html?: boolean;
  /** `true` keeps the line ends within a paragraph. */
  breaks?: boolean;
}

/** The props of `Xml`. */
export interface XmlProps {
  children?: MarkupSource;
  /** Classes by name. Those of the source add to them. */
  styles?: Readonly<Record<string, Style>>;
  /** More tags. Their attributes arrive as strings. */
  // oxlint-disable-next-line typescript/no-explicit-any -- Each component has props of its own.
  components?: Readonly<Record<string, ComponentType<any>>>;
  /** Without it, the source reads no file and no URL. */
  assets?: MarkupAssets;
}
