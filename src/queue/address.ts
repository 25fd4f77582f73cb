/** Where a queue is kept. */
export interface QueueAddress {
  /** A `redis://` or `rediss://` URL, or the path of a socket. */
  redis: string;
  /** The default is `platen`. */
  name?: string;
}
