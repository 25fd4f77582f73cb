import { PlatenError } from '../../errors.js';
import { embeddingEveryFont, FontEmbedder } from '../../font/embedder.js';
import { FontStore } from '../../font/store.js';
import type { PdfRef } from '../../pdf/objects.js';
import { untilReady } from '../../pending.js';
import { layOutLines } from '../../text/field-text.js';
import { drawText } from '../form/draw-widget.js';
import { type FieldNode, needsAppearances } from '../form/field-tree.js';
import { type FillContext, fillFields, makesClaim } from '../form/fill.js';
import { FieldFonts } from '../form/fonts.js';
import { readWidgetStyle } from '../form/widget-style.js';

/** Shows `text` in the `widgets` of a signature field, in the field's own font, colour and border. */
export async function drawSignature(
  field: FieldNode,
  widgets: readonly PdfRef[],
  text: string,
  { store, assets, warn, fontFamily }: FillContext,
): Promise<void> {
  // A form may ask viewers to redraw its fields, and some then draw a signature blank. Filling draws them for good.
  if (needsAppearances(store)) await fillFields({}, { store, assets, warn, fontFamily: [] });
  const fonts = new FieldFonts(store, new FontStore(assets, warn));
  const claimsStandard = makesClaim(store);
  const onMissingGlyph = (grapheme: string): void => {
    const message = `No font has "${grapheme}" for the signature. Register one, and give it as sign.fontFamily.`;
    if (claimsStandard) throw new PlatenError('glyph-missing', message);
    warn('glyph-missing', message);
  };
  const embedder = new FontEmbedder(store.writer, claimsStandard ? await embeddingEveryFont() : undefined);
  const layouts = await untilReady(() =>
    widgets.map((widget) => {
      const style = readWidgetStyle(store, field, store.dictionary(widget), fontFamily);
      const lines = layOutLines(text, { style, fonts: fonts.stackFor(style, text), onMissingGlyph });
      return { widget, style, lines };
    }),
  );
  for (const { widget, style, lines } of layouts) {
    if (!lines.fits) {
      const message = `The signature does not fit the field "${field.name}", even in small type. Shorten sign.reason, or take a larger field.`;
      throw new PlatenError('content-overflow', message);
    }
    store.update(widget, { AP: { N: store.writer.write(drawText(style, lines, embedder)) }, AS: undefined });
  }
  embedder.finish();
}
