import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const REPOSITORY = fileURLToPath(new URL('../..', import.meta.url));

export interface Section {
  title: string;
  /** The fragment that GitHub gives its heading. */
  anchor: string;
  /** Its text, less its blocks of code. */
  prose: string;
}

/** The README and the manual, by their paths from the repository's root. */
export function listPages(): string[] {
  const manual = readdirSync(join(REPOSITORY, 'docs')).map((file) => `docs/${file}`);
  return [...readdirSync(REPOSITORY), ...manual].filter((path) => path.endsWith('.md'));
}

export function readPage(page: string): string {
  return readFileSync(join(REPOSITORY, page), 'utf8').replaceAll('\r\n', '\n');
}

export function sectionsOf(page: string): Section[] {
  const text = readPage(page).replaceAll(/^```[\s\S]*?^```/gm, '');
  return text.split(/^(?=#+ )/m).map((prose) => {
    const title = prose.split('\n', 1)[0].replace(/^#+ /, '');
    return { title, anchor: anchorOf(title), prose };
  });
}

export function anchorOf(title: string): string {
  return title
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');
}
