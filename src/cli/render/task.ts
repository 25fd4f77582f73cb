// Runs a task of the command, either in a worker thread (`thread.ts`) or in the main one (`main-thread.ts`).
import { Console } from 'node:console';
import { Writable } from 'node:stream';
import { type BoxLayout, type RenderOptions, renderToBytes, stampPdf } from 'platen-pdf';
import type { ReactElement } from 'react';
import { isAllowedHost } from '../../server/hosts.js';
import { widenedReach } from '../../server/reach.js';
import { shortPath } from '../../server/templates/error.js';
import { loadTemplate, type Template } from '../../server/templates/load.js';
import type { SitedWarning } from '../../warnings.js';
import type { PlacedBox } from '../preview/state.js';
import { inCommandTerms, type Place } from '../problem.js';
import { explain } from './explain.js';
import type { Rendered, Report, Stamped, Task } from './messages.js';

type Reporter = (report: Report) => void;
/** Finds where an element was written, from the stack frames that React has recorded for it. */
type Locator = (sites: string | undefined) => Place | undefined;

/**
 * Renders a task, and reports its warnings, its logs and its end. It takes over the thread's `console`, standard
 * output and uncaught errors, so a thread can run only one task.
 */
export function runTask(task: Task, report: Reporter): void {
  const { source } = task;
  let template: Template | undefined;

  function fail(error: unknown): void {
    template?.trace(error);
    const problem = explain(error, source.file, 'text' in source ? source.text : undefined);
    report({ type: 'failed', problem });
  }

  async function elementOf({ props, reach }: Task): Promise<ReactElement> {
    if (source.kind === 'template') {
      template = await loadTemplate(source.compiled);
      return template.element(props);
    }
    if (source.kind === 'mark') return (await import('./mark.js')).markElement(source);
    const { imagesDocument, markupDocument } = await import('./documents.js');
    if (source.kind === 'images') return imagesDocument(source);
    // Markup may be a stranger's, so it reads only its own folder and what the command line names.
    return markupDocument(source, {
      root: [...reach.namedFolders, ...reach.folders],
      allow: (url) => isAllowedHost(reach.hosts, url),
    });
  }

  const locate: Locator = (sites) => {
    const location = sites ? template?.locate(sites) : undefined;
    return location && { ...location, file: shortPath(location.file) };
  };

  captureLogs(report);
  process.on('uncaughtException', fail);
  elementOf(task)
    .then((element) => render(element, task, report, locate))
    .then((rendered) => report({ type: 'done', rendered }), fail);
}

/**
 * Turns what a template prints into reports. Standard output may be carrying the PDF, and output that a worker
 * thread has buffered is lost when the thread is terminated.
 */
function captureLogs(report: Reporter): void {
  const logs = new Writable({
    write(chunk: Buffer, _encoding, done) {
      report({ type: 'log', text: chunk.toString() });
      done();
    },
  });
  globalThis.console = new Console(logs);
  Object.defineProperty(process, 'stdout', { value: logs });
}

async function render(
  element: ReactElement,
  task: Task,
  report: Reporter,
  locate: Locator,
): Promise<Rendered> {
  const { source, wantsLayout } = task;
  const layouts: string[] = [];
  let pageCount = 0;
  const options: RenderOptions = {
    // Each file is reported, so that --watch notices a change to a picture or a font.
    assets: widenedReach(task.reach, (file) => report({ type: 'read', file })),
    strict: task.strict,
    reportsSites: source.kind === 'template',
    onWarning: (warning: SitedWarning) =>
      report({
        type: 'warning',
        problem: { ...inCommandTerms(warning), place: locate(warning.sites) ?? { file: source.file } },
      }),
    onProgress({ pages }) {
      pageCount = pages;
      report({ type: 'progress', pages });
    },
    onLayout: wantsLayout
      ? ({ pageNumber, box }) => (layouts[pageNumber - 1] = JSON.stringify(withPlaces(box, locate)))
      : undefined,
  };
  if (task.onto) return stamp(element, task.onto, options);
  const pdf = await renderToBytes(element, options);
  return { pdf, pageCount, layouts: layouts.slice(0, pageCount) };
}

/** A box that a component of Platen has made, deep inside itself, takes the place of the box around it. */
function withPlaces({ sites, children, ...box }: BoxLayout, locate: Locator, outerPlace?: Place): PlacedBox {
  const place = locate(sites) ?? outerPlace;
  return { ...box, place, children: children.map((child) => withPlaces(child, locate, place)) };
}

async function stamp(element: ReactElement, onto: Stamped, options: RenderOptions): Promise<Rendered> {
  const { source, password, pages, under } = onto;
  const { openPdf } = await import('platen-pdf/read');
  const file = await openPdf(source, { password, onWarning: (warning) => options.onWarning?.(warning) });
  await stampPdf(file, element, { ...options, pages, under });
  return { pdf: await file.save(), pageCount: file.pageCount, layouts: [] };
}
