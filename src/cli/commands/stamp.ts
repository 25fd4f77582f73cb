import { defineCommand, onlyInput } from '../command.js';
import { DATA_OPTIONS, propsOf, readData } from '../data/read.js';
import { checkOutput, deliver, readInput, refuseToReplaceInput } from '../files.js';
import { countOf, UsageError } from '../problem.js';
import { MainThread } from '../render/main-thread.js';
import type { Mark, Task } from '../render/messages.js';
import { prepareTask } from '../render/request.js';
import { isTemplate, reachOf, SOURCE_OPTIONS } from '../render/source.js';
import type { Terminal } from '../terminal.js';
import { PAGES, PASSWORD, passwordOf, QUIET, sourceOf } from './existing-pdf.js';

const POSITION = /^(?:center|left|right|(?:top|bottom)(?:-left|-right)?)$/;
const MARK_OPTIONS = {
  position: {
    value: 'PLACE',
    help: 'center (the default), top, bottom, left, right, or a corner such as top-right',
  },
  size: { value: 'POINTS', help: 'The size of the text, or the width of the picture' },
  color: { value: 'COLOR', help: 'The colour of the text' },
  opacity: { value: 'SHARE', help: 'From 0 to 1, which is the default' },
  rotate: { value: 'DEGREES', help: 'Turn it clockwise, or with a minus sign anticlockwise' },
} as const;

export const command = defineCommand({
  usage: 'FILE (--text TEXT | --image FILE | --template FILE) -o OUT',
  description:
    'Draws text, a picture or a template on the pages of a PDF. All else in it stays, and so do its signatures.',
  options: {
    output: { value: 'OUT', short: 'o', help: 'The file to write, or - for standard output' },
    text: { value: 'TEXT', help: 'The text to draw. {page} and {pages} become numbers' },
    image: { value: 'FILE', help: 'The picture to draw, or a PDF whose first page is drawn' },
    template: { value: 'FILE', help: 'A .tsx or .jsx file whose default export gives what a Page can hold' },
    pages: PAGES,
    under: { help: 'Draw it behind the content of the pages' },
    ...MARK_OPTIONS,
    ...DATA_OPTIONS,
    root: SOURCE_OPTIONS.root,
    'allow-host': SOURCE_OPTIONS['allow-host'],
    strict: SOURCE_OPTIONS.strict,
    password: PASSWORD,
    quiet: QUIET,
  },
  examples: [
    'invoice.pdf --text Paid --color green --rotate -20 --pages 1 -o paid.pdf',
    'report.pdf --text "{page} / {pages}" --position bottom -o numbered.pdf',
    'letter.pdf --image logo.png --position top-right --size 80 -o branded.pdf',
    'scan.pdf --template received.tsx --data receipt.json -o filed.pdf',
  ],

  async run(inputs, values, context) {
    const { terminal } = context;
    const { output, text, image, template, data, pages, under } = values;
    const input = onlyInput(inputs, 'PDF to stamp');
    if ([text, image, template].filter((given) => given !== undefined).length !== 1)
      throw new UsageError('Give one of --text, --image and --template.');
    if (output === undefined) throw new UsageError('Name the file to write, as in -o stamped.pdf.');
    checkOutput(output, terminal);
    // Writing the stamped file over the old one is allowed.
    refuseToReplaceInput(
      output,
      [image, template, data].filter((file) => file !== undefined),
    );

    const renderer = new MainThread(process.env.NODE_ENV || 'production', terminal);
    const task = await (template === undefined
      ? markTask(input, values, terminal)
      : templateTask(template, values, terminal));
    const onto = {
      source: await sourceOf(input, context),
      password: passwordOf(values.password),
      pages,
      under,
    };
    const { pdf, pageCount } = await renderer.run(
      { ...task, onto },
      {
        signal: new AbortController().signal,
        warn: (problem) => terminal.warn(problem),
        log: (line) => terminal.passOn(line),
        read: () => {},
        progress: () => {},
      },
    );
    await deliver(output, pdf, terminal, countOf(pageCount, 'page'));
  },
});

type Given = { readonly [Name in keyof typeof MARK_OPTIONS | 'text' | 'image' | 'data']?: string } & {
  readonly strict?: true;
};

async function templateTask(template: string, values: Given, terminal: Terminal): Promise<Task> {
  if (!isTemplate([template], {}))
    throw new UsageError(`--template is "${template}". Give a .tsx or .jsx file.`);
  const unused = Object.keys(MARK_OPTIONS).find((name) => name in values);
  if (unused) throw new UsageError(`--${unused} is for text and pictures. A template has its own styles.`);
  const props = values.data === undefined ? {} : propsOf(await readData(values.data, values, terminal));
  return prepareTask({ inputs: [template], options: values, terminal }, props, () => {});
}

async function markTask(input: string, values: Given, terminal: Terminal): Promise<Task> {
  const { text, image, position = 'center', color } = values;
  if (values.data !== undefined) throw new UsageError('--data gives a --template its props.');
  if (text?.trim() === '') throw new UsageError('--text is empty. Give the text to draw.');
  if (image !== undefined && color !== undefined) throw new UsageError('--color is for --text.');
  if (!POSITION.test(position))
    throw new UsageError(`--position is "${position}". Give ${MARK_OPTIONS.position.help}.`);
  const mark: Mark = {
    kind: 'mark',
    position,
    color,
    size: numberOf('size', values.size, 1, 14_400),
    opacity: numberOf('opacity', values.opacity, 0, 1),
    rotate: numberOf('rotate', values.rotate, -360, 360),
    content: text ?? (await readInput(image as string, terminal)),
  };
  return {
    source: { ...mark, file: image ?? input },
    props: {},
    strict: values.strict === true,
    reach: reachOf([input], values),
    wantsLayout: false,
  };
}

function numberOf(flag: string, text: string | undefined, min: number, max: number): number | undefined {
  if (text === undefined) return undefined;
  const number = /^-?[\d.]+$/.test(text) ? Number(text) : NaN;
  if (number >= min && number <= max) return number;
  throw new UsageError(`--${flag} is "${text}". Give a number from ${min} to ${max}.`);
}
