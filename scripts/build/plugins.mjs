import { resolve } from 'node:path';
import { ENTRIES } from './entries.mjs';

const RECONCILER = /[\\/]node_modules[\\/]reconciler-(\d+)[\\/]/;

/** Files of the four reconcilers, by the name that each has in the Node build. */
export const RECONCILER_FILES = {
  'reconciler-18.development': 'node_modules/reconciler-18/cjs/react-reconciler.development.js',
  'reconciler-18.production': 'node_modules/reconciler-18/cjs/react-reconciler.production.min.js',
  'reconciler-19.development': 'node_modules/reconciler-19/cjs/react-reconciler.development.js',
  'reconciler-19.production': 'node_modules/reconciler-19/cjs/react-reconciler.production.js',
};

/** Entries reach each other by path, so they share their state and work under any package alias. */
export function ownEntries(platform) {
  return {
    name: 'own-entries',
    resolveId(specifier) {
      const entry = ENTRIES.find((candidate) => candidate.specifier === specifier);
      return entry ? resolve(entry[platform]) : null;
    },
  };
}

/** Lets the reconcilers run on the React of the `react-server` condition too. */
export function reactForReconcilers() {
  return {
    name: 'react-for-reconcilers',
    resolveId(specifier, importer) {
      if (specifier !== 'react' || !RECONCILER.test(importer ?? '')) return null;
      return resolve('src/react/reconcilers/react-internals.ts');
    },
  };
}

/** Keeps each reconciler in a file of its own, so that Node reads only the one that it runs. */
export function separateReconcilers() {
  return {
    name: 'separate-reconcilers',
    resolveId(specifier, importer) {
      const major = RECONCILER.exec(importer ?? '')?.[1];
      const mode = /^\.\/cjs\/react-reconciler\.(development|production)/.exec(specifier)?.[1];
      return major && mode ? { id: `./reconciler-${major}.${mode}.cjs`, external: true } : null;
    },
  };
}
