// Large libraries that load on demand are bundled once, beside the fonts, and both builds import those files.

/** What Platen imports from each such library. A name that is missing here fails the build. */
const IMPORTED = {
  '@hyzyla/pdfium/dist/index.esm.browser.js': 'PDFiumModule',
  asn1js: 'fromBER ObjectIdentifier',
  'bwip-js/generic': `azteccode code39 code93ext code128 datamatrix ean8 ean13 gs1_128 gs1datamatrix
    interleaved2of5 pdf417 rationalizedCodabar upca upce`,
  'markdown-it': 'default',
  parse5: 'defaultTreeAdapter html parse parseFragment',
  pkijs: `BasicOCSPResponse Certificate CertificateRevocationList ContentInfo OCSPResponse SignedData
    SignedDataVerifyError TSTInfo`,
  utif2: 'default',
};

/** The reconcilers that are not part of a browser's first load, by their names in the build. */
const RECONCILERS = {
  'reconciler-18.development': 'reconciler-18/cjs/react-reconciler.development.js',
  'reconciler-18.production': 'reconciler-18/cjs/react-reconciler.production.min.js',
  'reconciler-19.development': 'reconciler-19/cjs/react-reconciler.development.js',
};

const ENTRY = '\0library:';
const STAND_IN = '\0shared:';

const fileNameOf = (specifier) => `library-${/^(?:@\w+\/)?([\w-]+)/.exec(specifier)[1]}`;
const namesOf = (specifier) => IMPORTED[specifier].split(/\s+/);

/** The input of the bundle of libraries. */
export const LIBRARY_INPUT = {
  ...Object.fromEntries(
    Object.keys(IMPORTED).map((specifier) => [fileNameOf(specifier), `${ENTRY}${specifier}?entry`]),
  ),
  ...Object.fromEntries(Object.entries(RECONCILERS).map(([name, path]) => [name, `node_modules/${path}`])),
};

/**
 * Supplies the entries of `LIBRARY_INPUT`. Each puts what it exports into one object, `library`, because bundlers
 * disagree on the default export of CommonJS.
 */
export function libraryEntries() {
  const filter = { id: /^\0library:/ };
  function handler(id) {
    const specifier = id.slice(ENTRY.length, id.indexOf('?'));
    const members = namesOf(specifier).map((name) => `${name}: all.${name}`);
    return `import * as all from '${specifier}';\nexport const library = { ${members.join(', ')} };`;
  }
  return { name: 'library-entries', resolveId: { filter, handler: (id) => id }, load: { filter, handler } };
}

/** Replaces each shared library by a few lines that import its file. `dataFile` gives the path for a name. */
export function sharedLibraries(platform, dataFile) {
  const reconcilerAt = (path) => Object.keys(RECONCILERS).find((name) => path.endsWith(RECONCILERS[name]));
  return {
    name: 'shared-libraries',
    async resolveId(specifier, importer, { kind }) {
      if (Object.hasOwn(IMPORTED, specifier)) return STAND_IN + fileNameOf(specifier);
      if (!specifier.includes('react-reconciler.')) return null;
      const name = reconcilerAt((await this.resolve(specifier, importer, { kind })).id.replaceAll('\\', '/'));
      if (!name) return null;
      // Node keeps the `require`, and so reads only the reconciler that it uses.
      return platform === 'node' ? { id: dataFile(name), external: true } : STAND_IN + name;
    },
    load: {
      filter: { id: /^\0shared:/ },
      handler(id) {
        const name = id.slice(STAND_IN.length);
        if (name in RECONCILERS)
          return `import create from '${dataFile(name)}';\nexport { create as default, create as 'module.exports' };`;
        const specifier = Object.keys(IMPORTED).find((candidate) => fileNameOf(candidate) === name);
        const lines = namesOf(specifier).map(
          (member) => `const _${member} = file.library.${member};\nexport { _${member} as ${member} };`,
        );
        return [`import file from '${dataFile(name)}';`, ...lines].join('\n');
      },
    },
  };
}
