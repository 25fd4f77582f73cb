// Reads and writes ASN.1. A parsed value keeps its original bytes, because encoding signed data again could
// break its signature.
import { type AsnType, fromBER, ObjectIdentifier } from 'asn1js';
import { compareBytes, concatBytes } from '../../bytes.js';

/** Identifier octets (X.690, 8.1.2). `Context` is `[0]`, constructed; add to it for `[1]` and so on. */
export const Tag = { Integer: 2, OctetString: 4, Null: 5, Sequence: 0x30, Set: 0x31, Context: 0xa0 } as const;

/** A parsed ASN.1 value. Asking for a child that it does not have throws. */
export class Asn1 {
  readonly #block: AsnType;

  private constructor(block: AsnType) {
    this.#block = block;
  }

  static parse(bytes: Uint8Array): Asn1 {
    const { offset, result } = fromBER(new Uint8Array(bytes));
    if (offset < 0) throw new Error(result.error);
    return new Asn1(result);
  }

  /** The original bytes of the value, including its tag and length. */
  get encoded(): Uint8Array {
    return this.#block.valueBeforeDecodeView;
  }

  get tag(): number {
    return this.encoded[0];
  }

  get children(): Asn1[] {
    if (!this.#block.idBlock.isConstructed) return [];
    return (this.#block.valueBlock as { value: AsnType[] }).value.map((child) => new Asn1(child));
  }

  /** The bytes after the tag and length. BER may split a string into parts, which are joined here. */
  get content(): Uint8Array {
    const { idBlock, lenBlock } = this.#block;
    if (idBlock.isConstructed) return concatBytes(this.children.map(({ content }) => content));
    return this.encoded.subarray(idBlock.blockLength + lenBlock.blockLength);
  }

  get oid(): string {
    if (!(this.#block instanceof ObjectIdentifier)) throw new Error('An object identifier is missing.');
    return this.#block.getValue();
  }

  get number(): number {
    return this.content.reduce((sum, byte) => sum * 256 + byte, 0);
  }

  /** The text of a value of any ASN.1 string type, or an empty string for other types. */
  get text(): string {
    const { value } = this.#block.valueBlock as { value?: unknown };
    return typeof value === 'string' ? value : '';
  }

  get date(): Date {
    return (this.#block as { toDate(): Date }).toDate();
  }

  /** Returns a descendant by its index at each level: `at(1, 0)` is the first child of the second child. */
  at(index: number, ...deeper: number[]): Asn1 {
    const child = this.children[index];
    if (!child) throw new Error('A part is missing.');
    return deeper.length > 0 ? child.at(deeper[0], ...deeper.slice(1)) : child;
  }
}

/** Encodes a value in DER, with the already encoded `parts` as its content. */
export function encode(tag: number, ...parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const content = concatBytes(parts);
  const digits: number[] = [];
  for (let rest = content.length; rest > 0; rest >>= 8) digits.unshift(rest & 0xff);
  const length = content.length < 0x80 ? [content.length] : [0x80 + digits.length, ...digits];
  return concatBytes([Uint8Array.of(tag, ...length), content]);
}

export function sequence(...parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  return encode(Tag.Sequence, ...parts);
}

/** Encodes a set. DER requires its members to be sorted by their bytes. */
export function setOf(tag: number, members: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  return encode(tag, ...members.toSorted(compareBytes));
}

/** The identifiers that Platen writes are a few constants, and encoding them would be a fifth of a signature's work. */
const encodedIdentifiers = new Map<string, Uint8Array>();

export function objectIdentifier(value: string): Uint8Array {
  const encoded = encodedIdentifiers.get(value) ?? new Uint8Array(new ObjectIdentifier({ value }).toBER());
  encodedIdentifiers.set(value, encoded);
  return encoded;
}

/** Encodes an INTEGER from the big-endian bytes of an unsigned number. */
export function integer(magnitude: Uint8Array): Uint8Array {
  const first = magnitude.findIndex((byte) => byte !== 0);
  const digits = first < 0 ? Uint8Array.of(0) : magnitude.subarray(first);
  return encode(Tag.Integer, new Uint8Array(digits[0] >> 7), digits);
}
