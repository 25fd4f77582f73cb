import { AssetLoader, type AssetOptions } from '../../src/assets/loader.js';
import { concatBytes } from '../../src/bytes.js';
import { FontEmbedder } from '../../src/font/embedder.js';
import { FontStore } from '../../src/font/store.js';
import type { FullFontRequest, FontStack, PdfFont, ShapedText, StyledFont } from '../../src/font/types.js';
import { DEFAULT_LIMITS } from '../../src/limits.js';
import { name, type PdfRef } from '../../src/pdf/objects.js';
import { PdfWriter } from '../../src/pdf/writer.js';
import { untilReady } from '../../src/pending.js';
import type { Warning } from '../../src/warnings.js';

export const FONT_SIZE = 20;
export const MARGIN = 20;
const LINE_HEIGHT = 30;
const PAGE_WIDTH = 900;

export function request(family: string | string[], rest: Partial<FullFontRequest> = {}): FullFontRequest {
  const fontFamily = [family].flat();
  return { fontFamily, fontWeight: 400, fontStyle: 'normal', fontFeatureSettings: undefined, ...rest };
}

export function createStore(assets?: AssetOptions): { store: FontStore; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const loader = new AssetLoader(assets, DEFAULT_LIMITS);
  return { store: new FontStore(loader, (code, message) => warnings.push({ code, message })), warnings };
}

export function loadStack(family: string | string[], rest?: Partial<FullFontRequest>): Promise<FontStack> {
  const { store } = createStore();
  return untilReady(() => store.stack(request(family, rest)));
}

export async function loadFont(family: string, rest?: Partial<FullFontRequest>): Promise<StyledFont> {
  return (await loadStack(family, rest)).primary;
}

export interface Line extends Partial<FullFontRequest> {
  family: string | string[];
  text: string;
  rightToLeft?: boolean;
}

async function shapeLine({ family, text, rightToLeft, ...rest }: Line): Promise<[StyledFont, ShapedText][]> {
  const stack = await loadStack(family, rest);
  return untilReady(() =>
    stack.segment(text, () => {}).map(({ font, text }) => [font, font.shape(text, rightToLeft)]),
  );
}

/** A page with these lines, drawn with nothing but the font module and the PDF writer. */
export async function specimen(lines: readonly Line[], compress = true): Promise<Uint8Array> {
  const writer = new PdfWriter({ version: '1.7', compress });
  const embedder = new FontEmbedder(writer);
  const fonts: Record<string, PdfRef> = {};
  const height = lines.length * LINE_HEIGHT + MARGIN;
  let content = '';
  for (const [index, line] of lines.entries()) {
    content += `BT ${MARGIN} ${height - (index + 1) * LINE_HEIGHT} Td\n`;
    let current: PdfFont | undefined;
    for (const [{ face }, { glyphs, kerning, offsets }] of await shapeLine(line)) {
      for (const [i, glyph] of glyphs.entries()) {
        const { font, code } = embedder.encoderFor(face).encode(glyph);
        fonts[`F${font.ref.objectNumber}`] = font.ref;
        if (font !== current) content += `/F${font.ref.objectNumber} ${FONT_SIZE} Tf `;
        current = font;
        const x = (offsets?.[i * 2] ?? 0) * 1000;
        const after = x - (kerning?.[i] ?? 0) * 1000;
        const hex = code.toString(16).padStart(font.bytesPerCode * 2, '0');
        content += `${(offsets?.[i * 2 + 1] ?? 0) * FONT_SIZE} Ts [${-x} <${hex}> ${after.toFixed(2)}] TJ\n`;
      }
    }
    content += 'ET\n';
  }
  embedder.finish();

  const pages = writer.allocate();
  const page = writer.write({
    Type: name('Page'),
    Parent: pages,
    MediaBox: [0, 0, PAGE_WIDTH, height],
    Resources: { Font: fonts },
    Contents: writer.writeStream({}, new TextEncoder().encode(content)),
  });
  writer.write({ Type: name('Pages'), Kids: [page], Count: 1 }, pages);
  const root = writer.write({ Type: name('Catalog'), Pages: pages });
  return concatBytes([await writer.flush(), await writer.finish({ Root: root })]);
}
