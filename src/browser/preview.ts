// What `PDFPreview` loads when it is first shown: it joins a `LivePdf` to a `Viewer`.
import type { ReactElement } from 'react';
import type { DocumentProps } from '../api/common.js';
import { messageOf } from '../errors.js';
import { pdfiumProgram } from '../read/pdfium/program.js';
import { LivePdf } from './live-pdf.js';
import { element } from './viewer/dom.js';
import { Viewer } from './viewer/index.js';
import { Toolbar } from './viewer/toolbar.js';

export class Preview {
  readonly #file = new LivePdf(undefined);
  readonly #root = element('div', 'platen-preview');
  readonly #error = element('p', 'platen-error');
  readonly #viewer: Viewer;
  readonly #toolbar: Toolbar;
  #document: ReactElement<DocumentProps> | undefined;
  #shown: Blob | null = null;

  constructor(frame: HTMLElement) {
    const scroller = element('div', '');
    scroller.role = 'region';
    this.#error.role = 'alert';
    this.#root.append(this.#error, scroller);
    frame.append(this.#root);
    this.#viewer = new Viewer(scroller, pdfiumProgram);
    this.#viewer.on('error', () => this.#showState());
    this.#viewer.on('document', () => this.#showState());
    this.#toolbar = new Toolbar(this.#viewer, this.#root);
    this.#root.prepend(this.#toolbar.element);
    this.#file.subscribe(() => this.#showFile());
    this.#file.start();
  }

  update(document: ReactElement<DocumentProps> | undefined, showToolbar: boolean): void {
    this.#toolbar.element.hidden = !showToolbar;
    if (document && document !== this.#document) this.#file.update(document);
    this.#document = document;
    this.#showState();
  }

  close(): void {
    this.#file.stop();
    this.#viewer.close();
    this.#root.remove();
  }

  #showFile(): void {
    const { blob } = this.#file.getState();
    if (blob && blob !== this.#shown) void this.#viewer.show(blob, this.#file.password);
    this.#shown = blob;
    this.#showState();
  }

  #showState(): void {
    const { loading, error } = this.#file.getState();
    const failure = error ?? this.#viewer.error;
    const message = failure ? messageOf(failure) : '';
    if (this.#error.textContent !== message) this.#error.textContent = message;
    this.#root.ariaBusy = String(loading || this.#viewer.isOpening);
    this.#viewer.scroller.style.visibility = this.#document ? '' : 'hidden';
  }
}
