import type { BoxLayout } from 'platen-pdf';
import type { Place, Problem } from '../problem.js';

/** A box of a page, with the place where its element was written, if that is known. */
export interface PlacedBox extends BoxLayout {
  place?: Place;
  children: PlacedBox[];
}

/** A template of the folder and its sample data, by the names of their files. */
export interface TemplateEntry {
  name: string;
  data: string | undefined;
}

/** The last document that could be rendered. */
export interface DocumentState {
  /** A random id in the URLs of this document, so that a browser never shows a cached page of an older one. */
  id: string;
  /** In points. */
  pages: { width: number; height: number }[];
  size: string;
}

/** How far the render of one input has come. */
export interface RenderState {
  isRendering: boolean;
  document: DocumentState | undefined;
  error: Problem | undefined;
  warnings: Problem[];
  /** The template's props as JSON. It is `undefined` for markup and images, which take no data. */
  data: { text: string; isEdited: boolean } | undefined;
}

/** All that the preview's page shows. It is sent whole on each change. */
export interface PreviewState extends RenderState {
  /** The input's path, or the name of one of `templates`. */
  name: string;
  /** It is `undefined` unless a folder is previewed. */
  templates: TemplateEntry[] | undefined;
  /** A random id of this run of the command. Another run knows nothing of the edits that were sent to this one. */
  session: string;
}
