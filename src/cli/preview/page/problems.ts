import { element } from '../../../browser/viewer/dom.js';
import { countOf, type Problem } from '../../problem.js';
import { byId } from './dom.js';
import { sourceLink } from './source-link.js';

export function showError(error: Problem | undefined): void {
  const panel = byId('error');
  panel.hidden = !error;
  byId('show-error').hidden = true;
  if (!error) return panel.replaceChildren();
  const { place, message, excerpt = [] } = error;
  const lines = excerpt.map(({ line, text }) => {
    const isFaulty = line === place?.line;
    const row = isFaulty
      ? element('div', 'line faulty', ...marked(text, place.column))
      : element('div', 'line', text);
    row.dataset.line = String(line);
    return row;
  });
  panel.replaceChildren(
    place ? sourceLink(place, 'h2') : element('div', 'source', element('h2', '', 'Error')),
    element('p', '', message),
    ...(lines.length > 0 ? [element('pre', '', ...lines)] : []),
  );
}

/** Puts the error away, to show the last good document, or brings it back. Returns whether that changed anything. */
export function foldError(isFolded: boolean): boolean {
  const panel = byId('error');
  if (!panel.hasChildNodes() || panel.hidden === isFolded) return false;
  panel.hidden = isFolded;
  byId('show-error').hidden = !isFolded;
  return true;
}

/** Underlines the word or sign at a column. */
function marked(text: string, column: number | undefined): (Node | string)[] {
  if (column === undefined) return [text];
  const start = column - 1;
  const [token = ''] = /^(?:<?[\p{L}\d_$]+|.)/u.exec(text.slice(start)) ?? [];
  return [text.slice(0, start), element('mark', '', token), text.slice(start + token.length)];
}

export function showWarnings(warnings: readonly Problem[]): void {
  const panel = byId('warnings');
  const [summary, list] = panel.children;
  panel.hidden = warnings.length === 0;
  summary.textContent = countOf(warnings.length, 'warning');
  list.replaceChildren(
    ...warnings.map(({ code, message, place }) => {
      const text = element('p', '', code ? element('code', '', code) : '', message);
      return element('li', '', text, place ? sourceLink(place) : '');
    }),
  );
}

/** Returns whether the warnings were open. */
export function foldWarnings(): boolean {
  const panel = byId<HTMLDetailsElement>('warnings');
  const wasOpen = panel.open && !panel.hidden;
  if (wasOpen) panel.open = false;
  return wasOpen;
}
