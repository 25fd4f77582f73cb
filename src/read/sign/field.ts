import { PlatenError } from '../../errors.js';
import { invert, type Rect, transformRect } from '../../geometry.js';
import { suggest } from '../../known-names.js';
import { name, type PdfDictionary, PdfRef } from '../../pdf/objects.js';
import type { FileSignOptions } from '../../signing/options.js';
import { FORM_XOBJECT } from '../appearances.js';
import type { PdfDocument } from '../document.js';
import { addAnnotation, tagAnnotation } from '../edit/add-annotation.js';
import { type FieldNode, isSignature, readFieldTree } from '../form/field-tree.js';
import type { ObjectStore } from '../object-store.js';
import { checkPageNumber } from '../page-selection.js';
import { annotationsOf, geometryOfNode, type PageNode, rectArray } from '../page-tree.js';
import { invalidOption, quote } from '../problems.js';
import { breaksSignatures, Signatures } from '../signatures.js';

/** The annotation flags Print and Locked. */
const WIDGET_FLAGS = 4 | 128;
const MANY_ANNOTATIONS = 200;
const NOWHERE = [0, 0, 0, 0];

/** Returns the empty field that `options` name, or adds one. A new field with no name gets `defaultName`. */
export function fieldFor(document: PdfDocument, options: FileSignOptions, defaultName: string): FieldNode {
  const { field, rect, page } = options;
  if (rect) return addVisibleField(document, field ? String(field) : undefined, page ?? 1, rect);
  if (page !== undefined) throw invalidOption('sign.page says where sign.rect is. Give both, or neither.');
  return field ? findEmptyField(document.store, String(field)) : addInvisibleField(document, defaultName);
}

function findEmptyField(store: ObjectStore, fieldName: string): FieldNode {
  const fields = readFieldTree(store).filter(
    ({ isTerminal, entries }) => isTerminal && store.name(entries.FT) === 'Sig',
  );
  const empty = fields.filter(({ entries }) => !isSignature(store, entries.V));
  const found = empty.find((field) => field.name === fieldName);
  if (found && Signatures.of(store).locks(fieldName))
    throw breaksSignatures(store, `A signer has locked the field "${fieldName}", so signing it`);
  if (found) return found;

  const names = empty.map((field) => field.name);
  const others = names.length > 0 ? ` Its empty signature fields are ${quote(names)}.` : '';
  const fix = 'Give sign.rect for a new field, or leave sign.field out for an invisible signature.';
  if (fields.some((field) => field.name === fieldName)) {
    const message = `The field "${fieldName}" of ${store.label} is signed already.${others} Name another, or leave sign.field out for an invisible signature.`;
    throw new PlatenError('field-already-signed', message);
  }
  const message = `There is no signature field "${fieldName}" in ${store.label}.${suggest(fieldName, names) || others} ${fix}`;
  throw new PlatenError('unknown-field', message);
}

export function addInvisibleField({ store, pages }: PdfDocument, stem: string): FieldNode {
  const T = unusedName(store, stem);
  // PDF/A-1 wants an appearance even of a field that has no size.
  const blank = store.writer.writeStream({ ...FORM_XOBJECT, BBox: NOWHERE }, new Uint8Array(0));
  // The update repeats the annotations of the field's page, so a page with few is chosen.
  const countOn = ({ ref }: PageNode): number => annotationsOf(store, ref).length;
  const page =
    pages.find((each) => countOn(each) < MANY_ANNOTATIONS) ??
    pages.reduce((best, each) => (countOn(each) < countOn(best) ? each : best));
  return addField(store, page.ref, T, { Rect: NOWHERE, AP: { N: blank } });
}

function addVisibleField(
  { store, pages }: PdfDocument,
  given: string | undefined,
  pageNumber: number,
  rect: Rect,
): FieldNode {
  checkPageNumber(pageNumber, pages.length, store.label);
  const page = pages[pageNumber - 1];
  const geometry = geometryOfNode(store, page);
  const { x, y, width, height } = rect;
  if (![x, y, width, height].every(Number.isFinite) || width <= 0 || height <= 0)
    throw invalidOption(`sign.rect is ${quote(rect)}. Give x, y, width and height, in points.`);
  // Page sizes such as A4's are not whole numbers, and callers round them.
  if (x < 0 || y < 0 || x + width > geometry.width + 1 || y + height > geometry.height + 1) {
    const size = `${Math.round(geometry.width)} × ${Math.round(geometry.height)}`;
    throw invalidOption(`sign.rect reaches outside page ${pageNumber}, which is ${size} points. Move it.`);
  }
  if (given?.includes('.'))
    throw invalidOption('A dot in sign.field would name a group of fields. Leave it out.');
  const T = unusedName(store, given ?? 'Signature');
  if (given && T !== given) {
    const isSigned = readFieldTree(store).some(
      (field) => field.name === given && isSignature(store, field.entries.V),
    );
    const message = `The field "${given}" of ${store.label} ${isSigned ? 'is signed' : 'exists'} already. Give the new one another name.`;
    throw isSigned ? new PlatenError('field-already-signed', message) : invalidOption(message);
  }

  const Rect = rectArray(transformRect(invert(geometry.toView), rect));
  // PDF/UA-2 wants `Contents` to describe a widget that has no label.
  const look = { Rect, MK: { R: geometry.rotation }, DA: '/Helv 10 Tf 0 g', Contents: T };
  const field = addField(store, page.ref, T, look);
  tagAnnotation(store, page.ref, field.ref, 'Form');
  return field;
}

/** Adds a field that is its own widget, since poppler finds no other kind of signature. */
function addField(store: ObjectStore, page: PdfRef, T: string, look: PdfDictionary): FieldNode {
  const dictionary = { Subtype: name('Widget'), FT: name('Sig'), T, TU: T, F: WIDGET_FLAGS, ...look };
  const ref = addAnnotation(store, page, dictionary);
  const { Fields } = store.dictionary(store.catalog.AcroForm);
  const listed = [...store.array(Fields), ref];
  if (Fields instanceof PdfRef) store.set(Fields, listed);
  else store.updateInCatalog('AcroForm', { Fields: listed });
  return { ref, dictionary, name: T, entries: dictionary, isTerminal: true, widgets: [ref] };
}

function unusedName(store: ObjectStore, stem: string): string {
  const taken = new Set(readFieldTree(store).map((field) => field.name));
  let candidate = stem;
  for (let number = 2; taken.has(candidate); number++) candidate = `${stem}${number}`;
  return candidate;
}
