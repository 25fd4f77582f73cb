import { accessSync, constants, mkdirSync } from 'node:fs';
import { open, rename, rm } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { messageOf, PlatenError } from '../errors.js';
import { invalidOption } from '../server/checks.js';
import type { WorkerOptions } from './worker.js';

type Store = (id: string, bytes: Uint8Array<ArrayBuffer>, attempt: number) => unknown;

export function storeOf(output: WorkerOptions['output']): Store {
  const store: Store = typeof output === 'function' ? (id, bytes) => output(id, bytes) : inFolder(output);
  return async (id, bytes, attempt) => {
    try {
      await store(id, bytes, attempt);
    } catch (cause) {
      const message = `Cannot store the PDF of "${id}": ${messageOf(cause)}`;
      throw new PlatenError('write-failed', message, { cause });
    }
  };
}

function inFolder(output: string | URL): Store {
  const folder = prepareFolder(output);
  return (id, bytes, attempt) => writeWhole(folder, id, bytes, attempt);
}

function prepareFolder(output: string | URL): string {
  const path = output instanceof URL ? fileURLToPath(output) : output;
  if (typeof path !== 'string' || path === '') {
    throw invalidOption('output', path, 'a folder, or a function (id, bytes) that stores a PDF');
  }
  try {
    mkdirSync(path, { recursive: true });
    accessSync(path, constants.W_OK);
  } catch (cause) {
    const message = `Cannot write to the folder "${path}" (${messageOf(cause)}). Choose another.`;
    throw new PlatenError('write-failed', message, { cause });
  }
  return resolve(path);
}

/** The bytes are on the disk before the file has its name, so not even a power cut leaves half a PDF. */
async function writeWhole(folder: string, id: string, bytes: Uint8Array, attempt: number): Promise<void> {
  // Each attempt has its own, because a worker that was taken for dead may still be writing.
  const partOf = (number: number) => join(folder, `.${id}.${number}.part`);
  for (let earlier = 1; earlier < attempt; earlier++) await rm(partOf(earlier), { force: true });
  const file = await open(partOf(attempt), 'w');
  try {
    await file.writeFile(bytes);
    await file.datasync();
    await file.close();
    await rename(partOf(attempt), join(folder, `${id}.pdf`));
  } catch (error) {
    await Promise.allSettled([file.close()]);
    await rm(partOf(attempt), { force: true });
    throw error;
  }
}
