import { type Origin, PlatenError } from '../errors.js';
import { name, type PdfDictionary, type PdfName } from '../pdf/objects.js';
import type { DocumentProps } from '../react/props.js';
import { describeValue } from '../style/resolver.js';

const VERSIONS = ['1.3', '1.4', '1.5', '1.6', '1.7', '1.7ext3', '2.0'];
const PAGE_MODES = ['UseNone', 'UseOutlines', 'UseThumbs', 'FullScreen', 'UseOC', 'UseAttachments'];
const PAGE_LAYOUTS = [
  'SinglePage',
  'OneColumn',
  'TwoColumnLeft',
  'TwoColumnRight',
  'TwoPageLeft',
  'TwoPageRight',
];
const PRODUCER = 'Platen';

/** What the props of a `Document` put into the file. */
export interface Metadata {
  readonly version: string;
  /** The document information dictionary (ISO 32000-1, 14.3.3). */
  readonly info: PdfDictionary;
  readonly catalog: PdfDictionary;
}

/** Checks the props, so that a bad one fails before any page is made. */
export function readMetadata(props: DocumentProps, origin: Origin): Metadata {
  const invalid = (prop: keyof DocumentProps, expected: string): PlatenError =>
    new PlatenError('invalid-prop', `${prop} is ${describeValue(props[prop])}. Give ${expected}.`, {
      origin,
    });
  const oneOf = (prop: 'pdfVersion' | 'pageMode' | 'pageLayout', values: string[]): string | undefined => {
    const given = textOf(props[prop])?.toLowerCase();
    if (!given) return undefined;
    const found = values.find((value) => value.toLowerCase() === given);
    if (!found)
      throw invalid(
        prop,
        `one of ${values.map((value) => value[0].toLowerCase() + value.slice(1)).join(', ')}`,
      );
    return found;
  };
  const dateOf = (prop: 'creationDate' | 'modificationDate'): Date | undefined => {
    const date = props[prop] ? new Date(props[prop]) : undefined;
    if (date && !(date.getUTCFullYear() >= 0 && date.getUTCFullYear() <= 9999))
      throw invalid(prop, 'a valid Date');
    return date;
  };

  const version = oneOf('pdfVersion', VERSIONS) ?? '1.7';
  return {
    version: version.slice(0, 3),
    info: {
      Title: textOf(props.title),
      Author: textOf(props.author),
      Subject: textOf(props.subject),
      Keywords: textOf(props.keywords),
      Creator: textOf(props.creator) ?? PRODUCER,
      Producer: textOf(props.producer) ?? PRODUCER,
      CreationDate: dateOf('creationDate') ?? new Date(),
      ModDate: dateOf('modificationDate'),
    },
    catalog: {
      Lang: textOf(props.language),
      PageMode: nameOf(oneOf('pageMode', PAGE_MODES)),
      PageLayout: nameOf(oneOf('pageLayout', PAGE_LAYOUTS)),
      ViewerPreferences: { DisplayDocTitle: true },
      Extensions:
        version === '1.7ext3' ? { ADBE: { BaseVersion: name('1.7'), ExtensionLevel: 3 } } : undefined,
    },
  };
}

function textOf(value: string | number | null | undefined): string | undefined {
  return value === undefined || value === null ? undefined : String(value);
}

function nameOf(value: string | undefined): PdfName | undefined {
  return value === undefined ? undefined : name(value);
}
