import { PlatenError } from '../../errors.js';
import { embeddingEveryFont, FontEmbedder } from '../../font/embedder.js';
import { FontStore } from '../../font/store.js';
import { name, type PdfObject, type PdfRef } from '../../pdf/objects.js';
import { untilReady } from '../../pending.js';
import { layOutLines } from '../../text/field-text.js';
import { FORM_XOBJECT } from '../appearances.js';
import type { PdfDocument } from '../document.js';
import { addAnnotation, STAMP_FLAGS, tagAnnotation } from '../edit/add-annotation.js';
import { SIGNATURE_STAMP } from '../edit/drop-signatures.js';
import { streamBytesOf } from '../edit/incremental-update.js';
import { drawText } from '../form/draw-widget.js';
import { type FieldNode, needsAppearances, readFieldTree } from '../form/field-tree.js';
import { type FillContext, fillFields, makesClaim } from '../form/fill.js';
import { FieldFonts } from '../form/fonts.js';
import { readWidgetStyle } from '../form/widget-style.js';
import { annotationsOf } from '../page-tree.js';
import { Permitted, Signatures } from '../signatures.js';

interface Context extends FillContext, PdfDocument {
  /** How many bytes the update may take for its objects. */
  readonly allowance: number;
}

/** The least that the appearance of a field takes. */
const BYTES_PER_WIDGET = 150;
/** What the signature's own field and appearance take. */
const OWN_BYTES = 3000;

/** Shows `text` in the `widgets` of a signature field, in the field's own font, colour and border. */
export async function drawSignature(
  field: FieldNode,
  widgets: readonly PdfRef[],
  text: string,
  context: Context,
): Promise<void> {
  const { store, assets, warn, fontFamily } = context;
  if (needsAppearances(store)) await drawFormIfSmall(context);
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
    const form = store.writer.write(drawText(style, lines, embedder));
    if (needsAppearances(store)) showAsStamp(context, widget, form, text);
    else store.update(widget, { AP: { N: form }, AS: undefined });
  }
  embedder.finish();
}

/**
 * A form may ask viewers to redraw its fields (`NeedAppearances`), and some then draw a signature blank. Filling draws
 * the fields for good, but each needs a stream of its own. A large form is left as it is, if a stamp may be added.
 */
async function drawFormIfSmall({ store, assets, warn, allowance }: Context): Promise<void> {
  const maxBytes = Signatures.of(store).permit(Permitted.Annotations) ? allowance - OWN_BYTES : Infinity;
  const widgetCount = readFieldTree(store).reduce((sum, { widgets }) => sum + widgets.length, 0);
  if (widgetCount * BYTES_PER_WIDGET > maxBytes) return;
  const before = new Map(store.changes);
  await fillFields({}, { store, assets, warn, fontFamily: [] });
  if (streamBytesOf(store.changes.values()) > maxBytes) store.revertTo(before);
}

/** Puts the look of a signature into a stamp annotation on top of its widget, since no viewer redraws a stamp. */
function showAsStamp({ store, pages }: Context, widget: PdfRef, form: PdfRef, Contents: string): void {
  const { Rect } = store.dictionary(widget);
  const { BBox, Matrix } = store.dictionary(form);
  const blank = store.writer.writeStream({ ...FORM_XOBJECT, BBox, Matrix }, new Uint8Array(0));
  store.update(widget, { AP: { N: blank }, AS: undefined });
  const isWidget = (annotation: PdfObject): boolean => store.resolve(annotation) === store.resolve(widget);
  const page = pages.find(({ ref }) => annotationsOf(store, ref).some(isWidget));
  if (!page) return;
  const NM = SIGNATURE_STAMP + widget.objectNumber;
  const entries = { Subtype: name('Stamp'), NM, Rect, F: STAMP_FLAGS, Contents, AP: { N: form } };
  tagAnnotation(store, page.ref, addAnnotation(store, page.ref, entries), 'Annot');
}
