import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { FONT_PACKAGES, fontNotices } from '../fonts/notices.mjs';
import { pdfiumNotice } from './pdfium.mjs';

/** Packages whose data reaches the bundles through generated files, and so is in no chunk's modules. */
const DATA_PACKAGES = FONT_PACKAGES.map((name) => `node_modules/${name}`);
/** MIT-licensed code that is compiled into a package whose licence does not name it, with its copyright holders. */
const COMPILED_IN = {
  'WOFF2, in woff2-encoder': 'the WOFF2 Authors',
  'Brotli, in woff2-encoder': 'the Brotli Authors',
  'Barcode Writer in Pure PostScript, in bwip-js': '2004-2024 Terry Burton',
};
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
const COPYLEFT = /GPL|MPL|EUPL|CDDL|EPL|CC-BY-SA/;

/** Writes the licence of every package that has code or data in `chunks`. */
export async function writeNotices(chunks) {
  const bundled = chunks.flatMap((chunk) => chunk.moduleIds).map((id) => PACKAGE_FOLDER.exec(id)?.[0]);
  const folders = new Set([...bundled.filter(Boolean), ...DATA_PACKAGES]);
  const notices = await Promise.all([...folders].map(noticeOf));
  for (const [name, holder] of Object.entries(COMPILED_IN)) {
    notices.push(section(name, await standardText(name, 'MIT', holder)));
  }
  for (const [title, text] of [...fontNotices(), pdfiumNotice()]) notices.push(section(title, text));
  notices.sort((a, b) => a.localeCompare(b, 'en'));
  const heading = '# Third-party notices\n\nPlaten holds code or data from these packages.\n';
  await writeFile('dist/THIRD-PARTY-NOTICES.md', [heading, ...notices].join('\n'));
}

async function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(await readFile(join(folder, 'package.json'), 'utf8'));
  if (COPYLEFT.test(license)) throw new Error(`${name} is under ${license}, and nothing copyleft may ship.`);

  const files = (await readdir(folder)).filter((file) => LICENCE_FILE.test(file));
  // The codecs that are compiled into jSquash's WebAssembly.
  if (name.startsWith('@jsquash/')) files.push('codec/LICENSE.codec.md');
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), 'utf8')));
  // Its encoder has a licence of its own, in its first comment.
  if (name === 'jpeg-js') {
    const encoder = await readFile(join(folder, 'lib/encoder.js'), 'utf8');
    texts.push(encoder.slice('/*'.length, encoder.indexOf('*/')));
  }
  const text =
    texts.length > 0 ? texts.join('\n') : await standardText(name, license, author?.name ?? author);
  return section(`${name} ${version}`, text);
}

function section(title, text) {
  return `## ${title}\n\n\`\`\`\`\n${text.trim()}\n\`\`\`\`\n`;
}

/** For a package that names its licence and ships no copy of it. */
async function standardText(name, license, author) {
  if (license !== 'MIT') throw new Error(`${name} is under ${license}, and has no licence file to pass on.`);
  const mit = await readFile('LICENSE', 'utf8');
  return mit.replace(/^Copyright .*$/m, `Copyright (c) ${author ?? `the authors of ${name}`}`);
}
