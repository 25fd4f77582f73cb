import { concatBytes } from '../../bytes.js';
import { ContentStream } from '../../pdf/content-stream.js';
import { type PdfDictionary, type PdfObject, PdfRef } from '../../pdf/objects.js';
import { isHidden, placeAppearance } from '../appearances.js';
import type { PdfDocument } from '../document.js';
import { pruneStructure } from '../edit/structure.js';
import type { ObjectStore } from '../object-store.js';
import { pageDictionary } from '../page-tree.js';
import { LINE_FEED } from '../syntax/characters.js';
import { saveDepthOf } from '../syntax/save-depth.js';
import { joinContent, pageContent } from '../transfer/resources.js';
import { readFieldTree } from './field-tree.js';

/** Paints the widgets onto their pages, and removes the form. */
export function flattenFields({ store, pages }: PdfDocument): void {
  const removed: PdfObject[] = readFieldTree(store).map(({ ref }) => ref);
  const isWidget = (annotation: PdfObject): boolean =>
    store.name(store.dictionary(annotation).Subtype) === 'Widget';
  const changes = pages.flatMap((node) => {
    const page = pageDictionary(store, node);
    const annotations = store.array(page.Annots);
    const widgets = annotations.filter(isWidget);
    if (widgets.length === 0) return [];
    removed.push(...widgets);
    const others = annotations.filter((annotation) => !isWidget(annotation));
    return [
      {
        ref: node.ref,
        entries: { ...paintWidgets(store, page, widgets), Annots: others.length > 0 ? others : undefined },
      },
    ];
  });
  for (const { ref, entries } of changes) store.update(ref, entries);
  for (const ref of removed) if (ref instanceof PdfRef) store.set(ref, null);
  // The permissions are those of signatures, which were fields too.
  store.update(store.catalogRef, { AcroForm: undefined, Perms: undefined });
  pruneStructure(store);
}

function paintWidgets(store: ObjectStore, page: PdfDictionary, widgets: readonly PdfObject[]): PdfDictionary {
  const resources = store.dictionary(page.Resources);
  const XObject = { ...store.dictionary(resources.XObject) };
  const content = new ContentStream();
  // The page's content may leave any graphics state behind, and may restore more than it has saved.
  const { lowest, last } = saveDepthOf(store.decode(joinContent(store, pageContent(store, page))));
  for (let depth = lowest; depth <= 0; depth++) content.save();
  const before = store.writer.writeStream({}, content.take());
  for (let depth = lowest; depth <= last; depth++) content.restore();

  for (const widget of widgets.map((value) => store.dictionary(value))) {
    const placed = isHidden(store, widget) ? undefined : placeAppearance(store, widget);
    if (!placed) continue;
    const form = placed.form instanceof PdfRef ? placed.form : store.writer.write(placed.form);
    const resourceName = `Flattened${form.objectNumber}.${store.size}`;
    XObject[resourceName] = form;
    content.save();
    content.transform(placed.matrix);
    content.paintXObject(resourceName);
    content.restore();
  }
  const after = store.writer.writeStream({}, concatBytes([Uint8Array.of(LINE_FEED), content.take()]));
  return { Resources: { ...resources, XObject }, Contents: [before, ...store.list(page.Contents), after] };
}
