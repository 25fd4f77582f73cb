// Groups the modules that the main entry point always loads into three files, and those that every font file needs
// into a fourth. Left to itself the bundler makes about twenty, and Node spends as long on opening a file as on
// compiling 10 KB. For a browser, fewer files compress better.
// Other code that loads on demand is split as usual.
import { relative, resolve } from 'node:path';

/** The layers that import React. The reader and the command's other work must run without them. */
const RENDERING = /^src[\\/](react|svg|layout|paint|standards|document|render|output|api|browser|exports)\b/;
/** The layers that set text, which filling a form needs too. */
const TYPESETTING = /^src[\\/](css|style|font|text)[\\/]/;
/** Browsers fetch the code for tables on demand. Most documents have one, so Node is spared the extra file. */
const TABLES = 'src/layout/tree/table.ts';
const OPEN_FONT = 'src/font/opentype/open.ts';

/** The bundler's groups. A module joins the first group that takes it or one of its importers. */
export function startupGroups(platform) {
  const inMain = platform === 'node' ? importedBy('src/index.ts', TABLES) : importedBy('src/api/common.ts');
  const inWebPlatform = importedBy('src/platform/browser.ts');
  const inOpenType = importedBy(OPEN_FONT);
  const inReader = importedBy('src/reader.ts');

  function groupOf(id, context) {
    const path = relative('.', id);
    // The other groups import the platform, so it must import none of them.
    if (platform === 'browser' && inWebPlatform(id, context)) return 'base';
    // A library joins the group of the code that imports it.
    if (!path.startsWith('src')) return null;
    if (!inMain(id, context)) return id === resolve(OPEN_FONT) || inOpenType(id, context) ? 'opentype' : null;
    if (RENDERING.test(path)) return 'engine';
    return TYPESETTING.test(path) && !inReader(id, context) ? 'typesetting' : 'shared';
  }

  return ['base', 'shared', 'typesetting', 'engine', 'opentype'].map((name, index) => ({
    debugName: name,
    name: (id, context) => (groupOf(id, context) === name ? name : null),
    priority: 5 - index,
  }));
}

/** Returns a test of whether an entry point reaches a module through static imports, or through `included`. */
function importedBy(entry, ...included) {
  let reached;
  return (id, context) => {
    reached ??= staticImportsOf(resolve(entry), included, context);
    return reached.has(id);
  };
}

function staticImportsOf(entry, included, context) {
  const importsOf = (id) => context.getModuleInfo(id)?.importedIds ?? [];
  const reached = new Set([...importsOf(entry), ...included.map((path) => resolve(path))]);
  // A `Set` also iterates over the items that are added during the loop.
  for (const id of reached) for (const imported of importsOf(id)) reached.add(imported);
  return reached;
}
