import { mutateBytes, mutateText, mutateValue, mutateXml } from './mutate.js';
import type { Random } from './random.js';
import type { Job } from './sandbox.js';
import { PATHS, STYLES, SVGS } from './seeds/drawings.js';
import * as fonts from './seeds/fonts.js';
import { fixtures, JPEGS, mutatePng, PNGS } from './seeds/images.js';
import { PKCS12_FILES } from './seeds/keys.js';
import * as pdfs from './seeds/pdfs.js';
import * as texts from './seeds/texts.js';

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
const mutateStyle = (style: object, random: Random): unknown =>
  random.repeat({ ...style, ...(random.oneIn(3) && random.pick(STYLES)) }, (value) => {
    const key = random.pick(Object.keys(value));
    return { ...value, [key]: mutateValue(value[key], random) };
  });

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
};
