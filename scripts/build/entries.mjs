/**
 * What the package exports. `name` is the file name in `dist`, and an entry without `browser` is for Node
 * only. A new entry also needs its lines under `exports` and `typesVersions` in `package.json`.
 */
export const ENTRIES = [
  { name: 'index', specifier: 'platen-pdf', node: 'src/index.ts', browser: 'src/index.browser.ts' },
  {
    name: 'components',
    specifier: 'platen-pdf/components',
    node: 'components/index.ts',
    browser: 'components/index.ts',
  },
  { name: 'read', specifier: 'platen-pdf/read', node: 'src/reader.ts', browser: 'src/reader.ts' },
  { name: 'pdf', specifier: 'platen-pdf/pdf', node: 'src/pdf/index.ts', browser: 'src/pdf/index.ts' },
  { name: 'server', specifier: 'platen-pdf/server', node: 'src/server/index.ts' },
  { name: 'queue', specifier: 'platen-pdf/queue', node: 'src/queue/index.ts' },
  // Users cannot import the entries below. This one is the file that the pool's worker threads run.
  { name: 'thread', node: 'src/server/thread.ts' },
  // The `platen` command, and the worker thread that renders for it.
  { name: 'platen', node: 'src/cli/platen.ts' },
  { name: 'command-thread', node: 'src/cli/render/thread.ts' },
];

/**
 * Packages that stay out of the Node bundle. piscina starts threads from its own files, bullmq and ioredis are
 * optional peers, and Yarn provides `pnpapi` at run time.
 */
export const NODE_PACKAGES = /^(piscina|bullmq|ioredis|pnpapi)$/;

/**
 * The optional peers of the components, which stay out of both builds (see `components/peers.ts`), and how the build
 * for Node loads each. `require` also works in Jest, and `import` is for a package that has only ES modules.
 */
export const OPTIONAL_PEERS = new Map([
  ['tailwindcss', 'require'],
  ['@mathjax/src', 'require'],
  ['@mathjax/mathjax-newcm-font', 'require'],
  ['shiki', 'import'],
]);

/** React is not bundled, because Platen must use the same copy as the user's components. */
export const REACT = /^react(\/|$)/;

/** resvg is under the Mozilla Public License, so it stays a dependency of its own in both builds. */
export const RESVG = /^@resvg\/resvg-wasm$/;
