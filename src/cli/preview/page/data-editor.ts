import type { PreviewState } from '../state.js';
import { routeOf } from './connection.js';
import { byId, Switch } from './dom.js';

/** How long the typing must pause before the document is redrawn. */
const PAUSE_MS = 250;

/** The template's props as JSON. An edit lasts until the data file is saved, or it is reset. */
export class DataEditor {
  readonly switch = new Switch('show-data', 'd', () => this.#showPanel());
  readonly #field = byId<HTMLTextAreaElement>('data-text');
  /** The state that the server last reported. */
  #known: PreviewState | undefined;
  /** The text of the data file, as last seen. */
  #saved: string | undefined;
  /**
   * Texts that were sent to the server. When it reports one back, that must not overwrite what has been typed
   * since.
   */
  readonly #sent = new Set<string>();
  #timer: number | undefined;

  constructor() {
    this.#field.addEventListener('input', () => {
      clearTimeout(this.#timer);
      this.#timer = window.setTimeout(() => this.#send(this.#field.value), PAUSE_MS);
    });
    byId('data-reset').addEventListener('click', () => {
      clearTimeout(this.#timer);
      this.#field.value = this.#saved ?? this.#field.value;
      this.#send(undefined);
    });
  }

  show(state: PreviewState): void {
    const { data } = state;
    // A command that has just started has not read its data yet.
    if (!data && state.isRendering) return;
    const known = this.#known;
    this.#known = state;
    this.switch.button.hidden = !data;
    this.#showPanel();
    if (!data) return;

    const isRestarted = known !== undefined && known.session !== state.session;
    const isSameData = known?.name === state.name && data.text === (this.#saved ?? data.text);
    if (!data.isEdited) this.#saved = data.text;
    byId('data-reset').hidden = !data.isEdited;
    // A restarted command knows nothing of the edit. It is sent again, unless the data file has replaced it.
    if (isRestarted && isSameData && this.#field.value !== data.text) return this.#send(this.#field.value);

    this.#tell(data.isEdited ? 'Edited, and not saved' : 'Edit them to try other data');
    const isEcho = this.#sent.delete(data.text) && data.isEdited;
    if (isRestarted || (data.text !== known?.data?.text && !isEcho)) this.#field.value = data.text;
  }

  showStopped(): void {
    const isTyped = this.#field.value !== (this.#known?.data?.text ?? '');
    this.#tell(isTyped ? 'Not in use: the preview has stopped' : 'The preview has stopped', isTyped);
  }

  #showPanel(): void {
    byId('data').hidden = !this.switch.isOn;
  }

  #tell(note: string, isUnused = false): void {
    byId('data-note').textContent = note;
    byId('data').classList.toggle('unused', isUnused);
  }

  /** Sends an edit, or asks for the data file again with `undefined`. */
  #send(body: string | undefined): void {
    if (body !== undefined) this.#sent.add(body);
    fetch(routeOf('data'), { method: body === undefined ? 'DELETE' : 'PUT', body }).then(
      async (response) => response.ok || this.#tell(await response.text(), true),
      () => this.showStopped(),
    );
  }
}
