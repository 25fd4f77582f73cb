import { type Node, SyntaxKind } from 'typescript/ast';
import { type Symbol, SymbolFlags } from 'typescript/sync';
import { byName, type Declarations, type Entry } from './declarations.js';

const DECLARED_AT_TOP =
  SymbolFlags.Variable |
  SymbolFlags.Function |
  SymbolFlags.Class |
  SymbolFlags.Interface |
  SymbolFlags.TypeAlias;
const COMMENT = /^ *\/\*\*[\s\S]*?\*\/\n/gm;
const PRIVATE_MEMBER = /^ *(#private|private (?!constructor).*);\n/gm;
/** Its choices get a line each, so that a diff shows the one that changed. */
const LONG_LINE = /^.{300,}$/gm;
/** Which file holds a type is no part of the API. */
const IMPORT_PREFIX = /import\(["'][^"']+["']\)\./g;

/** An entry's exports, and then the types that they name and no entry exports. */
export function reportOf(declarations: Declarations, entry: Entry): string {
  const exported = new Set(declarations.entries.flatMap(({ exports }) => [...exports.values()]));
  // A set also visits what is added while it is being walked.
  const reached = new Set(entry.exports.values());
  for (const symbol of reached) {
    for (const named of symbolsNamedBy(declarations, symbol)) if (!exported.has(named)) reached.add(named);
  }
  const inner = [...reached].filter((symbol) => !exported.has(symbol)).toSorted(byName);

  const exports = [...entry.exports].map(([name, symbol]) => {
    const first = declarations.entries.find((other) => other.exports.get(name) === symbol);
    if (first !== entry) return `export { ${name} } from '${first.specifier}';`;
    const renaming = name === symbol.name ? '' : `// Exported as ${name}:\n`;
    return renaming + textOf(declarations, symbol);
  });
  return [
    `// The exports of ${entry.specifier}. \`npm run api\` writes this file.\n`,
    ...exports,
    '\n// Not exported, but named above.\n',
    ...new Set(inner.map((symbol) => textOf(declarations, symbol))),
    '',
  ].join('\n');
}

function symbolsNamedBy(declarations: Declarations, symbol: Symbol): Symbol[] {
  const identifiers = declarations.nodesOf(symbol).flatMap((node) => findAll(node, SyntaxKind.Identifier));
  return declarations.checker
    .getSymbolAtLocation(identifiers)
    .filter((found) => found !== undefined)
    .map((found) => declarations.resolve(found))
    .filter((found) => found.flags & DECLARED_AT_TOP && !(found.flags & SymbolFlags.FunctionScopedVariable))
    .filter((found) => declarations.nodesOf(found).length > 0);
}

function textOf(declarations: Declarations, symbol: Symbol): string {
  const texts = declarations.nodesOf(symbol).map((node) => {
    let text = node.getText().replace(/^(export )?(declare )?/, '');
    // How a function takes its argument apart is its own affair.
    for (const pattern of findAll(node, SyntaxKind.ObjectBindingPattern))
      text = text.replace(pattern.getText(), '_');
    return node.kind === SyntaxKind.VariableDeclaration ? `const ${text};` : text;
  });
  return texts
    .join('\n')
    .replaceAll(COMMENT, '')
    .replaceAll(PRIVATE_MEMBER, '')
    .replaceAll(IMPORT_PREFIX, '')
    .replaceAll('    ', '  ')
    .replaceAll(LONG_LINE, (line) => line.replaceAll(" | '", "\n  | '"));
}

function findAll(root: Node, kind: SyntaxKind): Node[] {
  const found: Node[] = [];
  const visit = (node: Node): void => {
    if (node.kind === kind) found.push(node);
    node.forEachChild(visit);
  };
  visit(root);
  return found;
}
