import { element } from '../../../browser/viewer/dom.js';
import { formatPlace, type Place } from '../../problem.js';
import { byId } from './dom.js';

/** The name that errors give to the text of the data panel, which is no file. */
const DATA_PANEL = 'Data';
const NOTICE_MS = 3000;

let noticeTimer: number | undefined;

/** Shows `file:line`, with buttons that copy it and open it in the editor. */
export function sourceLink(place: Place, tag: 'h2' | 'code' = 'code'): HTMLElement {
  const text = formatPlace(place);
  const button = (label: string, ariaLabel: string, onclick: () => void): HTMLElement =>
    Object.assign(element('button', '', label), { type: 'button', ariaLabel, title: ariaLabel, onclick });
  const buttons = [
    button('Copy', `Copy ${text}`, () => void copyPlace(place)),
    button('Open', `Open ${text} in the editor`, () => void openPlace(place)),
  ];
  return element('div', 'source', element(tag, '', text), ...(place.file === DATA_PANEL ? [] : buttons));
}

export async function copyPlace(place: Place): Promise<void> {
  const text = formatPlace(place);
  try {
    await navigator.clipboard.writeText(text);
    notify(`Copied ${text}`);
  } catch {
    notify('The browser does not allow copying. Select the text instead.');
  }
}

export async function openPlace(place: Place): Promise<void> {
  try {
    const headers = { 'Content-Type': 'application/json' };
    const response = await fetch('open', { method: 'POST', headers, body: JSON.stringify(place) });
    notify(response.ok ? `Opening ${formatPlace(place)}` : await response.text());
  } catch {
    notify('The preview has stopped. Start it again to open files.');
  }
}

function notify(message: string): void {
  byId('notice').textContent = message;
  clearTimeout(noticeTimer);
  // A longer message stays for longer, so that it can be read.
  noticeTimer = window.setTimeout(() => byId('notice').replaceChildren(), NOTICE_MS + 30 * message.length);
}
