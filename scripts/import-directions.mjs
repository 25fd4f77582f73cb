// A lint rule: each folder of the source imports only what the table of layers allows.
import { dirname, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** The small files at the top of `src`. All of `src` may import them, and they import only each other. */
const SHARED = [
  'bytes',
  'decode-text',
  'errors',
  'geometry',
  'known-names',
  'lazy-pattern',
  'limits',
  'pending',
  'version',
  'warnings',
  'weighted-cache',
  'xml-text',
];
/** The parts of `src` that `components` and `examples` may import directly, because they know nothing of a render. */
const FOR_COMPONENTS = [
  'invoice',
  'react/ancestor-reader',
  'css',
  'decode-text',
  'known-names',
  'style/page-size',
  'weighted-cache',
  'xml-text',
];
/** The parts of `src/react` with which `Html` and `Tailwind` read the nodes that their children render. */
const FOR_READERS = ['dom-props', 'fiber', 'host-node', 'node', 'page-context', 'root', 'tree-reader'].map(
  (file) => `react/${file}`,
);
/** The parts of `src/react` with which the contents and the index list the whole document. */
const FOR_CONTENTS = ['react/headings', 'react/page-context'];
/** The package by its name, as a user imports it. */
const PACKAGE = 'platen-pdf';
/** The remaining files at the top of `src`, which are the entry points. */
const TOP = 'top';
const CONTENT = ['assets', 'style', 'react', 'font', 'image', 'text', 'read', 'svg'];
const PAINTING = [...CONTENT, 'pdf', 'layout', 'paint', 'standards'];

/**
 * The folders of `src` as layers, lowest first. A row may name only rows that come before it, which makes a
 * cycle of folders impossible. `code` may be imported in any way, and `types` only with `import type`.
 */
const LAYERS = {
  platform: {},
  pdf: {},
  css: {},
  invoice: {},
  assets: {},
  style: { code: ['css'] },
  font: { code: ['assets', 'pdf'], types: ['css'] },
  image: { code: ['assets', 'pdf'] },
  text: { code: ['style', 'font'] },
  signing: { code: ['pdf', 'font/bounded-cache'], types: ['assets'] },
  read: { code: ['assets', 'pdf', 'font', 'image', 'text', 'signing'] },
  react: { code: ['css'], types: ['invoice', 'assets', 'style', 'signing', 'read'] },
  svg: {
    code: ['css', 'react/dom-props', 'react/node', 'style', 'font', 'text', 'image'],
    types: ['pdf', 'react'],
  },
  layout: { code: CONTENT, types: ['css'] },
  paint: { code: [...CONTENT, 'pdf', 'layout'], types: ['css'] },
  standards: { code: [...CONTENT, 'invoice', 'pdf', 'layout', 'paint'] },
  document: { code: [...PAINTING, 'signing'] },
  render: { code: [...PAINTING, 'document'] },
  output: { code: [...PAINTING, 'render'] },
  api: { code: [...PAINTING, 'document', 'render', 'output'], types: ['invoice'] },
  browser: { code: ['api', 'read'] },
  [TOP]: {
    code: ['assets', 'read', 'standards/merge', 'api', 'browser', 'output'],
    types: ['signing', 'render'],
  },
  server: { code: [PACKAGE, 'font/render-fonts'] },
  queue: { code: [PACKAGE, 'server'] },
  cli: {
    code: [
      PACKAGE,
      'browser',
      'read/pdfium/program',
      'server',
      'queue',
      'image/tiff-directory',
      'style/page-size',
    ],
  },
};

/** Throws if a layer may import a folder that is not below it. */
export function checkOrder(layers) {
  const below = new Set();
  for (const [folder, { code = [], types = [] }] of Object.entries(layers)) {
    const upward = [...code, ...types].find(
      (part) => !below.has(part === PACKAGE ? TOP : part.split('/')[0]),
    );
    if (upward) throw new Error(`${folder} may not be given ${upward}, which is not a lower layer.`);
    below.add(folder);
  }
}

checkOrder(LAYERS);

/** Returns the folder or shared file that `path` belongs to. `path` starts at the repository's root and has no extension. */
function partOf(path) {
  const [root, first, ...rest] = path.split('/');
  if (root !== 'src') return root;
  return rest.length > 0 || SHARED.includes(first) ? first : TOP;
}

function pathOf(file) {
  return relative(ROOT, file)
    .replaceAll('\\', '/')
    .replace(/\.\w+$/, '');
}

/** Returns the reason why `file` may not import `specifier`, or `undefined` if it may. */
export function objectionTo(file, specifier, isTypeOnly) {
  const source = pathOf(file);
  const from = partOf(source);
  const isInSrc = source.startsWith('src/');
  const rule = !isInSrc
    ? {
        code: [
          PACKAGE,
          ...FOR_COMPONENTS,
          ...(/^components\/(elements|tailwind)\//.test(source) ? FOR_READERS : []),
          ...(source.startsWith('components/contents/') ? FOR_CONTENTS : []),
        ],
        types: source.startsWith('components/contents/') ? ['react'] : ['svg/formula', 'svg/tree'],
      }
    : (LAYERS[from] ?? (SHARED.includes(from) ? {} : undefined));
  if (!rule) return `src/${from} is a new folder. Give it a row in scripts/import-directions.mjs.`;

  const path = specifier.startsWith('.') ? pathOf(resolve(dirname(file), specifier)) : undefined;
  const named = specifier === '#platform' ? 'platform' : specifier.split('/')[0];
  if (!path && named !== PACKAGE && named !== 'platform') return undefined;
  const to = path ? partOf(path) : named;

  const { code = [], types = [] } = rule;
  const allowed = [
    from,
    ...(isInSrc ? SHARED : []),
    ...(from in LAYERS ? ['platform'] : []),
    ...code,
    ...(isTypeOnly ? types : []),
  ];
  if (allowed.some((part) => part === to || `src/${part}` === path)) return undefined;
  return `${from} may not import ${to}. See scripts/import-directions.mjs.`;
}

function create(context) {
  function check(node) {
    if (typeof node.source?.value !== 'string') return;
    const isTypeOnly = node.type === 'TSImportType' || (node.importKind ?? node.exportKind) === 'type';
    const message = objectionTo(context.filename, node.source.value, isTypeOnly);
    if (message) context.report({ node, message });
  }
  return {
    ImportDeclaration: check,
    ImportExpression: check,
    TSImportType: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
  };
}

export default { meta: { name: 'platen' }, rules: { 'import-directions': { create } } };
