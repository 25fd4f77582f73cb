import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import { decodeText } from '../decode-text.js';
import { messageOf } from '../errors.js';
import { checkCii, localName, textAt } from './cii-checks.js';
import type { FacturXProfile } from './data.js';
import { invalid } from './fields.js';

/** Patterns that recognise each profile from the guideline id in the XML. The first match wins. */
const GUIDELINES: readonly (readonly [FacturXProfile, RegExp])[] = [
  ['XRECHNUNG', /xrechnung/],
  ['MINIMUM', /:minimum$/],
  ['BASIC WL', /:basicwl$/],
  ['BASIC', /:basic$/],
  ['EXTENDED', /:extended/],
  ['EN 16931', /^urn:cen\.eu:en16931:2017/],
];
const GUIDELINE = 'GuidelineSpecifiedDocumentContextParameter';

/** Reads and checks an invoice that the caller wrote as XML. It is not validated against the XML schema. */
export function readCii(source: unknown): { text: string; profile: FacturXProfile; guideline: string } {
  const text = textOf(source instanceof ArrayBuffer ? new Uint8Array(source) : source);
  const root = rootOf(text);
  const guideline = textAt(root, `ExchangedDocumentContext/${GUIDELINE}/ID`);
  const [profile] = GUIDELINES.find(([, pattern]) => pattern.test(guideline)) ?? [];
  if (!profile) {
    const given = JSON.stringify(guideline.slice(0, 120));
    throw invalid(`The XML's guideline ${given} is of no known profile. Check its ${GUIDELINE}.`);
  }
  checkCii(root, profile);
  return { text, profile, guideline };
}

function textOf(xml: unknown): string {
  if (typeof xml !== 'string' && !ArrayBuffer.isView(xml)) throw invalid('Give xml as a string or bytes.');
  const content = typeof xml === 'string' ? xml : new Uint8Array(xml.buffer, xml.byteOffset, xml.byteLength);
  try {
    // The XML is attached as UTF-8, which recipients expect, so its declaration must name that encoding.
    return decodeText(content, { language: 'xml' })
      .trimStart()
      .replace(/^(<\?xml[^>]*?encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, '$1UTF-8');
  } catch (error) {
    throw invalid(`The XML cannot be read. ${messageOf(error)}`);
  }
}

function rootOf(text: string): XmlElement {
  let root: XmlElement | null;
  try {
    ({ root } = parseXml(text));
  } catch (error) {
    if (error instanceof RangeError) throw invalid('The XML is nested too deeply to be an invoice.');
    const fix = text.startsWith('<') ? 'Fix it there.' : 'Give the XML itself, and not its path.';
    throw invalid(`The XML is not well-formed: ${messageOf(error).split('\n')[0]}. ${fix}`);
  }
  if (!root || localName(root) !== 'CrossIndustryInvoice')
    throw invalid(`The XML's root is <${root?.name}>. Give a CrossIndustryInvoice; UBL cannot be embedded.`);
  return root;
}
