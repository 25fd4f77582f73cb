import { name as pdfName, type PdfDictionary, type PdfRef } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import type { Claims } from './claims.js';

/**
 * An extension schema: custom XMP properties, with the descriptions that PDF/A-1 to PDF/A-3 require for them.
 */
export interface Schema {
  readonly title: string;
  readonly prefix: string;
  readonly namespace: string;
  readonly properties: readonly { name: string; value: string; type?: 'Integer'; description: string }[];
}

const NAMESPACES = {
  dc: 'http://purl.org/dc/elements/1.1/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
  pdfaid: 'http://www.aiim.org/pdfa/ns/id/',
  pdfaExtension: 'http://www.aiim.org/pdfa/ns/extension/',
  pdfaSchema: 'http://www.aiim.org/pdfa/ns/schema#',
  pdfaProperty: 'http://www.aiim.org/pdfa/ns/property#',
};
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '\r': '&#13;' };
/** Matches the characters that XML 1.0 does not allow. */
const UNWRITABLE = /[^\t\n\r\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;

/**
 * Returns the document information dictionary without outer white space or characters that XML forbids. PDF/A
 * requires the dictionary and the XMP metadata to hold the same values.
 */
export function writableInfo(info: PdfDictionary): PdfDictionary {
  const entries = Object.entries(info).map(([key, value]) => {
    const text = typeof value === 'string' ? value.replace(UNWRITABLE, '').trim() : undefined;
    return [key, text === undefined ? value : text || undefined];
  });
  return Object.fromEntries(entries);
}

function element(tag: string, value: unknown, wrap = (text: string): string => text): string {
  if (typeof value !== 'string' && !(value instanceof Date)) return '';
  const text = value instanceof Date ? value.toISOString().replace(/\.\d+/, '') : value;
  return `<${tag}>${wrap(text.replace(/[&<>\r]/g, (character) => ENTITIES[character]))}</${tag}>\n`;
}

const alternatives = (text: string): string =>
  `<rdf:Alt><rdf:li xml:lang="x-default">${text}</rdf:li></rdf:Alt>`;
const sequence = (text: string): string => `<rdf:Seq><rdf:li>${text}</rdf:li></rdf:Seq>`;
const resource = (...parts: string[]): string =>
  `<rdf:li rdf:parseType="Resource">\n${parts.join('')}</rdf:li>\n`;

function description(namespaces: Record<string, string>, ...parts: string[]): string {
  const declarations = Object.entries(namespaces).map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`);
  return `<rdf:Description rdf:about=""${declarations.join('')}>\n${parts.join('')}</rdf:Description>\n`;
}

function accessibilitySchema(part: 1 | 2): Schema {
  const properties: Schema['properties'] = [
    {
      name: 'part',
      value: String(part),
      type: 'Integer',
      description: 'The part of ISO 14289 that the file follows',
    },
    { name: 'rev', value: '2024', type: 'Integer', description: 'The year of that part' },
  ];
  const namespace = 'http://www.aiim.org/pdfua/ns/id/';
  return {
    title: 'PDF/UA identification',
    prefix: 'pdfuaid',
    namespace,
    properties: properties.slice(0, part),
  };
}

function describeSchema({ title, prefix, namespace, properties }: Schema): string {
  const described = properties.map(({ name, type = 'Text', description: text }) =>
    resource(
      element('pdfaProperty:name', name),
      element('pdfaProperty:valueType', type),
      element('pdfaProperty:category', 'external'),
      element('pdfaProperty:description', text),
    ),
  );
  return resource(
    element('pdfaSchema:schema', title),
    element('pdfaSchema:namespaceURI', namespace),
    element('pdfaSchema:prefix', prefix),
    `<pdfaSchema:property><rdf:Seq>\n${described.join('')}</rdf:Seq></pdfaSchema:property>\n`,
  );
}

/** Writes the XMP stream. It is not compressed, so that a program that cannot parse PDF can still find it. */
export function writeMetadata(
  writer: PdfWriter,
  info: PdfDictionary,
  claims: Claims,
  others: readonly Schema[],
): PdfRef {
  return writer.writeStream(
    { Type: pdfName('Metadata'), Subtype: pdfName('XML') },
    writeXmp(info, claims, others),
  );
}

/** Returns the bytes of the document's XMP metadata stream (ISO 16684-1). */
function writeXmp(info: PdfDictionary, { a, level, ua }: Claims, others: readonly Schema[]): Uint8Array {
  const { dc, xmp, pdf, pdfaid, ...extension } = NAMESPACES;
  const schemas = ua ? [accessibilitySchema(ua), ...others] : others;
  const descriptions = [
    description(
      { dc, xmp, pdf },
      element('dc:format', 'application/pdf'),
      element('dc:title', info.Title, alternatives),
      element('dc:creator', info.Author, sequence),
      element('dc:description', info.Subject, alternatives),
      element('pdf:Keywords', info.Keywords),
      element('pdf:Producer', info.Producer),
      element('xmp:CreatorTool', info.Creator),
      element('xmp:CreateDate', info.CreationDate),
      element('xmp:ModifyDate', info.ModDate),
    ),
    ...schemas.map(({ prefix, namespace, properties }) =>
      description(
        { [prefix]: namespace },
        ...properties.map(({ name, value }) => element(`${prefix}:${name}`, value)),
      ),
    ),
  ];
  if (a) {
    const revision = element('pdfaid:rev', a === 4 ? '2020' : undefined);
    descriptions.push(
      description(
        { pdfaid },
        element('pdfaid:part', String(a)),
        revision,
        element('pdfaid:conformance', level),
      ),
    );
  }
  if (a && a < 4 && schemas.length > 0) {
    const bag = `<rdf:Bag>\n${schemas.map(describeSchema).join('')}</rdf:Bag>`;
    descriptions.push(description(extension, `<pdfaExtension:schemas>${bag}</pdfaExtension:schemas>\n`));
  }
  const packet = [
    '<?xpacket begin="\ufeff" id="W5M0MpCehiHzreSzNTczkc9d"?>\n',
    '<x:xmpmeta xmlns:x="adobe:ns:meta/">\n<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">\n',
    ...descriptions,
    '</rdf:RDF>\n</x:xmpmeta>\n<?xpacket end="w"?>',
  ];
  return new TextEncoder().encode(packet.join(''));
}
