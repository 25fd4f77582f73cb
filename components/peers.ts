// Helps to load optional peers: packages that the user installs only for the components that need them.
//
// Write `await import('name')` directly inside a `try`, and throw `missingPeer` from its `catch`. Bundlers accept
// a package that is not installed only in that form. The package must also be in `OPTIONAL_PEERS` of
// `scripts/build/entries.mjs`, and among the optional `peerDependencies`, which is where Vite looks.
import { PlatenError } from 'platen-pdf';

/** Returns the error for a peer that cannot be loaded. `install` is what to give to `npm install`. */
export function missingPeer(component: string, install: string, cause: unknown): PlatenError {
  const message = `${component} needs a package that cannot be loaded. Run: npm install ${install}`;
  return new PlatenError('package-missing', message, { cause });
}

/** Reads a file of a package that is installed in the working folder. Returns `undefined` if that is not possible. */
export function readPeerFile(specifier: string): string | undefined {
  try {
    const { process } = globalThis;
    const path = process
      .getBuiltinModule('node:module')
      .createRequire(`${process.cwd()}/`)
      .resolve(specifier);
    return process.getBuiltinModule('node:fs').readFileSync(path, 'utf8');
  } catch {
    return undefined;
  }
}
