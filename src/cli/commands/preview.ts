import { access } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { defineCommand, wholeNumber } from '../command.js';
import { DATA_OPTIONS, DIALECT_OPTIONS } from '../data/read.js';
import { fileFailure, STANDARD_STREAM } from '../files.js';
import { LivePreview } from '../preview/live-preview.js';
import { listen } from '../preview/server.js';
import { UsageError } from '../problem.js';
import { namedFiles } from '../render/request.js';
import { checkSource, SOURCE_OPTIONS } from '../render/source.js';
import { PASSWORD, passwordOf } from './existing-pdf.js';

export const command = defineCommand({
  usage: 'INPUT… [--data FILE]',
  description:
    'Shows a document on a local page, and redraws it on each save. It takes the inputs of "platen render".',
  options: {
    data: { ...DATA_OPTIONS.data, help: 'A JSON, JSON Lines or CSV file' },
    record: { value: 'N', help: 'Show record N of the data, as --each would render it' },
    port: { value: 'N', short: 'p', help: 'The default is the first free one from 4280 on' },
    ...SOURCE_OPTIONS,
    ...DIALECT_OPTIONS,
    password: PASSWORD,
  },
  examples: ['invoice.tsx --data order.json', 'letter.tsx --data people.csv --record 1', 'notes.md'],

  async run(inputs, options, { terminal, catchInterrupt }) {
    checkSource(inputs, options);
    const request = { inputs, options, terminal };
    const port = wholeNumber('port', options.port, 0, 65_535);
    const record = wholeNumber('record', options.record);
    if (record && options.data === undefined) throw new UsageError('--record needs --data.');
    for (const file of namedFiles(request)) {
      if (file === STANDARD_STREAM) throw new UsageError('The preview needs files, and not standard input.');
      await access(file).catch((error: unknown) => Promise.reject(fileFailure('read', file, error)));
    }

    const preview = new LivePreview(request, {
      record,
      password: passwordOf(options.password),
    });
    const server = await listen(preview, port);
    const stop = catchInterrupt();
    terminal.stdout.write(
      `The preview of ${inputs[0]} is at http://127.0.0.1:${(server.address() as AddressInfo).port}/\n`,
    );
    terminal.say('Control-C stops it.');
    await preview.run(stop);
    server.close().closeAllConnections();
  },
});
