import type { ReactElement } from 'react';
import { Expansion } from '../markup/expansion.js';
import type { HtmlProps } from '../markup/props.js';
import { readSource } from '../markup/source.js';
import { convertHtml, createLook } from './convert.js';
import { HTML_STYLES } from './default-styles.js';

const LOOK = createLook(HTML_STYLES, 1.35);

export default function Html(props: HtmlProps): ReactElement {
  const source = readSource(props.children, 'Html');
  return convertHtml(source, new Expansion(source), props, LOOK);
}
