// The command line. Each file in `commands` declares its flags and runs; `data` reads JSON and CSV, `render` runs
// a template or markup, and `preview` serves it to a browser. A command fails by throwing a `Failure`,
// which is printed here as `file:line: error: …`.
import { stopSignal } from '../server/stop-signal.js';
import { version } from '../version.js';
import { type Command, columns, helpFor, parseCommandLine } from './command.js';
import { problemOf, UsageError } from './problem.js';
import { suggest } from '../known-names.js';
import { type Streams, Terminal } from './terminal.js';

/** Each command loads on demand, so that those for existing PDFs load neither React nor a compiler. */
const COMMANDS = new Map<string, [summary: string, load: () => Promise<{ command: Command }>]>([
  ['init', ['Write a template and its data to start from', () => import('./commands/init.js')]],
  [
    'render',
    ['Make a PDF or PNG of a template, Markdown, HTML, XML or images', () => import('./commands/render.js')],
  ],
  [
    'preview',
    ['Show a document in the browser, and redraw it on each save', () => import('./commands/preview.js')],
  ],
  ['serve', ['Render a folder of templates over HTTP', () => import('./commands/serve.js')]],
  ['worker', ['Render the jobs of a Redis queue', () => import('./commands/worker.js')]],
  ['merge', ['Join PDFs', () => import('./commands/merge.js')]],
  ['split', ['Cut a PDF into several, or take pages from it', () => import('./commands/split.js')]],
  ['fill', ['Fill in the form of a PDF', () => import('./commands/fill.js')]],
  [
    'stamp',
    ['Draw text, a picture or a template on the pages of a PDF', () => import('./commands/stamp.js')],
  ],
  ['sign', ['Sign or certify a PDF', () => import('./commands/sign.js')]],
  ['protect', ['Set, change or remove the passwords of a PDF', () => import('./commands/protect.js')]],
  ['diff', ['Compare how the pages of two PDFs look', () => import('./commands/diff.js')]],
  ['text', ['Print the text of a PDF', () => import('./commands/text.js')]],
  [
    'info',
    [
      'Print the pages, metadata, fields, attachments and signatures of a PDF',
      () => import('./commands/info.js'),
    ],
  ],
]);

const EXIT = { done: 0, failed: 1, usage: 2, interrupted: 130 } as const;

function overview(): string {
  const commands = columns([...COMMANDS].map(([name, [summary]]) => [name, summary]));
  return `Usage: platen COMMAND [options]

Commands:
${commands}

Run "platen COMMAND --help" for its options, and "platen --version" for the version.
The exit code is 0 for success, 1 for a failure, and 2 for a wrong command line.
`;
}

function unknownCommand(name: string): UsageError {
  const isFile = /\.\w+$/.test(name);
  const fix = isFile
    ? ' A command comes before the file, as in "platen render FILE".'
    : suggest(name, [...COMMANDS.keys()]);
  return new UsageError(`There is no command "${name}".${fix}`);
}

function interruptSignal(): AbortSignal {
  const controller = new AbortController();
  void stopSignal().then(() => controller.abort());
  return controller.signal;
}

/** Runs a command line, and gives its exit code. */
export async function main(args: readonly string[], streams: Streams): Promise<number> {
  let interrupt: AbortSignal | undefined;
  const catchInterrupt = (): AbortSignal => (interrupt ??= interruptSignal());
  const terminal = new Terminal(streams);
  const [name, ...rest] = args[0] === 'help' ? [...args.slice(1), '--help'] : args;
  if (name === undefined) {
    streams.stderr.write(overview());
    return EXIT.usage;
  }
  if (name === '-h' || name === '--help') {
    streams.stdout.write(overview());
    return EXIT.done;
  }
  if (name === '-v' || name === '--version') {
    streams.stdout.write(`${version}\n`);
    return EXIT.done;
  }

  const [, load] = COMMANDS.get(name) ?? [];
  try {
    if (!load) throw unknownCommand(name);
    const { command } = await load();
    const { inputs, values } = parseCommandLine(command, rest);
    if (values.help) {
      streams.stdout.write(helpFor(name, command));
      return EXIT.done;
    }
    terminal.isQuiet = values.quiet === true;
    const result = await command.run(inputs, values, { terminal, catchInterrupt });
    return result === false ? EXIT.failed : EXIT.done;
  } catch (error) {
    if (interrupt?.aborted) return EXIT.interrupted;
    terminal.fail(problemOf(error));
    if (!(error instanceof UsageError)) return EXIT.failed;
    streams.stderr.write(`See "platen ${load ? `${name} ` : ''}--help".\n`);
    return EXIT.usage;
  } finally {
    terminal.endProgress();
  }
}
