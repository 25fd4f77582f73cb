import { type CSSProperties, createElement, type ReactElement, type Ref } from 'react';
import type { PDFPreviewProps } from './types.js';

/** The size of a frame that nothing else sizes. A flex or grid parent does not shrink below it, so it is small. */
const LEAST_SIDE = '300px';

/** The empty element of a `PDFPreview`. A server renders only this, and the browser fills it with pages. */
export function previewFrame(props: PDFPreviewProps, ref?: Ref<HTMLDivElement>): ReactElement {
  const { children: _document, showToolbar: _showToolbar, width, height, style, ...attributes } = props;
  const given: CSSProperties = { width: cssLength(width), height: cssLength(height), ...mergeStyles(style) };
  // The screen's height is only the intrinsic one, so that a height from a class or a parent takes its place.
  const containIntrinsicSize = `${LEAST_SIDE} ${given.height === undefined ? '100svh' : LEAST_SIDE}`;
  const frame = { contain: 'strict', containIntrinsicSize, maxWidth: '100%', maxHeight: '100%' };
  return createElement('div', { ...attributes, ref, style: { ...frame, ...given } });
}

/** Reads `'600'` as pixels, as the attributes of an iframe do. */
function cssLength(length: number | string | undefined): number | string | undefined {
  return Number(length) || length;
}

export function mergeStyles(style: unknown): object | undefined {
  return Array.isArray(style) ? Object.assign({}, ...style.map(mergeStyles)) : style || undefined;
}

/** `PDFPreview` where there is no page to draw in. */
export function ServerPreview(props: PDFPreviewProps): ReactElement {
  return previewFrame(props);
}
