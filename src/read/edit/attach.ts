// Adds files to an open PDF and removes them, and keeps its claims to PDF/A and Factur-X true.
import { suggest } from '../../known-names.js';
import { embedFile } from '../../pdf/embedded-file.js';
import { type PdfObject, PdfRef } from '../../pdf/objects.js';
import { withDistinctKeys, writeNameTree } from '../../pdf/trees.js';
import type { Warn } from '../../warnings.js';
import { embeddedFilesOf, readAttachments } from '../attachments.js';
import type { PdfDocument } from '../document.js';
import { archivalPartOf, readXmpForClaims } from '../info.js';
import type { ObjectStore, Value } from '../object-store.js';
import { annotationsOf } from '../page-tree.js';
import { checkOptions, invalidOption, quote } from '../problems.js';
import { readXmpProperty } from '../xmp.js';
import { dropArchivalClaim, dropClaimOfAttachments, dropInvoiceClaim } from './lost-pages.js';
import { pruneStructure } from './structure.js';

/** A file to attach to a PDF. */
export interface NewAttachment {
  /** A file name with no folder, which no other attachment of the document has. */
  name: string;
  /** Text is stored as UTF-8. */
  data: Uint8Array | ArrayBuffer | string;
  /** The default goes by the extension of `name`. */
  mimeType?: string;
  /** How the file relates to the document. The default is `Unspecified`. */
  relationship?: 'Source' | 'Data' | 'Alternative' | 'Supplement' | 'Unspecified';
  description?: string;
}

export function attach({ store }: PdfDocument, attachment: NewAttachment, warn: Warn): void {
  checkOptions(attachment, 'attach', ['name', 'data', 'mimeType', 'relationship', 'description']);
  const { name, data } = attachment;
  const listed = embeddedFilesOf(store);
  if (listed.some(([key, file]) => (nameOf(store, file) ?? key) === name))
    throw invalidOption(
      `"${name}" is attached to ${store.label} already. Give another name, or detach it first.`,
    );
  const file = { ...attachment, bytes: copyOf(data), date: new Date() };
  const ref = embedFile(store.writer, file, (key, value, expected) =>
    invalidOption(`The ${key} of the attachment is ${quote(value)}. Give ${expected}.`),
  );

  const level = levelThatLimitsAttachments(store);
  if (level) {
    warn(
      'not-conforming',
      `${level} does not allow this attachment, so the claim to it is removed. Use PDF/A-3.`,
    );
    dropArchivalClaim(store);
  }
  setEmbeddedFiles(store, withDistinctKeys([...listed, [name, ref]]));
  store.update(store.catalogRef, { AF: [...store.list(store.catalog.AF), ref] });
}

export function detach(document: PdfDocument, name: string): void {
  const { store, pages } = document;
  const names = readAttachments(document).map((attachment) => attachment.name);
  if (!names.includes(name)) {
    const advice = suggest(String(name), names) || ` Its attachments are ${quote(names)}.`;
    throw invalidOption(`There is no attachment ${quote(name)} in ${store.label}.${advice}`);
  }
  const listed = embeddedFilesOf(store);
  const kept = listed.filter(([key, file]) => (nameOf(store, file) ?? key) !== name);
  const associated = store.list(store.catalog.AF).filter((file) => nameOf(store, file) !== name);
  const annotations = pages
    .flatMap(({ ref }) => annotationsOf(store, ref))
    .filter((annotation) => nameOf(store, store.dictionary(annotation).FS) === name);
  const files = [
    ...listed.filter((entry) => !kept.includes(entry)).map(([, file]) => file),
    ...annotations.map((annotation) => store.dictionary(annotation).FS),
  ];

  if (kept.length < listed.length) setEmbeddedFiles(store, kept);
  store.update(store.catalogRef, { AF: associated.length > 0 ? associated : undefined });
  if (annotations.length > 0) removeAnnotations(document, annotations);
  // A page or a tag may refer to the file as well, which would keep its data in the saved PDF.
  for (const file of files) if (file instanceof PdfRef) store.set(file, null);
  if (readXmpProperty(readXmpForClaims(store), 'fx:DocumentFileName') === name) dropInvoiceClaim(store);
  if (kept.length === 0) dropClaimOfAttachments(store);
}

function nameOf(store: ObjectStore, specification: Value): string | undefined {
  const { UF, F } = store.dictionary(specification);
  return store.text(UF) ?? store.text(F);
}

/** The bytes are copied, because the caller may overwrite them before the file is saved. */
function copyOf(data: NewAttachment['data']): Uint8Array {
  if (typeof data === 'string') return new TextEncoder().encode(data);
  if (ArrayBuffer.isView(data)) return new Uint8Array(data.buffer, data.byteOffset, data.byteLength).slice();
  if (typeof data?.byteLength === 'number') return new Uint8Array(data).slice();
  throw invalidOption('The attachment has no data. Give bytes or a string.');
}

/** Returns the level of PDF/A that the file claims, if that level restricts what may be attached. */
function levelThatLimitsAttachments(store: ObjectStore): string | undefined {
  const part = archivalPartOf(store);
  const allowsAny =
    part === '3' || (part === '4' && readXmpProperty(readXmpForClaims(store), 'pdfaid:conformance'));
  return part && !allowsAny ? `PDF/A-${part}` : undefined;
}

function setEmbeddedFiles(store: ObjectStore, files: readonly [string, PdfObject][]): void {
  store.updateInCatalog('Names', {
    EmbeddedFiles: files.length > 0 ? writeNameTree(store.writer, files) : undefined,
  });
}

function removeAnnotations({ store, pages }: PdfDocument, annotations: readonly PdfObject[]): void {
  const parts = annotations.flatMap((annotation) => [annotation, store.dictionary(annotation).Popup]);
  const removed = new Set(parts.map((part) => store.resolve(part)));
  for (const { ref } of pages) {
    const all = annotationsOf(store, ref);
    const Annots = all.filter((annotation) => !removed.has(store.resolve(annotation)));
    if (Annots.length < all.length) store.update(ref, { Annots });
  }
  for (const part of parts) if (part instanceof PdfRef) store.set(part, null);
  pruneStructure(store);
}
