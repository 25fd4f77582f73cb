export { Barcode, QRCode } from './barcode.js';
export type { BarcodeProps, BarcodeType, QRCodeProps } from './props.js';
