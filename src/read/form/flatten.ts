import { decodeLatin1 } from '../../bytes.js';
import { ContentStream } from '../../pdf/content-stream.js';
import { type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import { isPrinted, placeAppearance } from '../appearances.js';
import type { PdfDocument } from '../document.js';
import { ContentAdder } from '../edit/page-content.js';
import { pruneStructure } from '../edit/structure.js';
import type { ObjectStore } from '../object-store.js';
import { pageDictionary } from '../page-tree.js';
import { hasFlag, isWidget, readFieldTree } from './field-tree.js';
import { FlattenedTags } from './tags.js';

/** Paints the widgets that would print onto their pages, and removes the form. */
export function flattenFields({ store, pages }: PdfDocument): void {
  const fields = readFieldTree(store);
  const removed: PdfObject[] = fields.map(({ ref }) => ref);
  const buttons = new Set(
    fields
      .filter((field) => hasFlag(store, field, 'Pushbutton'))
      .flatMap(({ widgets }) => widgets.map((widget) => store.dictionary(widget))),
  );
  const tags = new FlattenedTags(store);
  const changes = pages.flatMap((node) => {
    const page = pageDictionary(store, node);
    const annotations = store.array(page.Annots);
    const widgets = annotations.filter((annotation) => isWidget(store, annotation));
    if (widgets.length === 0) return [];
    removed.push(...widgets);
    const others = annotations.filter((annotation) => !isWidget(store, annotation));
    const printed = widgets
      .map((widget) => store.dictionary(widget))
      .filter((widget) => isPrinted(store, widget, buttons.has(widget)));
    const painted = paintWidgets(store, page, printed, (widget) => tags.markFor(widget, node.ref));
    return [{ ref: node.ref, entries: { ...painted, Annots: others.length > 0 ? others : undefined } }];
  });
  for (const { ref, entries } of changes) store.update(ref, entries);
  tags.commit();
  for (const ref of removed) if (ref instanceof PdfRef) store.set(ref, null);
  // `Perms` goes too, because it refers to signatures, whose fields have just been removed.
  store.update(store.catalogRef, { AcroForm: undefined, Perms: undefined });
  pruneStructure(store);
}

function paintWidgets(
  store: ObjectStore,
  page: PdfDictionary,
  widgets: readonly PdfDictionary[],
  markFor: (widget: PdfDictionary) => number | undefined,
): PdfDictionary {
  const resources = store.dictionary(page.Resources);
  const XObject = { ...store.dictionary(resources.XObject) };
  const content = new ContentStream();
  for (const widget of widgets) {
    const placed = placeAppearance(store, widget);
    if (!placed) continue;
    const form = placed.form instanceof PdfRef ? placed.form : store.writer.write(placed.form);
    const resourceName = `Flattened${form.objectNumber}.${store.size}`;
    XObject[resourceName] = form;
    const mark = markFor(widget);
    if (mark !== undefined) content.beginStructureContent('Form', mark);
    content.save();
    content.transform(placed.matrix);
    content.paintXObject(resourceName);
    content.restore();
    if (mark !== undefined) content.endMarkedContent();
  }
  const Contents = new ContentAdder(store).over(page, decodeLatin1(content.take()));
  return { Resources: { ...resources, XObject }, Contents };
}
