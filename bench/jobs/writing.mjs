// Jobs that write new documents. An engine is set up once, and gives the function that is timed.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { createElement as h } from 'react';
import { BOLD, FONT_DIR, HEADINGS, REGULAR, table } from '../data.mjs';
import {
  bootstrapInvoice,
  chapters,
  drawing,
  htmlInvoice,
  mark,
  photo,
  referringSections,
  screenshot,
  times,
  typst,
} from './inputs.mjs';

async function platen(body, documentProps) {
  const api = { ...(await import('platen-pdf')), ...(await import('platen-pdf/components')) };
  api.Font.register({ family: 'Roboto', fonts: [{ src: REGULAR }, { src: BOLD, fontWeight: 700 }] });
  api.Font.register({ family: 'Roboto', src: `${FONT_DIR}Roboto-Italic.ttf`, fontStyle: 'italic' });
  const style = { padding: 40, fontFamily: 'Roboto', fontSize: 10 };
  return (input) =>
    api.renderToBuffer(h(api.Document, documentProps, h(api.Page, { size: 'A4', style }, body(api, input))));
}

async function pdfmake(content) {
  const { default: engine } = await import('pdfmake');
  engine.setFonts({ Roboto: { normal: REGULAR, bold: BOLD } });
  engine.setUrlAccessPolicy?.(() => false);
  return (input) => engine.createPdf({ content: content(input), defaultStyle: { fontSize: 10 } }).getBuffer();
}

async function inTypst(body, isTagged) {
  const compile = await typst();
  return (input) => compile(body(input), isTagged);
}

/** One browser and one tab for all renders, which is the fastest way to run it. Links start in `folder`. */
async function chromium(html, folder) {
  const { chromium: launcher } = await import('playwright-core');
  const executablePath = execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim();
  const page = await (await launcher.launch({ executablePath })).newPage();
  if (folder) await page.goto(pathToFileURL(folder).href);
  return async (input) => {
    await page.setContent(html(input));
    return page.pdf({
      format: 'A4',
      printBackground: true,
      margin: { top: 53, right: 53, bottom: 53, left: 53 },
    });
  };
}

const strings = (values) => values.map((value) => `"${value}"`).join(',');
const typstTable = ({ rows }) =>
  `#table(columns: (auto, auto, 1fr, auto, auto), table.header(${strings(HEADINGS)}), ${rows.map(strings).join(',\n')})`;
const dataTable = ({ DataTable }, { rows }) =>
  h(DataTable, {
    data: rows.map((values) => ({ ...values, 4: Number(values[4]) })),
    columns: HEADINGS.map((header, key) => ({
      key: `${key}`,
      header,
      width: key === 2 ? '1fr' : 'auto',
      ...(key === 4 && { format: { style: 'currency', currency: 'EUR' }, total: 'sum' }),
    })),
  });

const pictures = (make, sizes) => ({
  sizes,
  // A long-lived service sees new pictures in each document.
  input: (size, seed) => Promise.all(times(size, (index) => make(seed * size + index))),
  runs: 3,
  pictures: true,
  engines: {
    platen: () =>
      platen(({ View, Image, Text }, files) =>
        files.map(({ bytes }, key) =>
          h(
            View,
            { key, wrap: false },
            h(Image, { src: bytes, style: { width: 300 } }),
            h(Text, null, mark(key)),
          ),
        ),
      ),
    typst: () =>
      inTypst((files) =>
        files.map(({ path }, i) => `#image("/${path}", width: 300pt)\n${mark(i)}`).join('\n\n'),
      ),
    pdfmake: () => pdfmake((files) => files.flatMap(({ path }, i) => [{ image: path, width: 300 }, mark(i)])),
  },
});

const referringBody = ({ Figure, Heading, Ref, Text, View }, sections) =>
  sections.flatMap(({ title, paragraphs, caption }, at) => [
    title && h(Heading, { key: `h${at}`, id: `h${at}` }, title),
    ...paragraphs.map(({ text, to }, index) =>
      h(Text, { key: `${at} ${index}`, style: { marginBottom: 6 } }, `${text} See `, h(Ref, { to }), '.'),
    ),
    h(
      Figure,
      { key: at, id: `f${at}`, caption },
      h(View, { style: { width: 200, height: 70, backgroundColor: '#ccc' } }),
    ),
  ]);
const referringTypst = (sections) =>
  sections
    .flatMap(({ title, paragraphs, caption }, at) => [
      title ? `= ${title} <h${at}>` : '',
      ...paragraphs.map(({ text, to }) => `${text} See @${to}.`),
      `#figure(rect(width: 200pt, height: 70pt, fill: luma(204)), caption: [${caption}]) <f${at}>`,
    ])
    .reduce((source, part) => `${source}\n\n${part}`, '#set heading(numbering: "1")');

const TEMPLATE = `import { Document, Page } from 'platen-pdf';
import { DataTable } from 'platen-pdf/components';
const columns = ${JSON.stringify(HEADINGS)}.map((header, key) => ({ key: String(key), header, width: key === 2 ? '1fr' : 'auto' }));
export default ({ rows }) => <Document><Page style={{ padding: 40, fontSize: 10 }}><DataTable data={rows} columns={columns} /></Page></Document>;`;

function command(program, ...args) {
  return () => {
    execFileSync(program, args, { env: { ...process.env, NODE_ENV: undefined } });
    return readFileSync('out/command.pdf');
  };
}

const BOOTSTRAP = 'node_modules/bootstrap/dist/css/';

export default {
  html: {
    sizes: [25, 2000],
    input: htmlInvoice,
    engines: {
      platen: () => platen(({ Html }, html) => h(Html, null, html)),
      chromium: () => chromium((html) => html),
      forme: async () => {
        const { renderHtml } = await import('@formepdf/html');
        return (html) => renderHtml(html, { pageSize: 'A4' }).pdf;
      },
    },
  },
  bootstrap: {
    sizes: [5, 200],
    input: bootstrapInvoice,
    engines: {
      platen: async () => {
        const { Document, renderToBuffer } = await import('platen-pdf');
        const { HtmlPages } = await import('platen-pdf/components');
        return (html) =>
          renderToBuffer(h(Document, null, h(HtmlPages, { assets: { root: BOOTSTRAP } }, html)));
      },
      chromium: () => chromium((html) => html, BOOTSTRAP),
    },
  },
  markdown: {
    sizes: [10, 600],
    input: chapters,
    engines: {
      platen: () => platen(({ Markdown }, { markdown }) => h(Markdown, null, markdown)),
      typst: () => inTypst((input) => input.typst),
      chromium: async () => {
        const parser = new (await import('markdown-it')).default();
        return chromium(({ markdown }) => `<body style="font:10pt sans-serif">${parser.render(markdown)}`);
      },
    },
  },
  references: {
    sizes: [10, 500],
    input: referringSections,
    engines: {
      platen: () => platen(referringBody, { headingNumbers: ['1'] }),
      typst: () => inTypst(referringTypst),
    },
  },
  'data-table': {
    sizes: [25, 2000],
    input: table,
    engines: {
      platen: () => platen(dataTable),
      typst: () => inTypst(typstTable),
      pdfmake: () =>
        pdfmake(({ rows }) => ({
          table: {
            headerRows: 1,
            widths: ['auto', 'auto', '*', 'auto', 'auto'],
            body: [[...HEADINGS], ...rows],
          },
        })),
    },
  },
  tagged: {
    sizes: [25, 2000],
    input: table,
    engines: { platen: () => platen(dataTable, { tagged: true }), typst: () => inTypst(typstTable, true) },
  },
  photos: pictures(photo, [2, 20]),
  screenshots: pictures(screenshot, [2, 20]),
  svg: {
    sizes: [1, 20],
    input: (size, seed) => times(size, (index) => drawing(500, seed * size + index)),
    engines: {
      platen: () =>
        platen(({ View, Image, Text }, files) =>
          files.map((svg, key) =>
            h(View, { key }, h(Image, { src: Buffer.from(svg) }), h(Text, null, mark(key))),
          ),
        ),
      typst: () =>
        inTypst((files) =>
          files
            .map((svg, i) => `#image(bytes(${JSON.stringify(svg)}), format: "svg")\n${mark(i)}`)
            .join('\n\n'),
        ),
    },
  },
  'qr-codes': {
    sizes: [1, 300],
    input: (size, seed) => times(size, (index) => `https://example.com/ticket/${seed}/${mark(index)}`),
    engines: {
      platen: () =>
        platen(({ View, QRCode, Text }, urls) =>
          urls.map((value, key) =>
            h(View, { key }, h(QRCode, { value, size: 66 }), h(Text, null, mark(key))),
          ),
        ),
      pdfmake: () => pdfmake((urls) => urls.flatMap((qr, i) => [{ qr, fit: 66, eccLevel: 'M' }, mark(i)])),
    },
  },
  command: {
    sizes: [25],
    runs: 7,
    input(size, seed) {
      writeFileSync('out/rows.json', JSON.stringify(table(size, seed)));
      writeFileSync('out/command.tsx', TEMPLATE);
      writeFileSync(
        'out/command.typ',
        `#table(columns: (auto, auto, 1fr, auto, auto), ..json("rows.json").rows.flatten())`,
      );
    },
    engines: {
      platen: () =>
        command(
          'node_modules/.bin/platen',
          'render',
          'out/command.tsx',
          '--data',
          'out/rows.json',
          '-o',
          'out/command.pdf',
          '--quiet',
        ),
      typst: () =>
        command(
          'typst',
          'compile',
          '--ignore-system-fonts',
          '--no-pdf-tags',
          'out/command.typ',
          'out/command.pdf',
        ),
    },
  },
};
