// Reads and changes single properties in the text of an XMP packet, leaving every other byte as it is.

const NAMESPACES: Record<string, string> = {
  dc: 'http://purl.org/dc/elements/1.1/',
  pdf: 'http://ns.adobe.com/pdf/1.3/',
  xmp: 'http://ns.adobe.com/xap/1.0/',
};
/** The namespaces of the PDF/A and Factur-X claims, whose properties are read or removed but never written. */
const CLAIM_NAMESPACES: Record<string, string> = {
  pdfaid: 'http://www.aiim.org/pdfa/ns/id/',
  pdfuaid: 'http://www.aiim.org/pdfua/ns/id/',
  fx: 'urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#',
};
/** The properties whose value is an RDF container, each with the container's type. */
const LISTS: Record<string, string> = { 'dc:title': 'Alt', 'dc:description': 'Alt', 'dc:creator': 'Seq' };
const MAX_PREFIXES = 4;
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };

/** Reads a property. Name it with its usual prefix, such as `dc:title`, whichever prefix the packet declares. */
export function readXmpProperty(xml: string, property: string): string | undefined {
  if (xml === '') return undefined;
  for (const pattern of patternsOf(xml, property)) {
    const { content, quoted } = pattern.exec(xml)?.groups ?? {};
    const items = Array.from(content?.matchAll(/<rdf:li\b[^<>]*>([^<]*)</g) ?? [], ([, item]) => item);
    const listed = LISTS[property] === 'Seq' ? items.join(', ') : items[0];
    const text = quoted?.slice(1, -1) ?? (content?.includes('<') ? listed : content);
    if (text) return unescapeXml(text);
  }
  return undefined;
}

/** Returns the packet with the given properties replaced. A property whose new value is `undefined` is removed. */
export function updateXmp(xml: string, changes: ReadonlyMap<string, string | undefined>): string {
  let result = xml;
  let added = '';
  for (const [property, value] of changes) {
    for (const pattern of patternsOf(xml, property)) result = result.replace(pattern, '');
    if (value !== undefined) added += `<${property}>${valueElement(property, value)}</${property}>`;
  }
  if (added === '') return result;
  // XMP requires the same `rdf:about` on every description in a packet, so the new one copies it.
  const about = /\srdf:about\s*=\s*("[^"]*"|'[^']*')/.exec(xml)?.[1] ?? '""';
  const declarations = Object.entries(NAMESPACES).map(([prefix, uri]) => ` xmlns:${prefix}="${uri}"`);
  const description = `<rdf:Description rdf:about=${about}${declarations.join('')}>${added}</rdf:Description>\n`;
  return result.replace('</rdf:RDF>', (end) => description + end);
}

/**
 * Returns patterns that match a property, written either as an element or as an attribute. An element's match
 * stops at the next start tag of the same name, which keeps the search linear on malformed XML.
 */
function patternsOf(xml: string, property: string): RegExp[] {
  const [usualPrefix, localName] = property.split(':');
  const declarations = Array.from(xml.matchAll(/xmlns:([\w-]+)\s*=\s*["']([^"']*)/g));
  const prefixes = declarations
    .filter(([, , uri]) => uri === (NAMESPACES[usualPrefix] ?? CLAIM_NAMESPACES[usualPrefix]))
    .map(([, prefix]) => prefix);
  return [...new Set(prefixes)]
    .slice(0, MAX_PREFIXES)
    .map((prefix) => `${prefix}:${localName}`)
    .flatMap((tag) => [
      new RegExp(`<${tag}(?:\\s[^<>]*?)?(?:/>|>(?<content>(?:(?!<${tag}\\b)[^])*?)</${tag}\\s*>)`, 'g'),
      new RegExp(`\\s${tag}\\s*=\\s*(?<quoted>"[^"]*"|'[^']*')`, 'g'),
    ]);
}

function valueElement(property: string, value: string): string {
  const text = value
    .replace(/[&<>\r]/g, (character) => `&#${character.charCodeAt(0)};`)
    // XML cannot hold the other control characters in any form.
    .replace(/(?![\t\n])\p{Cc}/gu, ' ');
  const list = LISTS[property];
  if (!list) return text;
  const language = list === 'Alt' ? ' xml:lang="x-default"' : '';
  return `<rdf:${list}><rdf:li${language}>${text}</rdf:li></rdf:${list}>`;
}

function unescapeXml(text: string): string {
  return text.replace(
    /&(?:#(\d{1,6}|x[\da-f]{1,5})|(amp|lt|gt|quot|apos));/gi,
    (whole, code?: string, entity = '') =>
      code ? String.fromCodePoint(Number(`0${code}`)) : (ENTITIES[entity as string] ?? whole),
  );
}
