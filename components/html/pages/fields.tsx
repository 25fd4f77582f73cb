// Renders the parts of `content` that are known only once the page is styled or laid out: page numbers, references
// to other elements, leaders, named strings and running elements.
import {
  type Mark,
  measureText,
  PageNumber,
  PageRef,
  type RenderProps,
  Text,
  TotalPages,
  View,
} from 'platen-pdf';
import type { ComponentType, ReactNode } from 'react';
import { unquote } from '../../../src/css/tokens.js';
import type { MarkupComponentProps } from '../../markup/props.js';
import { formatCounter } from '../counters.js';
import type { StyledElement } from '../styled-tree.js';
import { type Assignment, type PagedContent, targetIdOf } from './paged-content.js';

const LEADERS = new Map(Object.entries({ dotted: '. ', solid: '_', space: ' ' }));
/** The most repetitions in one leader, which only a tiny font reaches. */
const MAX_REPEATS = 1000;

/**
 * Returns the component that prints the parts of `content` that only layout knows, such as `counter(page)`.
 * `running` holds each element with `position: running()` once it is rendered.
 */
export function fieldComponent(
  paged: PagedContent,
  running: ReadonlyMap<StyledElement, ReactNode>,
): ComponentType<MarkupComponentProps> {
  Field.isPlatenInternal = true;
  return Field;

  function Field({ attributes }: MarkupComponentProps): ReactNode {
    const { call = '', href, first = '', second, third, fourth } = attributes;
    if (call === 'counter') return pageCounter(first, second);
    if (call === 'leader') return leader(unquote(first) ?? LEADERS.get(first.toLowerCase()) ?? '');
    if (call === 'string' || call === 'element') {
      const valueOn = ({ marks }: RenderProps) =>
        assignmentOnPage(marks[paged.markName(call, first)], second)?.value;
      if (call === 'string') return <Text render={(page) => (valueOn(page) as string | undefined) ?? ''} />;
      return <View render={(page) => running.get(valueOn(page) as StyledElement)} />;
    }

    const id = targetIdOf(href);
    if (id === undefined) return null;
    if (call === 'target-counter' && second === 'page') return <PageRef to={id} />;
    const target = paged.targets.get(id);
    if (call === 'target-text') return target?.text;
    const values = target?.counters.get(second ?? '') ?? [0];
    if (call === 'target-counter') return formatCounter(values[values.length - 1], third);
    return values.map((value) => formatCounter(value, fourth)).join(unquote(third ?? '') ?? '');
  }
}

function pageCounter(name: string, type = 'decimal'): ReactNode {
  const isTotal = name.toLowerCase() === 'pages';
  if (type === 'decimal') return isTotal ? <TotalPages /> : <PageNumber />;
  const numberOn = (page: RenderProps): number =>
    isTotal ? (page.totalPages ?? page.pageNumber) : Number(page.pageLabel);
  return <Text render={(page) => formatCounter(numberOn(page), type) ?? String(numberOn(page))} />;
}

/** Picks one of the values that a page has, by the second argument of `string()` or `element()`. */
function assignmentOnPage(
  { previous, first, last }: Mark<Assignment | undefined>,
  which = 'first',
): Assignment | undefined {
  if (which === 'last') return last ?? previous;
  if (which === 'first-except') return first ? undefined : previous;
  if (which === 'start') return first?.startsPage ? first : (previous ?? first);
  return first ?? previous;
}

/** A leader is a box within its line, which takes all the width that the rest of that line leaves. */
function leader(pattern: string): ReactNode {
  const unbroken = pattern.replaceAll(' ', '\u00a0');
  const render = ({ width, font }: RenderProps): ReactNode => {
    const step = measureText(unbroken, font).width;
    const count = step > 0 ? Math.min(MAX_REPEATS, Math.floor(width / step)) : 0;
    return <Text style={{ textAlign: 'end', textIndent: 0 }}>{unbroken.repeat(count)}</Text>;
  };
  return <View data-fills-line role="Artifact" style={{ width: '1em' }} render={render} />;
}
