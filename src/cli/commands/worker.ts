import { work } from '../../queue/work.js';
import { defineCommand, wholeNumber } from '../command.js';
import { UsageError } from '../problem.js';
import { POOL_OPTIONS, poolOptionsOf } from './pool-options.js';

export const command = defineCommand({
  usage: 'DIR --redis URL -o FOLDER',
  description: `Takes jobs from a queue, renders them with the templates of DIR, and writes each as ID.pdf.
It needs the packages bullmq and ioredis. SIGTERM stops it once the jobs in hand are done.`,
  options: {
    redis: { value: 'URL', help: 'Such as redis://127.0.0.1:6379. The default is $REDIS_URL' },
    output: { value: 'FOLDER', short: 'o', help: 'Where the PDFs go' },
    name: { value: 'NAME', help: 'That of the queue. The default is platen' },
    concurrency: { value: 'N', help: 'How many jobs it takes at once. The default is two per thread' },
    'stall-timeout': { value: 'MS', help: 'After this silence, others take its jobs. The default is 30000' },
    ...POOL_OPTIONS,
  },
  examples: ['templates --redis redis://127.0.0.1:6379 -o out'],

  async run(inputs, values) {
    const { redis = process.env.REDIS_URL, output, name } = values;
    const pool = poolOptionsOf(inputs, values);
    if (!redis) throw new UsageError('Name the Redis server with --redis, or in REDIS_URL.');
    if (output === undefined) throw new UsageError('Name the folder for the PDFs, as in -o out.');
    await work({
      ...pool,
      redis,
      output,
      name,
      concurrency: wholeNumber('concurrency', values.concurrency),
      stallTimeout: wholeNumber('stall-timeout', values['stall-timeout'], 100),
    });
  },
});
