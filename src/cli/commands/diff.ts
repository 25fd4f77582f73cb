import { comparePdfs } from 'platen-pdf/read';
import { defineCommand, wholeNumber } from '../command.js';
import { deliver, refuseToReplaceInput, STANDARD_STREAM, writeOutput } from '../files.js';
import { UsageError } from '../problem.js';
import { openInput, PASSWORD, QUIET } from './existing-pdf.js';

const PAGE_PLACEHOLDER = '{page}';

export const command = defineCommand({
  usage: 'OLD NEW [-o PICTURES]',
  description:
    'Compares how the pages of two PDFs look, and lists those that differ.\nThe exit code is 0 if none does, and 1 otherwise.',
  options: {
    output: {
      value: 'PICTURES',
      short: 'o',
      help: 'Write a picture of each page that differs: a folder, or a name such as diff-{page}.png',
    },
    dpi: { value: 'N', help: 'The resolution at which pages are compared. The default is 100' },
    tolerance: { value: 'SHARE', help: "The share of a page's pixels that may differ, such as 0.001" },
    json: { help: 'Print { isSame, pages: [{ number, share }] }' },
    password: PASSWORD,
    quiet: QUIET,
  },
  examples: ['approved.pdf invoice.pdf', 'approved.pdf invoice.pdf -o "diff-{page}.png"'],

  async run(inputs, values, context) {
    const { terminal } = context;
    const { output } = values;
    if (inputs.length !== 2) throw new UsageError(`Name two PDFs to compare, not ${inputs.length}.`);
    if (inputs.every((input) => input === STANDARD_STREAM))
      throw new UsageError('Only one of the PDFs can come from standard input.');
    if (output === STANDARD_STREAM || output === '')
      throw new UsageError('-o takes a folder, or a name such as diff-{page}.png.');
    if (output !== undefined) refuseToReplaceInput(output, inputs);
    const options = { dpi: wholeNumber('dpi', values.dpi, 1, 2400), tolerance: shareOf(values.tolerance) };
    const files = [
      await openInput(inputs[0], values.password, context),
      await openInput(inputs[1], values.password, context),
    ];
    const { isSame, pages } = await comparePdfs(files[0], files[1], options);

    const describe = ({ number, share }: (typeof pages)[number]): string => {
      const holders = inputs.filter((_, index) => number <= files[index].pageCount);
      if (holders.length === 1) return `Page ${number} is only in ${holders[0]}\n`;
      return `Page ${number} differs in ${Number((share * 100).toPrecision(2))}% of its pixels\n`;
    };
    const json = { isSame, pages: pages.map(({ number, share }) => ({ number, share })) };
    const report = values.json ? `${JSON.stringify(json, null, 2)}\n` : pages.map(describe).join('');
    if (report) await writeOutput(STANDARD_STREAM, Buffer.from(report), terminal);
    else terminal.say('The pages look the same.');
    if (output !== undefined) {
      for (const { number, image } of pages)
        await deliver(pathOf(output, number, pages.length), image, terminal, `page ${number}`);
    }
    return isSame;
  },
});

function shareOf(text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (/^[\d.]+$/.test(text) && Number(text) <= 1) return Number(text);
  throw new UsageError(`--tolerance is "${text}". Give a share from 0 to 1, such as 0.001.`);
}

function pathOf(output: string, pageNumber: number, pictureCount: number): string {
  if (output.includes(PAGE_PLACEHOLDER)) return output.replaceAll(PAGE_PLACEHOLDER, String(pageNumber));
  if (!/\.png$/i.test(output)) return `${output.replace(/[\\/]$/, '')}/page-${pageNumber}.png`;
  return pictureCount === 1 ? output : output.replace(/\.png$/i, `-${pageNumber}$&`);
}
