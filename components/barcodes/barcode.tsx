import { lazy, type ReactElement } from 'react';
import type { BarcodeProps, QRCodeProps } from './props.js';

const BarcodeFigure = lazy(() => import('./barcode-figure.js'));

/** A barcode in vectors, with its quiet zone. A value that its type cannot hold is an error. */
export function Barcode(props: BarcodeProps): ReactElement {
  return <BarcodeFigure {...props} />;
}

/** A QR code of any text. */
export function QRCode({ size, style, ...props }: QRCodeProps): ReactElement {
  return <BarcodeFigure {...props} type="qr" style={[size !== undefined && { width: size }, style]} />;
}
