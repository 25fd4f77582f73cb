// The `opentype` folder parses, shapes and subsets TrueType and OpenType fonts. This file is its way in, and loads on
// demand, so that a document with only standard fonts does not pay for it. WOFF, WOFF2 and Type 1 files are first
// converted to a plain OpenType file.
import { platform } from '#platform';
import { viewOf } from '../../bytes.js';
import { PlatenError } from '../../errors.js';
import { OnDemand } from '../../pending.js';
import { startEmscripten } from '../../platform/emscripten.js';
import { compileWasm } from '../../platform/packed.js';
import type { FontFace } from '../face.js';
import type { FontSourceOptions } from '../registration.js';
import { describeFont, postscriptNameOf } from './description.js';
import { type FontProgram, OpenTypeFace } from './face.js';
import { type FontkitFont, openWithFontkit } from './fontkit.js';
import { buildSfnt, COLLECTION_SIGNATURE, directoriesOf, readTables, readTag, type Tables } from './sfnt.js';

const WEB_FONT_SIGNATURES = ['wOFF', 'wOF2'];
const SFNT_SIGNATURES = ['\0\x01\0\0', 'true', 'OTTO', COLLECTION_SIGNATURE];
const REQUIRED_TABLES = ['head', 'hhea', 'hmtx', 'maxp', 'cmap'];
const SMALLEST_HEADER = 20;
const COLOR_TABLES = ['COLR', 'CBDT', 'sbix'];
/** The binary form of a Type 1 font starts with a segment header, and the plain one with a comment. */
const TYPE_1_SIGNATURE = /^\x80.|^%!(PS|Fo)/s;
/**
 * Patterns for the start of files that are often mistaken for fonts, each with its description for the error message.
 */
const OTHER_FORMATS: readonly (readonly [RegExp, string])[] = [
  [/^</, 'an HTML or XML page'],
  [/@font-face/, 'a style sheet, which only names the font files'],
  [/^PK/, 'a ZIP archive, which must be unpacked first'],
  [/^%PDF/, 'a PDF'],
  [/^.PNG|^GIF8|^.{6}(JFIF|Exif)/s, 'an image'],
  [/^StartFontMetrics/, 'an AFM file, which holds no outlines'],
  [/^version \S+git-lfs/, 'a Git LFS pointer, and not the file that it points to'],
];

// The embedding permissions in the OS/2 table.
const FS_TYPE = 8;
const USAGE_BITS = 0xe;
const RESTRICTED_LICENSE = 0x2;
const NO_SUBSETTING = 0x100;
const BITMAP_EMBEDDING_ONLY = 0x200;

function signatureOf(bytes: Uint8Array): string {
  return bytes.length < SMALLEST_HEADER ? '' : readTag(viewOf(bytes), 0);
}

/** Says what a file that is not a font is instead. The usual mistake is the URL of a web page or a style sheet. */
function describeOtherContent(bytes: Uint8Array): string {
  if (bytes.length === 0) return 'it is empty';
  const start = new TextDecoder().decode(bytes.subarray(0, 256)).trimStart();
  const format = OTHER_FORMATS.find(([pattern]) => pattern.test(start))?.[1];
  if (format) return `it is ${format}`;
  return bytes.length < SMALLEST_HEADER
    ? `it is cut short, at ${bytes.length} bytes`
    : 'its format is unknown';
}

/** Returns the index of the face that has this name in a collection. With no name, it is the first face. */
function pickFace(file: Uint8Array, directories: number[], postscriptName: string | undefined): number {
  if (directories.length === 0) throw new Error('the collection is empty');
  if (postscriptName === undefined) return 0;
  const names = directories.map((directory) => postscriptNameOf(readTables(file, directory)));
  if (names.includes(postscriptName)) return names.indexOf(postscriptName);
  throw new Error(
    `the collection has no face with the postscriptName "${postscriptName}", only ${names.join(', ')}`,
  );
}

function checkTables(tables: Tables): void {
  const absent = REQUIRED_TABLES.find((tag) => !tables.has(tag));
  if (absent) throw new Error(`it has no "${absent}" table`);
  const hasGlyphs = ['CFF ', 'CFF2', 'CBDT', 'sbix'].some((tag) => tables.has(tag));
  if (!hasGlyphs && !(tables.has('glyf') && tables.has('loca'))) throw new Error('it has no outlines');
}

function chooseEmbedding(
  tables: Tables,
  options: FontSourceOptions,
  label: string,
): Pick<FontProgram, 'embed' | 'maySubset'> {
  const { embed = 'subset', ignoreRestrictions } = options;
  const os2 = tables.get('OS/2');
  if (embed === 'none' || ignoreRestrictions || !os2) return { embed, maySubset: true };
  const flags = viewOf(os2).getUint16(FS_TYPE);
  const allowsNoOutlines = flags & BITMAP_EMBEDDING_ONLY && !tables.has('CBDT') && !tables.has('sbix');
  // If an old font sets several usage bits, the least restrictive one applies.
  if ((flags & USAGE_BITS) === RESTRICTED_LICENSE || allowsNoOutlines) {
    const message =
      `The licence flags of ${label} forbid embedding it. Use another font, or register it with ` +
      "embed: 'none'; or with ignoreRestrictions: true, if your licence allows embedding.";
    throw new PlatenError('font-restricted', message);
  }
  return flags & NO_SUBSETTING ? { embed: 'whole', maySubset: false } : { embed, maySubset: true };
}

async function loadColors(tables: Tables): Promise<FontProgram['embedColors']> {
  if (!COLOR_TABLES.some((tag) => tables.has(tag))) return undefined;
  return (await import('../color/embedding.js')).loadColorEmbedding();
}

async function toSfnt(file: Uint8Array, label: string): Promise<Uint8Array> {
  const signature = signatureOf(file);
  if (WEB_FONT_SIGNATURES.includes(signature)) return unpackWebFont(file, label);
  if (TYPE_1_SIGNATURE.test(signature)) return (await import('../type1/convert.js')).convertType1(file);
  // Copy the bytes, because the face outlives this call and the caller may reuse its buffer.
  return new Uint8Array(file);
}

/**
 * Parses a font file of any supported format. Rejects with a `PlatenError`, or with a plain error whose message is
 * only the cause, such as "it is empty".
 */
export async function openFace(
  file: Uint8Array,
  options: FontSourceOptions = {},
  label = 'the font',
): Promise<FontFace> {
  const askedName = options.postscriptName;
  try {
    const bytes = await toSfnt(file, label);
    const signature = signatureOf(bytes);
    if (!SFNT_SIGNATURES.includes(signature)) throw new Error(describeOtherContent(bytes));
    const directories = directoriesOf(bytes);
    const index = pickFace(bytes, directories, signature === COLLECTION_SIGNATURE ? askedName : undefined);
    const tables = readTables(bytes, directories[index]);
    checkTables(tables);
    const embedding = chooseEmbedding(tables, options, label);
    const embedColors = await loadColors(tables);
    let font: FontkitFont | undefined;
    return new OpenTypeFace({
      label,
      file: { bytes, index },
      fontkitFont: () => (font ??= openWithFontkit(bytes, index)),
      tables,
      description: describeFont(tables),
      ...embedding,
      askedName,
      embedColors,
    });
  } catch (error) {
    // These errors come from reading past the end of a table, or from using a table that fontkit could not decode.
    if (error instanceof RangeError || error instanceof TypeError) {
      throw new Error('it is damaged or cut short', { cause: error });
    }
    throw error;
  }
}

const WOFF_HEADER_SIZE = 44;
const WOFF_RECORD_SIZE = 20;
/**
 * The largest size that a web font may unpack to. It is fixed, because renders with different limits share a face.
 */
const MAX_UNPACKED_BYTES = 256 * 1024 * 1024;

// fontkit reads WOFF2 too, but leaves the `glyf` table in its transformed form, from which no subset can be made.
const woff2Decoder = new OnDemand(async () => {
  const [{ default: start }, module] = await Promise.all([
    import('woff2-encoder/decompress'),
    compileWasm(import('../../platform/generated/woff2-decoder.js')),
  ]);
  const decoder = await startEmscripten<{ decompress(file: Uint8Array): Uint8Array | null }>(start, module);
  return (file: Uint8Array): Uint8Array => {
    // The decoder refuses a `Buffer` of another realm, such as Jest's jsdom has.
    const font = decoder.decompress(new Uint8Array(file.buffer, file.byteOffset, file.length));
    if (!font) throw new Error('its compressed data is damaged');
    // The result is a view of the decoder's memory, which the next font overwrites.
    return font.slice();
  };
});

function checkUnpackedSize(size: number, label: string): void {
  if (size <= MAX_UNPACKED_BYTES) return;
  const message = `Cannot use ${label}: it unpacks to more than ${MAX_UNPACKED_BYTES} bytes. Give a smaller font.`;
  throw new PlatenError('limit-exceeded', message);
}

function inflateTable(stored: Uint8Array, length: number, tag: string): Uint8Array {
  try {
    return platform.inflate(stored, length);
  } catch (cause) {
    throw new Error(`its "${tag}" table is damaged, or larger than it states`, { cause });
  }
}

function unpackWoff(bytes: Uint8Array, label: string): Uint8Array {
  const view = viewOf(bytes);
  const tables = new Map<string, Uint8Array>();
  let size = 0;
  for (let i = 0; i < view.getUint16(12); i++) {
    const record = WOFF_HEADER_SIZE + i * WOFF_RECORD_SIZE;
    const offset = view.getUint32(record + 4);
    const stored = bytes.subarray(offset, offset + view.getUint32(record + 8));
    const length = view.getUint32(record + 12);
    const tag = readTag(view, record);
    size += Math.max(length, stored.length);
    checkUnpackedSize(size, label);
    tables.set(tag, stored.length < length ? inflateTable(stored, length, tag) : stored);
  }
  return buildSfnt(view.getUint32(4), tables);
}

/** Turns a WOFF or WOFF2 file into the TrueType or OpenType file that it was made from. */
async function unpackWebFont(bytes: Uint8Array, label: string): Promise<Uint8Array> {
  const view = viewOf(bytes);
  const statedLength = view.getUint32(8);
  if (bytes.length < statedLength)
    throw new Error(`it is cut short, at ${bytes.length} of ${statedLength} bytes`);
  checkUnpackedSize(view.getUint32(16), label);
  if (readTag(view, 0) === 'wOFF') return unpackWoff(bytes, label);
  const decompress = await woff2Decoder.load();
  return decompress(bytes);
}
