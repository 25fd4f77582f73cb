import { theme } from '../theme.js';

/**
 * The default style sheet for Markdown, added to that for HTML. It has more design, because Markdown has no
 * styling of its own.
 */
export const MARKDOWN_STYLES = `
  p, ul, ol, blockquote { margin-block: 0.7em }
  h1, h2, h3, h4, h5, h6 { margin-block: 1.4em 0.45em }
  h1 { font-size: 1.9em; margin-top: 1.1em }
  h2 { font-size: 1.4em }
  h3 { font-size: 1.15em }
  h5, h6 { color: ${theme.muted} }
  ul, ol { padding-inline-start: 1.7em }
  :is(ul, ol) ul { list-style-type: '–' }
  :is(ul, ol) :is(ul, ol) ul { list-style-type: '·' }
  li { margin-block: 0.2em }
  li[data-list$=checked] { counter-increment: none }
  blockquote { color: ${theme.muted} }
  hr { margin-block: 1.4em }

  code, kbd, samp { font-size: 0.92em; line-height: 1.3; background-color: ${theme.tint} }
  pre { font-size: 0.85em; line-height: 1.4; margin-block: 1em; padding: 0.8em 1em; border-radius: 3pt;
    background-color: ${theme.tint}; text-align: start; hyphens: none }
  code[data-fence] { display: block }
  pre code { font-size: 1em; font-family: inherit; line-height: inherit; background-color: unset }

  table { width: 100%; margin-block: 1em; font-size: 0.92em; line-height: 1.35; text-align: start }
  td, th { padding: 0.35em 0.55em; vertical-align: top; border-bottom: 0.5pt solid ${theme.rule} }
  th { text-align: inherit; vertical-align: bottom; border-bottom: 1pt solid ${theme.ink} }

  a[role=doc-noteref] { font-size: 0.68em; line-height: 1; vertical-align: super; color: inherit; text-decoration: none }
  .footnotes { font-size: 0.82em; margin-top: 2em }
`;
