// `components/elements` lets `Html` and `HtmlPages` take React elements. React renders them off stage, as it would any
// others, and their nodes are copied into the tree that parsing HTML gives. From there on, a string and elements go
// the same way. This file is the only one that a plain string loads.
import { type ComponentType, isValidElement, lazy, type ReactElement, useId } from 'react';
import { readContext } from '../../src/react/page-context.js';
import { htmlSourceOf, type Source } from '../html/convert.js';
import type { HtmlProps } from '../markup/props.js';
import { readSource } from '../markup/source.js';
import { ThemeContext } from '../tailwind/context.js';

export interface ConverterProps<Props extends HtmlProps = HtmlProps> {
  readonly source: Source;
  readonly props: Props;
}

const RenderedSource = /* @__PURE__ */ lazy(() => import('./rendered-source.js'));

/** Returns a `Converter` for the children of `Html` or `HtmlPages`, which are text, bytes or elements. */
export function useConverter(
  component: 'Html' | 'HtmlPages',
  props: HtmlProps,
  Converter: ComponentType<ConverterProps>,
): ReactElement {
  const { children, components } = props;
  const key = useId();
  const theme = readContext(ThemeContext);
  const text = holdsElements(children)
    ? undefined
    : htmlSourceOf(readSource(children, component), key, components);
  if (text && !theme) return <Converter source={text} props={props} />;
  return <RenderedSource {...{ Converter, props, text, sourceKey: key, isFragment: component === 'Html' }} />;
}

function holdsElements(children: unknown): boolean {
  return Array.isArray(children) ? children.some(holdsElements) : isValidElement(children);
}
