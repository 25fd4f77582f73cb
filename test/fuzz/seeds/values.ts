// Props and options that are small languages of their own.
const GIF = 'data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7';

export const DATA_URIS = [
  GIF,
  GIF.replace('///', '%2F__'),
  'data:image/svg+xml;charset=utf-8,%3Csvg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"%3E<rect width="100%" height="4"/></svg>',
];
export const SOURCE_SETS = [
  { srcSet: `${GIF} 100w, ${GIF} 400w`, sizes: '(min-width: 10cm) and (max-width: 40em) 50vw, 2.5in' },
  { srcSet: `${GIF}, ${GIF} 1.5x`, sizes: 100 },
];
export const PAGE_LISTS = ['1, last', '1-last,odd', '2–1, -2, 1-, even'];
export const PAGE_SIZES = ['jis-b5', ['100mm', '4.5in'], { width: 200, height: 'auto' }, 300];
export const FONT_DESCRIPTORS = [
  { unicodeRange: 'U+26, u+0-7F, U+4??, U+2000-206F', fontWeight: '100 900', fontStyle: 'normal' },
];
export const BARCODES = [
  { type: 'code128', value: 'Café 123456' },
  { type: 'gs1-128', value: '(01)09501101530003(17)300101(10)A1' },
  { type: 'code39', value: 'A-1 $2' },
  { type: 'itf', value: '123456' },
  { type: 'ean8', value: '9638507' },
  { type: 'ean13', value: '4006381333931' },
  { type: 'upca', value: '03600029145' },
  ...['qr', 'datamatrix', 'aztec', 'pdf417'].map((type) => ({ type, value: 'Grüße 12 😀' })),
];
