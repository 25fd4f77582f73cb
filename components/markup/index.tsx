// `components/markup` holds what `Markdown`, `Html` and `Xml` share: their props, reading the source, the
// limits, the warnings, and the rules for links and files. The parsers are large, so each loads when its
// component first renders.
import { lazy, type ReactElement } from 'react';
import type { HtmlPagesProps, HtmlProps, MarkdownProps, XmlProps } from './props.js';

export type {
  HtmlPagesProps,
  HtmlProps,
  MarkdownProps,
  MarkupAssets,
  MarkupComponentProps,
  MarkupStyles,
  XmlProps,
} from './props.js';

const LoadedMarkdown = /* @__PURE__ */ lazy(() => import('../markdown/markdown.js'));
const LoadedHtml = /* @__PURE__ */ lazy(() => import('../html/html.js'));
const LoadedHtmlPages = /* @__PURE__ */ lazy(() => import('../html/pages/html-pages.js'));
const LoadedXml = /* @__PURE__ */ lazy(() => import('../xml/xml.js'));

/** CommonMark, with GitHub's tables, task lists, strike-through and footnotes. */
export function Markdown(props: MarkdownProps): ReactElement {
  return <LoadedMarkdown {...props} />;
}

/** HTML and its CSS, as rich-text editors and e-mail templates write them. */
export function Html(props: HtmlProps): ReactElement {
  return <LoadedHtml {...props} />;
}

/** A whole HTML page, as a browser prints it. It stands in a `Document`, and its pages come from `@page`. */
export function HtmlPages(props: HtmlPagesProps): ReactElement {
  return <LoadedHtmlPages {...props} />;
}

/** A document, or a part of one, written as XML: tags are components, and attributes their props. */
export function Xml(props: XmlProps): ReactElement {
  return <LoadedXml {...props} />;
}
