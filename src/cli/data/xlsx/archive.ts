import { posix } from 'node:path';
import { unzipSync } from 'fflate';
import { Parser } from 'saxen';
import { decodeText } from '../../../decode-text.js';
import { Failure } from '../../problem.js';

/** The most that the parts which are read may unpack to, together. */
const MAX_MEGABYTES = 256;

export type Attributes = Partial<Record<string, string>>;

/** Names come without their namespace prefix, which differs between programs. */
export interface XmlListener {
  open(name: string, attributes: () => Attributes): void;
  text?(text: string): void;
  close?(name: string): void;
}

export interface Relationship {
  id: string | undefined;
  /** The last word of the type's URL, such as `worksheet`. */
  type: string;
  path: string;
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1);
}

const ENTITIES: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Replaces XML's references. The parser's own function cuts a character beyond U+FFFF, such as an emoji, to 16 bits. */
function decodeReferences(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(
    /&(?:#(\d+|x[\da-fA-F]+)|(amp|lt|gt|quot|apos));/g,
    (_, code: string | undefined, name: string) =>
      code ? String.fromCodePoint(Number(`0${code}`)) : ENTITIES[name],
  );
}

/** The ZIP archive of a workbook. A part is unpacked only when it is read. */
export class Archive {
  readonly #bytes: Uint8Array;
  readonly #file: string;
  #unpacked = 0;

  constructor(bytes: Uint8Array, file: string) {
    this.#bytes = bytes;
    this.#file = file;
  }

  failure(message: string): Failure {
    return new Failure(message, { place: { file: this.#file } });
  }

  /** Returns the parts that the part at `path` refers to. The path of the archive itself is empty. */
  relationshipsOf(path: string): Relationship[] {
    const { dir, base } = posix.parse(path);
    const found: Relationship[] = [];
    this.read(posix.join(dir, '_rels', `${base}.rels`), {
      open(name, attributes) {
        if (name !== 'Relationship') return;
        const { Id, Type = '', Target = '' } = attributes();
        found.push({ id: Id, type: posix.basename(Type), path: posix.resolve('/', dir, Target).slice(1) });
      },
    });
    return found;
  }

  /** Reads a part as a stream of tags, because a tree of a large sheet would take many times its size in memory. */
  read(path: string, listener: XmlListener): void {
    const parser = new Parser();
    parser.on('openTag', (name, attributes) =>
      listener.open(localName(name), () => {
        const decoded: Attributes = {};
        for (const [key, value] of Object.entries(attributes()))
          decoded[localName(key)] = decodeReferences(value);
        return decoded;
      }),
    );
    parser.on('text', (text) => listener.text?.(decodeReferences(text)));
    parser.on('cdata', (text) => listener.text?.(text));
    parser.on('closeTag', (name) => listener.close?.(localName(name)));
    try {
      parser.parse(decodeText(this.#unpack(path), { language: 'xml' }));
    } catch (error) {
      if (error instanceof Failure) throw error;
      throw this.failure(
        `The workbook is damaged (${(error as Error).message.split('\n')[0]}). Save it again.`,
      );
    }
  }

  #unpack(path: string): Uint8Array {
    // fflate unpacks into a buffer of the size that the archive states, so a false size cannot get past the limit.
    const parts = unzipSync(this.#bytes, {
      filter: ({ name, originalSize }) => {
        if (name.replaceAll('\\', '/').toLowerCase() !== path.toLowerCase()) return false;
        this.#unpacked += originalSize;
        if (this.#unpacked <= MAX_MEGABYTES * 2 ** 20) return true;
        throw this.failure(
          `The workbook unpacks to more than ${MAX_MEGABYTES} MB. Split it, or save the sheet as CSV.`,
        );
      },
    });
    const [part] = Object.values(parts);
    if (part) return part;
    throw this.failure(
      `This ZIP archive is no Excel workbook: it has no ${path}. Save the sheet as .xlsx or CSV.`,
    );
  }
}
