import { defineCommand, onlyInput } from '../command.js';
import { refuseToReplaceInput, STANDARD_STREAM, writeOutput } from '../files.js';
import { printable } from '../terminal.js';
import { choosePages, openInput, PAGES, PASSWORD } from './existing-pdf.js';

export const command = defineCommand({
  usage: 'FILE',
  description: 'Prints the text of a PDF in reading order, with a form feed between its pages.',
  options: {
    output: { value: 'OUT', short: 'o', help: 'The file to write. The default is standard output' },
    pages: PAGES,
    layout: { help: "Keep what stands side by side on one line, such as a table's rows" },
    json: { help: 'Print a JSON array of { page, text }' },
    password: PASSWORD,
  },
  examples: ['report.pdf', 'report.pdf --pages 2-3 --json'],

  async run(inputs, { output = STANDARD_STREAM, pages, layout, json, password }, context) {
    const { terminal } = context;
    refuseToReplaceInput(output, inputs);
    const file = await openInput(onlyInput(inputs, 'PDF to read'), password, context);
    const chosen = choosePages(file, pages);
    const texts: { page: number; text: string }[] = [];
    for (const { number, page } of chosen) {
      texts.push({ page: number, text: await page.text({ layout }) });
      terminal.showProgress(`Page ${texts.length} of ${chosen.length}`, texts.length / chosen.length);
    }
    terminal.endProgress();
    if (texts.every(({ text }) => text === '')) {
      terminal.warn({ message: 'The pages have no text. A scan has none until it has been through OCR.' });
    }
    const plain = (): string => texts.map(({ text }) => `${printable(text)}\n`).join('\f');
    await writeOutput(output, Buffer.from(json ? `${JSON.stringify(texts, null, 2)}\n` : plain()), terminal);
  },
});
