import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Document } from 'platen-pdf';
import { HtmlPages } from 'platen-pdf/components';
import { onTestFinished } from 'vitest';
import { read } from '../../../support/render.js';

/** A small page: its area is 240 × 140 pt, from (30, 30), and holds seven lines of 20 pt each. */
export const SMALL = `@page { size: 300pt 200pt; margin: 30pt }
  html { font: 10pt/20pt sans-serif } body, p, h1 { margin: 0; font-size: inherit }`;

/** Prints a page in standards mode, and reads it back with its warnings. */
export async function print(css: string, body: string, props = {}, options = {}) {
  const warnings: string[] = [];
  const pdf = await read(
    <Document>
      <HtmlPages {...props}>{`<!doctype html><style>${css}</style>${body}`}</HtmlPages>
    </Document>,
    { onWarning: ({ code, message }) => warnings.push(`${code}: ${message}`), ...options },
  );
  return { ...pdf, warnings, texts: pdf.pages.map(({ text }) => text.replace(/\s+/g, ' ')) };
}

/** Writes files into a folder that lasts until the test ends. */
export function folderWith(files: Record<string, string | Uint8Array>): string {
  const folder = mkdtempSync(join(tmpdir(), 'platen-site-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** An SVG file of 40 × 40 px, which is 30 × 30 pt: red on the left, and blue on the right. */
export const FLAG = `<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40">
  <rect width="20" height="40" fill="red"/><rect x="20" width="20" height="40" fill="blue"/></svg>`;
export const [RED, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
];
