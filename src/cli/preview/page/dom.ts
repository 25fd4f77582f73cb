import { isTyping } from '../../../browser/viewer/dom.js';

export function byId<E extends HTMLElement = HTMLElement>(id: string): E {
  return document.getElementById(id) as E;
}

/** Calls `listener` for a key that is pressed outside a text field, and is no shortcut of the browser. */
export function onKey(listener: (key: string, event: KeyboardEvent) => void): void {
  addEventListener('keydown', (event) => {
    const isTaken = event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented;
    if (!isTaken && !isTyping(event))
      listener(event.key.length === 1 ? event.key.toLowerCase() : event.key, event);
  });
}

/** A setting that a button or a key toggles. It survives a reload. */
export class Switch {
  readonly button: HTMLElement;
  readonly #onChange: () => void;

  constructor(id: string, key: string, onChange: () => void) {
    this.button = byId(id);
    this.#onChange = onChange;
    this.button.ariaPressed = sessionStorage.getItem(id) ?? 'false';
    this.button.addEventListener('click', () => this.set(!this.isOn));
    onKey((pressed) => pressed === key && !this.button.hidden && this.set(!this.isOn));
  }

  get isOn(): boolean {
    return this.button.ariaPressed === 'true' && !this.button.hidden;
  }

  /** Returns whether the setting has changed. */
  set(isOn: boolean): boolean {
    if (isOn === this.isOn) return false;
    this.button.ariaPressed = String(isOn);
    sessionStorage.setItem(this.button.id, String(isOn));
    this.#onChange();
    return true;
  }
}
