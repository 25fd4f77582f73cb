// Renders, reads and uses a pool, and writes the results into the folder that it is given.
import { mkdirSync, writeFileSync } from 'node:fs';
import process from 'node:process';
import { renderToBuffer, renderToFile } from 'platen-pdf';
import { openPdf } from 'platen-pdf/read';
import { createPool } from 'platen-pdf/server';
import { DOCUMENTS, OPTIONS } from './documents.jsx';

const folder = process.argv[2];
mkdirSync(folder);
await renderToFile(DOCUMENTS.tour('Ada'), `${folder}/tour.pdf`, OPTIONS);
writeFileSync(`${folder}/rest.pdf`, await renderToBuffer(DOCUMENTS.rest(), OPTIONS));

const page = (await openPdf(`${folder}/tour.pdf`)).page(1);
const read = { text: await page.text(), picture: [...(await page.toImage({ dpi: 20 })).subarray(1, 24)] };

const pool = createPool({ templates: './templates', workers: 2, timeout: 20_000 });
const hasty = createPool({ templates: './templates', workers: 1, timeout: 2500 });
const letters = await Promise.all(['Ada', 'Grace', 'Edsger'].map((name) => pool.render('letter', { name })));
const pooled = await Promise.all(letters.map(async (bytes) => (await openPdf(bytes)).page(1).text()));
const failure = await pool.render('letter', {}).catch((error) => error.message);
const timedOut = await hasty.render('letter', { name: 'Forever' }).catch((error) => error.code);
const afterwards = (await hasty.render('letter', { name: 'Ada' })).length > 0;
// The other pool is left open: an idle one must not keep the program running.
await pool.close();
console.log(JSON.stringify({ read, pooled, failure, timedOut, afterwards }));
