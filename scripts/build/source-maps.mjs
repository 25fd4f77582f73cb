import { copyFile, mkdir, rm, writeFile } from 'node:fs/promises';
import { dirname, relative, resolve } from 'node:path';
import { decode, encode } from '@jridgewell/sourcemap-codec';

/** Matches the paths in a source map that are not Platen's own code: libraries, font data, texts and bundler helpers. */
const NOT_OWN_CODE = /node_modules\/|\/font\/generated\/|rolldown|\?raw$/;

/** Cuts the source map of a chunk down to Platen's own code, or removes the map if the chunk has none. */
export async function writeSourceMap(dir, { fileName, code, map }) {
  const mapFile = resolve(dir, `${fileName}.map`);
  const sources = map?.sources.filter((path) => !NOT_OWN_CODE.test(path)) ?? [];
  if (sources.length === 0) {
    await rm(mapFile, { force: true });
    return writeFile(resolve(dir, fileName), code.replace(/\/\/# sourceMappingURL=\S+\s*$/, ''));
  }
  const newIndexes = map.sources.map((path) => sources.indexOf(path));
  const mappings = encode(decode(map.mappings).map((segments) => ownSegments(segments, newIndexes)));
  const copies = await Promise.all(sources.map((path) => copySource(dir, path)));
  return writeFile(mapFile, JSON.stringify({ version: 3, sources: copies, names: [], mappings }));
}

/** Copies a source file beside the build's folder, where the maps of both builds find it. Returns its path from `dir`. */
async function copySource(dir, path) {
  const original = resolve(dir, path);
  const copy = `../source/${relative('.', original).replaceAll('\\', '/')}`;
  await mkdir(dirname(resolve(dir, copy)), { recursive: true });
  await copyFile(original, resolve(dir, copy));
  return copy;
}

/**
 * Keeps the segments of one generated line that come from our own files. Each stretch of other code becomes one
 * segment with no source, so that a stack frame in a library is not attributed to the file before it. One segment
 * for each line of the source is enough for a stack trace, and takes a quarter of the space.
 */
function ownSegments(segments, newIndexes) {
  const kept = [];
  for (const [column, source, sourceLine, sourceColumn] of segments) {
    const [, lastSource, lastLine] = kept.at(-1) ?? [];
    const own = newIndexes[source] ?? -1;
    if (own < 0) {
      if (kept.at(-1)?.length !== 1) kept.push([column]);
    } else if (own !== lastSource || sourceLine !== lastLine)
      kept.push([column, own, sourceLine, sourceColumn]);
  }
  return kept;
}
