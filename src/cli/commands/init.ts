import { open, rm } from 'node:fs/promises';
import { suggest } from '../../known-names.js';
import { defineCommand, onlyInput } from '../command.js';
import { fileFailure } from '../files.js';
import { Failure, UsageError } from '../problem.js';
import invoiceData from '../starters/invoice.json?raw';
import invoice from '../starters/invoice.tsx?raw';
import labelData from '../starters/label.json?raw';
import label from '../starters/label.tsx?raw';
import reportData from '../starters/report.json?raw';
import report from '../starters/report.tsx?raw';

const STARTERS = new Map<string, Record<string, string>>([
  ['invoice', { 'invoice.tsx': invoice, 'invoice.json': invoiceData }],
  ['report', { 'report.tsx': report, 'report.json': reportData }],
  ['label', { 'label.tsx': label, 'label.json': labelData }],
]);

export const command = defineCommand({
  usage: '[NAME]',
  description: `Writes a template and its sample data into the working folder, and overwrites nothing.
NAME is invoice, report or label. The default is invoice.`,
  options: {},
  examples: ['invoice', 'label'],

  async run(inputs, _options, { terminal }) {
    const name = inputs.length === 0 ? 'invoice' : onlyInput(inputs, 'template');
    const files = STARTERS.get(name);
    if (!files) {
      const fix = suggest(name, STARTERS.keys()) || ' Give invoice, report or label.';
      throw new UsageError(`There is no starter "${name}".${fix}`);
    }
    await createAll(files);
    terminal.say(`Wrote ${name}.tsx and ${name}.json

  See it as you edit:  npx platen preview .
  Make the PDF:        npx platen render ${name}.tsx --data ${name}.json`);
  },
});

/** Creates all of the files, or none of them. */
async function createAll(files: Record<string, string>): Promise<void> {
  const created: string[] = [];
  for (const [path, text] of Object.entries(files)) {
    try {
      const file = await open(path, 'wx');
      created.push(path);
      await file.writeFile(text).finally(() => file.close());
    } catch (error) {
      for (const file of created) await rm(file, { force: true });
      if ((error as NodeJS.ErrnoException).code !== 'EEXIST') throw fileFailure('write', path, error);
      throw new Failure(
        `"${path}" exists already, so nothing was written. Move it, or run this in another folder.`,
      );
    }
  }
}
