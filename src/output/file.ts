import type { FileHandle } from 'node:fs/promises';
import { platform } from '#platform';
import { messageOf, PlatenError } from '../errors.js';
import type { FileAccess } from '../platform/types.js';
import { RESTART } from '../render.js';
import type { RenderOptions } from '../render-options.js';
import { collect, type Source } from './collect.js';

/** Writes beside the target and then renames, so that the file appears whole or not at all. */
export async function toFile(source: Source, path: string | URL, options: RenderOptions = {}): Promise<void> {
  const files = platform.files?.() as FileAccess;
  const fs = files.fs.promises;
  const given = typeof path === 'string' ? path : files.url.fileURLToPath(path);
  const orExplain = <T>(operation: Promise<T>): Promise<T> =>
    operation.catch((cause: unknown) => {
      throw new PlatenError('write-failed', `Cannot write "${given}". ${explain(cause)}`, { cause });
    });

  const existing = await fs.stat(given).catch(() => undefined);
  if (existing && !existing.isFile()) {
    // A pipe or a device must be written to, not replaced.
    const { bytes, onRender } = await collect(source, options);
    await orExplain(fs.writeFile(given, bytes));
    onRender();
    return;
  }

  const target = existing ? await orExplain(fs.realpath(given)) : given;
  const temporary = files.path.join(
    files.path.dirname(target),
    `.${Math.random().toString(36).slice(2)}.pdf.part`,
  );
  const handle = await orExplain(fs.open(temporary, 'ax', existing?.mode));
  const chunks = source(options, false);
  try {
    let next = await chunks.next();
    for (; !next.done; next = await chunks.next()) await orExplain(append(handle, next.value));
    await orExplain(handle.close());
    await orExplain(fs.rename(temporary, target));
    next.value();
  } catch (error) {
    await Promise.allSettled([chunks.return(() => {}), handle.close()]);
    await fs.rm(temporary, { force: true });
    throw error;
  }
}

function append(handle: FileHandle, chunk: Uint8Array | typeof RESTART): Promise<void> {
  return chunk === RESTART ? handle.truncate(0) : handle.appendFile(chunk);
}

function explain(cause: unknown): string {
  const explanations: Record<string, string> = {
    ENOENT: 'Its folder does not exist: make it first.',
    EISDIR: 'It is a folder: name a file in it.',
    EACCES: 'Permission is denied: choose another folder.',
    ENOSPC: 'The disk is full.',
  };
  return explanations[(cause as { code?: string }).code ?? ''] ?? messageOf(cause);
}
