import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { parseXml, XmlElement, type XmlNode, XmlText } from '@rgrove/parse-xml';
import { Document, Image, Page, renderToBytes } from 'platen-pdf';
import type { ComponentProps } from 'react';
import { expect, test } from 'vitest';
import { rasterize, readPdf } from '../support/pdfium.js';
import { type Picture, pngPicture, shareThatDiffers } from './compare.js';
import { corpusFiles } from './corpus.js';
import { validate } from './verapdf.js';

const SIDE = 64;
/** A sample differs clearly if one of its channels is off by more than this, of 255. */
const LEVELS = 32;
const MAX_SHARE = 0.01;
/** Points for each pixel of a reference. At this size a filter's picture has about as many pixels as the reference. */
const SCALE = 0.25;

function svgFiles(folder: string): string[] {
  return corpusFiles(folder).filter((path) => path.endsWith('.svg'));
}

/** Averages a picture down to 64 × 64 samples. */
function shrink({ width, height, channels, data }: Picture): Picture {
  const sums = new Float64Array(SIDE * SIDE * 3);
  const counts = new Float64Array(SIDE * SIDE);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const cell = Math.floor((y * SIDE) / height) * SIDE + Math.floor((x * SIDE) / width);
      counts[cell]++;
      for (let channel = 0; channel < 3; channel++)
        sums[cell * 3 + channel] += data[(y * width + x) * channels + channel];
    }
  }
  const means = Uint8Array.from(sums, (sum, at) => sum / (counts[Math.floor(at / 3)] || 1));
  return { width: SIDE, height: SIDE, channels: 3, data: means };
}

/** Draws each file of a folder. Returns the PDFs by path, and the names of those that differ from their references. */
async function drawFolder(folder: string, scale: number) {
  const pdfs = new Map<string, Uint8Array>();
  const differing: string[] = [];
  for (const path of svgFiles(folder)) {
    const reference = pngPicture(path.replace(/svg$/, 'png'));
    const [width, height] = [reference.width * scale, reference.height * scale];
    const pdf = await renderToBytes(
      <Document imageFallback={null}>
        <Page size={[width, height]}>
          <Image src={readFileSync(path)} style={{ width, height }} />
        </Page>
      </Document>,
      { onWarning() {} },
    );
    pdfs.set(path, pdf);
    const drawn = { ...(await rasterize(pdf, { scale: 1 / scale })), channels: 4 };
    if (shareThatDiffers(shrink(drawn), shrink(reference), LEVELS) > MAX_SHARE)
      differing.push(basename(path, '.svg'));
  }
  return { pdfs, differing, matching: pdfs.size - differing.length };
}

/** Returns the text nodes that a browser shows. Of a `switch`, it shows only the first child. */
function labelsIn(node: XmlNode, isInLabel = false): string[] {
  if (node instanceof XmlText) return isInLabel ? [node.text] : [];
  if (!(node instanceof XmlElement) || /^(?:style|title|desc|defs)$/.test(node.name)) return [];
  const elements = node.children.filter((child) => child instanceof XmlElement);
  const shown = node.name === 'switch' ? elements.slice(0, 1) : node.children;
  return shown.flatMap((child) => labelsIn(child, isInLabel || /^(?:text|foreignObject)$/.test(node.name)));
}

test('at least 40 of the 42 files of real tools match, and every label is found as text', async () => {
  const { pdfs, differing, matching } = await drawFolder('svg-tools', SCALE);
  expect(matching, differing.join(', ')).toBeGreaterThanOrEqual(40);

  const withoutSpaces = (text: string) => text.replace(/\s/g, '');
  const lost: string[] = [];
  let labelCount = 0;
  for (const [path, pdf] of pdfs) {
    const text = withoutSpaces((await readPdf(pdf)).pages[0].text);
    const labels = labelsIn(parseXml(readFileSync(path, 'utf8')).root!)
      .map(withoutSpaces)
      .filter(Boolean);
    labelCount += labels.length;
    lost.push(
      ...labels.filter((label) => !text.includes(label)).map((label) => `${basename(path)}: ${label}`),
    );
  }
  expect(lost).toEqual([]);
  expect(labelCount).toBeGreaterThan(300);
}, 60_000);

test('at least 80% of the files with filters match', async () => {
  const { pdfs, differing, matching } = await drawFolder('svg-filters', SCALE);
  expect(matching / pdfs.size, differing.join(', ')).toBeGreaterThanOrEqual(0.8);
}, 60_000);

test('at least two thirds of the hard cases match', async () => {
  // One of these files has `vw` units and no size, so it is drawn at the size of its reference.
  const { pdfs, differing, matching } = await drawFolder('svg-misses', 1);
  expect(matching * 3, differing.join(', ')).toBeGreaterThanOrEqual(pdfs.size * 2);
});

test('filters and labels keep PDF/A-2 and PDF/UA, and PDF/A-1 rejects the transparency of a filter', async () => {
  const png = readFileSync(svgFiles('svg-tools')[0].replace(/svg$/, 'png'), 'base64');
  const file = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 60">
    <text y="20" filter="blur(1px)">Soft</text>
    <image width="9" height="9" href="data:image/png;base64,${png}"/>
    <foreignObject y="30" width="99" height="30"><b xmlns="http://www.w3.org/1999/xhtml">Label</b></foreignObject>
  </svg>`;
  const render = (conformance: ComponentProps<typeof Document>['conformance']) =>
    renderToBytes(
      <Document conformance={conformance} title="Filters" language="en">
        <Page>
          <Image src={Buffer.from(file)} alt="Two words" style={{ width: 100 }} />
        </Page>
      </Document>,
    );
  const pdf = await render(['PDF/A-2u', 'PDF/UA-1']);
  expect(await Promise.all(['2u', 'ua1'].map((flavour) => validate(flavour, { pdf })))).toEqual([
    'PASS',
    'PASS',
  ]);
  await expect(render('PDF/A-1b')).rejects.toThrow(/transparen/i);
}, 60_000);
