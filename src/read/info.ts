import { decodeWithReplacements, unmarkedUtf16Of } from '../decode-text.js';
import { name, PdfRef } from '../pdf/objects.js';
import { parseDate } from '../pdf/text-string.js';
import type { ObjectStore } from './object-store.js';
import { invalidOption } from './problems.js';
import { readXmpProperty, updateXmp } from './xmp.js';

/** A file's metadata (ISO 32000-1, 14.3.3), by the names of `Document`'s props. */
export interface PdfInfo {
  title?: string;
  author?: string;
  subject?: string;
  keywords?: string;
  creator?: string;
  producer?: string;
  creationDate?: Date;
  modificationDate?: Date;
  /** The entries that the standard does not name. */
  custom?: Record<string, string | undefined>;
}

/** For each property of `PdfInfo`, its key in the document information dictionary and its name in XMP. */
const PROPERTIES = {
  title: ['Title', 'dc:title'],
  author: ['Author', 'dc:creator'],
  subject: ['Subject', 'dc:description'],
  keywords: ['Keywords', 'pdf:Keywords'],
  creator: ['Creator', 'xmp:CreatorTool'],
  producer: ['Producer', 'pdf:Producer'],
  creationDate: ['CreationDate', 'xmp:CreateDate'],
  modificationDate: ['ModDate', 'xmp:ModifyDate'],
} as const;
const STANDARD_KEYS = new Set<string>(Object.values(PROPERTIES).map(([key]) => key));

/**
 * Reads the document information dictionary. Missing entries come from XMP, which is all that a PDF 2.0 file
 * may have.
 */
export function readInfo(store: ObjectStore): PdfInfo {
  const dictionary = store.dictionary(store.trailer.Info);
  const xmp = readXmp(store) ?? '';
  const info: Record<string, unknown> = {};
  for (const [property, [key, xmpName]] of Object.entries(PROPERTIES)) {
    const stated = store.text(dictionary[key]);
    const inXmp = stated === undefined ? readXmpProperty(xmp, xmpName) : undefined;
    const value = key.endsWith('Date') ? (parseDate(stated ?? '') ?? validDate(inXmp)) : (stated ?? inXmp);
    if (value !== undefined) info[property] = value;
  }
  const custom = Object.entries(dictionary)
    .filter(([key, value]) => !STANDARD_KEYS.has(key) && store.text(value) !== undefined)
    .map(([key, value]) => [key, store.text(value)]);
  if (custom.length > 0) info.custom = Object.fromEntries(custom);
  return info;
}

/**
 * Changes the document information, and the XMP too if there is any: viewers prefer XMP, and PDF/A needs both
 * to agree.
 */
export function setInfo(store: ObjectStore, { custom, ...changes }: PdfInfo): void {
  const entries: Record<string, string | Date | undefined> = {};
  for (const [key, given] of Object.entries(custom ?? {})) {
    entries[key] = given === undefined || given === null ? undefined : String(given);
  }
  const xmpChanges = new Map<string, string | undefined>();
  for (const [property, given] of Object.entries(changes)) {
    if (!Object.hasOwn(PROPERTIES, property)) {
      const known = Object.keys(PROPERTIES).join(', ');
      throw invalidOption(`setInfo does not know "${property}". Give ${known}, or put it under custom.`);
    }
    const [key, xmpName] = PROPERTIES[property as keyof typeof PROPERTIES];
    const value = given === undefined || given === null ? undefined : checked(property, given);
    entries[key] = value;
    xmpChanges.set(xmpName, typeof value === 'object' ? value.toISOString().replace(/\.\d+/, '') : value);
  }

  const { Info } = store.trailer;
  const ref = Info instanceof PdfRef ? Info : store.writer.allocate();
  store.set(ref, { ...store.dictionary(Info), ...entries });
  store.trailer = { ...store.trailer, Info: ref };
  const xmp = readXmp(store);
  if (xmp !== undefined && xmpChanges.size > 0) setXmp(store, updateXmp(xmp, xmpChanges));
}

function checked(property: string, value: string | Date): string | Date {
  if (!property.endsWith('Date')) return String(value);
  const date = validDate(value);
  if (!date) throw invalidOption(`${property} is ${String(value)}. Give a valid Date.`);
  return date;
}

function validDate(value: string | Date | undefined): Date | undefined {
  const date = new Date(value ?? NaN);
  return date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999 ? date : undefined;
}

export function readXmp(store: ObjectStore): string | undefined {
  const stream = store.stream(store.catalog.Metadata);
  if (!stream) return undefined;
  const bytes = store.decode(stream);
  return decodeWithReplacements(bytes, unmarkedUtf16Of(bytes));
}

/** Returns the XMP metadata, or an empty text. Unreadable metadata claims no standard, and must not stop an edit. */
export function readXmpForClaims(store: ObjectStore): string {
  try {
    return readXmp(store) ?? '';
  } catch {
    return '';
  }
}

/** Returns the part of PDF/A that the file claims, such as `'3'`. */
export function archivalPartOf(store: ObjectStore): string | undefined {
  return readXmpProperty(readXmpForClaims(store), 'pdfaid:part')?.trim();
}

export function setXmp(store: ObjectStore, xml: string | undefined): void {
  if (typeof xml !== 'string' && xml !== undefined) {
    throw invalidOption('setXmp takes XML as a string, or undefined to remove it.');
  }
  const dictionary = { Type: name('Metadata'), Subtype: name('XML') };
  const Metadata =
    xml === undefined ? undefined : store.writer.writeStream(dictionary, new TextEncoder().encode(xml));
  store.update(store.catalogRef, { Metadata });
}
