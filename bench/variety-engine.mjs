// Times one document on one engine, in a process of its own. Arguments: package, document, folder of photos.
import { cpSync, mkdtempSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { median } from './figures.mjs';
import { seededRandom } from './random.mjs';
import { DOCUMENTS, FONTS } from './variety-documents.mjs';

const WARM_UPS = 1;
const ROUNDS = 3;

const [engine, name, folder] = process.argv.slice(2);
const api = await import(engine);
const { items, prepare, build, hasNoSpaces } = DOCUMENTS[name];

for (const [family, src] of Object.entries(FONTS)) api.Font.register({ family, src });
// react-pdf breaks Chinese only where this callback cuts it. Neither engine hyphenates.
const cutsEverywhere = hasNoSpaces && engine !== 'platen-pdf';
api.Font.registerHyphenationCallback((word) =>
  cutsEverywhere ? word.match(/\w+|./g).flatMap((part) => [part, '']) : [word],
);

/** Under new names for each render, so that no cache helps. */
function photos() {
  const copy = mkdtempSync(join(folder, 'round-'));
  cpSync(join(folder, 'photos'), copy, { recursive: true });
  return readdirSync(copy).map((file) => join(copy, file));
}

/** A time counts only if every item is in the file. */
async function check(bytes) {
  const { openPdf } = await import('platen-pdf/read');
  const file = await openPdf(bytes);
  let text = '';
  for (let page = 1; page <= file.pageCount; page++) text += await file.page(page).text();
  const { pageCount } = file;
  await file.close();
  const found = new Set(text.match(/R\d{6}/g)).size;
  if (found !== items) throw new Error(`${engine} wrote ${found} of the ${items} items of ${name}.`);
  return pageCount;
}

const times = [];
let bytes;
for (let round = -WARM_UPS; round < ROUNDS; round++) {
  const data = prepare(seededRandom(100 + round), photos);
  const start = performance.now();
  bytes = await api.renderToBuffer(build(api, data));
  if (round >= 0) times.push(performance.now() - start);
}
console.log(JSON.stringify({ time: median(times), pages: await check(bytes) }));
