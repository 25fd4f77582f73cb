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
  { name: 'read', specifier: 'platen-pdf/read', node: 'src/read/index.ts', browser: 'src/read/index.ts' },
  { name: 'pdf', specifier: 'platen-pdf/pdf', node: 'src/pdf/index.ts', browser: 'src/pdf/index.ts' },
];

/** The only package that is not bundled. */
export const REACT = /^react(\/|$)/;
