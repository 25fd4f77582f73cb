import type * as BullMq from 'bullmq';
import type * as IoRedis from 'ioredis';
import { messageOf, PlatenError } from '../errors.js';
import { invalidOption } from '../server/checks.js';
import type { QueueAddress } from './address.js';

export interface Link {
  bullmq: typeof BullMq;
  client: IoRedis.Redis;
  name: string;
  /** Names the server and why it cannot be reached. */
  unavailable(cause: unknown): PlatenError;
}

/** Connects to Redis. A command fails after `retries` reconnections, or with `null` waits for ever. */
export function connect(address: QueueAddress, retries: number | null): Link {
  const server = describeServer(address?.redis);
  const { redis, name = 'platen' } = address;
  if (typeof name !== 'string' || !/^[\w.{}-]+$/.test(name)) {
    throw invalidOption('name', name, 'a name of letters, digits, dots, hyphens and underscores');
  }
  const { bullmq, ioredis } = loadPeers();
  const client = new ioredis.Redis(redis, {
    maxRetriesPerRequest: retries,
    retryStrategy: (times) => Math.min(times * 100, 1000),
  });
  let connectionError: unknown;
  client.on('error', (error) => (connectionError = error));
  client.on('ready', () => (connectionError = undefined));

  function unavailable(error: unknown): PlatenError {
    const cause = connectionError ?? error;
    // A name with several addresses fails with an error that has only a code.
    const reason = messageOf(cause) || String(Object(cause).code);
    const message = `Redis at ${server} failed (${reason}). Check its address, and that it is running.`;
    return new PlatenError('queue-unavailable', message, { cause });
  }
  return { bullmq, client, name, unavailable };
}

/** The address without its password, which no message may show. */
function describeServer(redis: unknown): string {
  if (typeof redis === 'string' && redis.startsWith('/')) return redis;
  if (typeof redis === 'string' && /^rediss?:\/\/./.test(redis) && URL.canParse(redis)) {
    return new URL(redis).host;
  }
  const message =
    'redis is no Redis address. Give a URL such as redis://127.0.0.1:6379, or the path of a socket.';
  throw new PlatenError('invalid-option', message);
}

function loadPeers(): { bullmq: typeof BullMq; ioredis: typeof IoRedis } {
  try {
    return { ioredis: require('ioredis'), bullmq: require('bullmq') };
  } catch (cause) {
    if (Object(cause).code !== 'MODULE_NOT_FOUND') throw cause;
    const message = 'platen-pdf/queue needs two more packages. Run: npm install bullmq ioredis';
    throw new PlatenError('package-missing', message, { cause });
  }
}
