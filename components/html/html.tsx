import type { ReactElement } from 'react';
import type { HtmlProps } from '../markup/props.js';
import { readSource } from '../markup/source.js';
import { convertHtml, createLook } from './convert.js';
import { HTML_STYLES } from './default-styles.js';

const LOOK = createLook(HTML_STYLES, 1.35);

export default function Html(props: HtmlProps): ReactElement {
  return convertHtml(readSource(props.children, 'Html'), props, LOOK);
}
