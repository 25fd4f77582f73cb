// Runs one workload, in a process of its own, and prints its figures as JSON.
import { mkdtemp, readFile, rm, stat } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { renderToBuffer, renderToFile } from 'platen-pdf';
import { median } from './figures.mjs';
import { asStream, asTable, asViews, entries } from './ledger.mjs';
import { seededRandom } from './random.mjs';

const LEDGER_ROWS = 2000;
const WARM_UPS = 5;
const ROUNDS = 99;

/** A time counts only if the file has the last row, and the right total on its last page. */
async function check(bytes, rows) {
  const { openPdf } = await import('platen-pdf/read');
  const file = await openPdf(bytes, { limits: { assetBytes: Infinity } });
  const { pageCount } = file;
  const text = await file.page(pageCount).text();
  await file.close();
  for (const expected of [`R${String(rows - 1).padStart(7, '0')}`, `Page ${pageCount} of ${pageCount}`]) {
    if (!text.includes(expected)) throw new Error(`The last page lacks "${expected}".`);
  }
  return pageCount;
}

/** The forms take turns, so that a noisy machine treats them alike, and by lot, so that full collections do. */
async function compareForms() {
  const forms = Object.entries({
    views: asViews,
    table: asTable,
    tagged: (rows) => asTable(rows, { tagged: true }),
  });
  const times = Object.fromEntries(forms.map(([name]) => [name, []]));
  const files = new Map();
  const random = seededRandom(1);
  for (let round = -WARM_UPS; round < ROUNDS; round++) {
    const waiting = [...forms];
    for (const [turn] of forms.entries()) {
      const [[name, form]] = waiting.splice(random(waiting.length), 1);
      const rows = [...entries(LEDGER_ROWS, 1000 + round * forms.length + turn)];
      const start = performance.now();
      files.set(name, await renderToBuffer(form(rows)));
      if (round >= 0) times[name].push(performance.now() - start);
    }
  }
  for (const bytes of files.values()) await check(bytes, LEDGER_ROWS);
  return Object.fromEntries(forms.map(([name]) => [name, median(times[name])]));
}

async function* cursor(rows, seed) {
  for (const entry of entries(rows, seed)) yield entry;
}

async function streamToFile(rows, warmUps, rounds) {
  const folder = await mkdtemp(join(tmpdir(), 'platen-bench-'));
  const path = join(folder, 'ledger.pdf');
  try {
    const times = [];
    for (let round = -warmUps; round < rounds; round++) {
      const start = performance.now();
      await renderToFile(asStream(cursor(rows, 100 + round)), path);
      if (round >= 0) times.push(performance.now() - start);
    }
    const peakBytes = process.resourceUsage().maxRSS * 1024;
    const { size } = await stat(path);
    const pages = await check(await readFile(path), rows);
    return { rows, pages, size, peakBytes, rowsPerSecond: (rows / median(times)) * 1000 };
  } finally {
    await rm(folder, { recursive: true });
  }
}

const WORKLOADS = {
  forms: compareForms,
  short: () => streamToFile(10_000, 2, 5),
  long: () => streamToFile(Number(process.env.ROWS ?? 1_000_000), 0, 1),
};

console.log(JSON.stringify(await WORKLOADS[process.argv[2]]()));
