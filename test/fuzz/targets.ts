import { mutateBytes, mutateText, mutateValue, mutateXml } from './mutate.js';
import type { Random } from './random.js';
import type { Job } from './sandbox.js';
import { PATHS, STYLES, SVGS } from './seeds/drawings.js';
import * as fonts from './seeds/fonts.js';
import { fixtures, JPEGS, mutatePng, PNGS } from './seeds/images.js';
import { PKCS12_FILES } from './seeds/keys.js';
import * as pdfs from './seeds/pdfs.js';
import * as services from './seeds/services.js';
import * as texts from './seeds/texts.js';
import * as values from './seeds/values.js';

export interface Target {
  /** Each seed in each use, unchanged. */
  valid: Job[];
  mutated(random: Random): Job;
  /** How many inputs the quick run tries. Slow targets get fewer. */
  runs: number;
}

function target<Seed>(
  runs: number,
  uses: Job['use'][],
  seeds: readonly Seed[],
  mutate: (seed: Seed, random: Random, seeds: readonly Seed[]) => unknown,
  write: (seed: Seed) => unknown = (seed) => seed,
): Target {
  return {
    runs,
    valid: [...new Set(seeds)].flatMap((seed) =>
      [...new Set(uses)].map((use) => ({ use, input: write(seed) })),
    ),
    mutated: (random) => ({ use: random.pick(uses), input: mutate(random.pick(seeds), random, seeds) }),
  };
}

/** A text file, of which a few are in UTF-16 or have damaged bytes. */
function asFile(mutate: typeof mutateText) {
  return (seed: string, random: Random, seeds: readonly string[]): Buffer => {
    const bytes = Buffer.from(mutate(seed, random, seeds), random.oneIn(20) ? 'utf16le' : 'utf8');
    return random.oneIn(10) ? mutateBytes(bytes, random) : bytes;
  };
}

const toBytes = (text: string): Buffer => Buffer.from(text);
const styled = (css: string): string => `<style>${css}</style>${texts.STYLED_BODY}`;
const inFontFile = (descriptors: object) => ({ src: fonts.FONT_FILES[0], ...descriptors });
const mutateStyle = (style: object, random: Random): unknown =>
  random.repeat({ ...style, ...(random.oneIn(3) && random.pick(STYLES)) }, (value) => {
    const key = random.pick(Object.keys(value));
    return { ...value, [key]: mutateValue(value[key], random) };
  });

/** Changes one member and keeps its type, for input whose shape the caller has settled. */
function mutateMember<Seed extends object>(seed: Seed, random: Random): Seed {
  const [key, value] = random.pick(Object.entries(seed)) ?? [];
  if (key === undefined) return seed;
  return {
    ...seed,
    [key]: typeof value === 'string' ? mutateText(value, random) : mutateValue(value, random),
  };
}

type MarkupFile = (typeof services.MARKUP_FILES)[number];
const writeMarkup = ({ text, flags }: MarkupFile) => ({ bytes: toBytes(text), flags });
const mutateMarkup = ({ text, flags }: MarkupFile, random: Random) =>
  random.oneIn(3)
    ? writeMarkup({ text, flags: mutateMember(flags, random) })
    : { bytes: asFile(mutateText)(text, random, services.ARTICLES), flags };

/** Objects that JSON writes as something else. */
const NOT_PLAIN = [new Date(0), new Map([[1, 2]]), Object('text'), Object(1), Uint8Array.of(1), 1n];
const mutateAddedJob = (job: object, random: Random): unknown =>
  random.oneIn(5) ? { ...job, data: random.pick(NOT_PLAIN) } : mutateMember(job, random);

type HttpRequest = (typeof services.REQUESTS)[number];
const writeRequest = (request: HttpRequest) => ({ ...request, body: toBytes(request.body) });

function mutateRequest(seed: HttpRequest, random: Random): unknown {
  const request = writeRequest(seed);
  const kind = random.below(10);
  if (kind === 0) return { ...request, method: random.pick(['GET', 'HEAD', 'POST', 'PUT', 'OPTIONS']) };
  if (kind < 3) return { ...request, path: mutateText(seed.path, random) };
  if (kind < 5) {
    // A `Request` cannot be made with other characters in a header.
    const headers = Object.entries(mutateMember(seed.headers, random));
    return { ...request, headers: headers.map(([name, value]) => [name, value.replace(/[^ -\xff]/g, '')]) };
  }
  if (kind === 5)
    return { ...request, body: mutateBytes(Buffer.from(`\ufeff${seed.body}`, 'utf16le'), random) };
  return { ...request, body: asFile(mutateText)(seed.body, random, [services.REQUESTS[0].body]) };
}

const PICTURE: Job['use'][] = ['image', 'image', 'image', 'reducedImage'];
const FONT: Job['use'][] = ['font', 'font', 'font', 'wholeFont'];
const PDF: Job['use'][] = ['inspectedPdf', 'editedPdf', 'updatedPdf', 'mergedPdf', 'pdfPages', 'pdfTemplate'];

export const TARGETS: Record<string, Target> = {
  PNG: target(40, PICTURE, PNGS, mutatePng),
  JPEG: target(30, PICTURE, JPEGS, mutateBytes),
  GIF: target(30, PICTURE, fixtures('.gif'), mutateBytes),
  BMP: target(30, PICTURE, fixtures('.bmp'), mutateBytes),
  TIFF: target(40, PICTURE, fixtures('.tiff'), mutateBytes),
  WebP: target(20, PICTURE, fixtures('.webp'), mutateBytes),
  SVG: target(60, ['image'], SVGS, asFile(mutateXml), toBytes),
  'path data': target(30, ['pathData'], PATHS.slice(0, 3), mutateText),
  styles: target(60, ['style'], STYLES, mutateStyle),
  CSS: target(30, ['html'], texts.CSS, (...given) => styled(mutateText(...given)), styled),
  Html: target(30, ['html'], texts.HTML, asFile(mutateText)),
  Markdown: target(20, ['markdown'], texts.MARKDOWN, asFile(mutateText)),
  Xml: target(40, ['xmlDocument'], texts.XML, asFile(mutateXml)),
  'template data': target(20, ['template'], [texts.TEMPLATE], mutateValue),
  'template files': target(
    20,
    ['template'],
    [JSON.stringify(texts.TEMPLATE), texts.TEMPLATE_XML],
    asFile(mutateText),
  ),
  'font files': target(15, ['font'], fonts.FONT_FILES, mutateBytes),
  'font tables': target(
    25,
    FONT,
    fonts.PLAIN_FONTS,
    (seed, random) => fonts.mutateTable(seed, random),
    fonts.sfntOf,
  ),
  'colour fonts': target(
    15,
    ['font'],
    fonts.COLOR_FONTS,
    (seed, random) => fonts.mutateTable(seed, random, fonts.COLOR_TABLES),
    fonts.sfntOf,
  ),
  'Type 1': target(10, FONT, [fonts.TYPE_1], fonts.mutateType1),
  PDF: target(100, PDF, pdfs.PDF_OBJECTS, pdfs.mutatePdf, pdfs.packed),
  'PDF forms': target(30, ['filledPdf', 'flattenedPdf'], [pdfs.FORM_OBJECTS], pdfs.mutatePdf, pdfs.tabled),
  'encrypted PDF': target(15, ['editedPdf', 'updatedPdf', 'pdfPages'], pdfs.ENCRYPTED_PDFS, pdfs.mutateFile),
  'PKCS #12': target(30, ['pkcs12'], PKCS12_FILES, mutateBytes),
  'a timestamp': target(30, ['timestamp'], [''], (_, random) => String(random.below(1e9))),
  'Factur-X': target(15, ['facturX'], [texts.INVOICE], asFile(mutateText)),
  'data files': target(40, ['dataFile'], texts.DATA_FILES, asFile(mutateText), toBytes),
  certificates: target(20, ['certificate'], [''], (_, random) => String(random.below(1e9))),
  'data URIs': target(20, ['image'], values.DATA_URIS, mutateText),
  'source sets': target(20, ['sourceSet'], values.SOURCE_SETS, mutateMember),
  'font descriptors': target(
    10,
    ['describedFont'],
    values.FONT_DESCRIPTORS,
    (seed, random) => inFontFile(mutateMember(seed, random)),
    inFontFile,
  ),
  'page sizes': target(20, ['pageSize'], values.PAGE_SIZES, mutateValue),
  'lists of pages': target(20, ['pageList'], values.PAGE_LISTS, mutateText),
  barcodes: target(30, ['barcode'], values.BARCODES, (seed, random) => ({
    ...seed,
    value: mutateText(seed.value, random),
  })),
  'front matter': target(200, ['frontMatter'], services.ARTICLES, mutateText),
  'quoted titles': target(100, ['quotedTitle'], services.TITLES, mutateText),
  'markup files': target(20, ['markupFile'], services.MARKUP_FILES, mutateMarkup, writeMarkup),
  'command lines': target(100, ['commandLine'], services.COMMAND_LINES, mutateText),
  'file name patterns': target(100, ['fileName'], services.FILE_NAMES, mutateMember),
  'host rules': target(100, ['hostRule'], services.HOSTS, mutateText),
  'stored jobs': target(300, ['storedJob'], [services.STORED_JOB], mutateMember),
  'added jobs': target(100, ['addedJob'], services.ADDED_JOBS, mutateAddedJob),
  'HTTP requests': target(300, ['request'], services.REQUESTS, mutateRequest, writeRequest),
};
