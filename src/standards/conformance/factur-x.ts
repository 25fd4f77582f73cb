import { locate, type Origin, PlatenError } from '../../errors.js';
import { GUIDELINE_IDS, writeCii } from '../../invoice/cii-writer.js';
import type { FacturXProfile } from '../../invoice/data.js';
import { invalid } from '../../invoice/fields.js';
import { readInvoice } from '../../invoice/invoice.js';
import { checkXRechnung } from '../../invoice/rules.js';
import type { AttachedFile } from '../../paint/interactive/attachments.js';
import type { FacturX } from '../../react/file-props.js';
import { describeValue } from '../../style/resolver.js';
import type { Schema } from './xmp.js';

/** What a Factur-X or ZUGFeRD 2 invoice adds to a PDF: the attached XML file, and XMP metadata about it. */
export interface ElectronicInvoice {
  readonly file: Omit<AttachedFile, 'date'>;
  readonly schema: Schema;
}

interface InvoiceXml {
  readonly text: string;
  readonly profile: FacturXProfile;
  readonly guideline: string;
}

/** Reads the `facturX` prop, and returns the attachment and metadata to write. */
export async function readFacturX(facturX: FacturX, origin: Origin): Promise<ElectronicInvoice> {
  try {
    return embed(await xmlOf(facturX));
  } catch (error) {
    if (!(error instanceof PlatenError)) throw error;
    throw locate(new PlatenError(error.code, `facturX: ${error.message}`), origin);
  }
}

/** Whether the caller's `profile` names this one, in any spelling. ZUGFeRD calls EN 16931 "Comfort". */
function namesProfile(given: unknown, profile: string): boolean {
  const simplify = (name: string): string => name.toUpperCase().replace(/[^A-Z\d]/g, '');
  return simplify(String(given)).replace('COMFORT', 'EN16931') === simplify(profile);
}

async function xmlOf({ invoice, xml, profile: given }: FacturX): Promise<InvoiceXml> {
  if ((invoice == null) === (xml == null))
    throw invalid('Give either invoice, the data, or xml, a string or bytes.');
  if (xml != null) {
    // The XML parser loads only for XML that the caller brings.
    const read = (await import('../../invoice/cii-reader.js')).readCii(xml);
    if (given != null && !namesProfile(given, read.profile)) {
      const fix = 'Give that, or leave profile out.';
      throw invalid(
        `profile is ${describeValue(given)}, but the XML says that it is ${read.profile}. ${fix}`,
      );
    }
    return read;
  }
  const profile = (['EN 16931', 'XRECHNUNG'] as const).find((name) =>
    namesProfile(given ?? 'EN 16931', name),
  );
  if (!profile) {
    const fix = "Give 'EN 16931' or 'XRECHNUNG', or give xml for another profile.";
    throw invalid(`profile is ${describeValue(given)}, which is not written from an invoice's data. ${fix}`);
  }
  const checked = readInvoice(invoice);
  if (profile === 'XRECHNUNG') checkXRechnung(checked);
  return { text: writeCii(checked, profile), profile, guideline: GUIDELINE_IDS[profile] };
}

function embed({ text, profile, guideline }: InvoiceXml): ElectronicInvoice {
  const fileName = profile === 'XRECHNUNG' ? 'xrechnung.xml' : 'factur-x.xml';
  const isWholeInvoice = profile !== 'MINIMUM' && profile !== 'BASIC WL';
  const version = profile === 'XRECHNUNG' ? (/xrechnung_(\d\.\d)/.exec(guideline)?.[1] ?? '3.0') : '1.0';
  const bytes = new TextEncoder().encode(text);
  const relationship = isWholeInvoice ? 'Alternative' : 'Data';
  return {
    file: { name: fileName, bytes, mimeType: 'text/xml', relationship, description: 'Factur-X invoice' },
    schema: invoiceSchema(fileName, version, profile),
  };
}

/** Returns the XMP properties by which a recipient finds the invoice in a PDF. */
export function invoiceSchema(fileName: string, version: string, profile: string): Schema {
  return {
    title: 'Factur-X PDFA Extension Schema',
    prefix: 'fx',
    namespace: 'urn:factur-x:pdfa:CrossIndustryDocument:invoice:1p0#',
    properties: [
      { name: 'DocumentType', value: 'INVOICE', description: 'The kind of document' },
      { name: 'DocumentFileName', value: fileName, description: 'The name of the embedded XML file' },
      { name: 'Version', value: version, description: 'The version of the standard that the XML follows' },
      { name: 'ConformanceLevel', value: profile, description: 'The profile that the XML follows' },
    ],
  };
}
