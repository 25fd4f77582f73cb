import { resolve } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseJson } from '../data/json.js';
import { propsOf, readData } from '../data/read.js';
import type { DataFile, Fields } from '../data/record.js';
import { countOf, Failure, type Problem, problemOf } from '../problem.js';
import type { Source } from '../render/messages.js';
import { RenderThread } from '../render/render-thread.js';
import { namedFiles, prepareTask, type Request } from '../render/request.js';
import { isTemplate } from '../render/source.js';
import { isUnusedList } from '../render/unused-list.js';
import { type Outcome, type Run, Watcher } from '../watch.js';
import { PreviewDocument } from './document.js';
import type { RenderState } from './state.js';
import { sampleDataOf, sampleDataPaths } from './templates.js';

export interface PreviewOptions {
  /** From `--record`: which record of the data file, counted from 1, gives the props. */
  record: number | undefined;
  password: string | undefined;
}

const MAX_WARNINGS = 200;
const SPARE_DELAY_MS = 200;

/** Keeps a document in step with its files, and with the data that the page has edited. */
export class LivePreview {
  state: RenderState = {
    isRendering: true,
    document: undefined,
    error: undefined,
    warnings: [],
    data: undefined,
  };
  document: PreviewDocument | undefined;
  /** The absolute paths of the inputs and of the files that they import. */
  readonly sources = new Set<string>();
  readonly #request: Request;
  readonly #options: PreviewOptions;
  readonly #watcher: Watcher;
  /** The `NODE_ENV` of the render. Templates get React's slower development build for its better errors. */
  readonly #mode: string;
  /** A thread that has already loaded React and Platen, so that the render after the next save starts at once. */
  #spare: RenderThread | undefined;
  /** It is set while the files are watched. */
  #stop: AbortController | undefined;
  #watching = Promise.resolve();
  #savedData = '';
  #editedData: string | undefined;

  constructor(request: Request, options: PreviewOptions) {
    this.#request = request;
    this.#options = options;
    this.#mode = isTemplate(request.inputs, request.options) ? 'development' : 'production';
    this.#watcher = new Watcher(request.terminal);
  }

  /** Renders, and does so again after each change until `pause`. It does nothing if it is running already. */
  start(): void {
    if (this.#stop) return;
    this.#stop = new AbortController();
    const { signal } = this.#stop;
    this.#set({ isRendering: true });
    this.#watching = this.#watching.then(async () => {
      await this.#watcher.watch((run) => this.#update(run), signal);
      this.#spare?.end();
      this.#spare = undefined;
    });
  }

  /** Stops watching and ends the threads. The last document and the edited data stay. */
  pause(): Promise<void> {
    this.#stop?.abort();
    this.#stop = undefined;
    return this.#watching;
  }

  /**
   * Renders with JSON that was edited in the browser, or with the data file again for `undefined`. The file
   * is never changed.
   */
  editData(text: string | undefined): void {
    this.#editedData = text;
    this.#watcher.restart();
  }

  async #update(run: Run): Promise<Outcome> {
    const warnings: Problem[] = [];
    const warn = (problem: Problem): void => {
      if (warnings.length < MAX_WARNINGS) warnings.push(problem);
    };
    let error: Problem | undefined;
    this.#set({ isRendering: true });
    this.#useSources(run, namedFiles(this.#request));
    try {
      const document = await this.#render(run, warn);
      if (!run.signal.aborted) this.document = document;
    } catch (thrown) {
      error = problemOf(thrown);
    }
    if (run.signal.aborted) return false;

    this.#set({ isRendering: false, document: this.document?.state, error, warnings });
    // The spare thread starts after a pause, so that it does not compete with drawing the pages that the
    // browser asks for.
    sleep(SPARE_DELAY_MS, undefined, { signal: run.signal }).then(
      () => (this.#spare ??= new RenderThread(this.#mode, true)),
      () => {},
    );
    return error ?? true;
  }

  async #render(run: Run, warn: (problem: Problem) => void): Promise<PreviewDocument> {
    const { signal, dependsOn } = run;
    const { terminal } = this.#request;
    const task = await prepareTask(this.#request, {}, (files) => this.#useSources(run, files));
    const props = task.source.kind === 'template' ? await this.#readProps(task.source, run, warn) : {};
    signal.throwIfAborted();
    const thread = this.#spare ?? new RenderThread(this.#mode);
    this.#spare = undefined;
    const rendered = await thread.run(
      { ...task, props, wantsLayout: true },
      { signal, warn, log: (text) => terminal.passOn(text), read: (file) => dependsOn([file]) },
    );
    return PreviewDocument.open(rendered, this.#options.password);
  }

  #useSources(run: Run, files: readonly string[]): void {
    run.dependsOn(files);
    for (const file of files) this.sources.add(resolve(file));
  }

  async #readProps(source: Source, run: Run, warn: (problem: Problem) => void): Promise<Fields> {
    const saved = await this.#readSavedProps(source, run, warn);
    const savedText = JSON.stringify(saved, null, 2);
    // If the data file has changed, it replaces any edit that was made in the browser.
    if (savedText !== this.#savedData) this.#editedData = undefined;
    this.#savedData = savedText;
    const text = this.#editedData;
    this.#set({ data: { text: text ?? savedText, isEdited: text !== undefined } });
    return text === undefined ? saved : propsFor(source, parseJson({ file: 'Data', text, warn }), warn);
  }

  async #readSavedProps(source: Source, run: Run, warn: (problem: Problem) => void): Promise<Fields> {
    const { options, terminal } = this.#request;
    const { record } = this.#options;
    // Sample data may be added later, so every path that it could have is watched.
    if (options.data === undefined) this.#useSources(run, sampleDataPaths(source.file));
    const file = options.data ?? sampleDataOf(source.file);
    if (file === undefined) return {};
    const data = await readData(file, options, terminal, warn);
    if (record === undefined) return propsFor(source, data, warn);
    if (record <= data.records.length) return propsOfRecord(data, record);
    const message = `--record is ${record}, but there is no such record: the file has ${countOf(data.records.length, 'record')}.`;
    throw new Failure(message, { place: { file } });
  }

  #set(changes: Partial<RenderState>): void {
    this.state = { ...this.state, ...changes };
  }
}

/** A template that is written for one record gets the first of a list, since it would otherwise get no data. */
function propsFor(source: Source, data: DataFile, warn: (problem: Problem) => void): Fields {
  const { records } = data;
  if (records.length === 0 || !isUnusedList(data, source)) return propsOf(data);
  warn({
    message: `The data is a list, and the template does not read the prop "records", so it shows record 1 of ${records.length}. Choose one with --record.`,
    place: records[0].place,
  });
  return propsOfRecord(data, 1);
}

function propsOfRecord({ records }: DataFile, number: number): Fields {
  return propsOf({ records: [records[number - 1]], isList: false });
}
