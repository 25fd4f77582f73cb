// Seeded inputs. Files are made by outside tools, once for each size and seed, and kept in out/.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { FONT_DIR, HEADINGS, prose, table } from '../data.mjs';

export const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
export const mark = (index) => `R${String(index).padStart(6, '0')}`;

async function kept(name, make) {
  const path = `out/inputs/${name}`;
  mkdirSync('out/inputs', { recursive: true });
  if (!existsSync(path)) await make(path);
  return { path, bytes: readFileSync(path) };
}

export async function typst() {
  const { NodeCompiler } = await import('@myriaddreamin/typst-ts-node-compiler');
  const compiler = NodeCompiler.create({ workspace: process.cwd(), fontArgs: [{ fontPaths: [FONT_DIR] }] });
  const preamble = '#set page(paper: "a4", margin: 40pt)\n#set text(font: "Roboto", size: 10pt)\n';
  return (body, pdfTags = false) => compiler.pdf({ mainFileContent: preamble + body }, { pdfTags });
}

/** A PDF with one marked page of prose for each number from `first` on. */
export const pagesFile = (count, seed, first = 0) =>
  kept(`pages-${count}-${seed}-${first}.pdf`, async (path) => {
    const pages = times(count, (index) => {
      const text = prose(10, seed + first + index)
        .chapters[0].paragraphs.slice(0, 4)
        .join('\n\n');
      return `= ${mark(first + index)}\n${text.replaceAll(/R\d{6} /g, '')}`;
    });
    writeFileSync(path, (await (pagesFile.compiler ??= typst()))(pages.join('\n#pagebreak()\n')));
  });

export const formFile = (fields) =>
  kept(`form-${fields}.pdf`, async (path) => {
    const { PDFDocument } = await import('pdf-lib');
    const file = await PDFDocument.create();
    let page;
    for (let index = 0; index < fields; index++) {
      if (index % 30 === 0) page = file.addPage();
      const place = { x: 50, y: 780 - (index % 30) * 24, width: 300, height: 18 };
      file.getForm().createTextField(`field${index}`).addToPage(page, place);
    }
    writeFileSync(path, await file.save());
  });

/** An RSA key and its certificate, locked with the password `secret`. */
export const keyFile = () =>
  kept('key.p12', (path) => {
    const openssl = (command) => execFileSync('openssl', command.split(' '), { stdio: 'pipe' });
    openssl(
      `req -x509 -nodes -days 3650 -newkey rsa:2048 -subj /CN=Signer -keyout ${path}.key -out ${path}.pem`,
    );
    openssl(`pkcs12 -export -inkey ${path}.key -in ${path}.pem -passout pass:secret -out ${path}`);
  });

const draw = (path, seed, ...steps) =>
  execFileSync('convert', ['-seed', `${seed}`, ...steps, '-strip', path]);

/** A camera's JPEG. */
export const photo = (seed) =>
  kept(`photo-${seed}.jpg`, (path) =>
    draw(path, seed, '-size', '400x300', 'plasma:', '-resize', '400%', '-quality', '88'),
  );

/** A screenshot or a plotted chart: flat colours, with an alpha channel. */
export const screenshot = (seed) =>
  kept(`screen-${seed}.png`, (path) =>
    draw(
      `PNG32:${path}`,
      seed,
      '-size',
      '120x80',
      'plasma:',
      '-posterize',
      '5',
      '-scale',
      '1000%',
      '-transparent',
      'gray50',
    ),
  );

/** A plotted drawing of `shapes` curves. */
export function drawing(shapes, seed) {
  let state = seed + 1;
  const next = (range) =>
    (((state = (Math.imul(state, 1664525) + 1013904223) >>> 0) / 2 ** 32) * range).toFixed(1);
  const curve = () =>
    `M${next(500)} ${next(300)}${times(
      8,
      () =>
        `c${times(6, () => next(20) - 10)
          .map((n) => n.toFixed(1))
          .join()}`,
    ).join('')}z`;
  const paths = times(
    shapes,
    () => `<path d="${curve()}" fill="hsl(${next(360)},60%,50%)" stroke="#333" stroke-width=".3"/>`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="500" height="300" viewBox="0 0 500 300">${paths.join('')}</svg>`;
}

export function htmlInvoice(rows, seed) {
  const { title, rows: cells } = table(rows, seed);
  const line = (tag, values) =>
    `<tr>${values.map((value, i) => `<${tag} class="${i > 2 ? 'num' : 'text'}">${value}</${tag}>`).join('')}</tr>`;
  return `<style>body{font-family:sans-serif;font-size:12px;color:#222}.top{display:flex;justify-content:space-between}
table{width:100%;border-collapse:collapse}td,th{padding:4px;border-bottom:1px solid #ccc}th{background:#eee}
.num{text-align:right}tbody tr:nth-child(even){background:#fafafa}</style>
<div class="top"><h1>${title}</h1><p>Example Ferries Ltd<br>Pier 4</p></div>
<table><thead>${line('th', HEADINGS)}</thead><tbody>${cells.map((values) => line('td', values)).join('')}</tbody></table>`;
}

/** A whole page that links to Bootstrap 5, relative to the folder of its style sheets. */
export function bootstrapInvoice(rows, seed) {
  const { title, rows: cells } = table(rows, seed);
  const line = (tag, values) =>
    `<tr>${values.map((value, i) => `<${tag} class="${i > 2 ? 'text-end' : ''}">${value}</${tag}>`).join('')}</tr>`;
  const party = (role, name) =>
    `<div class="col-6"><h2 class="h5">${role}</h2><address>${name}<br>Pier ${seed}<br>Harbour Town</address></div>`;
  return `<!doctype html><html lang="en"><head><link rel="stylesheet" href="bootstrap.min.css"></head><body class="p-4">
<header class="d-flex justify-content-between align-items-center mb-4"><h1 class="h3 mb-0">${title}</h1>
<span class="badge text-bg-success">Paid</span></header>
<section class="row mb-4">${party('From', 'Example Ferries Ltd')}${party('To', 'Island Stores')}</section>
<table class="table table-bordered table-striped"><thead class="table-light">${line('th', HEADINGS)}</thead>
<tbody>${cells.map((values) => line('td', values)).join('')}</tbody></table>
<p class="mt-4"><strong>Terms:</strong> 30 days.</p><footer class="text-center text-body-secondary"><small>Thank you</small></footer>`;
}

/** The same chapters as Markdown and as Typst, with emphasis and lists. */
export function chapters(paragraphs, seed) {
  const write = (heading, strong) =>
    prose(paragraphs, seed)
      .chapters.flatMap(({ title, paragraphs: texts }) => [
        `${heading} ${title}`,
        ...texts.map((text, index) => {
          const styled = text.replace(/^(\S+ \S+ )(\S+ \S+)( \S+ )(\S+)/, `$1${strong}$2${strong}$3_$4_`);
          return index % 5 === 4 ? `- ${styled.replaceAll(/((?:\S+ ){20})/g, '$1\n- ')}` : styled;
        }),
      ])
      .join('\n\n');
  return { markdown: write('#', '**'), typst: write('=', '*') };
}

/** For each figure, four paragraphs that each refer to a figure or a heading anywhere in the document. */
export function referringSections(figures, seed) {
  const texts = prose(figures * 4, seed).chapters.flatMap(({ paragraphs }) => paragraphs);
  return times(figures, (at) => ({
    title: at % 10 === 0 && `Chapter ${at / 10 + 1}`,
    caption: `${mark(at)} at the quay`,
    paragraphs: times(4, (index) => {
      const target = ((at * 4 + index) * 7919 + seed) % figures;
      const text = texts[at * 4 + index].split(' ').slice(1, 51).join(' ');
      return { text: `${text}.`, to: index === 3 ? `h${target - (target % 10)}` : `f${target}` };
    }),
  }));
}
