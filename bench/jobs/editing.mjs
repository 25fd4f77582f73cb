// Jobs on PDFs that another program wrote. The times of qpdf, poppler and MuPDF include starting their process.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { createElement as h } from 'react';
import { formFile, keyFile, mark, pagesFile, times } from './inputs.mjs';

const tool = (program, ...args) =>
  execFileSync(program, args, { maxBuffer: 2 ** 30, stdio: ['ignore', 'pipe', 'ignore'] });
const using = (name, job) => async () => job(await import(name));

const PASSWORDS = { userPassword: 'to open', ownerPassword: 'to change' };

async function inTurn(count, step) {
  const results = [];
  for (let index = 0; index < count; index++) results.push(await step(index));
  return results;
}

const STAMP_STYLE = { position: 'absolute', left: 40, bottom: 20, fontSize: 9 };

/** Platen can stamp in two ways, and each is compared with the same work of the peers. */
const stampJob = (platen) => ({
  sizes: [4, 300],
  input: (size, seed) => pagesFile(size, seed % 2),
  engines: {
    platen,
    libpdf: using('@libpdf/core', ({ PDF }) => async ({ bytes }) => {
      const file = await PDF.load(bytes);
      (await file.getPages()).forEach((page, index) =>
        page.drawText(`Copy, page ${index + 1}`, { x: 40, y: 20, size: 9 }),
      );
      return file.save();
    }),
    'pdf-lib': using('pdf-lib', ({ PDFDocument }) => async ({ bytes }) => {
      const file = await PDFDocument.load(bytes);
      const font = await file.embedFont('Helvetica');
      file
        .getPages()
        .forEach((page, index) => page.drawText(`Copy, page ${index + 1}`, { x: 40, y: 20, size: 9, font }));
      return file.save();
    }),
  },
});

export default {
  merge: {
    sizes: [4, 400],
    input: (size, seed) => Promise.all(times(size / 2, (index) => pagesFile(2, seed % 2, index * 2))),
    engines: {
      platen: using(
        'platen-pdf/read',
        ({ mergePdfs }) =>
          (files) =>
            mergePdfs(files.map(({ bytes }) => bytes)),
      ),
      libpdf: using(
        '@libpdf/core',
        ({ PDF }) =>
          async (files) =>
            (await PDF.merge(files.map(({ bytes }) => bytes))).save(),
      ),
      'pdf-lib': using('pdf-lib', ({ PDFDocument }) => async (files) => {
        const all = await PDFDocument.create();
        for (const { bytes } of files) {
          const file = await PDFDocument.load(bytes);
          for (const page of await all.copyPages(file, file.getPageIndices())) all.addPage(page);
        }
        return all.save();
      }),
      qpdf: () => (files) => tool('qpdf', '--empty', '--pages', ...files.map(({ path }) => path), '--', '-'),
    },
  },
  split: {
    sizes: [4, 300],
    input: async (size, seed) => ({ size, ...(await pagesFile(size, seed % 2)) }),
    engines: {
      platen: using('platen-pdf/read', ({ openPdf, mergePdfs }) => async ({ bytes, size }) => {
        const src = await openPdf(bytes);
        return inTurn(size, (index) => mergePdfs([{ src, pages: index + 1 }]));
      }),
      libpdf: using('@libpdf/core', ({ PDF }) => async ({ bytes, size }) => {
        const file = await PDF.load(bytes);
        return inTurn(size, async (index) => (await file.extractPages([index])).save());
      }),
      'pdf-lib': using('pdf-lib', ({ PDFDocument }) => async ({ bytes, size }) => {
        const file = await PDFDocument.load(bytes);
        return inTurn(size, async (index) => {
          const part = await PDFDocument.create();
          part.addPage((await part.copyPages(file, [index]))[0]);
          return part.save();
        });
      }),
    },
  },
  stamp: stampJob(
    using('platen-pdf', ({ Document, PdfPages, PageNumber, Text, renderToBytes }) => ({ bytes }) => {
      const stamp = h(Text, { style: STAMP_STYLE }, 'Copy, page ', h(PageNumber));
      return renderToBytes(h(Document, null, h(PdfPages, { src: bytes }, stamp)));
    }),
  ),
  'stamp-open': stampJob(async () => {
    const { PageNumber, Text, stampPdf } = await import('platen-pdf');
    const { openPdf } = await import('platen-pdf/read');
    return async ({ bytes }) => {
      const file = await openPdf(bytes);
      await stampPdf(file, h(Text, { style: STAMP_STYLE }, 'Copy, page ', h(PageNumber)));
      return file.save();
    };
  }),
  fill: {
    sizes: [30, 600],
    input: async (size) => ({
      ...(await formFile(size)),
      values: Object.fromEntries(times(size, (i) => [`field${i}`, `${mark(i)} Sample Quay`])),
    }),
    engines: {
      platen: using('platen-pdf/read', ({ openPdf }) => async ({ bytes, values }) => {
        const file = await openPdf(bytes);
        await file.fill(values, { flatten: true });
        return file.save();
      }),
      // libpdf is left out: poppler finds no text in the page that it flattens.
      'pdf-lib': using('pdf-lib', ({ PDFDocument }) => async ({ bytes, values }) => {
        const file = await PDFDocument.load(bytes);
        for (const field of file.getForm().getFields()) field.setText(values[field.getName()]);
        file.getForm().flatten();
        return file.save();
      }),
    },
  },
  // Each engine opens the key once, as a server would.
  sign: {
    sizes: [4, 300],
    isSigned: true,
    input: async (size, seed) => ({ ...(await pagesFile(size, seed % 2)), p12: (await keyFile()).bytes }),
    engines: {
      platen: using(
        'platen-pdf/read',
        ({ openPdf }) =>
          async ({ bytes, p12 }) =>
            (await openPdf(bytes)).save({ sign: { p12, password: 'secret' } }),
      ),
      libpdf: using('@libpdf/core', ({ PDF, P12Signer }) => {
        let signer;
        return async ({ bytes, p12 }) => {
          signer ??= await P12Signer.create(new Uint8Array(p12), 'secret');
          return (await (await PDF.load(bytes)).sign({ signer })).bytes;
        };
      }),
    },
  },
  protect: {
    sizes: [4, 300],
    password: PASSWORDS.userPassword,
    input: (size, seed) => pagesFile(size, seed % 2),
    engines: {
      platen: using(
        'platen-pdf/read',
        ({ openPdf }) =>
          async ({ bytes }) =>
            (await openPdf(bytes)).save(PASSWORDS),
      ),
      libpdf: using('@libpdf/core', ({ PDF }) => async ({ bytes }) => {
        const file = await PDF.load(bytes);
        file.setProtection({ ...PASSWORDS, algorithm: 'AES-256' });
        return file.save();
      }),
      qpdf:
        () =>
        ({ path }) =>
          tool('qpdf', '--encrypt', PASSWORDS.userPassword, PASSWORDS.ownerPassword, '256', '--', path, '-'),
    },
  },
  text: {
    sizes: [4, 300],
    input: (size, seed) => pagesFile(size, seed % 2),
    engines: {
      platen: using('platen-pdf/read', ({ openPdf }) => async ({ bytes }) => {
        const file = await openPdf(bytes);
        return (await inTurn(file.pageCount, (index) => file.page(index + 1).text())).join('\f');
      }),
      libpdf: using(
        '@libpdf/core',
        ({ PDF }) =>
          async ({ bytes }) =>
            (await (await PDF.load(bytes)).extractText()).map(({ text }) => text).join('\f'),
      ),
      poppler:
        () =>
        ({ path }) =>
          tool('pdftotext', path, '-').toString(),
      mupdf:
        () =>
        ({ path }) =>
          tool('mutool', 'draw', '-F', 'txt', '-o', '-', path).toString(),
    },
  },
  'to-png': {
    sizes: [1, 20],
    runs: 3,
    input: async (size, seed) => ({ size, ...(await pagesFile(size, seed % 2)) }),
    engines: {
      platen: using('platen-pdf/read', ({ openPdf }) => async ({ bytes, size }) => {
        const file = await openPdf(bytes);
        return inTurn(size, (index) => file.page(index + 1).toImage({ dpi: 144 }));
      }),
      mupdf:
        () =>
        ({ path, size }) => {
          tool('mutool', 'draw', '-r', '144', '-o', 'out/page-%d.png', path);
          return times(size, (index) => readFileSync(`out/page-${index + 1}.png`));
        },
    },
  },
};
