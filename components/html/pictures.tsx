import { Circle, Image, Path, Rect, type Style, Svg } from 'platen-pdf';
import type { ReactElement } from 'react';
import { percentDecoded } from '../markup/trust.js';
import { theme } from '../theme.js';
import { type CommonProps, type Context, commonProps } from './context.js';
import { parseLength, toStyleLength } from './css/lengths.js';
import { childElements, textOf } from './dom.js';
import type { StyledElement, StyledNode } from './styled-tree.js';

const CSS_DPI = 96;
const XML_NAME = /^[a-z_][\w:.-]*$/i;
const SVG_PAINT = /^(?:fill|stroke|font|text-anchor)/;
// oxlint-disable-next-line no-control-regex -- These are the characters that XML cannot hold.
const NOT_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;

/** Draws a picture with a style. */
export type Picture = (style: Style, props?: object) => ReactElement;

/** `undefined` for any other element, and for a picture that may not be read. */
export function pictureOf(element: StyledElement, context: Context): Picture | undefined {
  const { name, attributes } = element;
  const common = commonProps(element, context);
  if (name === 'input' && /^(?:checkbox|radio)$/i.test(attributes.type ?? ''))
    return tickBox(element, common);
  const src = name === 'svg' ? svgFileOf(element) : name === 'img' ? sourceOf(element, context) : undefined;
  if (!src) return undefined;
  const title = childElements(element).find((child) => child.name === 'title');
  const alt = attributes.alt ?? attributes['aria-label'] ?? (title && textOf(title)) ?? attributes.title;
  return (style, props) => (
    <Image
      {...common}
      {...props}
      src={src}
      alt={attributes['aria-hidden'] === 'true' ? '' : alt}
      dpi={CSS_DPI}
      assets={context.trust.policy}
      style={[{ maxWidth: '100%' }, style, sizeOf(element)]}
    />
  );
}

/** What stands in place of a picture that is not read. */
export function childrenOrAlt(element: StyledElement): readonly StyledNode[] {
  return element.name === 'img' ? [element.attributes.alt ?? ''] : element.children;
}

function sourceOf({ attributes }: StyledElement, { trust }: Context): string | undefined {
  const written = attributes.src || attributes.srcset?.trim().split(/\s/)[0];
  const src = written && trust.picture(written);
  return !src || /^[a-z][a-z\d+.-]+:/i.test(src) ? src : percentDecoded(src.replace(/[?#].*/s, ''));
}

/** A picture that is narrowed to fit keeps its proportions. */
function sizeOf({ name, css, attributes, fonts }: StyledElement): Style {
  const side = (property: string): string | undefined => {
    const own = name === 'svg' && !css.has('width') && !css.has('height') ? attributes[property] : undefined;
    return css.get(property) ?? own?.replace(/^[\d.]+$/, '$&px');
  };
  const [width, height] = [parseLength(side('width'), fonts), parseLength(side('height'), fonts)];
  if (!width?.points || !height?.points) return side('height')?.endsWith('%') ? { height: 'auto' } : {};
  return { width: toStyleLength(width, fonts.em), height: 'auto', aspectRatio: width.points / height.points };
}

function tickBox({ attributes }: StyledElement, common: CommonProps): Picture {
  const isChecked = attributes.checked !== undefined;
  const isRound = attributes.type?.toLowerCase() === 'radio';
  const mark = isRound ? (
    <Circle cx={6} cy={6} r={2.8} fill={theme.ink} />
  ) : (
    <Path d="M3 6.2l2.1 2.2 4-4.7" fill="none" stroke={theme.ink} strokeWidth={1.5} />
  );
  return (style, props) => (
    <Svg
      {...common}
      {...props}
      viewBox="0 0 12 12"
      alt={isChecked ? '☑' : '☐'}
      style={[{ width: '0.8em', height: '0.8em' }, style]}
    >
      <Rect x={0.5} y={0.5} width={11} height={11} rx={isRound ? 5.5 : 2} fill="none" stroke={theme.muted} />
      {isChecked && mark}
    </Svg>
  );
}

/** An inline `svg` as a file, with what the page's CSS says of each element in its `style`. */
function svgFileOf(root: StyledElement): Uint8Array {
  const write = (node: StyledNode): string => {
    if (typeof node === 'string') return escapeXml(node);
    if (!XML_NAME.test(node.name)) return '';
    // The rest of the root's CSS is for the box around the picture.
    const css = [...node.css].filter(([property]) => node !== root || SVG_PAINT.test(property));
    const style = css.map(([property, value]) => `${property}:${value}`).join(';');
    const attributes = Object.entries({ ...node.attributes, xmlns: undefined, style })
      .filter(([name, value]) => value && XML_NAME.test(name))
      .map(([name, value]) => ` ${name}="${escapeXml(value as string)}"`);
    return `<${node.name}${attributes.join('')}>${node.children.map(write).join('')}</${node.name}>`;
  };
  return new TextEncoder().encode(write(root));
}

function escapeXml(text: string): string {
  return text.replace(NOT_IN_XML, '').replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}
