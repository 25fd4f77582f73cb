// Finds the templates of a folder, and the sample data that lies beside a template.
import { existsSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { isTemplate } from '../render/source.js';
import type { TemplateEntry } from './state.js';

/** If several of these files exist, the first wins. */
const DATA_EXTENSIONS = ['.json', '.jsonc', '.jsonl', '.ndjson', '.csv', '.tsv', '.xlsx'];
const NOT_A_TEMPLATE = /^\.|\.(?:config|test|spec|stories)\.\w+$/;
const DEFAULT_EXPORT = /\bexport\s+default\b|\bexport\s*\{[^{}]*\bdefault\b/;
const MAKES_ELEMENTS = /platen-pdf|@react-pdf\/renderer|\bcreateElement\b|<\/\w|\/>/;

/** The paths at which a template's sample data may lie: `invoice.json` or `invoice.csv` for `invoice.tsx`. */
export function sampleDataPaths(template: string): string[] {
  return DATA_EXTENSIONS.map((extension) => template.replace(/\.\w+$/, extension));
}

export function sampleDataOf(template: string): string | undefined {
  return sampleDataPaths(template).find((path) => existsSync(path));
}

/** Lists the templates that lie directly in a folder. Files in its subfolders are parts. */
export async function listTemplates(folder: string): Promise<TemplateEntry[]> {
  const entries: TemplateEntry[] = [];
  for (const name of (await readdir(folder)).sort()) {
    const path = join(folder, name);
    if (!isTemplate([name], {}) || NOT_A_TEMPLATE.test(name) || !(await exportsComponent(path))) continue;
    const data = sampleDataOf(path);
    entries.push({ name, data: data && basename(data) });
  }
  return entries;
}

/** Judges by the file's text, because the folder may also hold scripts, which must not be run. */
async function exportsComponent(path: string): Promise<boolean> {
  const text = await readFile(path, 'utf8').catch(() => '');
  return DEFAULT_EXPORT.test(text) && (path.endsWith('x') || MAKES_ELEMENTS.test(text));
}
