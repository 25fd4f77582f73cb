import { Circle, Image, Path, Rect, type Style, Svg, Text, View } from 'platen-pdf';
import type { ReactElement } from 'react';
import { parseLength, toStyleLength } from '../../src/css/lengths.js';
import { escapeXml, XML_NAME } from '../../src/xml-text.js';
import { theme } from '../theme.js';
import { type CommonProps, type Context, commonProps } from './context.js';
import { childElements, textOf } from './dom.js';
import { fenceOf, formulaOf } from './math-and-code.js';
import { EMBEDDED, type StyledElement, type StyledNode } from './styled-tree.js';

const CSS_DPI = 96;
const FILLS_PLACE: Style = { flexGrow: 1, overflow: 'hidden' };
const FRAME: Style = { border: `0.5 solid ${theme.muted}`, maxWidth: '100%' };
const LABEL: Style = { margin: '0.1em 0.3em', textIndent: 0 };
const CUT_LABEL: Style = { ...LABEL, position: 'absolute', top: 0, left: 0, right: 0 };
const BLANK: Style = { width: '1em', height: '1em', maxWidth: '100%', maxHeight: '100%' };
const GAUGE: Style = { flexDirection: 'row', overflow: 'hidden' };
const GAUGE_COLORS: Record<string, string> = { progress: '#0075ff', meter: '#107c10' };
const SVG_PAINT = /^(?:fill|stroke|font|text-anchor)/;

/** Renders a picture with the given style and extra props. */
export type Picture = (style: Style, props?: object) => ReactElement;

/**
 * Returns the renderer for an image, inline `svg`, formula, fence of code, checkbox, radio button or embedded content. Returns
 * Returns the renderer for an image, inline `svg`, checkbox, radio button, gauge or embedded content. Returns
 * `undefined` for any other element, and for an `img` without a source.
 */
export function pictureOf(element: StyledElement, context: Context): Picture | undefined {
  const { name, attributes } = element;
  if (name === 'math') return formulaOf(element, context);
  if (name === 'code' && attributes['data-fence'] !== undefined) return fenceOf(element);
  if (context.isPage && (name === 'progress' || name === 'meter'))
    return gauge(element, commonProps(element, context));
  if (name !== 'img' && name !== 'svg' && name !== 'input' && !EMBEDDED.has(name))
    return context.own?.pictureOf(element, context);
  const common = commonProps(element, context);
  if (name === 'input' && /^(?:checkbox|radio)$/i.test(attributes.type ?? ''))
    return context.isPage && isDrawnByCss(element) ? undefined : tickBox(element, common);
  if (EMBEDDED.has(name))
    return frameFor(attributes.title ?? attributes['aria-label'] ?? textOf(element), element, common);
  const written =
    name === 'img' ? attributes.src?.trim() || attributes.srcset?.trim().split(/\s/)[0] : undefined;
  if (name !== 'svg' && !written) return undefined;
  const src = written ? context.trust.file(written, 'picture') : svgFileOf(element);
  const title = childElements(element).find((child) => child.name === 'title');
  const alt = attributes.alt ?? attributes['aria-label'] ?? (title && textOf(title)) ?? attributes.title;
  // A browser keeps the stated size of a picture that it cannot show, and cuts its `alt`.
  const keepsSize = context.isPage && sizeOf(element, context).aspectRatio !== undefined;
  if (!src && keepsSize)
    return (style, props) =>
      frameOf(alt, { ...style, overflow: 'hidden' }, { ...common, ...props }, CUT_LABEL);
  if (!src) return frameFor(attributes.alt, element, common);
  const fit = fitOf(element, context);
  return (style, props) => (
    <Image
      data-keeps-size={fit.maxWidth === undefined}
      {...common}
      {...props}
      src={src}
      alt={attributes['aria-hidden'] === 'true' ? '' : alt}
      fallback={frameOf(alt, FILLS_PLACE, {}, keepsSize ? CUT_LABEL : LABEL)}
      dpi={CSS_DPI}
      assets={context.trust.policy}
      style={[fit, { alignSelf: alignmentAsItem(element) }, style, sizeOf(element, context)]}
    />
  );
}

/**
 * Paper cannot scroll, so a picture is no wider than its parent, unless that parent is there to crop it. Unlike a
 * `max-width` of the source's, the limit must not let a table's column become narrower than the picture, which is
 * what `flexShrink: 0` says.
 */
function fitOf(element: StyledElement, { isPage }: Context): Style {
  const { css, parent } = element;
  const around = parent.css.get('display') ?? 'inline';
  if (isPage && around.endsWith('flex') && isSmallImage(element)) return { maxWidth: '100%', flexShrink: 0 };
  const isRigid = !css.has('max-width') && !around.endsWith('flex') && (isPage || around !== 'block');
  if (!isRigid) return { maxWidth: '100%' };
  const isCropped = isPage && /hidden|clip/.test(parent.css.get('overflow') ?? '');
  return { maxWidth: isCropped ? undefined : '100%', flexShrink: 0 };
}

/** A browser shrinks no `img` in a flex row. Large ones must still shrink here, or the row could leave the page. */
function isSmallImage({ name, css, fonts }: StyledElement): boolean {
  const size = parseLength(css.get('width'), fonts) ?? parseLength(css.get('height'), fonts);
  return (
    name === 'img' && !css.has('min-width') && size !== undefined && size.points <= fonts.viewport.width / 4
  );
}

/** An `Image` with a `dpi` stands at the start by default, so the `align-items` of its container must be passed on. */
function alignmentAsItem({ parent: { css } }: StyledElement): Style['alignSelf'] {
  const isAligned = /center|end|baseline/.test(css.get('align-items') ?? '');
  return isAligned && /flex|grid/.test(css.get('display') ?? '') ? 'auto' : undefined;
}

/**
 * Returns an element's children, or the `alt` text of an `img`, which is shown when the `img` has no source.
 */
export function childrenOrAlt(element: StyledElement): readonly StyledNode[] {
  return element.name === 'img' ? [element.attributes.alt ?? ''] : element.children;
}

/** Returns a placeholder frame that is sized by its label, and not by the missing picture. */
function frameFor(label: string | undefined, element: StyledElement, common: CommonProps): Picture {
  // An e-mail's tracking pixel is at most one point wide and has no label, so it gets no visible placeholder.
  const isDot = !label && (parseLength(element.css.get('width'), element.fonts)?.points ?? Infinity) <= 1;
  return (style, props) =>
    isDot ? (
      <View {...common} {...props} />
    ) : (
      frameOf(
        label,
        { alignSelf: 'flex-start', ...style, width: 'auto', height: 'auto' },
        { ...common, ...props },
      )
    );
}

/**
 * Turns a picture's width and height into a width and an aspect ratio, so that it keeps its proportions when
 * it is narrowed to fit.
 */
function sizeOf({ name, css, attributes, fonts }: StyledElement, { isPage }: Context): Style {
  const side = (property: string): string | undefined => {
    const own = name === 'svg' && !css.has('width') && !css.has('height') ? attributes[property] : undefined;
    return css.get(property) ?? own?.replace(/^[\d.]+$/, '$&px');
  };
  const [width, height] = [parseLength(side('width'), fonts), parseLength(side('height'), fonts)];
  if (!width?.points || !height?.points)
    return side('height')?.endsWith('%') && !isPage ? { height: 'auto' } : {};
  return { width: toStyleLength(width, fonts.em), height: 'auto', aspectRatio: width.points / height.points };
}

function isDrawnByCss({ css }: StyledElement): boolean {
  return (css.get('appearance') ?? css.get('-webkit-appearance')) === 'none';
}

/** Draws a `progress` or a `meter` as a bar that is filled up to its value. */
function gauge({ name, attributes, css }: StyledElement, common: CommonProps): Picture {
  const [min, max] = [Number(attributes.min) || 0, Number(attributes.max) || 1];
  const share = Math.min(1, Math.max(0, (Number(attributes.value) - min) / (max - min) || 0));
  const accent = css.get('accent-color') ?? 'auto';
  const backgroundColor = accent === 'auto' ? GAUGE_COLORS[name] : accent;
  return (style, props) => (
    <View {...common} {...props} role="Figure" alt={`${Math.round(share * 100)}%`} style={[style, GAUGE]}>
      <View style={{ width: `${share * 100}%`, backgroundColor }} />
    </View>
  );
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

/**
 * Serialises an inline `svg` as an SVG file. The CSS that the page gives each element goes into that
 * element's `style` attribute.
 */
function svgFileOf(root: StyledElement): Uint8Array {
  const write = (node: StyledNode): string => {
    if (typeof node === 'string') return escapeXml(node);
    if (!XML_NAME.test(node.name)) return '';
    // The root keeps only its paint and font properties. Its other CSS styles the box around the picture.
    const css = [...node.css].filter(([property]) => node !== root || SVG_PAINT.test(property));
    const style = css.map(([property, value]) => `${property}:${value}`).join(';');
    const attributes = Object.entries({ ...node.attributes, xmlns: undefined, style })
      .filter(([name, value]) => value && XML_NAME.test(name))
      .map(([name, value]) => ` ${name}="${escapeXml(value as string)}"`);
    return `<${node.name}${attributes.join('')}>${node.children.map(write).join('')}</${node.name}>`;
  };
  return new TextEncoder().encode(write(root));
}

/**
 * Returns a bordered box with a label, as a placeholder for a picture, video or the like that cannot be
 * shown.
 */
function frameOf(label: string | undefined, style: Style, props?: object, labelStyle = LABEL): ReactElement {
  return (
    <View {...props} style={[FRAME, style]}>
      {label?.trim() ? <Text style={labelStyle}>{label.trim()}</Text> : <View style={BLANK} />}
    </View>
  );
}
