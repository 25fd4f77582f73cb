// Writes a PDF of 1 GB with a scan on each page. Then, each in a new process, it opens the file and reads one page
// in some way, and prints the peak memory. Usage: node load/large-file.mjs [PAGES]
import { execFileSync } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { closeSync, mkdtempSync, openSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { deflateSync } from 'node:zlib';

const FILE_BYTES = 2 ** 30;

/** Each reads a page, and returns whether the result is right. */
const TASKS = {
  text: async (file, pageNumber) => (await file.page(pageNumber).text()) === `Page ${pageNumber}`,
  picture: async (file, pageNumber) => (await file.page(pageNumber).toImage()).length > 10_000,
  copy: async (file, pageNumber, { mergePdfs, openPdf }) => {
    const copy = await openPdf(await mergePdfs([{ src: file, pages: pageNumber }]));
    return TASKS.text({ page: () => copy.page(1) }, pageNumber);
  },
};

/** The file has a classic cross-reference table, a flat page tree, and three objects for each page. */
function writeScans(path, pageCount) {
  const descriptor = openSync(path, 'w');
  const offsets = [];
  let offset = writeSync(descriptor, '%PDF-1.4\n');
  const add = (entries, data) => {
    const head = `${offsets.push(offset)} 0 obj\n<<${entries}`;
    const parts = data ? [`${head}/Length ${data.length}>>\nstream\n`, data, '\nendstream'] : [`${head}>>`];
    for (const part of [...parts, '\nendobj\n']) offset += writeSync(descriptor, part);
  };

  const side = Math.ceil(Math.sqrt(FILE_BYTES / pageCount));
  const scan = deflateSync(randomBytes(side * side));
  const pages = Array.from({ length: pageCount }, (_, index) => 4 + 3 * index);
  add('/Type/Catalog/Pages 2 0 R');
  add(`/Type/Pages/Count ${pageCount}/Kids[${pages.map((page) => `${page} 0 R`).join(' ')}]`);
  add('/Type/Font/Subtype/Type1/BaseFont/Helvetica');
  for (const [index, page] of pages.entries()) {
    const resources = `<</Font<</F 3 0 R>>/XObject<</I ${page + 2} 0 R>>>>`;
    add(`/Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Contents ${page + 1} 0 R/Resources${resources}`);
    add('', `q 400 0 0 400 50 50 cm /I Do Q BT /F 20 Tf 50 700 Td (Page ${index + 1}) Tj ET`);
    const size = `/Width ${side}/Height ${side}`;
    add(`/Subtype/Image${size}/ColorSpace/DeviceGray/BitsPerComponent 8/Filter/FlateDecode`, scan);
  }

  const rows = offsets.map((at) => `${String(at).padStart(10, '0')} 00000 n \n`).join('');
  const size = offsets.length + 1;
  writeSync(descriptor, `xref\n0 ${size}\n0000000000 65535 f \n${rows}`);
  writeSync(descriptor, `trailer\n<</Size ${size}/Root 1 0 R>>\nstartxref\n${offset}\n%%EOF\n`);
  closeSync(descriptor);
}

async function measure(task, path) {
  const library = await import('platen-pdf/read');
  const peakMb = () => Math.round(process.resourceUsage().maxRSS / 1024);
  const start = performance.now();
  const file = await library.openPdf(path);
  const opened = `${file.pageCount} pages in ${Math.round(performance.now() - start)} ms and ${peakMb()} MB`;
  const isRight = await TASKS[task](file, Math.ceil(file.pageCount / 2), library);
  if (!isRight) throw new Error(`The page's ${task} is wrong.`);
  console.log(`${opened}; with one page's ${task}, ${peakMb()} MB at peak`);
}

const [first = '50000', second] = process.argv.slice(2);
if (first in TASKS) {
  await measure(first, second);
} else {
  const folder = mkdtempSync(join(tmpdir(), 'platen-bench-'));
  try {
    const path = join(folder, 'scans.pdf');
    writeScans(path, Number(first));
    for (const task of Object.keys(TASKS))
      execFileSync(process.execPath, [process.argv[1], task, path], { stdio: 'inherit' });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
