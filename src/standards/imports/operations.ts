// Reads a content stream as leniently as viewers do. The reader of `read/plain-text` gives up on anything unusual.
import { decodeLatin1 } from '../../bytes.js';
import { emptyDictionary } from '../../pdf/inspect.js';
import { name, type PdfDictionary, PdfName, type PdfObject } from '../../pdf/objects.js';
import { isRegular, isWhiteSpace } from '../../read/syntax/characters.js';
import { Parser } from '../../read/syntax/parser.js';

const NUMBER = /^([+-]*)(\d+\.?\d*|\.\d*)/;
const ARRAY_START = 0x5b;
const ARRAY_END = 0x5d;
const LETTER_E = 0x45;
const LETTER_I = 0x49;
/** The abbreviations of an inline image's keys and values (ISO 32000-1, tables 93 and 94). */
const KEYS = pairs(
  'BPC BitsPerComponent CS ColorSpace D Decode DP DecodeParms F Filter H Height IM ImageMask I Interpolate W Width L Length',
);
const VALUES = pairs(
  'G DeviceGray RGB DeviceRGB CMYK DeviceCMYK I Indexed AHx ASCIIHexDecode A85 ASCII85Decode LZW LZWDecode Fl FlateDecode RL RunLengthDecode CCF CCITTFaxDecode DCT DCTDecode',
);

function pairs(words: string): Map<string, string> {
  return new Map(Array.from(words.matchAll(/(\S+) (\S+)/g), ([, short, long]) => [short, long]));
}

export interface OperationVisitor {
  operation(operator: string, operands: PdfObject[]): void;
  /** `entries` have their full names, as in an image XObject. */
  inlineImage(entries: PdfDictionary, data: Uint8Array): void;
  /** Returns the number of components of an inline image's colour space. */
  componentsOf(colorSpace: PdfObject | undefined): number;
}

export function readOperations(data: Uint8Array, visitor: OperationVisitor): void {
  const parser = new Parser(data);
  let operands: PdfObject[] = [];
  const outerLists: PdfObject[][] = [];
  for (parser.skipSpace(); parser.position < data.length; parser.skipSpace()) {
    const byte = data[parser.position];
    if (byte === ARRAY_START || byte === ARRAY_END) {
      parser.position++;
      const outer = byte === ARRAY_END ? outerLists.pop() : undefined;
      outer?.push(operands);
      if (byte === ARRAY_START) outerLists.push(operands);
      operands = byte === ARRAY_START ? [] : (outer ?? operands);
      continue;
    }
    const value = isRegular(byte) ? (parser.plainNumber() ?? valueOf(parser.token())) : parser.object();
    if (typeof value !== 'string') {
      operands.push(value);
      continue;
    }
    if (value === 'ID') readInlineImage(parser, data, operands, visitor);
    else if (value !== 'BI') visitor.operation(value, operands);
    operands = [];
    outerLists.length = 0;
  }
}

/** Returns the number or constant that a token stands for, or the token itself if it is an operator. */
function valueOf(token: string): PdfObject {
  const number = NUMBER.exec(token);
  if (number) return (Number(number[2]) || 0) * (number[1].includes('-') ? -1 : 1);
  if (token === 'true' || token === 'false') return token === 'true';
  return token === 'null' ? null : token;
}

function expanded(value: PdfObject): PdfObject {
  if (Array.isArray(value)) return value.map(expanded);
  return value instanceof PdfName ? name(VALUES.get(value.value) ?? value.value) : value;
}

function readInlineImage(
  parser: Parser,
  data: Uint8Array,
  list: PdfObject[],
  visitor: OperationVisitor,
): void {
  const entries = emptyDictionary();
  for (let at = 0; at + 1 < list.length; at += 2) {
    const key = list[at];
    if (key instanceof PdfName) entries[KEYS.get(key.value) ?? key.value] = expanded(list[at + 1]);
  }
  const start = parser.position + 1;
  const { Width, Height, BitsPerComponent = 1, ImageMask, ColorSpace, Filter, Length = 0 } = entries;
  const bits = ImageMask ? 1 : Number(BitsPerComponent) * visitor.componentsOf(ColorSpace);
  const knownLength = Filter ? Number(Length) : Math.ceil((Number(Width) * bits) / 8) * Number(Height);
  let end = start + Math.max(0, knownLength || 0);
  while (end < data.length && !endsImage(data, end)) end++;
  parser.position = end + 'EI'.length;
  visitor.inlineImage(entries, data.subarray(start, end));
}

/** Whether the operator `EI` is at `at`. The same letters inside of encoded data are followed by more binary data. */
function endsImage(data: Uint8Array, at: number): boolean {
  if (data[at] !== LETTER_E || data[at + 1] !== LETTER_I) return false;
  if (at + 2 < data.length && !isWhiteSpace(data[at + 2])) return false;
  const following = decodeLatin1(data, at + 2, Math.min(at + 12, data.length));
  const isSetOff = isWhiteSpace(data[at - 1]) || !isRegular(data[at - 1]) || /^\s*(Q|$)/.test(following);
  return isSetOff && /^[\s -~]*$/.test(following);
}
