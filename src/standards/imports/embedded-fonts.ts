// What simple and composite fonts share: the font descriptor, and the program that it holds.
import { name, type PdfDictionary, type PdfObject, PdfStream } from '../../pdf/objects.js';
import { type FontProgram, readProgram } from './font-programs.js';
import type { Workspace } from './workspace.js';

export interface EmbeddedFont {
  readonly program: FontProgram;
  readonly stream: PdfStream;
  readonly ref: PdfObject;
}

export function embeddedFontOf(space: Workspace, descriptor: PdfDictionary): EmbeddedFont | undefined {
  const { source } = space;
  const ref = descriptor.FontFile ?? descriptor.FontFile2 ?? descriptor.FontFile3;
  const stream = source.stream(ref);
  if (!ref || !stream) return undefined;
  return space.once(stream, () => ({ program: readProgram(source.decode(stream)), stream, ref }));
}

export function refuseUnembedded({ claims }: Workspace, fontName: string): never {
  const message = `The font ${fontName} is not embedded. Export the file again with its fonts.`;
  return claims.refuseBoth(['6.3.4', '6.2.11.4.1', '6.2.10.4.1'], ['7.21.4.1', '8.4.5.5.1'], message);
}

/** Returns a descriptor without its program and its lists of glyphs, which are often wrong. */
export function bareDescriptor(descriptor: PdfDictionary, FontName: PdfObject): PdfDictionary {
  const { FontFile: _1, FontFile2: _2, FontFile3: _3, CharSet: _4, CIDSet: _5, ...metrics } = descriptor;
  return { ...metrics, Type: name('FontDescriptor'), FontName };
}

/** Returns the descriptor's entry for a program. `compactSubtype` is the name that a CFF program needs. */
export function programEntry(
  space: Workspace,
  embedded: EmbeddedFont,
  compactSubtype: string,
): PdfDictionary {
  const { program, stream, ref } = embedded;
  if (program.format === 'Type1') return { FontFile: ref };
  if (space.source.name(stream.dictionary.Subtype) === compactSubtype) return { FontFile3: ref };
  if (program.format === 'TrueType' && !stream.dictionary.Subtype) return { FontFile2: ref };
  if (program.format === 'TrueType') return trueTypeEntry(space, space.source.decode(stream));
  return { FontFile3: space.add(new PdfStream({ Subtype: name(compactSubtype) }, program.data)) };
}

export function trueTypeEntry(space: Workspace, data: Uint8Array): PdfDictionary {
  return { FontFile2: space.add(new PdfStream({ Length1: data.length }, data)) };
}
