import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { type Files, writeFiles } from '../server/installed.js';
import { readPdf } from '../support/pdfium.js';

/** Makes a folder of files, and works in it until the test ends. */
export async function enterFolder(files: Files = {}) {
  const [before, folder] = [process.cwd(), await mkdtemp(join(tmpdir(), 'platen-'))];
  await writeFiles(folder, files);
  process.chdir(folder);
  onTestFinished(() => {
    process.chdir(before);
    return rm(folder, { recursive: true });
  });
}

export function fakeStreams({ input = '' as string | Uint8Array, isTTY = false } = {}) {
  const output = () => {
    const chunks: Buffer[] = [];
    const bytes = () => Buffer.concat(chunks);
    const write = (data: string | Uint8Array) => chunks.push(Buffer.from(data));
    return { isTTY, write, bytes, text: () => bytes().toString() };
  };
  return { stdin: Readable.from([Buffer.from(input)]), stdout: output(), stderr: output() };
}

export async function textsOf(file: string | Uint8Array) {
  const { pages } = await readPdf(typeof file === 'string' ? await readFile(file) : file);
  return pages.map((page) => page.text);
}
