// The hook and the components that show or download a PDF in a web page. Each one owns a `LivePdf`, which
// renders the document again whenever it changes.

// Hooks are read from the default import, because React's server build lacks them and bundlers check named imports.
import React, { type ForwardedRef, type ReactElement, type ReactNode } from 'react';
import type { DocumentProps } from '../api/common.js';
import { LivePdf } from './live-pdf.js';
import type { Preview } from './preview.js';
import { mergeStyles, previewFrame } from './preview-frame.js';
import type {
  BlobProviderProps,
  PDFDownloadLinkProps,
  PDFPreviewProps,
  PDFViewerProps,
  UsePDFInstance,
  UsePDFOptions,
  UsePDFResult,
} from './types.js';

export type { BlobProviderProps };

/** Renders a document to a blob, and gives a function that replaces the document. */
export function usePDF({ document }: UsePDFOptions = {}): UsePDFResult {
  const [file] = React.useState(() => new LivePdf(document));
  React.useEffect(() => {
    file.start();
    return () => file.stop();
  }, [file]);
  return [React.useSyncExternalStore(file.subscribe, file.getState, file.getState), file.update];
}

/** Works like `usePDF`, and also renders again whenever the `document` argument is a different element. */
function useFollowedDocument(document: ReactElement<DocumentProps> | undefined): UsePDFInstance {
  const [state, update] = usePDF({ document });
  const shown = React.useRef(document);
  React.useEffect(() => {
    if (document && document !== shown.current) update(document);
    shown.current = document;
  }, [document, update]);
  // Until the effect above has run, `state` still describes the previous document, so report it as loading.
  return document && document !== shown.current ? { ...state, loading: true } : state;
}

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

/** Draws the pages of its child document in the web page. The viewer and PDFium load when it is first shown. */
export function PDFPreview(props: PDFPreviewProps): ReactElement {
  const { children, showToolbar = true } = props;
  const frame = React.useRef<HTMLDivElement>(null);
  const [preview, setPreview] = React.useState<Preview>();
  React.useEffect(() => {
    let isMounted = true;
    let opened: Preview | undefined;
    import('./preview.js').then(
      ({ Preview }) => {
        if (isMounted && frame.current) setPreview((opened = new Preview(frame.current)));
      },
      // An error that is thrown in a state update reaches the nearest error boundary.
      (error: unknown) =>
        setPreview(() => {
          throw error;
        }),
    );
    return () => {
      isMounted = false;
      opened?.close();
    };
  }, []);
  React.useEffect(() => preview?.update(children, showToolbar), [preview, children, showToolbar]);
  return previewFrame(props, frame);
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

function withoutDocument(component: string): null {
  console.warn(`<${component}> has nothing to render. Pass it a <Document> in its "document" prop.`);
  return null;
}
