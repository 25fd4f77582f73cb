import type { ReactElement } from 'react';
import { type DocumentProps, type PdfInstance, pdf } from '../api/common.js';
import type { UsePDFInstance } from './types.js';

type DocumentElement = ReactElement<DocumentProps>;

/**
 * Keeps a PDF blob up to date: it renders again after each `update`, and after each change of the document's own
 * React state. It can be started again after `stop`, because StrictMode runs effects twice.
 */
export class LivePdf {
  readonly #listeners = new Set<() => void>();
  #document: DocumentElement | undefined;
  #state: UsePDFInstance;
  #instance: PdfInstance | undefined;
  #newestRender: AbortController | undefined;

  constructor(document: DocumentElement | undefined) {
    this.#document = document;
    this.#state = initialState(document);
  }

  readonly getState = (): UsePDFInstance => this.#state;

  /** The password that the document's file needs, if any. */
  get password(): string | undefined {
    return this.#instance?.container.document?.props.userPassword;
  }

  readonly subscribe = (listener: () => void): (() => void) => {
    this.#listeners.add(listener);
    return () => this.#listeners.delete(listener);
  };

  readonly update = (document: DocumentElement): void => {
    this.#document = document;
    this.#instance?.updateContainer(document);
    // Render without waiting for a `change` event, since a document that suspends or throws may never emit one.
    void this.#render();
  };

  start(): void {
    this.#instance = pdf();
    this.#instance.on('change', this.#onChange);
    if (this.#document) this.update(this.#document);
  }

  stop(): void {
    this.#newestRender?.abort();
    this.#instance?.removeListener('change', this.#onChange);
    this.#instance?.unmount();
    this.#instance = undefined;
    this.#setState(initialState(this.#document));
  }

  readonly #onChange = (): void => {
    void this.#render();
  };

  async #render(): Promise<void> {
    const instance = this.#instance;
    if (!instance) return;
    this.#newestRender?.abort();
    this.#newestRender = new AbortController();
    const { signal } = this.#newestRender;
    if (!this.#state.loading) this.#setState({ ...this.#state, loading: true });

    // `update` and the `change` event that follows it both call this method. Waiting for a microtask lets the
    // second call abort the first, so that only one render runs.
    await Promise.resolve();
    if (signal.aborted) return;
    try {
      const blob = await instance.toBlob({ signal });
      if (signal.aborted) return;
      this.#setState({ blob, url: URL.createObjectURL(blob), loading: false, error: null });
    } catch (error) {
      if (signal.aborted) return;
      // The error is logged as well, because `PDFViewer` and a plain download link cannot display it.
      console.error(error);
      this.#setState({ ...this.#state, loading: false, error: error as UsePDFInstance['error'] });
    }
  }

  #setState(state: UsePDFInstance): void {
    const { url } = this.#state;
    this.#state = state;
    for (const listener of this.#listeners) listener();
    if (url && url !== state.url) URL.revokeObjectURL(url);
  }
}

function initialState(document: DocumentElement | undefined): UsePDFInstance {
  return { blob: null, url: null, error: null, loading: Boolean(document) };
}
