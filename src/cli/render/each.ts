import { setMaxListeners } from 'node:events';
import { availableParallelism } from 'node:os';
import { basename, dirname } from 'node:path';
import { createPool } from '../../server/pool.js';
import { runBatch } from '../batch.js';
import { readData } from '../data/read.js';
import type { Fields } from '../data/record.js';
import { writeOutput } from '../files.js';
import { identityOf } from '../output-pattern.js';
import { Failure, inCommandTerms, type Problem } from '../problem.js';
import type { Run } from '../watch.js';
import { explain } from './explain.js';
import { type Format, filesOf } from './formats.js';
import { takeSecondLook } from './render-thread.js';
import { isVague } from './renderer.js';
import { namedFiles, prepareTask, type Request } from './request.js';

export interface EachOptions {
  pattern: string;
  format: Format;
  workers: number | undefined;
  timeout: number | undefined;
}

const DEFAULT_TIMEOUT_MS = 120_000;
const MAX_SECOND_LOOKS = 5;

/** Makes a document of each record, on all cores, and returns whether all succeeded. */
export async function renderEach(
  request: Request,
  each: EachOptions,
  { signal, dependsOn }: Run,
): Promise<boolean> {
  const { inputs, options, terminal } = request;
  const { pattern, format, timeout = DEFAULT_TIMEOUT_MS } = each;
  const [template] = inputs;
  const { records } = await readData(options.data as string, options, terminal);
  // The template is compiled first, so that a syntax error is reported once and not for every record.
  const task = await prepareTask(request, {}, dependsOn);
  if (records.length === 0) return true;

  const workers = Math.min(each.workers ?? availableParallelism(), records.length);
  const pool = createPool({
    templates: dirname(template),
    workers,
    timeout,
    maxMemoryMb: Infinity,
    strict: task.strict,
    widerReach: task.reach,
    onFiles: dependsOn,
  });
  setMaxListeners(0, signal);
  const secondLooks = new Map<string, Promise<Problem>>();
  const written = new Set<string>();

  async function failureOf(error: unknown, props: Fields): Promise<Failure> {
    const first = explain(error, template);
    if (isVague(first) && !secondLooks.has(first.message) && secondLooks.size < MAX_SECOND_LOOKS) {
      secondLooks.set(first.message, takeSecondLook({ ...task, props }, first));
    }
    return Failure.of((await secondLooks.get(first.message)) ?? first);
  }

  async function make(props: Fields, name: string, warn: (problem: Problem) => void): Promise<void> {
    const pdf = await pool
      .render(basename(template), props, { onWarning: (warning) => warn(inCommandTerms(warning)), signal })
      .catch(async (error: unknown) => Promise.reject(await failureOf(error, props)));
    for await (const { path, bytes } of filesOf(pdf, name, format, warn)) {
      // The pages of the record `a` become `a-1.png` and so on, which may collide with the file of a record
      // named `a-1`.
      if (written.has(identityOf(path)))
        throw new Failure(`Another record has made "${path}". Put {page} in -o.`);
      written.add(identityOf(path));
      await writeOutput(path, bytes, terminal);
    }
  }

  try {
    // Two records per thread are in progress, so that a thread renders the next while the last is written to
    // disk.
    const batch = { records, pattern, inputs: namedFiles(request), concurrency: workers * 2, make };
    return await runBatch({ ...batch, keepsPage: format.name !== 'pdf' }, terminal, signal);
  } finally {
    await pool.close();
  }
}
