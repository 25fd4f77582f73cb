// Fonts with one-byte codes (ISO 32000-1, 9.6): Type 1, TrueType and Type 3, and the stand-ins for standard fonts.
import { encodeLatin1, viewOf } from '../../bytes.js';
import { FontFlag } from '../../font/cmap-streams.js';
import { hashOfText } from '../../font/fnv.js';
import { STANDARD_ENCODING } from '../../font/generated/glyph-names.js';
import { CHARACTER_SETS } from '../../font/generated/standard-fonts.js';
import { codePointOfName } from '../../font/glyph-names.js';
import type { OpenTypeFace } from '../../font/opentype/face.js';
import { readTables } from '../../font/opentype/sfnt.js';
import { subsetTrueType } from '../../font/opentype/truetype-subset.js';
import type { CharacterSet } from '../../font/standard/embedding.js';
import { standardFace } from '../../font/standard/face.js';
import { name, type PdfDictionary, type PdfObject, PdfStream } from '../../pdf/objects.js';
import { NewResources } from './content.js';
import {
  bareDescriptor,
  type EmbeddedFont,
  embeddedFontOf,
  programEntry,
  trueTypeEntry,
} from './embedded-fonts.js';
import {
  type PostScriptProgram,
  readCmaps,
  type TrueTypeProgram,
  withSymbolicCmap,
} from './font-programs.js';
import type { FontKind, ShownGlyph } from './fonts.js';
import { pick } from './graphics.js';
import type { PageResources } from './resources.js';
import type { Workspace } from './workspace.js';

type Glyphs = ReadonlyMap<number, ShownGlyph>;
type Names = Readonly<Record<number, string | undefined>>;

const UNITS = 1000;
/** The widest glyph that a stand-in's 16-bit metrics can hold. */
const MAX_WIDTH = 15_000;
/** The characters of MacRomanEncoding from code 128 on (ISO 32000-1, D.2). */
const MAC_ROMAN =
  'ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø¿¡¬√ƒ≈∆«»… ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄¤‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uf8ffÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ';
/** The names by which viewers know the standard fonts, such as `Arial,Bold` and `TimesNewRomanPS-ItalicMT`. */
const STANDARD_NAME =
  /^(Helvetica|Arial|LiberationSans|Times(?:NewRoman)?|Courier(?:New)?)(?:PS)?[-,]?(?:Roman|Regular)?(Bold)?(Italic|Oblique)?(?:MT)?$/;

const characterSet = (key: string): CharacterSet => JSON.parse(CHARACTER_SETS[key]) as CharacterSet;
const namesByCode = ({ codes, names }: CharacterSet): Names =>
  Object.fromEntries(codes.flatMap((code, at) => (code ? [[code, names[at]]] : [])));

function baseEncoding(encodingName: string | undefined): Names | undefined {
  if (encodingName === 'StandardEncoding') return STANDARD_ENCODING;
  if (encodingName !== 'WinAnsiEncoding' && encodingName !== 'MacRomanEncoding') return undefined;
  const latin = characterSet('Latin');
  const winAnsi = { ...namesByCode(latin), 32: 'space', 45: 'hyphen', 160: 'space', 173: 'hyphen' };
  if (encodingName === 'WinAnsiEncoding') return winAnsi;
  const high = Array.from(MAC_ROMAN, (character, at) => [
    128 + at,
    latin.names[latin.characters.indexOf(character)],
  ]);
  return { ...winAnsi, ...Object.fromEntries(high) };
}

/** Returns the glyph name of each code. `builtIn` applies if the font names no base encoding. */
function readNames({ source }: Workspace, font: PdfDictionary, builtIn: Names): Names {
  const { BaseEncoding = font.Encoding, Differences } = source.dictionary(font.Encoding);
  const names = { ...(baseEncoding(source.name(BaseEncoding)) ?? builtIn) };
  let code = 0;
  for (const item of source.array(Differences)) {
    if (source.number(item) === undefined) names[code++] = source.name(item);
    else code = source.number(item) as number;
  }
  return names;
}

/** Returns the text of a glyph name such as `a`, `a.sc` or `f_i`, by the Adobe Glyph List Specification. */
function textOf(glyphName = ''): string | undefined {
  const codePoints = glyphName.split('.')[0].split('_').map(codePointOfName);
  return codePoints.includes(undefined) ? undefined : String.fromCodePoint(...(codePoints as number[]));
}

function statedWidth({ source }: Workspace, font: PdfDictionary, code: number): number | undefined {
  if (!font.Widths) return undefined;
  const listed = source.array(font.Widths)[code - (source.number(font.FirstChar) ?? 0)];
  return source.number(listed) ?? source.number(source.dictionary(font.FontDescriptor).MissingWidth) ?? 0;
}

function widthEntries(glyphs: Glyphs): PdfDictionary {
  const [FirstChar, LastChar] = [Math.min(...glyphs.keys()), Math.max(...glyphs.keys())];
  const Widths = Array.from(
    { length: LastChar - FirstChar + 1 },
    (_, at) => glyphs.get(FirstChar + at)?.width ?? 0,
  );
  return { FirstChar, LastChar, Widths };
}

function differences(glyphs: Glyphs, names: Names): PdfDictionary {
  const codes = [...glyphs.keys()].sort((a, b) => a - b);
  return { Differences: codes.flatMap((code) => [code, name(names[code] as string)]) };
}

export function simpleFont(space: Workspace, font: PdfDictionary): FontKind {
  const embedded = embeddedFontOf(space, space.source.dictionary(font.FontDescriptor));
  if (!embedded) return standInFont(space, font);
  const { program } = embedded;
  return program.format === 'TrueType'
    ? trueTypeFont(space, font, program)
    : type1Font(space, font, embedded, program);
}

function type1Font(
  space: Workspace,
  font: PdfDictionary,
  embedded: EmbeddedFont,
  program: PostScriptProgram,
): FontKind {
  const names = readNames(space, font, program.encoding);
  const BaseFont = font.BaseFont ?? name('Unnamed');
  const glyph = (code: number): ShownGlyph | undefined => {
    const id = names[code] === '.notdef' ? undefined : program.ids.get(names[code] ?? '');
    if (id === undefined) return undefined;
    const width = program.widthOf(id);
    return { width, statedWidth: statedWidth(space, font, code) ?? width, text: textOf(names[code]) };
  };
  const entries = (glyphs: Glyphs): PdfDictionary => {
    const all = [...program.ids.keys()].filter((key) => typeof key === 'string' && key !== '.notdef');
    const FontDescriptor = space.add({
      ...bareDescriptor(space.source.dictionary(font.FontDescriptor), BaseFont),
      ...programEntry(space, embedded, 'Type1C'),
      CharSet: space.claims.a === 1 ? encodeLatin1(`/${all.join('/')}`) : undefined,
    });
    const Encoding = differences(glyphs, names);
    return { Subtype: name('Type1'), BaseFont, FontDescriptor, Encoding, ...widthEntries(glyphs) };
  };
  return { bytesPerCode: 1, glyph, entries };
}

/** Finds each code's glyph as viewers do (9.6.6.4), and writes the font with one `cmap` that leaves no doubt. */
function trueTypeFont(space: Workspace, font: PdfDictionary, program: TrueTypeProgram): FontKind {
  const descriptor = space.source.dictionary(font.FontDescriptor);
  const flags = space.source.number(descriptor.Flags) ?? 0;
  const isSymbolic = (flags & FontFlag.Symbolic) !== 0;
  const names = readNames(space, font, isSymbolic && !font.Encoding ? {} : STANDARD_ENCODING);
  const cmaps = readCmaps(program);
  const unicode = cmaps.get('3 1') ?? cmaps.get('0 3') ?? cmaps.get('0 1') ?? cmaps.get('0 0');
  const [symbol, mac] = [cmaps.get('3 0'), cmaps.get('1 0')];
  const ids = Array.from({ length: 256 }, (_, code) => {
    const character = textOf(names[code]) ?? '\0';
    const macCode = character < '\x80' ? character.charCodeAt(0) : MAC_ROMAN.indexOf(character) + 128;
    const byName = unicode?.(character.charCodeAt(0)) || (macCode > 0 && macCode !== 127 && mac?.(macCode));
    const byCode = symbol?.(0xf000 + code) || symbol?.(code) || mac?.(code);
    const hasNamedEncoding = /^(WinAnsi|MacRoman)/.test(space.source.name(font.Encoding) ?? '');
    const id =
      (isSymbolic && !hasNamedEncoding ? byCode || byName : byName || byCode) || unicode?.(code) || 0;
    return id < program.glyphCount ? id : 0;
  });
  const BaseFont = font.BaseFont ?? name('Unnamed');
  const glyph = (code: number): ShownGlyph | undefined => {
    if (ids[code] === 0) return undefined;
    const width = program.widthOf(ids[code]);
    return { width, statedWidth: statedWidth(space, font, code) ?? width, text: textOf(names[code]) };
  };
  const describe = (): PdfObject =>
    space.add({
      ...bareDescriptor(descriptor, BaseFont),
      ...trueTypeEntry(space, withSymbolicCmap(program.tables, ids)),
      Flags: (flags & ~FontFlag.Nonsymbolic) | FontFlag.Symbolic,
    });
  const entries = (glyphs: Glyphs): PdfDictionary => ({
    Subtype: name('TrueType'),
    BaseFont,
    FontDescriptor: space.once(font, describe),
    ...widthEntries(glyphs),
  });
  return { bytesPerCode: 1, glyph, entries };
}

/** Returns the standard font that viewers draw for a font that is not embedded, if there is one. */
function standardNameOf(fontName: string): string | undefined {
  if (/^(Symbol|ZapfDingbats)$/.test(fontName)) return fontName;
  const [, family, bold = '', slant] = STANDARD_NAME.exec(fontName.replaceAll(' ', '')) ?? [];
  if (!family) return undefined;
  if (family.startsWith('Times')) return `Times-${bold + (slant ? 'Italic' : '') || 'Roman'}`;
  const style = bold + (slant ? 'Oblique' : '');
  return (family.startsWith('Courier') ? 'Courier' : 'Helvetica') + (style && `-${style}`);
}

function standInFont(space: Workspace, font: PdfDictionary): FontKind {
  const knownName = standardNameOf(space.source.name(font.BaseFont) ?? '');
  const standardName = knownName ?? 'Helvetica';
  const face = space.standIns.get(standardName) as OpenTypeFace;
  const standard = standardFace(standardName);
  const symbols = standardName in CHARACTER_SETS ? characterSet(standardName) : undefined;
  const names = symbols
    ? readNames(
        space,
        { Encoding: pick(space.source.dictionary(font.Encoding), ['Differences']) },
        namesByCode(symbols),
      )
    : readNames(space, font, STANDARD_ENCODING);
  const glyph = (code: number): ShownGlyph | undefined => {
    const text = symbols ? symbols.characters[symbols.names.indexOf(names[code] ?? '')] : textOf(names[code]);
    // Viewers draw nothing for a code with no name, such as a line feed.
    const codePoint = (text ?? ' ').codePointAt(0) as number;
    if (!face.hasGlyph(codePoint) || (!text && names[code] && names[code] !== '.notdef')) return undefined;
    const standardWidth = text ? standard.glyphWidth(standard.glyphId(codePoint)) * UNITS : 0;
    const stated = statedWidth(space, font, code) ?? Math.round(standardWidth);
    return { width: Math.min(Math.max(stated, 0), MAX_WIDTH), statedWidth: stated, text: text ?? ' ' };
  };
  const entries = (glyphs: Glyphs): PdfDictionary => {
    const ids: number[] = [];
    const used = Array.from(glyphs, ([code, { text = ' ' }], at) => {
      ids[code] = at + 1;
      return face.nominalGlyph(text.codePointAt(0) as number);
    });
    // Each glyph of the subset takes the width that the page relies on.
    const tables = readTables(subsetTrueType(face, used), 0);
    const metrics = viewOf(tables.get('hmtx') as Uint8Array);
    for (const [code, { width }] of glyphs)
      metrics.setUint16(ids[code] * 4, Math.round((width * face.unitsPerEm) / UNITS));
    const hash = hashOfText(JSON.stringify([...glyphs]));
    const tag = Array.from({ length: 6 }, (_, at) =>
      String.fromCharCode(65 + ((hash >>> (at * 4)) & 15)),
    ).join('');
    const BaseFont = name(`${tag}+${face.postscriptName}`);
    const { ascent, descent, capHeight } = face.metrics;
    const FontDescriptor = space.add({
      Type: name('FontDescriptor'),
      FontName: BaseFont,
      Flags: FontFlag.Symbolic,
      FontBBox: [-UNITS, -descent * UNITS, 2 * UNITS, ascent * UNITS].map(Math.round),
      ItalicAngle: face.isItalic ? -12 : 0,
      Ascent: Math.round(ascent * UNITS),
      Descent: Math.round(-descent * UNITS),
      CapHeight: Math.round(capHeight * UNITS),
      StemV: 0,
      ...trueTypeEntry(space, withSymbolicCmap(tables, ids)),
    });
    return { Subtype: name('TrueType'), BaseFont, FontDescriptor, ...widthEntries(glyphs) };
  };
  return { bytesPerCode: 1, glyph, entries, mustBeInvisible: !knownName };
}

/** The glyphs of a Type 3 font are content streams, and are checked as such. A missing one draws nothing. */
export function type3Font(page: PageResources, font: PdfDictionary, pageResources: PdfDictionary): FontKind {
  const { space } = page;
  const { source } = space;
  const names = readNames(space, font, {});
  const resources = source.dictionary(font.Resources ?? pageResources);
  const written = new NewResources();
  const newNames: Record<number, string> = {};
  const procedures = new Map<string, PdfObject>();
  const glyph = (code: number): ShownGlyph => {
    const width = statedWidth(space, font, code) ?? 0;
    const glyphName = names[code] ?? '.notdef';
    const stream = source.stream(source.dictionary(font.CharProcs)[glyphName]);
    const content = stream ? source.decode(stream) : encodeLatin1('0 0 d0');
    const { data } = page.rewrite(content, { resources, written, glyphWidth: width });
    newNames[code] = glyphName === '.notdef' || procedures.has(glyphName) ? `code.${code}` : glyphName;
    procedures.set(newNames[code], space.add(new PdfStream({}, data)));
    return { width, statedWidth: width, text: textOf(glyphName) };
  };
  const entries = (glyphs: Glyphs): PdfDictionary => ({
    ...pick(font, ['Subtype', 'FontBBox', 'FontMatrix']),
    CharProcs: Object.fromEntries(procedures),
    Resources: written.dictionary,
    Encoding: differences(glyphs, newNames),
    ...widthEntries(glyphs),
  });
  return { bytesPerCode: 1, glyph, entries };
}
