// Renders 5 MB of Markdown of one shape, and prints the peak memory. Usage: node load/markdown.mjs SHAPE
import { Document, Page, renderToStream } from 'platen-pdf';
import { Markdown } from 'platen-pdf/components';
import { createElement } from 'react';

const SOURCE_LENGTH = 5_000_000;
const SENTENCE = 'The ferry leaves the north quay at six, and is back by noon.';
const TABLE_HEAD = '| Route | Note |\n| --- | --- |\n';

/** Each shape gives the text of its nth part. */
const SHAPES = {
  paragraphs: (n) => `${n}: ${`${SENTENCE} `.repeat(5)}\n\n`,
  list: (n) => `- ${n}: ${SENTENCE}\n`,
  table: (n) => `${n === 0 ? TABLE_HEAD : ''}| ${n} | ${SENTENCE} |\n`,
  headings: (n) => `## Route ${n}\n\n${SENTENCE}\n\n`,
  footnotes: (n) =>
    `${SENTENCE} See [route ${n}][r${n}].[^${n}]\n\n[r${n}]: https://example.org/${n}\n[^${n}]: ${SENTENCE}\n\n`,
  sections: (n) =>
    `## Route ${n}\n\n${SENTENCE}\n\n- ${SENTENCE}\n- ${SENTENCE}\n\n${TABLE_HEAD}| ${n} | ${SENTENCE} |\n\n`,
};

const partOf = SHAPES[process.argv[2]];
if (!partOf) throw new Error(`Name a shape: ${Object.keys(SHAPES).join(', ')}.`);

/** The source is written as bytes, as if from a file. A string that grew part by part would itself take 20 MB. */
const bytes = Buffer.alloc(SOURCE_LENGTH + 1000);
let length = 0;
let parts = 0;
while (length < SOURCE_LENGTH) length += bytes.write(partOf(parts++), length);
const source = bytes.toString('utf8', 0, length);

const page = createElement(
  Page,
  { style: { padding: 50, fontSize: 10 } },
  createElement(Markdown, {}, source),
);
let pages = 0;
const onProgress = (progress) => (pages = progress.pages);
const stream = await renderToStream(createElement(Document, {}, page), { strict: true, onProgress });
await stream.forEach(() => {});
const peakMb = Math.round(process.resourceUsage().maxRSS / 1024);
console.log(`${parts} parts on ${pages} pages: ${peakMb} MB at peak`);
