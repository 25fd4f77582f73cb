import type { AssetLoader } from '../../assets/loader.js';
import { FontEmbedder } from '../../font/embedder.js';
import { FontStore } from '../../font/store.js';
import { name, type PdfDictionary, type PdfRef } from '../../pdf/objects.js';
import { untilReady } from '../../pending.js';
import type { Warn } from '../../warnings.js';
import type { ObjectStore } from '../object-store.js';
import { invalidOption } from '../problems.js';
import { drawText, drawToggle } from './draw-widget.js';
import { type FieldNode, hasFlag, needsAppearances, readFieldTree } from './field-tree.js';
import { onStateOf, optionsOf, textsOf, typeOf } from './fields.js';
import {
  type FieldText,
  layOutComb,
  layOutLine,
  layOutLines,
  layOutList,
  type Typesetter,
} from './text-layout.js';
import { entriesFor, type FieldValue, unknownField } from './values.js';
import { readWidgetStyle, type WidgetStyle } from './widget-style.js';

export { flattenFields } from './flatten.js';

export interface FillContext {
  readonly store: ObjectStore;
  readonly assets: AssetLoader;
  readonly warn: Warn;
  readonly fontFamily: readonly string[];
}

interface Redraw {
  readonly widget: PdfRef;
  readonly style: WidgetStyle;
  readonly text: FieldText;
}

/** Changes nothing unless every value is valid. */
export async function fillFields(
  values: Readonly<Record<string, FieldValue>>,
  context: FillContext,
): Promise<void> {
  const { store } = context;
  const fonts = new FontStore(context.assets, context.warn);
  // All is read anew after each wait for a font, so that an edit in between does no harm.
  await untilReady(() => {
    const fields = readFieldTree(store).filter(({ isTerminal }) => isTerminal);
    const changes = changesFor(store, fields, values);
    const redraws = fields.flatMap((field) => planRedraws(field, changes.get(field), fonts, context));
    const embedder = new FontEmbedder(store.writer);
    const drawn = redraws.map(({ widget, style, text }) => ({
      widget,
      form: drawText(style, text, embedder),
    }));
    embedder.finish();

    for (const { widget, form } of drawn)
      store.update(widget, { AP: { N: store.writer.write(form) }, AS: undefined });
    for (const [field, entries] of changes) store.update(field.ref, entries);
    for (const field of fields) updateToggles(store, field, changes.get(field));
    // Viewers would draw the values again in the form's own fonts, or show the old ones from the XFA data.
    if (fields.length > 0) store.updateInCatalog('AcroForm', { NeedAppearances: undefined, XFA: undefined });
  });
}

function changesFor(
  store: ObjectStore,
  fields: readonly FieldNode[],
  values: Readonly<Record<string, FieldValue>>,
): Map<FieldNode, PdfDictionary> {
  if (typeof values !== 'object' || values === null || Symbol.iterator in values) {
    throw invalidOption('fill takes an object of field names and values.');
  }
  const names = new Set(fields.map((field) => field.name));
  const unknown = Object.keys(values).find((key) => !names.has(key));
  if (unknown !== undefined) throw unknownField(store, unknown, [...names]);
  const changes = new Map<FieldNode, PdfDictionary>();
  for (const field of fields) {
    const value = Object.hasOwn(values, field.name) ? values[field.name] : undefined;
    if (value !== undefined) changes.set(field, entriesFor(store, field, value));
  }
  return changes;
}

/** A widget is drawn if its value changes, and if the form left it to the viewer. */
function planRedraws(
  field: FieldNode,
  change: PdfDictionary | undefined,
  fonts: FontStore,
  { store, warn, fontFamily }: FillContext,
): Redraw[] {
  const type = typeOf(store, field);
  if (type === 'checkbox' || type === 'radio' || type === 'signature') return [];
  const areStale = type !== 'button' && needsAppearances(store);
  const onMissingGlyph = (grapheme: string): void =>
    warn(
      'glyph-missing',
      `No font has "${grapheme}" for the field "${field.name}". Register one, and give it as fontFamily.`,
    );

  return field.widgets.flatMap((widget) => {
    const dictionary = store.dictionary(widget);
    if (!change && !areStale && store.stream(store.dictionary(dictionary.AP).N)) return [];
    const style = readWidgetStyle(store, field, dictionary, fontFamily);
    const filled = { ...field, entries: { ...field.entries, ...change } };
    const text = layOutField(store, filled, { style, fonts: fonts.stack(style.font), onMissingGlyph });
    if (!text.fits && style.width > 0 && style.height > 0) {
      warn(
        'content-overflow',
        `The value of the field "${field.name}" does not fit, even in small type. Shorten it.`,
      );
    }
    return [{ widget, style, text }];
  });
}

function layOutField(store: ObjectStore, field: FieldNode, typesetter: Typesetter): FieldText {
  const type = typeOf(store, field);
  const { style } = typesetter;
  if (type === 'button')
    return layOutLine(style.caption, { ...typesetter, style: { ...style, align: 'center' } });
  const texts = textsOf(store, field.entries.V);
  const [text = ''] = texts;
  const options = optionsOf(store, field);
  if (type === 'dropdown')
    return layOutLine(options.find(({ value }) => value === text)?.label ?? text, typesetter);
  if (type === 'list') {
    const chosen = options.flatMap(({ value }, index) => (texts.includes(value) ? [index] : []));
    const labels = options.map(({ label }) => label);
    return layOutList(labels, chosen, typesetter);
  }
  if (hasFlag(store, field, 'Password')) return layOutLine(text.replace(/./gsu, '•'), typesetter);
  if (hasFlag(store, field, 'Multiline')) return layOutLines(text, typesetter);
  const cells = hasFlag(store, field, 'Comb') ? store.number(field.entries.MaxLen) : undefined;
  return cells ? layOutComb(text, cells, typesetter) : layOutLine(text, typesetter);
}

/** Checkboxes and radio buttons keep their own appearances, and switch between them. */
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
