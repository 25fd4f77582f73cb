// The script of the preview's page. The pages, their toolbar and its keys are those of `PDFPreview`.
import { element } from '../../../browser/viewer/dom.js';
import { Viewer } from '../../../browser/viewer/index.js';
import { Toolbar } from '../../../browser/viewer/toolbar.js';
import { encodeLatin1 } from '../../../bytes.js';
import { messageOf } from '../../../errors.js';
import { countOf } from '../../problem.js';
import type { PreviewState } from '../state.js';
import { followState } from './connection.js';
import { DataEditor } from './data-editor.js';
import { byId } from './dom.js';
import { Inspector } from './inspector.js';
import { foldError, foldWarnings, showError, showWarnings } from './problems.js';

const viewer = new Viewer(byId('pages'), async () => {
  const [wasm, fonts] = await Promise.all([
    WebAssembly.compileStreaming(fetch('pdfium.wasm')),
    fetch('fonts.json').then((response): Promise<string[]> => response.json()),
  ]);
  return { wasm, fonts: fonts.map((base64) => encodeLatin1(atob(base64))) };
});
const toolbar = new Toolbar(viewer, document.body);
const inspector = new Inspector(viewer);
const editor = new DataEditor();
/** The state that is shown, and the id of the document that was last asked for. */
let shown: PreviewState | undefined;
let documentId: string | undefined;

function showStatus(text: string, tone: 'good' | 'error' | 'idle'): void {
  const status = byId('status');
  if (status.textContent !== text) status.textContent = text;
  status.dataset.tone = tone;
}

/** Enables the download link only while the document on screen matches the current files. */
function offerDownload(state: PreviewState | undefined): void {
  const link = byId<HTMLAnchorElement>('download');
  const current = state?.error ? undefined : state?.document;
  link.ariaDisabled = String(!current);
  if (!state || !current) return link.removeAttribute('href');
  link.href = `documents/${current.id}.pdf`;
  link.download = state.name.replace(/^.*[\\/]|\.\w+$/g, '').concat('.pdf');
}

function showTemplates({ templates = [], name: current }: PreviewState): void {
  const links = templates.map(({ name, data }) => {
    const link = element('a', '', name, data ? element('small', '', data) : '');
    link.href = `?${String(new URLSearchParams({ template: name }))}`;
    if (name === current) link.ariaCurrent = 'page';
    return link;
  });
  byId('templates').hidden = links.length === 0;
  byId('templates').replaceChildren(...links);
  const link = links.find(({ ariaCurrent }) => ariaCurrent);
  link?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}

async function showDocument(id: string): Promise<void> {
  documentId = id;
  try {
    const response = await fetch(`documents/${id}.pdf?decrypted`);
    // Any other answer means that a newer document is about to be reported.
    const file = response.status === 200 ? await response.blob() : undefined;
    if (!file || id !== documentId) return;
    await viewer.show(file);
    if (id === documentId) await inspector.showDocument(id);
  } catch {
    // The command has stopped, which the status says.
    if (id === documentId) documentId = undefined;
  }
}

function show(state: PreviewState): void {
  const { name, error, document: rendered } = state;
  // Parts that have not changed are left alone, since they may hold the focus or a selection.
  const hasNew = (key: keyof PreviewState): boolean =>
    JSON.stringify(state[key]) !== JSON.stringify(shown?.[key]);
  if (hasNew('name')) {
    document.title = `${name} · Platen`;
    byId('name').textContent = byId('name').title = name;
    viewer.place = JSON.parse(sessionStorage.getItem(`place ${name}`) ?? 'null') ?? undefined;
  }
  if (state.isRendering) showStatus('Rendering…', 'idle');
  else if (error || !rendered) showStatus('Failed', 'error');
  else showStatus(`${countOf(rendered.pages.length, 'page')} · ${rendered.size}`, 'good');

  if (rendered && rendered.id !== documentId) void showDocument(rendered.id);
  viewer.scroller.classList.toggle('stale', Boolean(error));
  if (hasNew('error') || viewer.error) showError(error);
  if (hasNew('warnings')) showWarnings(state.warnings);
  if (hasNew('templates') || hasNew('name')) showTemplates(state);
  editor.show(state);
  offerDownload(state);
  shown = state;
}

function showStopped(): void {
  showStatus('The preview has stopped', 'idle');
  offerDownload(undefined);
  editor.showStopped();
}

/** Closes one thing for each press of Escape, starting with what has the focus or lies on top. */
function closeOne(): void {
  const closeData = (): boolean => editor.switch.set(false);
  const closers = [
    ...(byId('data').matches(':focus-within') ? [closeData] : []),
    () => foldError(true),
    () => inspector.dropPick(),
    () => inspector.switch.set(false),
    closeData,
    foldWarnings,
  ];
  if (closers.some((close) => close())) viewer.scroller.focus();
}

document.querySelector('.tools')?.before(toolbar.element);
byId('show-error').addEventListener('click', () => foldError(false));
viewer.on('error', () => showError({ message: `The pages cannot be drawn: ${messageOf(viewer.error)}` }));
addEventListener(
  'keydown',
  ({ key, defaultPrevented }) => key === 'Escape' && !defaultPrevented && closeOne(),
);
addEventListener('pagehide', () => {
  if (shown) sessionStorage.setItem(`place ${shown.name}`, JSON.stringify(viewer.place ?? null));
});
viewer.scroller.focus();
void followState((state) => (state ? show(state) : showStopped()));
