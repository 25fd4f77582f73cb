// Fills the form of an existing file. Values are checked first, then each changed widget gets a new
// appearance stream, so that the value shows in every viewer and in print. The other files of this folder
// read the fields, choose fonts, draw widgets and flatten them into the page.
import type { AssetLoader } from '../../assets/loader.js';
import { PlatenError } from '../../errors.js';
import { embeddingEveryFont, FontEmbedder } from '../../font/embedder.js';
import { FontStore } from '../../font/store.js';
import { type ShownValue, shownValue } from '../../pdf/form/formats.js';
import { name, type PdfDictionary, type PdfRef } from '../../pdf/objects.js';
import { untilReady } from '../../pending.js';
import {
  type FieldText,
  layOutComb,
  layOutLine,
  layOutLines,
  layOutList,
  type Typesetter,
} from '../../text/field-text.js';
import type { Warn } from '../../warnings.js';
import { isPrinted, placeAppearance } from '../appearances.js';
import { readXmpForClaims } from '../info.js';
import type { ObjectStore } from '../object-store.js';
import { drawText, drawToggle } from './draw-widget.js';
import {
  formatOf,
  type NamedField,
  onStateOf,
  optionsOf,
  readNamedFields,
  textsOf,
  typeOf,
} from './fields.js';
import { type FieldNode, hasFlag, needsAppearances } from './field-tree.js';
import { FieldFonts } from './fonts.js';
import { byFieldName, entriesFor, type FieldValue } from './values.js';
import { readWidgetStyle, type WidgetStyle } from './widget-style.js';

export { flattenFields } from './flatten.js';

export interface FillContext {
  readonly store: ObjectStore;
  readonly assets: AssetLoader;
  readonly warn: Warn;
  readonly fontFamily: readonly string[];
}

interface Drawing extends FillContext {
  readonly fonts: FieldFonts;
  /** Whether the file claims PDF/A or PDF/UA, which require embedded fonts and forbid missing glyphs. */
  readonly claimsStandard: boolean;
}

interface Redraw {
  readonly widget: PdfRef;
  readonly style: WidgetStyle;
  readonly text: FieldText;
}

/** The namespaces of the XMP properties by which a file claims PDF/A or PDF/UA. */
const CLAIM = /http:\/\/www\.aiim\.org\/pdfu?a\/ns\/id\//;
const RED = [1, 0, 0];

/** Sets field values and redraws their widgets. Nothing is changed unless every value is valid. */
export async function fillFields(
  values: Readonly<Record<string, FieldValue>>,
  context: FillContext,
): Promise<void> {
  const { store } = context;
  const fonts = new FieldFonts(store, new FontStore(context.assets, context.warn));
  const claimsStandard = makesClaim(store);
  const rules = claimsStandard ? await embeddingEveryFont() : undefined;
  const drawing = { ...context, fonts, claimsStandard };
  // The callback starts again after each wait for a font, so it sees any edit that was made meanwhile.
  await untilReady(() => {
    const fields = readNamedFields(store);
    const changes = changesFor(store, fields, values);
    const parts = fields.flatMap((field) => field.parts);
    const redraws = parts.flatMap((part) => planRedraws(part, changes.get(part), drawing));
    const embedder = new FontEmbedder(store.writer, rules);
    const drawn = redraws.map(({ widget, style, text }) => ({
      widget,
      form: drawText(style, text, embedder),
    }));
    embedder.finish();

    for (const { widget, form } of drawn)
      store.update(widget, { AP: { N: store.writer.write(form) }, AS: undefined });
    for (const [part, entries] of changes) store.update(part.ref, entries);
    for (const part of parts) updateToggles(store, part, changes.get(part));
    // With `NeedAppearances` a viewer would redraw the values in the form's fonts, and with XFA it would show
    // the old values.
    if (fields.length > 0 && store.catalog.AcroForm)
      store.updateInCatalog('AcroForm', { NeedAppearances: undefined, XFA: undefined });
  });
}

/** Whether the file claims PDF/A or PDF/UA. */
export function makesClaim(store: ObjectStore): boolean {
  return CLAIM.test(readXmpForClaims(store));
}

function changesFor(
  store: ObjectStore,
  fields: readonly NamedField[],
  values: Readonly<Record<string, FieldValue>>,
): Map<FieldNode, PdfDictionary> {
  const byName = byFieldName(store, values, new Set(fields.map((field) => field.name)));
  const changes = new Map<FieldNode, PdfDictionary>();
  for (const field of fields) {
    const value = byName.get(field.name);
    if (value === undefined) continue;
    const entries = entriesFor(store, field, value);
    for (const part of field.parts) changes.set(part, entries);
  }
  return changes;
}

/**
 * Lays out the text of each widget that needs a new appearance: its value changes, it has none, or the form
 * asks for a redraw.
 */
function planRedraws(field: FieldNode, change: PdfDictionary | undefined, drawing: Drawing): Redraw[] {
  const { store, warn, fontFamily, fonts, claimsStandard } = drawing;
  const type = typeOf(store, field);
  if (type === 'checkbox' || type === 'radio' || type === 'signature') return [];
  const areStale = type !== 'button' && needsAppearances(store);
  const filled = { ...field, entries: { ...field.entries, ...change } };
  const onMissingGlyph = (grapheme: string): void => {
    const message = `No font has "${grapheme}" for the field "${field.name}". Register one, and give it as fontFamily.`;
    if (claimsStandard)
      throw new PlatenError(
        'glyph-missing',
        `${message} The standard that the form claims allows no missing glyph.`,
      );
    warn('glyph-missing', message);
  };

  return field.widgets.flatMap((widget) => {
    const dictionary = store.dictionary(widget);
    const hasAppearance =
      store.stream(store.dictionary(dictionary.AP).N) ?? placeAppearance(store, dictionary);
    if (!change && !areStale && hasAppearance) return [];
    const stated = readWidgetStyle(store, field, dictionary, fontFamily);
    const shown = shownText(store, filled, stated);
    const style = shown.isRed ? { ...stated, color: RED } : stated;
    const typesetter = { style, fonts: fonts.stackFor(style, shown.text), onMissingGlyph };
    const text = layOutField(store, filled, shown.text, typesetter);
    // Overflow is ignored in hidden and zero-size fields, which forms use to store values for their scripts.
    if (
      !text.fits &&
      style.width > 0 &&
      style.height > 0 &&
      isPrinted(store, dictionary, type === 'button')
    ) {
      const message = `The value of the field "${field.name}" does not fit, even in small type. Shorten it.`;
      if (change) throw new PlatenError('content-overflow', message);
      warn('content-overflow', message);
    }
    return [{ widget, style, text }];
  });
}

/** Returns the text that a widget displays: its caption, its option labels, or its formatted value. */
function shownText(store: ObjectStore, field: FieldNode, style: WidgetStyle): ShownValue {
  const type = typeOf(store, field);
  if (type === 'button') return { text: style.caption };
  const [text = ''] = textsOf(store, field.entries.V);
  const options = optionsOf(store, field);
  if (type === 'dropdown') return { text: options.find(({ value }) => value === text)?.label ?? text };
  if (type === 'list') return { text: options.map(({ label }) => label).join('\n') };
  if (hasFlag(store, field, 'Password')) return { text: text.replace(/./gsu, '•') };
  // A comb field has one cell for each character of the value, so the separators of a format are not added.
  return hasFlag(store, field, 'Comb') ? { text } : shownValue(text, formatOf(store, field));
}

function layOutField(store: ObjectStore, field: FieldNode, text: string, typesetter: Typesetter): FieldText {
  const type = typeOf(store, field);
  if (type === 'button')
    return layOutLine(text, { ...typesetter, style: { ...typesetter.style, align: 'center' } });
  if (type === 'list') {
    const options = optionsOf(store, field);
    const values = textsOf(store, field.entries.V);
    const chosen = options.flatMap(({ value }, index) => (values.includes(value) ? [index] : []));
    const labels = options.map(({ label }) => label);
    return layOutList(labels, chosen, typesetter);
  }
  if (type === 'dropdown' || hasFlag(store, field, 'Password')) return layOutLine(text, typesetter);
  if (hasFlag(store, field, 'Multiline')) return layOutLines(text, typesetter);
  const cells = hasFlag(store, field, 'Comb') ? store.number(field.entries.MaxLen) : undefined;
  return cells && Array.from(text).length <= cells
    ? layOutComb(text, cells, typesetter)
    : layOutLine(text, typesetter);
}

/**
 * Switches a checkbox or radio button to the appearance state of its value, and draws appearances only if it
 * has none.
 */
function updateToggles(store: ObjectStore, field: FieldNode, change: PdfDictionary | undefined): void {
  const type = typeOf(store, field);
  if (type !== 'checkbox' && type !== 'radio') return;
  const value = store.name((change ?? field.entries).V);
  for (const widget of field.widgets) {
    const dictionary = store.dictionary(widget);
    const state = onStateOf(store, widget);
    if (change || !dictionary.AS) store.update(widget, { AS: name(value === state ? state : 'Off') });
    if (store.stream(store.dictionary(store.dictionary(dictionary.AP).N)[state])) continue;
    const style = readWidgetStyle(store, field, dictionary, []);
    const draw = (isOn: boolean): PdfRef => store.writer.write(drawToggle(style, type === 'radio', isOn));
    store.update(widget, { AP: { N: { [state]: draw(true), Off: draw(false) } } });
  }
}
