import type { Style } from 'platen-pdf';
import { ELEMENT_STYLES } from '../default-styles.js';

/** The text style that the root element inherits, in place of the `Document`'s. */
export const BROWSER_TEXT: Style = {
  color: 'black',
  fontFamily: 'serif',
  fontSize: 12,
  fontStyle: 'normal',
  fontWeight: 'normal',
  lineHeight: 'normal',
  leadingDistribution: 'browser',
  hyphens: 'manual',
};

const BOXED_INPUT = 'input:where(:not([type=checkbox], [type=radio], [type=hidden], [type=image]))';
/** The width of the text in a field, by its `size` or `cols`. */
const CHARACTERS = 'var(--characters-in-field, 20) * 0.6em';

/** The user agent style sheet of a whole page: the sizes and margins of the HTML standard, section 15.3. */
export const BROWSER_STYLES = `${ELEMENT_STYLES}
  body { margin: 8px }
  p, dl, ul, ol, menu, dir, pre, xmp, listing { margin-block: 1em }
  blockquote, figure { margin: 1em 40px }
  h1, h2, h3, h4, h5, h6 { font-weight: bold }
  h1 { font-size: 2em; margin-block: 0.67em }
  h2 { font-size: 1.5em; margin-block: 0.83em }
  h3 { font-size: 1.17em; margin-block: 1em }
  h4 { margin-block: 1.33em }
  h5 { font-size: 0.83em; margin-block: 1.67em }
  h6 { font-size: 0.67em; margin-block: 2.33em }
  dd { margin-inline-start: 40px }
  ul, ol, menu, dir { padding-inline-start: 40px }
  :is(ul, ol, dl) :is(ul, ol, dl) { margin-block: 0 }
  hr { color: gray; border: 1px inset; margin: 0.5em auto }

  table { border-collapse: separate; border-spacing: 2px; text-indent: 0 }
  td, th { padding: 1px }

  a:where([href]) { color: #0000ee }
  mark { background-color: yellow; color: black }
  sub, sup { font-size: smaller; line-height: normal }

  fieldset { margin-inline: 2px; border: 2px groove #efefef; padding: 0.35em 0.75em 0.625em }
  legend { padding-inline: 2px }
  summary { display: list-item; list-style: disclosure-closed inside; counter-increment: list-item 0 }
  details[open] > summary { list-style-type: disclosure-open }
  details:not([open]) > :not(summary) { display: none }
  button, input, select, textarea { font-size: 10pt; font-family: sans-serif; font-weight: normal; line-height: normal;
    color: black; text-align: start; text-indent: 0; text-transform: none }
  button, select, textarea, ${BOXED_INPUT} { display: inline-block; border: 1px solid #767676; border-radius: 2px;
    background-color: white }
  ${BOXED_INPUT} { width: calc(${CHARACTERS} + 6px); min-height: 1.125em; padding: 2px 3px; white-space: pre-wrap }
  input:where([type=date]) { width: 8em }
  textarea { width: calc(${CHARACTERS} + 10px); padding: 2px; font-family: monospace; vertical-align: 0.45em }
  select { padding: 1px 20px 1px 4px; box-sizing: border-box }
  button, input:is([type=button], [type=submit], [type=reset]) { width: auto; padding: 2px 7px;
    background-color: #efefef; text-align: center; box-sizing: border-box }
  input:where([type=checkbox], [type=radio]) { display: inline-block; box-sizing: border-box; width: 13px; height: 13px;
    margin: 3px 3px 3px 4px }
  input::placeholder, textarea::placeholder { color: #757575 }
  progress, meter { display: inline-block; box-sizing: border-box; width: 10em; height: 0.5em; border-radius: 0.25em;
    background-color: #efefef }
  meter { width: 5em }
  :is(button, input, select, textarea, progress, meter):where([hidden]) { display: none }
`;

const HAS_MARGINS = ':is(p, h1, h2, h3, h4, h5, h6, ul, ol, dl, pre, blockquote)';

/** What a browser adds for a page that has no doctype. */
export const QUIRKS_STYLES = `
  table { font-size: medium; font-weight: normal; font-style: normal; line-height: normal; white-space: normal;
    text-align: start }
  form { margin-bottom: 1em }
  :is(body, td, th) > ${HAS_MARGINS}:first-child { margin-top: 0 }
  :is(td, th) > ${HAS_MARGINS}:last-child { margin-bottom: 0 }
`;
