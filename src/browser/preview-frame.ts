import { type CSSProperties, createElement, type ReactElement, type Ref } from 'react';
import type { PDFPreviewProps } from './types.js';

/**
 * The frame is as high as the screen, or as its parent if that is lower. This is its intrinsic size, so that a height
 * from a class or from a flex or grid parent takes its place.
 */
const FRAME: CSSProperties = {
  contain: 'strict',
  containIntrinsicSize: '840px 100svh',
  maxWidth: '100%',
  maxHeight: '100%',
};

/** The empty element of a `PDFPreview`. A server renders only this, and the browser fills it with pages. */
export function previewFrame(props: PDFPreviewProps, ref?: Ref<HTMLDivElement>): ReactElement {
  const { children: _document, showToolbar: _showToolbar, width, height, style, ...attributes } = props;
  const size = { width: cssLength(width), height: cssLength(height) };
  return createElement('div', { ...attributes, ref, style: mergeStyles([FRAME, size, style]) });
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
