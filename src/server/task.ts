// What each worker thread of a pool runs.
import { parentPort } from 'node:worker_threads';
import { move, transferableSymbol, valueSymbol, workerData } from 'piscina';
import { type RenderOptions, renderToBytes } from 'platen-pdf';
import { createFontScope, enterFontScope, type FontScope } from '../font/render-fonts.js';
import type { Warning } from '../warnings.js';
import {
  type Outcome,
  type Progress,
  packError,
  type SharedTemplate,
  type StrayError,
  type Task,
  type ThreadSettings,
} from './messages.js';
import { reachOf } from './reach.js';
import { loadTemplate, type Template } from './templates/load.js';

const PROGRESS_INTERVAL_MS = 100;

const settings: ThreadSettings = workerData;
const askedFiles: string[] = [];
const options: RenderOptions = {
  ...settings,
  assets: reachOf(settings.assets, (file) => askedFiles.push(file)),
};
const templates = new Map<string, Template>();
const fontScopes = new Map<string, FontScope>();

// An uncaught error is about to end this thread. Its stack shows which template threw it, so that is noted on
// it for the pool's log.
process.on('uncaughtExceptionMonitor', (error) => {
  const [name, template] = [...templates].find(([, loaded]) => loaded.hasThrown(error)) ?? [];
  if (!template) return;
  template.trace(error);
  Reflect.set(error, 'platenTemplate' satisfies keyof StrayError, name);
});

export async function runTask(task: Task): Promise<unknown> {
  const outcome = { ...(await render(task)), files: askedFiles.splice(0) };
  if ('error' in outcome) return outcome;
  return move({ [transferableSymbol]: [outcome.bytes.buffer], [valueSymbol]: outcome } as never);
}

async function render({ id, template: shared, data, reportsProgress }: Task): Promise<Outcome> {
  const warnings: Warning[] = [];
  let pages = 0;
  let reportedAt = performance.now();
  const report = () => parentPort?.postMessage({ platenJob: id, pages } satisfies Progress);
  report();

  let template: Template | undefined;
  try {
    enterFontsOf(shared.name);
    template = await load(shared);
    const bytes = await renderToBytes(await template.element(data), {
      ...options,
      onWarning: ({ code, message }) => warnings.push({ code, message }),
      onProgress(progress) {
        pages = progress.pages;
        if (!reportsProgress || performance.now() - reportedAt < PROGRESS_INTERVAL_MS) return;
        reportedAt = performance.now();
        report();
      },
    });
    return { bytes, pages, warnings };
  } catch (error) {
    template?.trace(error);
    return { error: packError(error), warnings };
  }
}

/**
 * Loads a template once. One that fails to load is tried again for the next job, as the cause may have
 * passed.
 */
async function load({ name, bytes }: SharedTemplate): Promise<Template> {
  const template = templates.get(name) ?? (await loadTemplate(JSON.parse(Buffer.from(bytes).toString())));
  templates.set(name, template);
  return template;
}

/** Two templates may mean different files by one family's name, so each has a font registry of its own. */
function enterFontsOf(templateName: string): void {
  const scope = fontScopes.get(templateName) ?? createFontScope();
  fontScopes.set(templateName, scope);
  enterFontScope(scope);
}
