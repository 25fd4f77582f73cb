// Parts to fill a `Sheet` with, and ways to ask where they ended up.
import { Document, Text, View } from 'platen-pdf';
import { rasterize, readPdf } from './pdfium.js';
import { findWord, numbered, read, readSheet, Sheet } from './render.js';

/** One `Text` for each of the words `w1` to `wN`. */
export function Lines({ count, prefix = 'w', ...props }) {
  return numbered(count, prefix).map((word) => (
    <Text key={word} {...props}>
      {word}
    </Text>
  ));
}

/** One `Text` with each of the words `w1` to `wN` on a line of its own. */
export function Paragraph({ count, prefix = 'w', ...props }) {
  return <Text {...props}>{numbered(count, prefix).join('\n')}</Text>;
}

export function Spacer({ height }) {
  return <View style={{ height }} />;
}

/** A filled box, red unless its style says otherwise. */
export function Block({ children, ...style }) {
  return <View style={{ backgroundColor: 'red', ...style }}>{children}</View>;
}

export function onSheet(content, pageProps = {}, documentProps = {}) {
  return (
    <Document {...documentProps}>
      <Sheet {...pageProps}>{content}</Sheet>
    </Document>
  );
}

/** Reads a document together with the warnings that it gave. */
export async function readWarned(document, options = {}) {
  const warnings = [];
  const pdf = await read(document, { onWarning: (warning) => warnings.push(warning), ...options });
  return { ...pdf, warnings, codes: warnings.map((warning) => warning.code) };
}

/** Reads a `Blob` or a `Response`. */
export async function readBlob(blob) {
  return readPdf(new Uint8Array(await blob.arrayBuffer()));
}

export const round = (value) => Math.round(value * 10) / 10 + 0;

/** Where the line box of a word in a standard font begins: its baseline lies 0.9 em lower. */
export function placeOf(pdf, text) {
  const { page, x, baseline, fontSize } = findWord(pdf, text);
  return { page, x: round(x), y: round(baseline - 0.9 * fontSize) };
}

export const pageOf = (pdf, text) => findWord(pdf, text).page;
export const rightOf = (box) => round(box.x + box.width);

/** The words of each page, from top to bottom and from left to right. */
export function wordsByPage(pdf) {
  return pdf.pages.map(({ words }) =>
    words.toSorted((a, b) => round(a.baseline - b.baseline) || a.x - b.x).map((word) => word.text),
  );
}

export const linesOf = (pdf) => pdf.pages.flatMap((page) => page.lines.map((line) => line.text));

const COLORS = {
  white: [255, 255, 255],
  black: [0, 0, 0],
  red: [255, 0, 0],
  lime: [0, 255, 0],
  blue: [0, 0, 255],
};

/** One page as pixels, which are asked for by the names in `COLORS`. */
export async function pictureOf(pdf, page = 1, scale = 2) {
  const raster = await rasterize(pdf.bytes, { page, scale });
  const isNear = (name, data, offset = 0) =>
    COLORS[name].every((value, channel) => Math.abs(value - data[offset + channel]) < 40);
  return {
    rgbAt: (x, y) => raster.at(x, y),
    colorAt: (x, y) =>
      Object.keys(COLORS).find((name) => isNear(name, raster.at(x, y))) ?? raster.at(x, y).join(),
    /** `[x, y, width, height]` in points, around all that has this colour. */
    boundsOf(name) {
      let [left, top, right, bottom] = [Infinity, Infinity, 0, 0];
      for (let index = 0; index < raster.width * raster.height; index++) {
        if (!isNear(name, raster.data, index * 4)) continue;
        const column = index % raster.width;
        const row = Math.floor(index / raster.width);
        left = Math.min(left, column);
        top = Math.min(top, row);
        right = Math.max(right, column + 1);
        bottom = row + 1;
      }
      return right ? [left, top, right - left, bottom - top].map((length) => length / scale) : undefined;
    },
  };
}

/** The first page of `content` on a `Sheet`, as pixels. */
export async function paint(content, pageProps = {}, scale = 2) {
  return pictureOf(await readSheet(content, pageProps), 1, scale);
}
