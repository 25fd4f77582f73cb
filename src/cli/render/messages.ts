// What passes between the command and the thread that renders for it.
import type { WiderReach } from '../../server/reach.js';
import type { CompiledTemplate } from '../../server/templates/compile.js';
import type { Fields } from '../data/record.js';
import type { Problem } from '../problem.js';

export type Language = 'markdown' | 'html' | 'xml';

/** The paper for markup and images, which do not define pages of their own. */
export interface Paper {
  size: string | undefined;
  landscape: boolean;
  margin: string | undefined;
  pageNumbers: boolean;
}

export interface Markup {
  kind: Language;
  text: string;
  /** The outermost tag of XML. */
  root: string | undefined;
  css: string | undefined;
  paper: Paper;
}

export interface Images {
  kind: 'images';
  /** One for each page to print: a path or bytes, and the `page` of a TIFF file that has several. */
  images: { source: string | Uint8Array; page: number | undefined }[];
  paper: Paper;
}

/** A text or a picture to stamp, and how it looks. */
export interface Mark {
  kind: 'mark';
  content: string | Uint8Array;
  /** Such as `center` or `top-right`. */
  position: string;
  size: number | undefined;
  color: string | undefined;
  opacity: number | undefined;
  rotate: number | undefined;
}

/** The PDF that a task stamps. */
export interface Stamped {
  source: string | Uint8Array;
  password: string | undefined;
  pages: string | undefined;
  under: boolean | undefined;
}

/** The input of a render. `file` is its name in messages. */
export type Source = { file: string } & (
  | Markup
  | Images
  | Mark
  | { kind: 'template'; compiled: CompiledTemplate }
);

export interface Task {
  source: Source;
  props: Fields;
  strict: boolean;
  reach: WiderReach;
  wantsLayout: boolean;
  /** If set, the source is drawn on the pages of this PDF, and makes no document of its own. */
  onto?: Stamped;
}

export interface Rendered {
  pdf: Uint8Array;
  pageCount: number;
  /** The JSON of each page's `BoxLayout`, if the task wants it. */
  layouts: string[];
}

export type Report =
  | { type: 'progress'; pages: number }
  | { type: 'warning'; problem: Problem }
  | { type: 'log'; text: string }
  | { type: 'read'; file: string }
  | { type: 'failed'; problem: Problem }
  | { type: 'done'; rendered: Rendered };
