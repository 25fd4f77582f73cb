// Groups the modules that the main entry point always loads into three files, and those that every font file needs
// into a fourth. Left to itself the bundler makes about twenty, and Node spends as long on opening a file as on
// compiling 10 KB. For a browser, fewer files compress better.
// Other code that loads on demand is split as usual.
import { relative, resolve } from 'node:path';

/** The layers that import React. The reader and the command's other work must run without them. */
const RENDERING = /^src[\\/](react|svg|layout|paint|standards|document|render|output|api|browser|exports)\b/;
/** The layers that set text, which filling a form needs too. */
const TYPESETTING = /^src[\\/](css|style|font|text)[\\/]/;
const OPEN_FONT = 'src/font/opentype/open.ts';

/** The bundler's groups. A module joins the first group that takes it or one of its importers. */
export function startupGroups(platform) {
  const inMain = importedBy(platform === 'node' ? 'src/index.ts' : 'src/api/common.ts');
  const inWebPlatform = importedBy('src/platform/browser.ts');
  const inComponents = importedBy('components/index.ts');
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

  const groups = ['base', 'shared', 'typesetting', 'engine', 'opentype'].map((name, index) => ({
    debugName: name,
    name: (id, context) => (groupOf(id, context) === name ? name : null),
    priority: 5 - index,
  }));
  // Without a group, the components would lie in their entry point's file, which would then also export what the
  // parts that load on demand need.
  const components = {
    debugName: 'components',
    name: (id, context) =>
      relative('.', id).startsWith('components') && inComponents(id, context) ? 'components' : null,
    includeDependenciesRecursively: false,
  };
  return platform === 'node' ? [...groups, components] : groups;
}

/**
 * One module of each of the three groups. Naming it as an input makes the group's file an entry point, whose CommonJS
 * exports are plain properties. Any other file exports getters, which every use from outside would have to call.
 */
export const GROUP_ENTRIES = {
  shared: 'src/bytes.ts',
  typesetting: 'src/style/resolver.ts',
  engine: 'src/render/render.ts',
};

/** Returns a test of whether an entry point reaches a module through static imports. */
function importedBy(entry) {
  let reached;
  return (id, context) => {
    reached ??= staticImportsOf(resolve(entry), context);
    return reached.has(id);
  };
}

function staticImportsOf(entry, context) {
  const importsOf = (id) => context.getModuleInfo(id)?.importedIds ?? [];
  const reached = new Set(importsOf(entry));
  // A `Set` also iterates over the items that are added during the loop.
  for (const id of reached) for (const imported of importsOf(id)) reached.add(imported);
  return reached;
}
