import { deflateSync } from 'node:zlib';

export const bytesOf = (text: string) => new Uint8Array(Buffer.from(text, 'latin1'));
export const textOf = (bytes: Uint8Array) => Buffer.from(bytes).toString('latin1');

/** A file from the sources of its objects, which are numbered from 1. The first is the catalog. */
export function handMade(objects: string[], trailer = ''): Uint8Array {
  let file = '%PDF-1.7\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [index, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${index + 1} 0 obj\n${object}\nendobj\n`;
  }
  const end = `trailer\n<</Size ${objects.length + 1}/Root 1 0 R${trailer}>>\nstartxref\n${file.length}\n%%EOF\n`;
  return bytesOf(file + table + end);
}

export function stream(data: string, entries = ''): string {
  return `<<${entries}/Length ${data.length}>>\nstream\n${data}\nendstream`;
}

export function deflated(data: string | Uint8Array, entries = ''): string {
  return stream(textOf(deflateSync(data)), `${entries}/Filter/FlateDecode`);
}

export const HELVETICA = '<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>';

/** One page of 200 × 100 pt, which is object 3. `content` is object 4, and `more` start at 5. */
export function onePage(
  content: string,
  { page = '', catalog = '', resources = '', more = [] as string[], trailer = '' } = {},
) {
  const objects = [
    `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
    '<</Type/Pages/Kids[3 0 R]/Count 1/MediaBox[0 0 200 100]>>',
    `<</Type/Page/Parent 2 0 R/Contents 4 0 R/Resources<</Font<</F ${HELVETICA}>>${resources}>>${page}>>`,
    content,
  ];
  return handMade([...objects, ...more], trailer);
}

export const show = (text: string, x = 20, y = 50) => `BT /F 10 Tf ${x} ${y} Td (${text}) Tj ET\n`;
export const HELLO = onePage(stream(show('Hello')));

const widget = (row: number, entries: string, width = 120, height = 16) =>
  `<</Type/Annot/Subtype/Widget/F 4/Rect[20 ${280 - row * 20 - height} ${20 + width} ${280 - row * 20}]/MK<</BC[0]>>${entries}>>`;
const states = (on: string) => `/AS/Off/AP<</N<</${on} 17 0 R/Off 18 0 R>>>>`;

/** Two pages of 200 × 300 pt. Only the field `second` is on the second. */
export const FORM = handMade([
  `<</Type/Catalog/Pages 2 0 R/AcroForm<</Fields[5 0 R 7 0 R 8 0 R 11 0 R 12 0 R 13 0 R 14 0 R 15 0 R 16 0 R]/DA(/Helv 10 Tf 0 g)/DR<</Font<</Helv ${HELVETICA}>>>>>>>>`,
  '<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 200 300]/Resources<<>>>>',
  '<</Type/Page/Parent 2 0 R/Annots[6 0 R 7 0 R 9 0 R 10 0 R 11 0 R 12 0 R 13 0 R 14 0 R 16 0 R]>>',
  '<</Type/Page/Parent 2 0 R/Annots[15 0 R]>>',
  '<</T(person)/FT/Tx/Kids[6 0 R]>>',
  widget(0, '/T(name)/TU(Your name)/Parent 5 0 R/Ff 2/V(old)'),
  widget(1, `/T(agree)/FT/Btn${states('Ja')}`, 16),
  '<</T(size)/FT/Btn/Ff 32768/Kids[9 0 R 10 0 R]>>',
  widget(2, `/Parent 8 0 R${states('S')}`, 16),
  widget(3, `/Parent 8 0 R${states('L')}`, 16),
  widget(4, '/T(country)/FT/Ch/Ff 131072/Opt[[(de)(Germany)][(fr)(France)]]'),
  widget(5, '/T(notes)/FT/Tx/Ff 4096', 120, 38),
  widget(7, '/T(code)/FT/Tx/Ff 16777216/MaxLen 4'),
  widget(8, '/T(days)/FT/Ch/Ff 2097152/Opt[(Mon)(Tue)(Wed)]', 120, 40),
  widget(0, '/T(second)/FT/Tx/Q 2'),
  widget(11, '/T(bare)/FT/Btn', 16),
  stream('0 0 16 16 re f', '/Subtype/Form/BBox[0 0 16 16]'),
  stream('', '/Subtype/Form/BBox[0 0 16 16]'),
]);

const PAGES = [4, 5, 6, 7, 8];
/** For the samples of the manual: five A4 pages, and a form. */
export const SAMPLE_PDF = handMade([
  '<</Type/Catalog/Pages 2 0 R/AcroForm<</Fields[9 0 R 10 0 R]/DA(/Helv 10 Tf)>>>>',
  `<</Type/Pages/Count 5/Kids[${PAGES.map((page) => `${page} 0 R`).join(' ')}]/MediaBox[0 0 595 842]/Resources<</Font<</F ${HELVETICA}>>>>>>`,
  stream(show('Sample')),
  ...PAGES.map(
    (page) => `<</Type/Page/Parent 2 0 R/Contents 3 0 R${page === 4 ? '/Annots[9 0 R 10 0 R]' : ''}>>`,
  ),
  widget(0, '/T(name)/FT/Tx'),
  widget(1, '/T(agree)/FT/Btn', 16),
]);
