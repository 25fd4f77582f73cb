import { access, stat } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { defineCommand, wholeNumber } from '../command.js';
import { DATA_OPTIONS, DIALECT_OPTIONS } from '../data/read.js';
import { fileFailure, STANDARD_STREAM } from '../files.js';
import { listen } from '../preview/server.js';
import type { TemplateEntry } from '../preview/state.js';
import { listTemplates, sampleDataOf } from '../preview/templates.js';
import { Workspace } from '../preview/workspace.js';
import { countOf, Failure, UsageError } from '../problem.js';
import { namedFiles } from '../render/request.js';
import { checkSource, isTemplate, SOURCE_OPTIONS } from '../render/source.js';
import { PASSWORD, passwordOf } from './existing-pdf.js';

export const command = defineCommand({
  usage: 'INPUT… [--data FILE] | DIR',
  description: `Shows a document on a local page, and redraws it on each save. It takes the inputs of "platen render",
or a folder of templates. Without --data, invoice.tsx gets the data in invoice.json or invoice.csv.`,
  options: {
    data: { ...DATA_OPTIONS.data, help: 'A JSON, JSON Lines, CSV or .xlsx file' },
    record: { value: 'N', help: 'Show record N of the data, as --each would render it' },
    port: { value: 'N', short: 'p', help: 'The default is the first free one from 4280 on' },
    ...SOURCE_OPTIONS,
    ...DIALECT_OPTIONS,
    password: PASSWORD,
  },
  examples: ['.', 'invoice.tsx --data order.json', 'letter.tsx --data people.csv --record 1', 'notes.md'],

  async run(inputs, options, { terminal, catchInterrupt }) {
    const templates = await templatesIn(inputs);
    if (templates && options.data !== undefined) {
      throw new UsageError(
        '--data is for one template. In a folder, invoice.tsx gets the data in invoice.json.',
      );
    }
    checkSource(templates ? [templates[0].name] : inputs, options);
    const request = { inputs, options, terminal };
    const port = wholeNumber('port', options.port, 0, 65_535);
    const record = wholeNumber('record', options.record);
    const hasData =
      templates || options.data !== undefined || (isTemplate(inputs, options) && sampleDataOf(inputs[0]));
    if (record && !hasData) throw new UsageError('--record needs --data.');
    for (const file of namedFiles(request)) {
      if (file === STANDARD_STREAM) throw new UsageError('The preview needs files, and not standard input.');
      await access(file).catch((error: unknown) => Promise.reject(fileFailure('read', file, error)));
    }

    const workspace = new Workspace(request, { record, password: passwordOf(options.password) }, templates);
    const server = await listen(workspace, port);
    const stop = catchInterrupt();
    terminal.stdout.write(
      `The preview of ${templates ? countOf(templates.length, 'template') : inputs[0]} is at http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`,
    );
    terminal.say('Control-C stops it.');
    await workspace.run(stop);
    server.close().closeAllConnections();
  },
});

/** Lists the templates of the input if that is a folder. */
async function templatesIn(inputs: readonly string[]): Promise<TemplateEntry[] | undefined> {
  const [folder] = inputs;
  const stats = inputs.length === 1 ? await stat(folder).catch(() => undefined) : undefined;
  if (!stats?.isDirectory()) return undefined;
  const templates = await listTemplates(folder).catch((error: unknown) =>
    Promise.reject(fileFailure('read', folder, error)),
  );
  if (templates.length > 0) return templates;
  throw new Failure(
    `There is no template in "${folder}". Add a .tsx or .jsx file with a default export, or run "platen init".`,
  );
}
