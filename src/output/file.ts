import { platform } from '#platform';
import { concatBytes } from '../bytes.js';
import { PlatenError } from '../errors.js';
import { codeOf, explainFileError, retryWhileLocked } from '../platform/file-errors.js';
import type { FileAccess } from '../platform/types.js';
import { RESTART } from '../render/render.js';
import { type RenderOptions, checkOptions } from '../render/options.js';
import { collect, type Source } from './collect.js';

/** Renders into a temporary file beside `path` and then renames it, so that the file appears whole or not at all. */
export async function toFile(source: Source, path: string | URL, given?: RenderOptions): Promise<void> {
  const options = checkOptions(given);
  const files = platform.files?.() as FileAccess;
  const fs = files.fs.promises;
  const named = pathOf(path, files);
  const orExplain = <T>(operation: Promise<T>): Promise<T> =>
    operation.catch((cause: unknown) => {
      throw new PlatenError('write-failed', `Cannot write "${named}". ${explain(cause)}`, { cause });
    });

  const existing = await fs.stat(named).catch(() => undefined);
  if (existing?.isDirectory())
    throw new PlatenError('write-failed', `Cannot write "${named}". It is a folder: name a file in it.`);
  if (existing && !existing.isFile()) {
    // A pipe or a device must be written to, not replaced.
    const { bytes, onRender } = await collect(source, options);
    await orExplain(fs.writeFile(named, bytes));
    onRender();
    return;
  }

  const target = existing ? await orExplain(fs.realpath(named)) : named;
  const temporary = files.path.join(
    files.path.dirname(target),
    `.${Math.random().toString(36).slice(2)}.pdf.part`,
  );
  const create = () => orExplain(fs.open(temporary, 'wx', existing?.mode));
  let handle = await create();
  const chunks = source(options, false);
  try {
    let next = await chunks.next();
    for (; !next.done; next = await chunks.next()) {
      if (next.value !== RESTART) {
        await orExplain(handle.appendFile(concatBytes(next.value)));
        continue;
      }
      // The render has restarted, so the bytes so far are void. The temporary file is replaced, because Windows
      // cannot truncate a file that is open for appending.
      await orExplain(handle.close());
      await orExplain(fs.rm(temporary));
      handle = await create();
    }
    // Restore the old file's permissions, which the umask may have narrowed. This fails on file systems without
    // them.
    if (existing) await handle.chmod(existing.mode).catch(() => {});
    await orExplain(handle.close());
    await orExplain(retryWhileLocked(() => fs.rename(temporary, target)));
    next.value();
  } catch (error) {
    await Promise.allSettled([chunks.return(() => {}), handle.close()]);
    await fs.rm(temporary, { force: true }).catch(() => {});
    throw error;
  }
}

function pathOf(path: string | URL | undefined, files: FileAccess): string {
  if (typeof path === 'string' && path !== '') return path;
  if (typeof path === 'object' && path?.protocol === 'file:') return files.url.fileURLToPath(path);
  throw new PlatenError(
    'invalid-option',
    "renderToFile needs a path or a file: URL, as in renderToFile(element, 'out.pdf').",
  );
}

function explain(cause: unknown): string {
  return codeOf(cause) === 'ENOENT' ? 'Its folder does not exist: make it first.' : explainFileError(cause);
}
