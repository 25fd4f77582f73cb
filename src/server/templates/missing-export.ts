// Node, and not the compiler, finds out that a package lacks an export. Its error names neither the package as it was
// written nor the file that imports it, since the template is one bundle by then.
import { pathToFileURL } from 'node:url';
import { suggest } from '../../known-names.js';
import { ownFile } from '../own-files.js';

/** Node's messages for an ES module and for CommonJS. */
const MESSAGES = [
  /^The requested module '(?<url>.+)' does not provide an export named '(?<name>.+)'/,
  /^Named export '(?<name>.+?)' not found\. The requested module '(?<url>.+?)' is a CommonJS/,
];
const IMPORT = /^import\s[^;"]*"([^"\n]+)";/gm;
const PACKAGE_NAME = /^.*\/node_modules\/((?:@[^/]+\/)?[^/]+)/;
const OWN_ENTRIES = ['index', 'components', 'read', 'pdf'];

type Importer = (url: string) => Promise<object>;

export interface MissingExport {
  reason: string;
  /** Where the bundle imports the name. Both count from 1. */
  line: number;
  column: number;
}

/** Explains an error that was thrown because the bundle `code` imports a name that a package does not export. */
export async function explainMissingExport(
  error: unknown,
  code: string,
  importModule: Importer,
): Promise<MissingExport | undefined> {
  if (!(error instanceof SyntaxError)) return undefined;
  const { url, name } = MESSAGES.map((pattern) => pattern.exec(error.message)).find(Boolean)?.groups ?? {};
  const offset = url ? offsetOfImport(code, url, name) : undefined;
  if (offset === undefined) return undefined;

  const from = ownEntries().get(url) ?? PACKAGE_NAME.exec(url)?.[1] ?? url;
  const fix = await fixFor(name, url, importModule);
  const lines = code.slice(0, offset).split('\n');
  return {
    reason: `"${from}" has no export "${name}".${fix}`,
    line: lines.length,
    column: lines[lines.length - 1].length + 1,
  };
}

/** The name under which each of Platen's own entry points is imported, by the URL of its file. */
function ownEntries(): Map<string, string> {
  return new Map(
    OWN_ENTRIES.map((entry) => [
      pathToFileURL(ownFile(`${entry}.mjs`)).href,
      entry === 'index' ? 'platen-pdf' : `platen-pdf/${entry}`,
    ]),
  );
}

/** Names the entry point of Platen that has the export, or else a name that is spelt alike. */
async function fixFor(name: string, url: string, importModule: Importer): Promise<string> {
  if (name === 'default') return ' Put the name in braces.';
  const namesIn = (module: string): Promise<string[]> => importModule(module).then(Object.keys, () => []);
  const entries = ownEntries();
  if (entries.has(url)) {
    for (const [entryUrl, specifier] of entries)
      if ((await namesIn(entryUrl)).includes(name)) return ` Import it from "${specifier}".`;
  }
  return suggest(name, await namesIn(url));
}

function offsetOfImport(code: string, url: string, name: string): number | undefined {
  const plainName = name.replace(/\W/g, '\\$&');
  const binding = new RegExp(
    `(?<=[{,]\\s*)${plainName}(?![\\w$])${name === 'default' ? '|(?<=^import )\\w' : ''}`,
  );
  for (const { 0: statement, 1: from, index } of code.matchAll(IMPORT)) {
    const column = from === url ? statement.search(binding) : -1;
    if (column >= 0) return index + column;
  }
  return undefined;
}
