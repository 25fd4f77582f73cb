import { DEFAULT_LIMITS } from '../../limits.js';
import type { FontFace } from '../face.js';
import { OpenTypeFace } from './face.js';
import { type FontkitFont, parseFonts } from './fontkit.js';
import { readTag, type Tables, viewOf } from './sfnt.js';
import { unpackWebFont } from './web-fonts.js';

const WEB_FONT_SIGNATURES = ['wOFF', 'wOF2'];
const SFNT_SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO', 'ttcf'];
const REQUIRED_TABLES = ['head', 'hhea', 'hmtx', 'maxp', 'cmap'];
const SMALLEST_HEADER = 20;

function signatureOf(bytes: Uint8Array): string {
  return bytes.length < SMALLEST_HEADER ? '' : readTag(viewOf(bytes), 0);
}

/** The usual mistakes are the address of a web page or a style sheet in place of the font's. */
function describeOtherContent(bytes: Uint8Array): string {
  if (bytes.length === 0) return 'it is empty';
  const start = new TextDecoder().decode(bytes.subarray(0, 256)).trimStart();
  if (start.startsWith('<')) return 'it is an HTML or XML page';
  if (start.includes('@font-face')) return 'it is a style sheet, which only names the font files';
  return 'its format is unknown';
}

function pickFont(fonts: FontkitFont[], postscriptName: string | undefined): FontkitFont {
  if (fonts.length === 0) throw new Error('the collection is empty');
  if (postscriptName === undefined) return fonts[0];
  const named = fonts.find((font) => font.postscriptName === postscriptName);
  if (named) return named;
  const names = fonts.map((font) => font.postscriptName).join(', ');
  throw new Error(`the collection has no face with the postscriptName "${postscriptName}", only ${names}`);
}

function readTables(font: FontkitFont, bytes: Uint8Array): Tables {
  const tables = new Map<string, Uint8Array>();
  for (const [tag, { offset, length }] of Object.entries(font.directory.tables)) {
    if (offset + length > bytes.length)
      throw new Error(`it is cut short, before the end of its "${tag}" table`);
    if (length > 0) tables.set(tag, bytes.subarray(offset, offset + length));
  }
  const absent = REQUIRED_TABLES.find((tag) => !tables.has(tag));
  if (absent) throw new Error(`it has no "${absent}" table`);
  if (tables.has('CFF2')) throw new Error('variable fonts with CFF2 outlines are not supported');
  if (!tables.has('CFF ') && !(tables.has('glyf') && tables.has('loca')))
    throw new Error('it has no outlines');
  return tables;
}

/** Rejects with a plain error whose message is the cause, such as "it is empty". */
export async function openFace(file: Uint8Array, postscriptName?: string): Promise<FontFace> {
  const isWebFont = WEB_FONT_SIGNATURES.includes(signatureOf(file));
  // The face outlives the call, and the caller may write to the buffer again.
  const bytes = isWebFont ? await unpackWebFont(file, DEFAULT_LIMITS.assetBytes) : new Uint8Array(file);
  const signature = signatureOf(bytes);
  if (!SFNT_SIGNATURES.includes(signature)) throw new Error(describeOtherContent(bytes));
  try {
    const font = pickFont(parseFonts(bytes), signature === 'ttcf' ? postscriptName : undefined);
    return new OpenTypeFace(font, readTables(font, bytes), postscriptName);
  } catch (error) {
    // These come from reading past the end of a table, or from one that fontkit could not decode.
    if (error instanceof RangeError || error instanceof TypeError) {
      throw new Error('it is damaged or cut short', { cause: error });
    }
    throw error;
  }
}
