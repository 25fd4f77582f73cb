// Barcodes and QR codes. bwip-js encodes a value as bars or squares, which are drawn as SVG paths so that they
// stay sharp at any size. The encoder is large, so it is loaded only when a document has a barcode.
import type { ViewProps } from 'platen-pdf';
import { type ComponentType, lazy, type ReactElement } from 'react';
import type { Encoder } from './encode.js';

/** The symbologies that `Barcode` draws. */
export type BarcodeType =
  | 'code128'
  | 'gs1-128'
  | 'code39'
  | 'code93'
  | 'codabar'
  | 'ean8'
  | 'ean13'
  | 'upca'
  | 'upce'
  | 'itf'
  | 'itf14'
  | 'qr'
  | 'datamatrix'
  | 'gs1-datamatrix'
  | 'pdf417'
  | 'aztec';

/** The props of `Barcode`. A `width` or `height` in its style includes the quiet zone and the text. */
export interface BarcodeProps extends Omit<ViewProps, 'render' | 'wrap'> {
  type: BarcodeType;
  /** An EAN or a UPC may be followed by a space or a plus sign, and an add-on of 2 or 5 digits. */
  value: string | number;
  /** What is printed below: the value, nothing, or other words. By default, bars have their value. */
  text?: boolean | string;
  /** The narrowest bar or the smallest square, in points, unless the style sets a size. */
  moduleSize?: number;
  /** The blank margin, in modules. The default is what the type's standard asks for. */
  quietZone?: number;
  /** For QR, PDF417 and Aztec: from the smallest symbol to the one that bears the most damage. */
  errorCorrection?: 'L' | 'M' | 'Q' | 'H';
  /** The default is black. */
  color?: string;
  /** Behind the symbol and its quiet zone. The default is white. */
  backgroundColor?: string;
}

/** The props of `QRCode`. */
export interface QRCodeProps extends Omit<BarcodeProps, 'type'> {
  /** Short for the style's `width`. */
  size?: number | string;
}

/** Returns a component that loads the code which draws barcodes, together with one encoder, when it is first used. */
function figureWith(loadEncoder: () => Promise<{ encoder: Encoder }>): ComponentType<BarcodeProps> {
  return lazy(async () => {
    const [{ BarcodeFigure }, { encoder }] = await Promise.all([
      import('./barcode-figure.js'),
      loadEncoder(),
    ]);
    return { default: (props: BarcodeProps) => <BarcodeFigure {...props} encoder={encoder} /> };
  });
}

const QrFigure = /* @__PURE__ */ figureWith(() => import('./qr-encoder.js'));
const OtherFigure = /* @__PURE__ */ figureWith(() => import('./bwip-encoder.js'));

/** A barcode in vectors, with its quiet zone. A value that its type cannot hold is an error. */
export function Barcode(props: BarcodeProps): ReactElement {
  return props.type === 'qr' ? <QrFigure {...props} /> : <OtherFigure {...props} />;
}

/** A QR code of any text. */
export function QRCode({ size, style, ...props }: QRCodeProps): ReactElement {
  return <QrFigure {...props} type="qr" style={[size !== undefined && { width: size }, style]} />;
}
