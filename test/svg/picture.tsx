import { Document, Image, Page, renderToBytes, Svg } from 'platen-pdf';
import type { ComponentProps, ReactNode } from 'react';
import { rasterize } from '../support/pdfium.js';

const LETTERS: Record<string, string> = { '100': 'R', '010': 'G', '001': 'B', '000': 'K', '111': '.' };

/** Renders on a page of 100 by 100 points. */
export async function picture(content: ReactNode) {
  const warnings: string[] = [];
  const pdf = await renderToBytes(
    <Document>
      <Page size={[100, 100]}>{content}</Page>
    </Document>,
    { onWarning: ({ code, message }) => warnings.push(`${code}: ${message}`) },
  );
  const raster = await rasterize(pdf, { scale: 2 });
  const at = (x: number, y: number) => raster.at(x, y);
  /** A letter for each point: Red, Green, Blue, blacK, `.` for white and `?` for anything else. */
  const colors = (...points: [number, number][]) =>
    points
      .map(([x, y]) => at(x, y).map((value) => (value > 215 ? 1 : value < 40 ? 0 : '?')))
      .map((levels) => LETTERS[levels.join('')] ?? '?')
      .join('');
  return { pdf, warnings, at, colors };
}

/** The same, inside an `Svg` that fills the page. */
export function svgPicture(children: ReactNode, props: ComponentProps<typeof Svg> = {}) {
  return picture(
    <Svg width={100} height={100} {...props}>
      {children}
    </Svg>,
  );
}

/** The largest difference in any channel. */
export function distance(color: readonly number[], expected: readonly number[]): number {
  return Math.max(...color.map((value, channel) => Math.abs(value - expected[channel])));
}

/** Renders an SVG file of 100 by 100 units that fills the page. */
export function svgFile(content: string, attributes = '') {
  const file = `<svg xmlns="http://www.w3.org/2000/svg" width="100" height="100" ${attributes}>${content}</svg>`;
  return picture(<Image src={Buffer.from(file)} style={{ width: 100, height: 100 }} />);
}
