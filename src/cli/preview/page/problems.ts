import { countOf, formatPlace, type Problem } from '../../problem.js';
import { byId, element } from './dom.js';

export function showError(error: Problem | undefined): void {
  const panel = byId('error');
  panel.hidden = !error;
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
    element('h2', '', place ? formatPlace(place) : 'Error'),
    element('p', '', message),
    ...(lines.length > 0 ? [element('pre', '', ...lines)] : []),
  );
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
  const labelOf = ({ code, place }: Problem): string => code ?? (place ? formatPlace(place) : '');
  panel.hidden = warnings.length === 0;
  summary.textContent = countOf(warnings.length, 'warning');
  list.replaceChildren(
    ...warnings.map((warning) => element('li', '', element('code', '', labelOf(warning)), warning.message)),
  );
}
