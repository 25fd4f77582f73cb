import { propsOf, readData } from '../data/read.js';
import { deliver } from '../files.js';
import { countOf, Failure, type Problem, problemOf } from '../problem.js';
import type { Terminal } from '../terminal.js';
import type { Run } from '../watch.js';
import { type Format, filesOf } from './formats.js';
import { MainThread } from './main-thread.js';
import type { Rendered } from './messages.js';
import { isVague, type Renderer, SECOND_LOOK_MS } from './renderer.js';
import { prepareTask, type Request } from './request.js';
import { isUnusedList } from './unused-list.js';

const UNUSED_LIST =
  'The data is a list, which is the prop "records", and the template never names that. For a document of each record, add --each.';

/** Makes one document of the inputs and all the data. */
export async function renderOne(request: Request, run: Run): Promise<Rendered> {
  const { options, terminal } = request;
  const { signal, dependsOn } = run;
  const warn = (problem: Problem): void => terminal.warn(problem);
  const data = options.data === undefined ? undefined : await readData(options.data, options, terminal);
  const renderer = await startRenderer(request);
  try {
    const task = await prepareTask(request, data ? propsOf(data) : {}, dependsOn);
    if (data && isUnusedList(data, task.source))
      warn({ message: UNUSED_LIST, place: { file: task.source.file } });
    const total = task.source.kind === 'images' ? task.source.images.length : undefined;
    const startedAt = performance.now();
    return await renderer
      .run(task, {
        signal,
        warn,
        log: (text) => terminal.passOn(text),
        read: (file) => dependsOn([file]),
        progress: (pages) => terminal.showProgress(countOf(pages, 'page'), total && pages / total),
      })
      .catch(async (error: unknown) => {
        const isQuick = performance.now() - startedAt < SECOND_LOOK_MS;
        if (task.source.kind !== 'template' || !isQuick || !isVague(problemOf(error))) throw error;
        const { takeSecondLook } = await import('./render-thread.js');
        throw Failure.of(await takeSecondLook(task, problemOf(error)));
      });
  } finally {
    renderer.end();
  }
}

/** With `--watch`, each render needs a thread of its own, which the next save can stop. */
async function startRenderer({ options, terminal }: Request): Promise<Renderer> {
  const mode = process.env.NODE_ENV || 'production';
  if (!options.watch) return new MainThread(mode, terminal);
  const { RenderThread } = await import('./render-thread.js');
  return new RenderThread(mode);
}

/** Writes a rendered document as a PDF or as pictures. */
export async function deliverOne(
  { pdf, pageCount }: Rendered,
  { output, format, terminal }: { output: string; format: Format; terminal: Terminal },
  signal: AbortSignal,
): Promise<void> {
  const whole = format.pages === undefined ? countOf(pageCount, 'page') : `pages ${format.pages}`;
  for await (const { path, bytes } of filesOf(pdf, output, format, (problem) => terminal.warn(problem))) {
    signal.throwIfAborted();
    await deliver(path, bytes, terminal, format.name === 'pdf' ? whole : `${format.dpi} dpi`);
  }
}
