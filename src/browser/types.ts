import type {
  AnchorHTMLAttributes,
  CSSProperties,
  FunctionComponent,
  HTMLAttributes,
  IframeHTMLAttributes,
  MouseEvent,
  ReactElement,
  ReactNode,
  Ref,
} from 'react';
import type { DocumentProps, StyleProp } from '../api/common.js';

/** The state of a render in the browser. */
export interface BlobProviderParams {
  /** The last file that was finished. It stays while a newer one is loading. */
  blob: Blob | null;
  /** An object URL of `blob`, revoked when a newer file replaces it and on unmount. */
  url: string | null;
  loading: boolean;
  /** What the last render threw. */
  error: Error | null;
}

/** The state that `usePDF` returns. */
export interface UsePDFInstance extends Omit<BlobProviderParams, 'error'> {
  /** What the last render threw. Its type includes `string`, because react-pdf declares it so. */
  error: (Error & string) | null;
}

/** The options of `usePDF`. */
export interface UsePDFOptions {
  /** The first document. Later ones go to the update function. */
  document?: ReactElement<DocumentProps>;
}

/** The state, and a function that renders another document. */
export type UsePDFResult = [UsePDFInstance, (document: ReactElement<DocumentProps>) => void];

/** The props of a `BlobProvider`. */
export interface BlobProviderProps {
  document: ReactElement<DocumentProps>;
  children: (params: BlobProviderParams) => ReactNode;
}

/** The props of a `PDFViewer`. The others go to its `<iframe>`. */
export interface PDFViewerProps
  extends Omit<IframeHTMLAttributes<HTMLIFrameElement>, 'src' | 'style' | 'children'> {
  children?: ReactElement<DocumentProps>;
  /** The iframe's CSS. It may come from `StyleSheet.create`. */
  style?: CSSProperties | StyleProp;
  innerRef?: Ref<HTMLIFrameElement>;
  /** The same as `innerRef`, from React 19 on. */
  ref?: Ref<HTMLIFrameElement>;
  /** Whether to ask the browser's viewer for its toolbar. Default: true. */
  showToolbar?: boolean;
}

/** The props of a `PDFPreview`. The others go to its `<div>`. */
export interface PDFPreviewProps extends Omit<HTMLAttributes<HTMLDivElement>, 'style' | 'children'> {
  children?: ReactElement<DocumentProps> | undefined;
  /** A CSS length, or pixels. Default: the width of the parent. */
  width?: number | string | undefined;
  /** A CSS length, or pixels. Default: the height of the screen, or of the parent if that is lower. */
  height?: number | string | undefined;
  /** The div's CSS. It may come from `StyleSheet.create`. */
  style?: CSSProperties | StyleProp | undefined;
  /** Whether to show the bar with the page number, zoom and find. Default: true. */
  showToolbar?: boolean | undefined;
}

/** The props of a `PDFDownloadLink`. The others go to its `<a>`. */
export interface PDFDownloadLinkProps
  extends Omit<AnchorHTMLAttributes<HTMLAnchorElement>, 'href' | 'children' | 'onClick'> {
  document: ReactElement<DocumentProps>;
  /** Default: `document.pdf`. */
  fileName?: string;
  children?: ReactNode | FunctionComponent<BlobProviderParams>;
  onClick?: (event: MouseEvent<HTMLAnchorElement>, instance: UsePDFInstance) => void;
  ref?: Ref<HTMLAnchorElement>;
}
