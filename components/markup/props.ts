import type { AssetPolicy, Style, StyleProp } from 'platen-pdf';
import type { ComponentType, ReactNode } from 'react';

/** Text, or the bytes of a file. */
type MarkupSource = string | Uint8Array | readonly (string | number)[];

/**
 * The files and URLs that a source may read. Files need a `root`, and URLs need `allow`. The render's
 * `assets` apply too.
 */
export interface MarkupAssets extends AssetPolicy {
  /**
   * Called for each link that would be left out. Return a URL or an `#id` to keep the link, or nothing to
   * leave it out.
   */
  link?: (href: string) => string | undefined;
}

/** Styles by CSS selector, or the text of a style sheet. */
export type MarkupStyles = Readonly<Record<string, StyleProp>> | string;

/** The props of a component that replaces an HTML element. */
export interface MarkupComponentProps {
  /** The element's attributes as the source has them, without an `href` that is not allowed. */
  attributes: Readonly<Record<string, string | undefined>>;
  /** All the text in the element. */
  text: string;
  /**
   * The content: runs for a `Text` if the element is inline, a `p`, a `pre` or a heading, and boxes
   * otherwise.
   */
  children: ReactNode;
  /** The style that the element would have had. */
  style: Style;
  /** Set if links may lead to the element. */
  id: string | undefined;
}

/** The props of `Html`. */
export interface HtmlProps {
  /** The source as text or bytes, or React elements: those of React DOM, and Platen's own among them. */
  children?: MarkupSource | ReactNode;
  /** The text of a style sheet, which counts as the first of the source's own. */
  css?: string;
  /** The style of the box around all the content. The content inherits its font and colour. */
  style?: StyleProp;
  /** CSS rules that override the defaults. The source's own CSS overrides them in turn. */
  styles?: MarkupStyles;
  /** Components that replace HTML elements, by tag name. */
  components?: Readonly<Record<string, ComponentType<MarkupComponentProps>>>;
  /** The files and URLs that the source may read. By default it reads none. */
  assets?: MarkupAssets;
  /**
   * Makes every id in the source a destination in the document, with this prefix. By default only the ids
   * that the source links to are.
   */
  idPrefix?: string;
}

/** The props of `HtmlPages`. */
export interface HtmlPagesProps
  extends Pick<HtmlProps, 'children' | 'css' | 'components' | 'assets' | 'idPrefix'> {
  /** CSS that overrides a browser's defaults, `@page` rules included. The source's own CSS overrides it in turn. */
  styles?: MarkupStyles;
}

/** The props of `Markdown`. */
export interface MarkdownProps extends HtmlProps {
  children?: MarkupSource;
  /** `false` prints HTML in the source as text. */
  html?: boolean;
  /** `true` keeps the line ends within a paragraph. */
  breaks?: boolean;
}

/** The props of `Xml`. */
export interface XmlProps {
  children?: MarkupSource;
  /** Style classes by name. Classes that the source declares add to these. */
  styles?: Readonly<Record<string, Style>>;
  /** Components for extra tags, by tag name. Their attributes arrive as strings. */
  // oxlint-disable-next-line typescript/no-explicit-any -- Each component has props of its own.
  components?: Readonly<Record<string, ComponentType<any>>>;
  /** The files and URLs that the source may read. By default it reads none. */
  assets?: MarkupAssets;
}
