import { SourceMap } from 'node:module';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { type ComponentType, createElement, isValidElement, type ReactElement } from 'react';
import type { CompiledTemplate } from './compile.js';
import { type SourceLocation, TemplateError } from './error.js';

type Props = Record<string, unknown>;

export interface Template {
  /** The document for some data, which are the component's props. */
  element(data?: object): Promise<ReactElement>;
  /**
   * Rewrites an error's stack to name the template's source files, and sets its `location` to the innermost
   * of them.
   */
  trace(this: void, error: unknown): void;
  /** Finds the innermost of some stack frames that lies in the template's source files. */
  locate(this: void, frames: string): SourceLocation | undefined;
  /** Whether the stack of an error that is not yet traced leads into this template. */
  hasThrown(error: unknown): boolean;
}

/** The build turns `import()` into `require`, which cannot load an ES module from memory. */
// oxlint-disable-next-line no-new-func, typescript/no-implied-eval
const importModule = new Function('url', 'return import(url)') as (url: string) => Promise<Props>;

let loadCount = 0;

/** Runs a template's module, anew on each call. Node keeps a module until its thread ends. */
export async function loadTemplate(compiled: CompiledTemplate): Promise<Template> {
  // The suffix keeps one name from being the start of another.
  const name = `platen-template-${++loadCount}-module`;
  const { locateLine, locate, trace } = tracer(name, compiled);
  const source = Buffer.from(`${compiled.code}\n//# sourceURL=${name}`);
  const { default: exported } = await importModule(
    `data:text/javascript;base64,${source.toString('base64')}`,
  ).catch(async (error: unknown) => {
    const { explainMissingExport } = await import('./missing-export.js');
    const missing = await explainMissingExport(error, compiled.code, importModule);
    const location = missing && locateLine(missing.line, missing.column);
    if (missing && location) throw new TemplateError(missing.reason, location, compiled.files);
    trace(error);
    throw error;
  });
  // Components made by `memo` and `forwardRef` are objects with `$$typeof`, and not functions.
  if (typeof exported !== 'function' && !Object.hasOwn(Object(exported), '$$typeof')) {
    throw new TemplateError(
      'The default export is no component. Write `export default function Invoice(props) { … }`.',
      { file: compiled.file, line: 1, column: 1 },
      compiled.files,
    );
  }
  return {
    element: async (data = {}) => elementOf(exported, data as Props),
    trace,
    locate,
    hasThrown: (error) => error instanceof Error && String(error.stack).includes(name),
  };
}

function elementOf(exported: unknown, props: Props): ReactElement | Promise<ReactElement> {
  if (isValidElement(exported)) return exported;
  if (typeof exported === 'function' && !exported.prototype?.isReactComponent) {
    if (exported.constructor.name === 'AsyncFunction') return exported(props);
    // React would take `key` and `ref` out of the props. In the data they are ordinary fields, so the
    // component is called directly.
    if ('key' in props || 'ref' in props) return createElement(() => exported(props));
  }
  return createElement(exported as ComponentType<Props>, props);
}

interface Tracer extends Pick<Template, 'trace' | 'locate'> {
  /** Finds the source of a place in the bundle. */
  locateLine(this: void, line: number, column: number): SourceLocation | undefined;
}

function tracer(name: string, { file, map }: CompiledTemplate): Tracer {
  const frames = new RegExp(`${name}:(\\d+):(\\d+)`, 'g');
  let sourceMap: SourceMap | undefined;

  const located = new Map<string, SourceLocation | undefined>();

  function locate(stack: string): SourceLocation | undefined {
    let inPackage: SourceLocation | undefined;
    for (const [frame, line, column] of stack.matchAll(frames)) {
      // The boxes of a long document come from a few lines.
      if (!located.has(frame)) located.set(frame, locateLine(Number(line), Number(column)));
      const place = located.get(frame);
      if (place && !/[\\/]node_modules[\\/]/.test(place.file)) return place;
      inPackage ??= place;
    }
    return inPackage;
  }

  function locateLine(line: number, column: number): SourceLocation | undefined {
    sourceMap ??= new SourceMap(JSON.parse(map));
    const entry = sourceMap.findEntry(line - 1, column - 1);
    if (!('originalSource' in entry) || !entry.originalSource) return undefined;
    const source = fileURLToPath(new URL(entry.originalSource, pathToFileURL(file)));
    return { file: source, line: entry.originalLine + 1, column: entry.originalColumn + 1 };
  }

  function trace(error: unknown): void {
    if (!(error instanceof Error)) return;
    // Node's error for a missing import quotes the importer's URL, which here is the whole module in base64.
    const withoutCode = (text: string) => text.replace(/data:text\/javascript;base64,[\w+/=]+/g, () => file);
    const location = locate(String(error.stack));
    const withSources = (stack: string) =>
      withoutCode(stack).replace(frames, (frame, line: string, column: string) => {
        const place = locateLine(Number(line), Number(column));
        return place ? `${place.file}:${place.line}:${place.column}` : frame;
      });
    for (const key of ['message', 'stack', 'componentStack']) {
      const text: unknown = Reflect.get(error, key);
      if (typeof text === 'string') Reflect.set(error, key, withSources(text));
    }
    if (location && !('location' in error)) Reflect.set(error, 'location', location);
  }

  return { locateLine, locate, trace };
}
