// Lists what the package bundles: licence notices for people, and a bill of materials for scanners.
import { realpathSync } from 'node:fs';
import { readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { hyphenationNotices } from '../fonts/hyphenation.mjs';
import { STAND_IN_PACKAGES } from '../fonts/stand-ins.mjs';

/** The packages that the `generated` folders are made from. The bundler sees only the generated files, and cannot list them. */
const DATA_PACKAGES = [
  '@pdf-lib/standard-fonts',
  'aglfn',
  'dejavu-fonts-ttf',
  'harfbuzzjs',
  'hyphenopoly',
  ...STAND_IN_PACKAGES,
].map((name) => `node_modules/${name}`);
/**
 * Libraries that are compiled into an npm package. `holder` is the copyright holder of an MIT-licensed library
 * whose notice has to be written here, because no licence file names it.
 */
const COMPILED_IN = [
  { name: 'WOFF2', within: 'woff2-encoder', holder: 'the WOFF2 Authors' },
  { name: 'Brotli', within: 'woff2-encoder', holder: 'the Brotli Authors' },
  { name: 'Barcode Writer in Pure PostScript', within: 'bwip-js', holder: '2004-2024 Terry Burton' },
  { name: 'PDFium', within: '@hyzyla/pdfium' },
  { name: 'HarfBuzz', within: 'harfbuzzjs' },
  { name: 'MozJPEG', within: '@jsquash/jpeg' },
  { name: 'libwebp', within: '@jsquash/webp' },
];
const PACKAGE_FOLDER = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/]+/;
const LICENCE_FILE = /^(licen[cs]e|copying|notice)/i;
const COPYLEFT = /GPL|MPL|EUPL|CDDL|EPL|CC-BY-SA/;

/** Writes the list and the licences of every package that has code or data in `chunks`. */
export async function writeNotices(chunks, dir = 'dist') {
  const bundled = chunks.flatMap((chunk) => chunk.moduleIds).map((id) => PACKAGE_FOLDER.exec(id)?.[0]);
  const folders = new Set(
    [...bundled.filter(Boolean), ...DATA_PACKAGES].map((folder) => realpathSync(folder)),
  );
  const packages = await Promise.all([...folders].map(readPackage));
  await writeBillOfMaterials(packages, dir);

  const notices = await Promise.all(packages.map(noticeOf));
  for (const { name, within, holder } of COMPILED_IN) {
    if (holder) notices.push(section(`${name}, in ${within}`, await standardText(name, 'MIT', holder)));
  }
  const pdfiumLicences = await readFile('scripts/build/pdfium-licences.txt', 'utf8');
  notices.push(section('PDFium and its libraries, in @hyzyla/pdfium', pdfiumLicences));
  notices.push(
    section('HarfBuzz, in harfbuzzjs', await readFile('scripts/fonts/harfbuzz-licence.txt', 'utf8')),
  );
  notices.push(section('Hyphenation patterns, in hyphenopoly', hyphenationNotices()));
  notices.sort((a, b) => a.localeCompare(b, 'en'));
  const heading = '# Third-party notices\n\nPlaten holds code or data from these packages.\n';
  await writeFile(`${dir}/THIRD-PARTY-NOTICES.md`, [heading, ...notices].join('\n'));
}

async function readPackage(folder) {
  return { ...JSON.parse(await readFile(join(folder, 'package.json'), 'utf8')), folder };
}

/** Writes the packages as a CycloneDX file. It has no date, so that the same source gives the same file. */
async function writeBillOfMaterials(packages, dir) {
  const byUrl = new Map(packages.map(componentOf).map((component) => [component.purl, component]));
  const urls = [...byUrl.keys()].sort((a, b) => a.localeCompare(b, 'en'));
  const platen = componentOf(await readPackage('.'));
  const bill = {
    bomFormat: 'CycloneDX',
    specVersion: '1.6',
    version: 1,
    metadata: { component: platen },
    components: urls.map((url) => byUrl.get(url)),
    dependencies: [{ ref: platen.purl, dependsOn: urls }],
  };
  await writeFile(`${dir}/sbom.cdx.json`, `${JSON.stringify(bill, null, 2)}\n`);
}

/** Describes an npm package as a CycloneDX component, with the libraries that are compiled into it. */
function componentOf({ name, version, license }) {
  const purl = `pkg:npm/${name.replace('@', '%40')}@${version}`;
  const compiledIn = COMPILED_IN.filter(({ within }) => within === name);
  return {
    type: 'library',
    'bom-ref': purl,
    name,
    version,
    purl,
    licenses: typeof license === 'string' ? [{ expression: license }] : undefined,
    components: compiledIn.map((library) => ({ type: 'library', name: library.name })),
  };
}

async function noticeOf({ folder, name, version, license, author }) {
  if (COPYLEFT.test(license)) throw new Error(`${name} is under ${license}, and nothing copyleft may ship.`);

  const files = (await readdir(folder)).filter((file) => LICENCE_FILE.test(file));
  // This file has the licence of the codec that is compiled into jSquash's WebAssembly.
  if (name.startsWith('@jsquash/')) files.push('codec/LICENSE.codec.md');
  const texts = await Promise.all(files.map((file) => readFile(join(folder, file), 'utf8')));
  const text =
    texts.length > 0 ? texts.join('\n') : await standardText(name, license, author?.name ?? author);
  return section(`${name} ${version}`, text);
}

function section(title, text) {
  return `## ${title}\n\n\`\`\`\`\n${text.trim()}\n\`\`\`\`\n`;
}

/** Returns the text of the MIT licence, for a package that names that licence but ships no copy of it. */
async function standardText(name, license, author) {
  if (license !== 'MIT') throw new Error(`${name} is under ${license}, and has no licence file to pass on.`);
  const mit = await readFile('LICENSE', 'utf8');
  return mit.replace(/^Copyright .*$/m, `Copyright (c) ${author ?? `the authors of ${name}`}`);
}
