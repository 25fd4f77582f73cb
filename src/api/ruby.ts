import { createElement, type ReactElement, type ReactNode } from 'react';
import type { NodeProps } from '../react/props.js';
import { Text } from './primitives.js';

/** The props of a `Ruby`. */
export interface RubyProps extends Pick<NodeProps, 'id' | 'language' | 'style'> {
  /** The annotation, such as a reading. It is half as large as the base; a `Text` can give it another style. */
  text: ReactNode;
  /** The base text. */
  children?: ReactNode;
}

const PART = { textAlign: 'center' } as const;
const ANNOTATION = { ...PART, fontSize: '0.5em', lineHeight: 1.1, letterSpacing: 0 } as const;

/** Text with a small annotation above it, or to its right in vertical text. */
export function Ruby({ text, children, ...props }: RubyProps): ReactElement {
  const base = createElement('TEXT', { role: 'RB', style: PART }, children);
  const annotation = createElement('TEXT', { role: 'RT', style: ANNOTATION }, text);
  return createElement(Text, props, createElement('RUBY', { role: 'Ruby' }, base, annotation));
}
