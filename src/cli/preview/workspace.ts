import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setInterval } from 'node:timers/promises';
import type { Request } from '../render/request.js';
import type { PreviewDocument } from './document.js';
import { LivePreview, type PreviewOptions } from './live-preview.js';
import type { PreviewState, TemplateEntry } from './state.js';
import { listTemplates } from './templates.js';

const LISTING_INTERVAL_MS = 1000;
/** A template that no page has asked for in this time is not rendered again until one does. */
const IDLE_MS = 10_000;

/** All that one `platen preview` shows: a single document, or the templates of a folder. */
export class Workspace {
  readonly #session = randomUUID();
  readonly #request: Request;
  readonly #options: PreviewOptions;
  readonly #previews = new Map<string, { preview: LivePreview; askedAt: number }>();
  /** The folder's templates, or `undefined` for a single document. */
  #templates: TemplateEntry[] | undefined;

  /** `templates` is given if the request's input is a folder. */
  constructor(request: Request, options: PreviewOptions, templates: TemplateEntry[] | undefined) {
    this.#request = request;
    this.#options = options;
    this.#templates = templates;
  }

  async run(stop: AbortSignal): Promise<void> {
    this.previewOf(undefined);
    await (this.#templates ? this.#followFolder(stop) : once(stop, 'abort'));
    await Promise.all([...this.#previews.values()].map(({ preview }) => preview.pause()));
  }

  /**
   * Returns the running preview of a template. A name that is not in the folder's listing gives the first
   * template, so a name is never used as a path.
   */
  previewOf(template: string | undefined): LivePreview {
    const name = this.#nameOf(template);
    const preview = this.#previews.get(name)?.preview ?? this.#open(name);
    this.#previews.set(name, { preview, askedAt: performance.now() });
    preview.start();
    return preview;
  }

  stateOf(template: string | undefined): PreviewState {
    const preview = this.previewOf(template);
    const name = this.#nameOf(template);
    return { ...preview.state, name, templates: this.#templates, session: this.#session };
  }

  documentWith(id: string): PreviewDocument | undefined {
    const documents = [...this.#previews.values()].map(({ preview }) => preview.document);
    return documents.find((document) => document?.state.id === id);
  }

  /** Whether a file is an input of one of the previews, or a source that one imports. */
  hasSource(path: string): boolean {
    return [...this.#previews.values()].some(({ preview }) => preview.sources.has(path));
  }

  #nameOf(template: string | undefined): string {
    if (!this.#templates) return this.#request.inputs[0];
    return (this.#templates.find(({ name }) => name === template) ?? this.#templates[0]).name;
  }

  #open(name: string): LivePreview {
    const { inputs } = this.#request;
    const request = { ...this.#request, inputs: this.#templates ? [join(inputs[0], name)] : inputs };
    return new LivePreview(request, this.#options);
  }

  async #followFolder(stop: AbortSignal): Promise<void> {
    try {
      for await (const _ of setInterval(LISTING_INTERVAL_MS, undefined, { signal: stop })) {
        await this.#refreshListing();
        for (const { preview, askedAt } of this.#previews.values())
          if (performance.now() - askedAt > IDLE_MS) void preview.pause();
      }
    } catch (error) {
      if (!stop.aborted) throw error;
    }
  }

  async #refreshListing(): Promise<void> {
    const [folder] = this.#request.inputs;
    const found = await listTemplates(folder).catch(() => []);
    // A template that is open stays while an edit has broken its default export, so that its page shows the error.
    const isBroken = ({ name }: TemplateEntry): boolean =>
      this.#previews.has(name) &&
      !found.some((entry) => entry.name === name) &&
      existsSync(join(folder, name));
    const templates = [...found, ...(this.#templates ?? []).filter(isBroken)];
    if (templates.length > 0) this.#templates = templates.sort((a, b) => (a.name < b.name ? -1 : 1));
  }
}
