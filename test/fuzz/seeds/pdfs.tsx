import { deflateSync } from 'node:zlib';
import { Document, Heading, Link, Page, renderToBytes, TextInput } from 'platen-pdf';
import { vi } from 'vitest';
import { bytesOf, deflated, FORM, HELVETICA, handMade, show, stream, textOf } from '../../read/hand-made.js';
import { mutateBytes, mutateText } from '../mutate.js';
import type { Random } from '../random.js';

const hex = (text: string) => Buffer.from(text, 'latin1').toString('hex');
const XMP =
  '<x:xmpmeta xmlns:x="adobe:ns:meta/"><rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><rdf:Description xmlns:dc="http://purl.org/dc/elements/1.1/"><dc:title><rdf:Alt><rdf:li>A &#233;</rdf:li></rdf:Alt></dc:title></rdf:Description></rdf:RDF></x:xmpmeta>';

/** A little of all that the reader carries from one file to another. */
const RICH = [
  `<</Type/Catalog/Pages 2 0 R/Outlines 9 0 R/Names<</Dests<</Kids[12 0 R]>>/EmbeddedFiles<</Names[(a.txt) 13 0 R]>>>>/Dests<</old[3 0 R/Fit]>>
    /PageLabels<</Nums[0<</S/r/St 3/P(A-)>> 1<</S/A>>]>>/StructTreeRoot 15 0 R/MarkInfo<</Marked true>>/Lang(en)/Metadata 19 0 R
    /OCProperties<</OCGs[18 0 R]/D<</Order[[(Group) 18 0 R]]/OFF[18 0 R]>>>>/OpenAction[4 0 R/FitH 10]>>`,
  '<</Type/Pages/Kids[3 0 R 22 0 R]/Count 2/MediaBox[0 0 200 100]/Resources 6 0 R>>',
  '<</Type/Page/Parent 2 0 R/Contents[5 0 R 21 0 R]/CropBox[5 5 190 95]/Rotate 90/UserUnit 2/Annots[7 0 R 8 0 R]/StructParents 0>>',
  '<</Type/Page/Parent 22 0 R/Contents 5 0 R/Group<</S/Transparency>>/TrimBox[1 1 99 99]/Annots[<</Subtype/Link/Rect[0 0 9 9]/Dest(there)>>]>>',
  stream(`/P <</MCID 0>> BDC ${show('Hello')} EMC /OC /L BDC /I Do EMC /X Do`),
  `<</Font<</F ${HELVETICA}>>/XObject<</I 20 0 R/X 23 0 R>>/Properties<</L 18 0 R>>>>`,
  '<</Subtype/Link/Rect[10 10 50 20]/QuadPoints[10 10 50 10 50 20 10 20]/StructParent 1/A<</S/GoTo/D[4 0 R/XYZ 10 20 0]/Next<</S/URI/URI(https://example.com/)>>>>>>',
  '<</Subtype/Stamp/Rect[60 10 90 30]/F 4/P 3 0 R/Contents<feff00e9>/AP<</N 23 0 R>>/OC 18 0 R>>',
  '<</First 10 0 R/Last 10 0 R/Count 2>>',
  '<</Title(One \\(1\\) \\351)/Parent 9 0 R/First 11 0 R/Last 11 0 R/Count -1/Dest[3 0 R/FitR 1 2 30 40]/C[1 0 0]/F 2>>',
  '<</Title(Two)/Parent 10 0 R/A<</S/GoTo/D(there)>>>>',
  '<</Limits[(there)(there)]/Names[(there)<</D[4 0 R/FitV 5]>>]>>',
  '<</Type/Filespec/F(a.txt)/UF(a.txt)/Desc(A file)/EF<</F 14 0 R>>>>',
  stream(
    `${hex('\x02abc\xfdx\x80')}>`,
    "/Subtype/text#2Fplain/Filter[/ASCIIHexDecode/RunLengthDecode]/Params<</ModDate(D:20300102030405+01'00')>>",
  ),
  '<</Type/StructTreeRoot/K[16 0 R]/ParentTree<</Nums[0[17 0 R] 1 17 0 R]>>/RoleMap<</Para/P>>/ClassMap<</C<</O/Layout>>>>>>',
  '<</S/Document/P 15 0 R/K[17 0 R]>>',
  '<</S/Para/P 16 0 R/Pg 3 0 R/ID(p)/C/C/Alt(Text)/K[0<</Type/OBJR/Obj 7 0 R>><</Type/MCR/Pg 4 0 R/MCID 0>>]>>',
  '<</Type/OCG/Name(Layer)>>',
  stream(XMP, '/Type/Metadata/Subtype/XML'),
  deflated(
    Uint8Array.of(1, 9, 9, 9, 4, 1, 1, 1),
    '/Subtype/Image/Width 1/Height 2/BitsPerComponent 8/ColorSpace/DeviceRGB/DecodeParms<</Predictor 15/Colors 3/Columns 1>>',
  ),
  stream('z+<VdL~>', '/Filter/ASCII85Decode'),
  '<</Type/Pages/Parent 2 0 R/Kids[4 0 R]/Count 1/Rotate 180>>',
  stream(show('Form', 0, 0), '/Subtype/Form/BBox[0 0 30 20]/Matrix[1 0 0 1 2 2]/Resources 6 0 R'),
  '<</Title(A title)/CreationDate(D:20300102)/Custom(x)/Trapped/False>>',
];

const objectsOf = (file: Uint8Array): string[] =>
  [...textOf(file).matchAll(/ 0 obj\n(.*?)\nendobj/gs)].map(([, source]) => source);
export const FORM_OBJECTS = objectsOf(FORM);
export const PDF_OBJECTS = [RICH, RICH, FORM_OBJECTS];

const ODD_OBJECTS = [
  'null',
  'true',
  '-1',
  '0.5',
  '99999999999',
  '()',
  '(text)',
  '/Name',
  '/constructor',
  '[]',
  '[null]',
  '[[1]]',
  '[1 2 3 4 5 6]',
  '<<>>',
  '999 0 R',
];
const SIMPLE_VALUE = /\d+ 0 R|\[[^[\]]*\]|<<[^<>]*>>|\([^()]*\)|(?<=\/\w+)\/\w+|(?<=[ [])-?\d+/g;

/** Gives an entry a value of another type, or one that refers to another object, which makes loops. */
function mutateObject(source: string, objects: readonly string[], random: Random): string {
  const value = random.pick([...source.matchAll(SIMPLE_VALUE)]);
  if (!value || random.oneIn(3)) return mutateText(source, random, objects);
  const other = random.oneIn(2) ? `${1 + random.below(objects.length)} 0 R` : random.pick(ODD_OBJECTS);
  return `${source.slice(0, value.index)} ${other} ${source.slice(value.index + value[0].length)}`;
}

export const tabled = (objects: readonly string[]): Uint8Array =>
  handMade([...objects], `/Info ${objects.length} 0 R`);

/** The same file with an object stream and a cross-reference stream. */
export function packed(objects: readonly string[]): Uint8Array {
  let [file, index, body] = ['%PDF-1.7\n', '', ''];
  const rows = [[0, 0, 0, 0]];
  const write = (source: string): void => {
    rows.push([1, file.length >> 8, file.length & 0xff, 0]);
    file += `${rows.length - 1} 0 obj\n${source}\nendobj\n`;
  };
  let count = 0;
  for (const source of objects) {
    if (source.includes('endstream')) write(source);
    else {
      index += `${rows.length} ${body.length} `;
      body += `${source}\n`;
      rows.push([2, 0, objects.length + 1, count++]);
    }
  }
  write(stream(index + body, `/Type/ObjStm/N ${count}/First ${index.length}`));
  const start = file.length;
  const table = textOf(deflateSync(Uint8Array.from(rows.flatMap((row) => [0, ...row]))));
  write(
    stream(
      table,
      `/Type/XRef/W[1 2 1]/Size ${rows.length}/Index[0 ${rows.length}]/Root 1 0 R/Filter/FlateDecode/DecodeParms<</Predictor 12/Columns 4>>`,
    ),
  );
  return bytesOf(`${file}startxref\n${start}\n%%EOF\n`);
}

const encrypted = (pdfVersion) =>
  renderToBytes(
    <Document ownerPassword="owner" pdfVersion={pdfVersion} creationDate={new Date(0)}>
      <Page size="A7">
        <Heading id="top">Top</Heading>
        <Link src="#top">Back</Link>
        <TextInput name="name" />
      </Page>
    </Document>,
  );
// With keys that are the same in each run, so that the changed files are too.
const chance = vi.spyOn(crypto, 'getRandomValues').mockImplementation((bytes) => bytes.fill(7));
export const ENCRYPTED_PDFS = await Promise.all(['1.3', '1.4', '1.6', '1.7ext3'].map(encrypted));
chance.mockRestore();

export function mutateFile(file: Uint8Array, random: Random): Uint8Array {
  if (random.oneIn(2)) return mutateBytes(file, random);
  // The end holds the cross-reference, the trailer and the dictionary of the encryption.
  const kept = random.oneIn(2) ? Math.max(0, file.length - 700) : 0;
  return Buffer.concat([file.subarray(0, kept), bytesOf(mutateText(textOf(file.subarray(kept)), random))]);
}

export function mutatePdf(objects: readonly string[], random: Random): Uint8Array {
  const write = random.oneIn(3) ? packed : tabled;
  if (random.oneIn(4)) return mutateFile(write(objects), random);
  const changed = random.repeat(objects, (sources) => {
    const at = random.below(sources.length);
    return sources.with(at, mutateObject(sources[at], objects, random));
  });
  return write(changed);
}
