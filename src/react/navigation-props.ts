import type { AssetSource } from '../assets/types.js';
import type { StyleProp } from '../style/properties.js';
import type { NodeProps } from './props.js';

/**
 * How a viewer shows a place. `XYZ` scrolls to it, and `FitR` fills the window with it. `Fit`, `FitH` and `FitV`
 * fit the page, its width or its height; `FitB`, `FitBH` and `FitBV` do that for the page's content.
 */
export type Fit = 'XYZ' | 'Fit' | 'FitH' | 'FitV' | 'FitR' | 'FitB' | 'FitBH' | 'FitBV';

/** Lengths are points from the page's top left. They default to those of the element, or of the page. */
export interface DestinationView {
  fit?: Fit;
  left?: number;
  top?: number;
  width?: number;
  height?: number;
  /** For `XYZ`. 1 is 100%. */
  zoom?: number;
}

/** What a viewer does. */
export type Action =
  | { type: 'goTo'; id: string }
  | ({ type: 'goTo'; page: number } & DestinationView)
  | { type: 'remoteGoTo'; file: string; id?: string; page?: number; fit?: Fit; newWindow?: boolean }
  | { type: 'uri'; uri: string }
  | { type: 'named'; name: 'NextPage' | 'PrevPage' | 'FirstPage' | 'LastPage' | 'Print' | (string & {}) }
  | { type: 'submit'; url: string; format?: 'html' | 'fdf' | 'xfdf' | 'pdf'; fields?: readonly string[] }
  | { type: 'reset'; fields?: readonly string[] };

/** A list of actions runs in its order. */
export type Actions = Action | readonly Action[];

/** The look and the place of an entry in the outline. */
export interface OutlineEntryOptions {
  bold?: boolean;
  italic?: boolean;
  color?: string;
  /** The `id` of the element whose entry this one goes under. */
  parentId?: string;
  /** A URL or an `#id` that the entry opens, in place of going to its element. */
  url?: string;
}

/** How a viewer shows and prints the file. A viewer may ignore any of it. */
export interface ViewerPreferences {
  hideToolbar?: boolean;
  hideMenubar?: boolean;
  hideWindowUI?: boolean;
  fitWindow?: boolean;
  centerWindow?: boolean;
  /** Shows the title in place of the file's name. The default is `true`. */
  displayDocTitle?: boolean;
  nonFullScreenPageMode?: 'useNone' | 'useOutlines' | 'useThumbs' | 'useOC';
  /** The order of pages that stand side by side. */
  direction?: 'ltr' | 'rtl';
  printScaling?: 'none' | 'appDefault';
  duplex?: 'simplex' | 'duplexFlipShortEdge' | 'duplexFlipLongEdge';
  pickTrayByPDFSize?: boolean;
  /** The first and the last page of each range, such as `[[1, 3], [7, 7]]`. */
  printPageRange?: readonly (readonly [first: number, last: number])[];
  numCopies?: number;
}

/** The props of a `Document` that speak to the viewer. */
export interface ViewerProps {
  /** Runs when the file opens. */
  openAction?: Actions;
  /** How the first page shows when the file opens: a factor, where 1 is 100%, or a way to fit it. */
  zoom?: number | Fit;
  viewerPreferences?: ViewerPreferences;
  /** Entries of one's own in the document's properties. */
  customMetadata?: Readonly<Record<string, string | number | Date | undefined>>;
  /** Tells a print shop whether the colours have been trapped. */
  trapped?: boolean | 'unknown';
}

/** What notes, highlights and attachments on a page take. */
export interface CommentProps {
  author?: string;
  subject?: string;
  date?: Date;
}

/** The props of a `Note`, less its text. */
export interface NoteOptions extends CommentProps {
  /** Whether its window is open at first. */
  open?: boolean;
}

/** The props of a `Highlight`. */
export interface HighlightProps extends CommentProps {
  /** The default is `highlight`. */
  type?: 'highlight' | 'underline' | 'strikeOut' | 'squiggly';
  color?: string;
  /** A comment on the text. */
  note?: string;
  id?: string;
  style?: StyleProp;
}

/** What an attached file is to the document (ISO 32000-2, 7.11.3). */
export type AttachmentRelationship = 'Source' | 'Data' | 'Alternative' | 'Supplement' | 'Unspecified';

/** The props of an `Attachment`. */
export interface AttachmentProps extends NodeProps, CommentProps {
  /** The name of the file, with its extension. */
  name: string;
  /** A path, a URL, a data URI, bytes or a Blob. */
  src: AssetSource;
  /** The default goes by the extension of `name`. */
  mimeType?: string;
  relationship?: AttachmentRelationship;
  description?: string;
}
