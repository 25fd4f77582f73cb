import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';
import { run } from './shell.js';

export { run };

const folder = mkdtempSync(join(tmpdir(), 'platen-pdfs-'));
afterAll(() => rmSync(folder, { recursive: true }));
let count = 0;

/** The path of a new file that holds `bytes`. */
export function onDisk(bytes: Uint8Array | string = ''): string {
  const path = join(folder, `${count++}.pdf`);
  writeFileSync(path, bytes);
  return path;
}

/** What qpdf finds wrong with a file. Empty if nothing. */
export function qpdfComplaints(path: string, password = ''): string {
  const { status, errors, text } = run('qpdf', `--password=${password}`, '--check', path);
  return status === 0 ? '' : errors || text;
}

export function popplerText(path: string, password = '', ...options: string[]): string {
  return run('pdftotext', '-upw', password, ...options, path, '-').text;
}

interface Picture {
  size: string;
  pixels: Uint8Array;
}

/** Pages in grey, as MuPDF draws them. */
export function drawPages(path: string, pages: string, password = ''): Picture[] {
  const options = ['-q', '-p', password, '-r', '50', '-F', 'pgm', '-o', '-'];
  const { bytes, errors } = run('mutool', 'draw', ...options, path, pages);
  if (bytes.length === 0) throw new Error(`MuPDF cannot draw ${path}: ${errors}`);
  return picturesIn(bytes);
}

/** The first pages, as poppler draws them. */
export function drawPagesInPoppler(path: string, count: number): Picture[] {
  return picturesIn(run('pdftoppm', '-gray', '-r', '50', '-l', String(count), path).bytes);
}

function picturesIn(bytes: Buffer): Picture[] {
  const pictures: Picture[] = [];
  for (let at = 0; at < bytes.length; ) {
    const [header, width, height] = /^P5\s(\d+) (\d+)\s255\s/.exec(bytes.toString('latin1', at, at + 32))!;
    const start = at + header.length;
    at = start + Number(width) * Number(height);
    pictures.push({ size: `${width} × ${height}`, pixels: bytes.subarray(start, at) });
  }
  return pictures;
}

/** The share of the inked pixels that differ visibly. */
export function difference(a: Picture, b: Picture): number {
  if (a.size !== b.size) return 1;
  let inked = 0;
  let different = 0;
  for (let at = 0; at < a.pixels.length; at++) {
    if (a.pixels[at] < 250 || b.pixels[at] < 250) inked++;
    if (Math.abs(a.pixels[at] - b.pixels[at]) > 24) different++;
  }
  return different / Math.max(1, inked);
}
