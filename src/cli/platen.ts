#!/usr/bin/env node
// The `platen` command.
import { main } from './main.js';

// A reader such as `head` may leave before all is written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code !== 'EPIPE')
    process.stderr.write(`platen: error: Cannot write its output: ${error.message}\n`);
  process.exit(error.code === 'EPIPE' ? 0 : 1);
});

void main(process.argv.slice(2), process).then((exitCode) => {
  process.exitCode = exitCode;
});
