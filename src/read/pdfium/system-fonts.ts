// PDFium's own substitutes for fonts that a file does not embed lack many Latin letters, and their euro sign is so
// wide that it covers the next digit. It prefers installed fonts, so our stand-ins are installed for it. It also takes
// from them the glyphs that its substitute for any other TrueType font lacks.
import { concatBytes, encodeLatin1, viewOf } from '../../bytes.js';
import { codePointOf } from '../../font/characters.js';
import type { OpenTypeFace } from '../../font/opentype/face.js';
import { buildSfnt, TRUETYPE_VERSION } from '../../font/opentype/sfnt.js';
import { loadStandIns } from '../../font/stand-ins.js';
import { standardFace } from '../../font/standard/face.js';

/** The characters whose widths in the stand-ins are not those of Helvetica and Times. */
const OTHER_WIDTHS = '¯±µ·÷ƒ';
const WINDOWS_FAMILIES: Record<string, string> = {
  Helvetica: 'Arial',
  Times: 'Times New Roman',
  Courier: 'Courier New',
};
const MACINTOSH = 1;
const FAMILY_NAME = 1;
const STYLE_NAME = 2;

/** Returns the files of the stand-ins, as PDFium needs them in its font folder. */
export async function systemFonts(): Promise<Uint8Array[]> {
  return Array.from(await loadStandIns(), ([standardName, standIn]) => {
    const face = standIn as OpenTypeFace;
    const tables = new Map(face.tables);
    tables.set('name', nameTable(standardName));
    tables.set('hmtx', metricsTable(face, standardName));
    return buildSfnt(TRUETYPE_VERSION, tables);
  });
}

/** A file need not give the widths of a standard font. PDFium then takes the installed font's, so they must agree. */
function metricsTable(face: OpenTypeFace, standardName: string): Uint8Array {
  const table = new Uint8Array(face.tables.get('hmtx') as Uint8Array);
  if (standardName.startsWith('Courier')) return table;
  const standard = standardFace(standardName);
  for (const codePoint of Array.from(OTHER_WIDTHS, codePointOf)) {
    const advance = Math.round(standard.nominalGlyph(codePoint).width * face.unitsPerEm);
    viewOf(table).setUint16(face.glyphId(codePoint) * 4, advance);
  }
  return table;
}

/** PDFium looks for a standard font under the name of its counterpart on Windows, in the Macintosh records. */
function nameTable(standardName: string): Uint8Array {
  const family = WINDOWS_FAMILIES[standardName.split('-')[0]];
  const styles = [/Bold/.test(standardName) && 'Bold', /Italic|Oblique/.test(standardName) && 'Italic'];
  const style = styles.filter(Boolean).join(' ') || 'Regular';
  // A record holds the platform, the encoding, the language, the kind of name, and its length and offset.
  const records = [
    [MACINTOSH, 0, 0, FAMILY_NAME, family.length, 0],
    [MACINTOSH, 0, 0, STYLE_NAME, style.length, family.length],
  ];
  const fields = [0, records.length, 6 + records.length * 12, ...records.flat()];
  const header = Uint8Array.from(fields.flatMap((field) => [field >> 8, field & 0xff]));
  return concatBytes([header, encodeLatin1(family + style)]);
}
