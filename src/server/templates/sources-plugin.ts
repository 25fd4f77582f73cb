import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { dirname, extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Loader, type OnLoadResult, type Plugin, transform } from 'esbuild';

const CODE: Record<string, Loader> = {
  '.tsx': 'tsx',
  '.jsx': 'jsx',
  '.js': 'jsx',
  '.mjs': 'jsx',
  '.cjs': 'jsx',
  '.ts': 'ts',
  '.mts': 'ts',
  '.cts': 'ts',
};
const TEXT = ['.txt', '.md', '.html', '.xml', '.css', '.csv'];
const PICTURES = ['.png', '.jpg', '.jpeg', '.gif', '.webp', '.bmp', '.tif', '.tiff', '.svg', '.pdf'];
const FONTS = ['.ttf', '.otf', '.ttc', '.woff', '.woff2'];

/** An imported picture or font travels in the code, so that it may lie outside `assets.root`. */
const LOADERS: Record<string, Loader | undefined> = {
  ...CODE,
  '.json': 'json',
  ...Object.fromEntries(TEXT.map((extension) => [extension, 'text'])),
  ...Object.fromEntries([...PICTURES, ...FONTS].map((extension) => [extension, 'dataurl'])),
};

const OWN_PLACE = /\bimport\.meta\b|\b__(dir|file)name\b/;

/** Reads each file and adds it to `files`. With `keepsPlaces`, code still knows where its source lies. */
export function sourcesPlugin(files: Set<string>, keepsPlaces: boolean): Plugin {
  async function load({ path }: { path: string }): Promise<OnLoadResult | undefined> {
    files.add(path);
    const extension = extname(path).toLowerCase();
    const loader = LOADERS[extension];
    if (!loader) return undefined;
    const bytes = await readFile(path);
    if (loader === 'dataurl') return { contents: bytes, loader };

    const text = decode(bytes);
    if (text === undefined) return notUnicode(path, bytes);
    const asksPlace = keepsPlaces && extension in CODE && OWN_PLACE.test(text);
    return asksPlace ? withOwnPlace(text, path, loader) : { contents: text, loader };
  }
  return { name: 'sources', setup: (build) => build.onLoad({ filter: /./, namespace: 'file' }, load) };
}

function decode(bytes: Buffer): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes.toString('utf16le', 2);
  if (bytes[0] === 0xfe && bytes[1] === 0xff && bytes.length % 2 === 0) {
    return bytes.swap16().toString('utf16le', 2);
  }
  return isUtf8(bytes) ? bytes.toString().replace(/^\ufeff/, '') : undefined;
}

/** A legacy code page cannot be told from another, and a wrong guess would print wrong letters. */
function notUnicode(file: string, bytes: Buffer): OnLoadResult {
  const lines = bytes.toString().split('\ufffd', 1)[0].split('\n');
  const lineText = lines[lines.length - 1];
  const location = { file, line: lines.length, column: Buffer.byteLength(lineText), lineText };
  return { errors: [{ text: 'The file is not in UTF-8. Save it as UTF-8.', location }] };
}

async function withOwnPlace(text: string, path: string, loader: Loader): Promise<OnLoadResult> {
  const [filename, folder] = [JSON.stringify(path), JSON.stringify(dirname(path))];
  const { code } = await transform(text, {
    loader,
    jsx: 'automatic',
    sourcefile: pathToFileURL(path).href,
    sourcemap: 'inline',
    define: {
      'import.meta.url': JSON.stringify(pathToFileURL(path)),
      'import.meta.filename': filename,
      'import.meta.dirname': folder,
      __filename: filename,
      __dirname: folder,
    },
  });
  return { contents: code, loader: 'js' };
}
