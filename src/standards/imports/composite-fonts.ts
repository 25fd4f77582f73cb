// Type 0 fonts (ISO 32000-1, 9.7): a CMap turns a code into a CID, and the descendant font turns that into a glyph.
import { IDENTITY_SYSTEM_INFO, writeCidEncoding } from '../../font/cmap-streams.js';
import { name, type PdfDictionary, type PdfObject, PdfStream } from '../../pdf/objects.js';
import { type CodeMap, codeOf, readCidWidths, toCodeMap } from '../../read/plain-text/code-maps.js';
import { forEachOperation, toBytes, toNumber } from '../../read/plain-text/operations.js';
import { bareDescriptor, embeddedFontOf, programEntry, refuseUnembedded } from './embedded-fonts.js';
import type { FontKind, ShownGlyph } from './fonts.js';
import type { Workspace } from './workspace.js';

interface CidEncoding {
  readonly bytesPerCode: number;
  readonly cidOf: CodeMap<number>;
}

const DEFAULT_WIDTH = 1000;

export function compositeFont(space: Workspace, font: PdfDictionary): FontKind {
  const { source, claims } = space;
  const descendant = source.dictionary(source.array(font.DescendantFonts)[0]);
  const descriptor = source.dictionary(descendant.FontDescriptor);
  const BaseFont = name(source.name(descendant.BaseFont) ?? 'Unnamed');
  const embedded = embeddedFontOf(space, descriptor) ?? refuseUnembedded(space, BaseFont.value);
  const { program } = embedded;
  const isTrueType = program.format === 'TrueType';
  const { bytesPerCode, cidOf } = readEncoding(space, font, BaseFont.value);
  const isVertical = source.name(font.Encoding) === 'Identity-V';
  const widths = readCidWidths(source, descendant.W);
  const mapStream = isTrueType ? source.stream(descendant.CIDToGIDMap) : undefined;
  const map = mapStream && source.decode(mapStream);
  const idOf = (cid: number): number => {
    if (!isTrueType) return program.ids.get(cid) ?? 0;
    const id = map ? map[cid * 2] * 256 + map[cid * 2 + 1] : cid;
    return id < program.glyphCount ? id : 0;
  };

  const glyph = (code: number): ShownGlyph | undefined => {
    const cid = cidOf(code) ?? 0;
    if (cid === 0 || idOf(cid) === 0) return undefined;
    const width = program.widthOf(idOf(cid));
    // Vertical text advances by the height of its glyphs, so a corrected width moves nothing after it.
    return {
      width,
      statedWidth: isVertical ? width : (widths(cid) ?? source.number(descendant.DW) ?? DEFAULT_WIDTH),
    };
  };
  /** PDF/A-1 needs a bit for each CID that a subset has. */
  const cidSet = (): PdfObject => {
    const keys = isTrueType ? [] : [...program.ids.keys()].filter((key) => typeof key === 'number');
    const count = isTrueType
      ? map
        ? map.length >> 1
        : program.glyphCount
      : keys.reduce((a, b) => Math.max(a, b)) + 1;
    const bits = new Uint8Array(Math.ceil(count / 8));
    for (let cid = 0; cid < count; cid++)
      if (isTrueType || cid === 0 || idOf(cid)) bits[cid >> 3] |= 0x80 >> (cid % 8);
    return space.add(new PdfStream({}, bits));
  };
  const entries = (glyphs: ReadonlyMap<number, ShownGlyph>): PdfDictionary => {
    const codes = [...glyphs.keys()].sort((a, b) => a - b);
    const cids = codes.map((code) => cidOf(code) as number);
    const isIdentity = !source.stream(font.Encoding);
    const W = new Map(codes.map((code, at) => [cids[at], [glyphs.get(code)?.width ?? 0]]));
    const conformed = {
      Type: name('Font'),
      Subtype: name(isTrueType ? 'CIDFontType2' : 'CIDFontType0'),
      BaseFont,
      CIDSystemInfo: (isIdentity && descendant.CIDSystemInfo) || IDENTITY_SYSTEM_INFO,
      W: [...W].sort(([a], [b]) => a - b).flat(),
      W2: descendant.W2,
      DW2: descendant.DW2,
      CIDToGIDMap: isTrueType ? (mapStream ? descendant.CIDToGIDMap : name('Identity')) : undefined,
      FontDescriptor: space.add({
        ...bareDescriptor(descriptor, BaseFont),
        ...programEntry(space, embedded, 'CIDFontType0C'),
        CIDSet: claims.a === 1 ? cidSet() : undefined,
      }),
    };
    const ref = space.add(conformed);
    const tag = String(ref.objectNumber);
    const Encoding = isIdentity
      ? font.Encoding
      : writeCidEncoding(space.target.writer, codes, cids, bytesPerCode, tag);
    return { Subtype: name('Type0'), BaseFont, Encoding, DescendantFonts: [ref] };
  };
  return { bytesPerCode, glyph, entries };
}

/** Reads an Identity CMap, or an embedded one whose codes all have one length. */
function readEncoding({ source, claims }: Workspace, font: PdfDictionary, fontName: string): CidEncoding {
  if (/^Identity-[HV]$/.test(source.name(font.Encoding) ?? ''))
    return { bytesPerCode: 2, cidOf: (code) => code };
  const stream = source.stream(font.Encoding);
  const lengths = new Set<number>();
  const ranges: Parameters<typeof toCodeMap<number>>[0] = [];
  const add = (first: PdfObject, last: PdfObject, cid: PdfObject): void =>
    void ranges.push({
      first: codeOf(first),
      last: codeOf(last),
      valueAt: (offset) => toNumber(cid) + offset,
    });
  let isPlain = !stream?.dictionary.UseCMap && !source.number(stream?.dictionary.WMode);
  forEachOperation(stream ? source.decode(stream) : new Uint8Array(0), (operator, items) => {
    if (operator === 'usecmap') isPlain = false;
    if (operator === 'endcodespacerange') for (const item of items) lengths.add(toBytes(item).length);
    if (operator === 'endcidchar')
      for (let at = 0; at < items.length; at += 2) add(items[at], items[at], items[at + 1]);
    if (operator === 'endcidrange')
      for (let at = 0; at < items.length; at += 3) add(items[at], items[at + 1], items[at + 2]);
  });
  const [bytesPerCode] = lengths;
  if (isPlain && lengths.size === 1 && bytesPerCode <= 2) return { bytesPerCode, cidOf: toCodeMap(ranges) };
  const message = `The glyphs of the font ${fontName} cannot be checked, because of its CMap.`;
  return claims.refuseBoth(['6.3.3.3', '6.2.11.3.3', '6.2.10.3.3'], ['7.21.3.3', '8.4.5.4'], message);
}
