// Hands `<math>` to `Formula`, and the fences of Markdown to `Code`.
import type { ReactElement } from 'react';
import { escapeXml, XML_NAME } from '../../src/xml-text.js';
import { BareCode } from '../code/index.js';
import { LoadedFormula } from '../formula/index.js';
import { type Context, commonProps } from './context.js';
import { type DomElement, type DomNode, elementsOf, textOf } from './dom.js';
import type { Picture } from './pictures.js';
import type { StyledElement } from './styled-tree.js';

const ANNOTATION = /^annotation(?:-xml)?$/;

/** Returns the attributes of a `math` with its source added, since the styled tree keeps only its linear form. */
export function withMathSource(math: DomElement): DomElement['attributes'] {
  const { attributes } = math;
  const annotated = elementsOf(math).find((part) => part.attributes.encoding === 'application/x-tex');
  const source = attributes['data-tex'] ?? toMathMl(math);
  const alttext = attributes.alttext ?? attributes['aria-label'] ?? (annotated && textOf(annotated));
  return { ...attributes, 'data-source': source, alttext: alttext ?? source };
}

function toMathMl(node: DomNode): string {
  if (typeof node === 'string') return escapeXml(node);
  if (!XML_NAME.test(node.name) || ANNOTATION.test(node.name)) return '';
  const attributes = Object.entries(node.attributes)
    .filter(([name]) => XML_NAME.test(name))
    .map(([name, value = '']) => ` ${name}="${escapeXml(value)}"`);
  return `<${node.name}${attributes.join('')}>${node.children.map(toMathMl).join('')}</${node.name}>`;
}

export function formulaOf(element: StyledElement, context: Context): Picture {
  const { 'data-source': source, alttext, display } = element.attributes;
  const { id } = commonProps(element, context);
  // The linear form reads from left to right in any paragraph.
  const isInRightToLeft = element.parent.inherited.direction === 'rtl';
  const linear = isInRightToLeft ? `\u2066${textOf(element)}\u2069` : textOf(element);
  return (style, props): ReactElement => (
    <LoadedFormula
      id={id}
      {...props}
      display={display === 'block'}
      alt={alttext}
      linear={linear}
      style={style}
    >
      {source}
    </LoadedFormula>
  );
}

export function fenceOf(code: StyledElement): Picture {
  return (style, props): ReactElement => (
    <BareCode
      {...props}
      language={code.attributes['data-fence']}
      textColor={code.css.get('color') ?? code.parent.css.get('color')}
      style={style}
    >
      {textOf(code)}
    </BareCode>
  );
}
