// A fast path for `zlib.deflateSync`, which builds a Node stream and a zlib state for each call. For the
// streams of a short document that takes as long as the deflating.
import type * as Zlib from 'node:zlib';
import { builtin } from './builtin.js';

/** The members through which `deflateSync` itself drives zlib. Node does not document them. */
interface DeflateInternals extends Zlib.Deflate {
  _handle: {
    writeSync(
      flush: number,
      input: Uint8Array,
      inputStart: number,
      inputLength: number,
      output: Uint8Array,
      outputStart: number,
      outputLength: number,
    ): void;
  };
  /** After a write, the room that is left in the output comes first. */
  _writeState: Uint32Array;
}

/** The last major version of Node in which those members have been tried. */
const LAST_KNOWN_NODE = 25;
const MAX_INPUT_BYTES = 64 * 1024;
/** More than zlib adds to data that it cannot shorten. */
const OUTPUT_BYTES = MAX_INPUT_BYTES + 1024;

const zlib = builtin<typeof Zlib>('node:zlib');

function isKnownRuntime({ node, bun, deno }: NodeJS.ProcessVersions): boolean {
  return Number.parseInt(node, 10) <= LAST_KNOWN_NODE && !bun && !deno;
}

export class ReusedDeflate {
  readonly #options: Zlib.ZlibOptions;
  readonly #isUsable: boolean;
  #state: { stream: DeflateInternals; output: Uint8Array } | undefined;

  constructor(options: Zlib.ZlibOptions, versions = process.versions) {
    this.#options = options;
    this.#isUsable = isKnownRuntime(versions);
  }

  /** The bytes that `deflateSync` would give, or `undefined` if it has to be asked. */
  deflate(data: Uint8Array): Uint8Array | undefined {
    if (!this.#isUsable || data.length > MAX_INPUT_BYTES) return undefined;
    this.#state ??= {
      stream: zlib.createDeflate(this.#options) as DeflateInternals,
      output: new Uint8Array(OUTPUT_BYTES),
    };
    const { stream, output } = this.#state;
    // Hosts that pass for Node may have a zlib of their own.
    if (typeof stream._handle?.writeSync !== 'function' || !stream._writeState) return undefined;
    stream._handle.writeSync(zlib.constants.Z_FINISH, data, 0, data.length, output, 0, OUTPUT_BYTES);
    stream.reset();
    return output.slice(0, OUTPUT_BYTES - stream._writeState[0]);
  }
}
