import type { ReactElement } from 'react';
import { type ConverterProps, useConverter } from '../elements/source.js';
import type { HtmlProps } from '../markup/props.js';
import { convertHtml, createLook } from './convert.js';
import { HTML_STYLES } from './default-styles.js';

export const FRAGMENT_LOOK = createLook(HTML_STYLES, 1.35);

export default function Html(props: HtmlProps): ReactElement {
  return useConverter('Html', props, Fragment);
}

function Fragment({ source, props }: ConverterProps): ReactElement {
  return convertHtml(source, props, FRAGMENT_LOOK);
}
Fragment.isPlatenInternal = true;
