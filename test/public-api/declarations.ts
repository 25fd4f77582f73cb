import { mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execFileSync } from 'node:child_process';
import type { Node } from 'typescript/ast';
import { API, type Checker, type Symbol, SymbolFlags } from 'typescript/sync';
import { ENTRIES } from '../../scripts/build/entries.mjs';
import { REPOSITORY } from '../docs/markdown.js';

export interface Entry {
  /** Its file name in `dist`. */
  name: string;
  /** What a user imports, such as `platen-pdf/read`. */
  specifier: string;
  exports: Map<string, Symbol>;
}

const EXPORTED = ENTRIES.filter((entry) => entry.specifier);

/** The declarations that the package ships, as the compiler reads them. */
export class Declarations {
  readonly checker: Checker;
  readonly entries: Entry[];
  readonly #api = new API({ cwd: REPOSITORY });
  readonly #folder = realpathSync(mkdtempSync(join(tmpdir(), 'platen-api-')));

  constructor() {
    const folder = this.#folder;
    const emit = ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json', '--outDir', folder];
    execFileSync(process.execPath, emit, { cwd: REPOSITORY });

    const fileOf = (entry) => join(folder, entry.node.replace(/\.ts$/, '.d.ts'));
    const paths = Object.fromEntries(EXPORTED.map((entry) => [entry.specifier, [fileOf(entry)]]));
    const config = {
      extends: join(REPOSITORY, 'tsconfig.json'),
      compilerOptions: { paths },
      include: EXPORTED.map(fileOf),
    };
    symlinkSync(join(REPOSITORY, 'node_modules'), join(folder, 'node_modules'), 'junction');
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify(config));

    const { fileNames, options } = this.#api.parseConfigFile(join(folder, 'tsconfig.json'));
    this.checker = this.#api.createProgram(fileNames, options).getProject().checker;
    this.entries = EXPORTED.map((entry) => {
      const exported = this.checker.getExportsOfModule(this.checker.getSymbolOfSourceFile(fileOf(entry)));
      // The default export is the module itself.
      const named = exported.filter(({ name }) => name !== 'default').toSorted(byName);
      const exports = new Map(named.map((symbol) => [symbol.name, this.resolve(symbol)]));
      return { name: entry.name, specifier: entry.specifier, exports };
    });
  }

  resolve(symbol: Symbol): Symbol {
    return symbol.flags & SymbolFlags.Alias ? this.checker.getAliasedSymbol(symbol) : symbol;
  }

  /** Where the package declares a symbol. One of React's, Node's or the language's has no such place. */
  nodesOf(symbol: Symbol): Node[] {
    const folder = this.#folder.replaceAll('\\', '/').toLowerCase();
    const own = symbol.declarations.filter(({ path }) => path.toLowerCase().startsWith(folder));
    return own.filter(({ path }) => !path.includes('/node_modules/')).map((handle) => handle.resolve());
  }

  /** Its doc comment on one line. That of a deprecated export is all in the tag. */
  commentOf(symbol: Symbol): string {
    const comment =
      symbol.getDocumentationComment(this.checker) || symbol.getJsDocTags(this.checker)[0]?.text;
    return comment?.replaceAll(/\s+/g, ' ') ?? '';
  }

  close(): void {
    this.#api.close();
    rmSync(this.#folder, { recursive: true });
  }
}

export function byName(a: { name: string }, b: { name: string }): number {
  return a.name.localeCompare(b.name, 'en');
}
