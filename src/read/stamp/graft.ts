// Joins what a stamp has in its own catalog to the catalog of the stamped file. The file's entries always stay.
import { name, type PdfDictionary, type PdfObject, PdfRef, type PdfStream } from '../../pdf/objects.js';
import { writeNameTree, writeNumberTree } from '../../pdf/trees.js';
import { Targets } from '../destinations.js';
import type { PdfDocument } from '../document.js';
import { structureParentOf } from '../edit/add-annotation.js';
import { setNamedDestinations } from '../edit/select-pages.js';
import type { ObjectStore } from '../object-store.js';
import { readNameTree, readNumberTree } from '../trees.js';
import type { Recorder } from './recorder.js';

export function graftCatalog(document: PdfDocument, recorder: Recorder): void {
  const { store } = document;
  const { StructTreeRoot, AcroForm, Names, AF, OCProperties, OutputIntents } = recorder.catalog;
  if (StructTreeRoot) graftStructure(store, store.dictionary(StructTreeRoot), recorder.refs);
  if (AcroForm) graftForm(store, store.dictionary(AcroForm));
  if (OCProperties) graftLayers(store, store.dictionary(OCProperties));
  if (AF) store.update(store.catalogRef, { AF: joined(store, store.catalog.AF, AF) });
  // A PDF/A file may do without an output intent only while it has no device colours, and a stamp has some.
  if (OutputIntents && !outputProfileOf(store))
    store.update(store.catalogRef, {
      OutputIntents: joined(store, store.catalog.OutputIntents, OutputIntents),
    });
  const destinations = readNameTree(store, store.dictionary(Names).Dests);
  if (destinations.length === 0) return;
  const named = new Map(destinations);
  for (const [key, destination] of Targets.of(document).named) if (destination) named.set(key, destination);
  setNamedDestinations(store, [...named]);
}

/** Returns the ICC profile of the file's output intent. PDF/A allows only one among all its intents. */
export function outputProfileOf(store: ObjectStore): PdfStream | undefined {
  const intents = store.array(store.catalog.OutputIntents);
  return intents.map((intent) => store.stream(store.dictionary(intent).DestOutputProfile)).find(Boolean);
}

function joined(store: ObjectStore, own: PdfObject | undefined, added: PdfObject | undefined): PdfObject[] {
  return [...store.list(own), ...store.list(added)];
}

/** Makes the stamp's `Document` element a `Div` at the end of the file's structure (ISO 32000-1, 14.7). */
function graftStructure(store: ObjectStore, stampRoot: PdfDictionary, objects: readonly PdfRef[]): void {
  const top = stampRoot.K as PdfRef;
  if (store.list(store.dictionary(top).K).length === 0) return;
  const rootRef = store.catalog.StructTreeRoot as PdfRef;
  const root = store.dictionary(rootRef);
  const parent = structureParentOf(store, rootRef);
  store.update(top, { S: name('Div'), P: parent });
  store.update(parent, { K: joined(store, store.dictionary(parent).K, top) });

  const parents = readNumberTree(store, root.ParentTree);
  const firstKey = Math.max((parents.at(-1)?.[0] ?? -1) + 1, store.number(root.ParentTreeNextKey) ?? 0);
  for (const ref of objects) shiftParentKey(store, ref, firstKey);
  for (const [key, value] of readNumberTree(store, stampRoot.ParentTree))
    parents.push([firstKey + key, value]);
  store.update(rootRef, {
    ParentTree: writeNumberTree(store.writer, parents),
    ParentTreeNextKey: firstKey + (stampRoot.ParentTreeNextKey as number),
    Namespaces: stampRoot.Namespaces ? joined(store, root.Namespaces, stampRoot.Namespaces) : root.Namespaces,
    IDTree: stampRoot.IDTree ? joinIds(store, root, stampRoot) : root.IDTree,
  });
}

/** The stamp's keys of the parent tree count from 0, and must follow those of the file. */
function shiftParentKey(store: ObjectStore, ref: PdfRef, by: number): void {
  const dictionary = store.dictionary(ref);
  const { StructParent, StructParents } = dictionary;
  if (typeof StructParent === 'number') store.update(ref, { StructParent: StructParent + by });
  const form = store.stream(ref);
  if (form && typeof StructParents === 'number')
    store.writer.writeStream({ ...dictionary, StructParents: StructParents + by }, form.data, ref);
}

function joinIds(store: ObjectStore, root: PdfDictionary, stampRoot: PdfDictionary): PdfRef {
  const ids = new Map(readNameTree(store, root.IDTree));
  for (const [wanted, element] of readNameTree(store, stampRoot.IDTree)) {
    const ID = freeName(wanted, ids);
    store.update(element as PdfRef, { ID });
    ids.set(ID, element);
  }
  return writeNameTree(store.writer, [...ids]);
}

function graftForm(store: ObjectStore, stampForm: PdfDictionary): void {
  const form = store.dictionary(store.catalog.AcroForm);
  const resources = store.dictionary(form.DR);
  const Font = {
    ...store.dictionary(store.dictionary(stampForm.DR).Font),
    ...store.dictionary(resources.Font),
  };
  const Fields = joinFields(store, form.Fields, stampForm.Fields, undefined);
  store.updateInCatalog('AcroForm', { Fields, DR: { ...resources, Font } });
}

/** Joins two lists of sibling fields. Groups of one name become one, and any other name that is taken gets a number. */
function joinFields(
  store: ObjectStore,
  own: PdfObject | undefined,
  added: PdfObject | undefined,
  Parent: PdfRef | undefined,
): PdfObject[] {
  const nameOf = (field: PdfObject): string | undefined => store.text(store.dictionary(field).T);
  const kidsOf = (field: PdfObject): PdfObject | undefined => store.dictionary(field).Kids;
  const isGroup = (field: PdfObject): boolean => store.array(kidsOf(field)).some(nameOf);
  const fields = [...store.array(own)];
  const byName = new Map(fields.map((field) => [nameOf(field), field]));
  for (const field of store.array(added) as PdfRef[]) {
    const wanted = nameOf(field) ?? '';
    const rival = byName.get(wanted);
    if (rival instanceof PdfRef && isGroup(rival) && isGroup(field)) {
      store.update(rival, { Kids: joinFields(store, kidsOf(rival), kidsOf(field), rival) });
      continue;
    }
    const T = freeName(wanted, byName);
    store.update(field, { T, Parent });
    byName.set(T, field);
    fields.push(field);
  }
  return fields;
}

function freeName(wanted: string, taken: ReadonlyMap<unknown, unknown>): string {
  let free = wanted;
  for (let number = 2; taken.has(free); number++) free = `${wanted}_${number}`;
  return free;
}

/** A stamp has layers only if it draws a page of another PDF. Those that are hidden there must stay so. */
function graftLayers(store: ObjectStore, stampLayers: PdfDictionary): void {
  const { OCGs, D } = store.dictionary(store.catalog.OCProperties);
  const [own, added] = [store.dictionary(D), store.dictionary(stampLayers.D)];
  const lists = ['OFF', 'Order', 'Locked', 'RBGroups', 'AS']
    .map((key) => [key, joined(store, own[key], added[key])] as const)
    .filter(([, list]) => list.length > 0);
  store.updateInCatalog('OCProperties', {
    OCGs: joined(store, OCGs, stampLayers.OCGs),
    D: { Name: added.Name, ...own, ...Object.fromEntries(lists) },
  });
}
