import React, { type ForwardedRef, type ReactElement, type ReactNode } from 'react';
import type { BlobProviderProps, PDFDownloadLinkProps, PDFViewerProps } from './types.js';
import { useFollowedDocument } from './use-pdf.js';

/** Hands the rendered file to its child function. */
export function BlobProvider({ document, children }: BlobProviderProps): ReactNode {
  const state = useFollowedDocument(document);
  return document ? children(state) : withoutDocument('BlobProvider');
}

/** Shows its child document in an iframe, with the browser's own viewer. */
export function PDFViewer(props: PDFViewerProps): ReactElement {
  const { children, innerRef, showToolbar = true, style, ...attributes } = props;
  const { url } = useFollowedDocument(children);
  return React.createElement('iframe', {
    ref: innerRef,
    ...attributes,
    style: mergeStyles(style),
    src: url && children ? `${url}#toolbar=${showToolbar ? 1 : 0}` : undefined,
  });
}

function DownloadLink(
  props: Omit<PDFDownloadLinkProps, 'ref'>,
  ref: ForwardedRef<HTMLAnchorElement>,
): ReactNode {
  const { document, fileName = 'document.pdf', children, onClick, ...attributes } = props;
  const state = useFollowedDocument(document);
  if (!document) return withoutDocument('PDFDownloadLink');
  return React.createElement(
    'a',
    {
      download: fileName,
      ...attributes,
      ref,
      href: state.url ?? undefined,
      onClick: (event: React.MouseEvent<HTMLAnchorElement>) => onClick?.(event, state),
    },
    typeof children === 'function' ? (children(state) as ReactNode) : children,
  );
}

/** A link that downloads the rendered file. */
export const PDFDownloadLink: React.FunctionComponent<PDFDownloadLinkProps> =
  /* @__PURE__ */ React.forwardRef(DownloadLink);

function mergeStyles(style: unknown): object | undefined {
  return Array.isArray(style) ? Object.assign({}, ...style.map(mergeStyles)) : style || undefined;
}

function withoutDocument(component: string): null {
  console.warn(`<${component}> has nothing to render. Pass it a <Document> in its "document" prop.`);
  return null;
}
