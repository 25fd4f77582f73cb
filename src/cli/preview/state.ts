import type { Problem } from '../problem.js';

/** The last document that could be rendered. */
export interface DocumentState {
  /** Part of its URLs, so that a browser never shows a page of an older one. */
  id: string;
  /** In points. */
  pages: { width: number; height: number }[];
  size: string;
}

/** All that the preview's page shows. It is sent whole on each change. */
export interface PreviewState {
  name: string;
  isRendering: boolean;
  document: DocumentState | undefined;
  error: Problem | undefined;
  warnings: Problem[];
  /** `undefined` for a source that takes none. */
  data: { text: string; isEdited: boolean } | undefined;
}
