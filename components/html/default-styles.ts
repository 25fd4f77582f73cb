import { theme } from '../theme.js';

const QUILL_NUMBERS = ['lower-alpha', 'lower-roman', 'decimal'];
const QUILL_INDENTS = Array.from(
  { length: 9 },
  (_, at) => `
    .ql-indent-${at + 1} { margin-inline-start: ${2 * (at + 1)}em }
    ol > .ql-indent-${at + 1} { list-style-type: ${QUILL_NUMBERS[at % QUILL_NUMBERS.length]} }`,
);

/** What each element means, which is the same in a fragment and in a whole page. */
export const ELEMENT_STYLES = `
  html, body, address, article, aside, blockquote, center, dd, details, dir, div, dl, dt, fieldset, figcaption,
  figure, footer, form, h1, h2, h3, h4, h5, h6, header, hgroup, hr, legend, listing, main, menu, nav, ol, p, pre,
  search, section, summary, textarea, ul, xmp, dialog[open] { display: block }
  head, title, meta, link, base, style, script, template, dialog, datalist, area, param, source, track, noembed,
  noframes, xml, [hidden], input[type=hidden] { display: none }
  li { display: list-item }
  table { display: table; box-sizing: border-box }
  caption { display: table-caption; text-align: center }
  colgroup { display: table-column-group }
  col { display: table-column }
  thead { display: table-header-group }
  tbody { display: table-row-group }
  tfoot { display: table-footer-group }
  tr { display: table-row }
  td, th { display: table-cell }
  th { font-weight: bold; text-align: center }
  button { display: inline-block }
  center { text-align: -webkit-center }

  ul, menu, dir { list-style-type: disc }
  ol { list-style-type: decimal }
  :is(ul, ol) ul { list-style-type: circle }
  :is(ul, ol) :is(ul, ol) ul { list-style-type: square }

  a[href] { text-decoration: underline }
  b, strong { font-weight: bolder }
  i, em, cite, dfn, var, address { font-style: italic }
  u, ins { text-decoration: underline }
  s, strike, del { text-decoration: line-through }
  code, kbd, samp, tt, pre, xmp, listing { font-family: monospace }
  pre, xmp, listing, textarea { white-space: pre-wrap }
  nobr { white-space: nowrap }
  small { font-size: smaller }
  big { font-size: larger }
  sup { vertical-align: super }
  sub { vertical-align: sub }
  ruby rp { display: none }
  rt { font-size: 0.5em }
  math { direction: ltr; unicode-bidi: isolate; text-transform: none; hyphens: none }
  math[display=block] { display: block; margin-block: 0.8em; text-align: center }
  q::before { content: open-quote }
  q::after { content: close-quote }
  q q::before { content: '‘' }
  q q::after { content: '’' }
`;

/** The user agent style sheet of a fragment: a browser's defaults, with sizes that suit paper. */
export const HTML_STYLES = `${ELEMENT_STYLES}
  caption { margin-block: 0.4em }
  td, th { padding: 0.2em 0.4em }

  p, dl, ul, ol, menu, dir, pre, blockquote, figure, fieldset { margin-block: 0.8em }
  h1, h2, h3, h4, h5, h6 { font-weight: bold; line-height: 1.2; margin-block: 1.2em 0.5em }
  h1 { font-size: 2em; margin-top: 0.9em }
  h2 { font-size: 1.5em }
  h3 { font-size: 1.17em }
  h5 { font-size: 0.9em }
  h6 { font-size: 0.83em }
  blockquote { padding-inline-start: 1em; border-inline-start: 0.2em solid ${theme.rule} }
  figure { break-inside: avoid }
  figcaption { font-size: 0.9em; margin-top: 0.4em }
  dt, summary, legend { font-weight: bold; break-after: avoid }
  dd { margin-inline-start: 2em }
  hr { border-top: 1px solid ${theme.rule}; margin: 1em auto }
  fieldset, textarea { border: 1px solid ${theme.rule}; padding: 0.4em 0.7em }
  button { border: 1px solid ${theme.rule}; padding: 0 0.5em }

  ul, ol, menu, dir { padding-inline-start: 2em }
  :is(ul, ol) ul, :is(ul, ol) ol { margin-block: 0 }

  a[href] { color: #1558b0 }
  mark { background-color: #fff3a3 }
  sub, sup { font-size: 0.75em; line-height: 1 }

  /* Quill keeps the meaning of these in a style sheet of its own, which its output lacks. */
  .ql-align-center { text-align: center }
  .ql-align-right { text-align: right }
  .ql-align-justify { text-align: justify }
  .ql-direction-rtl { direction: rtl }
  .ql-code-block { font-family: monospace; white-space: pre-wrap }
  ${QUILL_INDENTS.join('')}
  li[data-list=bullet] { list-style-type: disc; counter-increment: list-item 0 }
  li[data-list$=checked] { counter-increment: list-item 0 }
`;
