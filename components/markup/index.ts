export { Html, Markdown, Xml } from './components.js';
export type {
  HtmlProps,
  MarkdownProps,
  MarkupAssets,
  MarkupComponentProps,
  MarkupStyles,
  XmlProps,
} from './props.js';
