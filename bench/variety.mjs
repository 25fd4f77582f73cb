// Compares Platen with react-pdf on varied documents. Arguments, if any, choose among them.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import jpeg from 'jpeg-js';
import { MACHINE, measure, whole } from './figures.mjs';
import { seededRandom } from './random.mjs';
import { DOCUMENTS, PHOTOS } from './variety-documents.mjs';

const [WIDTH, HEIGHT] = [640, 480];
const LEAST_RATIO = 3;

/** Waves of colour with grain, which take as many bytes as a photograph does. */
function photo(seed) {
  const random = seededRandom(seed);
  const data = new Uint8Array(WIDTH * HEIGHT * 4);
  for (let channel = 0; channel < 3; channel++) {
    const [across, down] = [20 + random(90), 20 + random(90)];
    for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
      const wave = Math.sin((pixel % WIDTH) / across + pixel / WIDTH / down);
      data[pixel * 4 + channel] = 110 + 90 * wave + random(30);
    }
  }
  return jpeg.encode({ data, width: WIDTH, height: HEIGHT }, 80).data;
}

const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(DOCUMENTS);
const folder = mkdtempSync(join(tmpdir(), 'platen-bench-'));
try {
  mkdirSync(join(folder, 'photos'));
  for (let index = 0; chosen.includes('photos') && index < PHOTOS; index++) {
    writeFileSync(join(folder, 'photos', `${index}.jpg`), photo(index));
  }
  console.log(`${MACHINE}\n\n| Document | Pages | Platen, ms | react-pdf, ms | Times as fast |`);
  console.log('| --- | --- | --- | --- | --- |');
  for (const name of chosen) {
    const platen = measure('variety-engine.mjs', 'platen-pdf', name, folder);
    const peer = measure('variety-engine.mjs', '@react-pdf/renderer', name, folder);
    const ratio = (peer.time / platen.time).toFixed(1);
    if (peer.time < LEAST_RATIO * platen.time) process.exitCode = 1;
    console.log(`| ${name} | ${platen.pages} | ${whole(platen.time)} | ${whole(peer.time)} | ${ratio} |`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
