/** A level of PDF/A with no letter is `b`. */
export type Conformance =
  `PDF/A-1${'' | 'b'}` | `PDF/A-${2 | 3}${'' | 'b' | 'u'}` | `PDF/A-4${'' | 'f'}` | `PDF/UA-${1 | 2}`;

export type FacturXProfile = 'MINIMUM' | 'BASIC WL' | 'BASIC' | 'EN 16931' | 'EXTENDED' | 'XRECHNUNG';

/** The `facturX` prop of a `Document`. */
export interface FacturX {
  /** The invoice as a UN/CEFACT `CrossIndustryInvoice`. */
  xml: string | Uint8Array | ArrayBuffer;
  /** It must be the one that the XML names, which is the default. */
  profile?: FacturXProfile;
}

export interface StandardsProps {
  /** What the file must meet: one standard, or one of PDF/A and one of PDF/UA. A document that cannot is refused. */
  conformance?: Conformance | readonly Conformance[];
  /** Adds structure tags, with no claim of conformance. PDF/UA has them anyway. */
  tagged?: boolean;
  /** Makes the file a Factur-X or ZUGFeRD invoice, which is a kind of PDF/A-3. */
  facturX?: FacturX;
}
