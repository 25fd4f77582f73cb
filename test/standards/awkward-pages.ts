// Pages that break PDF/A in the ways that producers do, written by hand.
import { srgbProfile } from '../../src/standards/conformance/srgb.js';
import { handMade, stream } from '../read/hand-made.js';

/** Validators read only a profile's header, so a relabelled sRGB profile stands in for a printer's. */
export const CMYK_PROFILE = Buffer.from(srgbProfile()).fill('prtrCMYK', 12, 20);

/** A file of one page. `objects` are numbered from 5. */
export function pageWith(
  content: string,
  { resources = '', page = '', catalog = '', objects = [] as string[] } = {},
): Uint8Array {
  const all = [
    `<</Type/Catalog/Pages 2 0 R${catalog}>>`,
    '<</Type/Pages/Kids[3 0 R]/Count 1>>',
    `<</Type/Page/Parent 2 0 R/MediaBox[0 0 300 200]/Contents 4 0 R/Resources<<${resources}>>${page}>>`,
    stream(content),
    ...objects,
  ];
  return handMade(all);
}

const BOX = '20 20 100 100 re f';
const TEXT = 'BT /F 20 Tf 20 100 Td (Hello world) Tj ET';
const font = (entries: string): string => `/Font<</F<</Type/Font/Subtype/Type1${entries}>>>>`;
const HELVETICA = font('/BaseFont/Helvetica');
const ink = (tint: string): string =>
  `[/Separation/Gold/DeviceRGB<</FunctionType 2/Domain[0 1]/N 1/C0[1 1 1]/C1[${tint}]>>]`;
const annotation = (entries: string): string => `/Annots[<</Rect[150 20 250 60]${entries}>>]`;
const FORM = '/Subtype/Form/BBox[0 0 300 200]';

export const FIXABLE: Record<string, Uint8Array> = {
  'wrong widths': pageWith(TEXT, {
    resources: font(`/BaseFont/Arial,Bold/FirstChar 32/LastChar 127/Widths[${'620 '.repeat(96)}]`),
  }),
  'encoding differences': pageWith('BT /F 20 Tf 24 TL 20 150 Td (\\001\\200) Tj 2 1 (a b) " <414> \' ET', {
    resources: font('/BaseFont/Times-Roman/Encoding<</BaseEncoding/MacRomanEncoding/Differences[1/Euro]>>'),
  }),
  symbols: pageWith('BT /F 20 Tf 20 100 Td (4) Tj ET', { resources: font('/BaseFont/ZapfDingbats') }),
  'unused and invisible fonts': pageWith(`BT /F 9 Tf ET 3 Tr ${TEXT} ${BOX}`, {
    resources: font('/BaseFont/Frutiger'),
  }),
  'unknown operators': pageWith(`BX 1 2 zap EX Q /Odd ri /Gone gs /Gone Do q ${BOX}`),
  'inline images': pageWith(
    'q 90 0 0 90 9 9 cm BI /W 4/H 1/BPC 8/CS/G/I true ID  EI \nEI Q q 90 0 0 90 150 9 cm BI /W 2/H 1/BPC 8/CS[/I/RGB 1<ff000000ff00>]/F/AHx ID 0001> EI Q',
  ),
  'a form that borrows': pageWith('/F 20 Tf /X Do', {
    resources: `${HELVETICA}/XObject<</X 5 0 R>>`,
    objects: [
      stream('BT 20 100 Td (Borrowed) Tj ET', `${FORM}/OPI<<>>/Metadata 6 0 R`),
      stream('<no', '/Type/Metadata'),
    ],
  }),
  'press settings': pageWith(`/S gs ${BOX}`, {
    resources:
      '/ExtGState<</S<</TR/Identity/HT<</HalftoneType 6>>/BM[/Odd/Normal]/SMask/None/OPM 1/op true>>>>',
    page: '/TrimBox[0 0 0 0]/Group<</S/Transparency/CS/DeviceRGB>>/PresSteps<<>>',
  }),
  'a spot colour in a pattern': pageWith(`/P cs 1 /T scn ${BOX}`, {
    resources: `/ColorSpace<</P[/Pattern ${ink('1 .8 0')}]>>/Pattern<</T 5 0 R>>`,
    objects: [
      stream('0 0 5 5 re f', '/PatternType 1/PaintType 2/TilingType 1/BBox[0 0 9 9]/XStep 9/YStep 9'),
    ],
  }),
  'a Type 3 font': pageWith('BT /F 20 Tf 20 100 Td (aba) Tj ET', {
    resources:
      '/Font<</F<</Type/Font/Subtype/Type3/FontBBox[0 0 9 9]/FontMatrix[.1 0 0 .1 0 0]/FirstChar 97/LastChar 98/Widths[12 5]/Encoding<</Differences[97/a/b]>>/CharProcs<</a 5 0 R>>>>>>',
    objects: [stream('30 0 0 0 9 9 d1 0 0 9 9 re f')],
  }),
  scripts: pageWith(BOX, {
    page: `/AA<</O<</S/JavaScript/JS(a)>>>>${annotation('/Subtype/Link/Border[0 0 0]/A<</S/Launch/F(a)/Next<</S/URI/URI(https://example.com)>>>>')}`,
    catalog: '/Outlines<</First 5 0 R>>',
    objects: ['<</Title(Print)/A<</S/Named/N/Print>>>>'],
  }),
  'a square with no appearance': pageWith(BOX, { page: annotation('/Subtype/Square/C[1 0 0]/IC[0 0 1]') }),
};

/** These conform only from PDF/A-2 on. */
export const FIXABLE_AFTER_PART_1: Record<string, Uint8Array> = {
  'a hidden layer': pageWith(`${BOX} /OC /L BDC 150 20 99 99 re f EMC`, {
    resources: '/Properties<</L 5 0 R>>',
    catalog:
      '/OCProperties<</OCGs[5 0 R]/D<</OFF[5 0 R]/Order[]/AS[<</Event/View/Category[/View]/OCGs[5 0 R]>>]>>>>',
    objects: ['<</Type/OCG/Name(Draft)>>'],
  }),
  'a highlight outside its rectangle': pageWith('', {
    page: annotation('/Subtype/Highlight/C[0 0 1]/QuadPoints[20 90 120 90 20 70 120 70]'),
  }),
  'a soft mask': pageWith(`/S gs ${BOX}`, {
    resources: '/ExtGState<</S<</ca .5/SMask<</S/Luminosity/G 5 0 R>>>>>>',
    objects: [stream('1 g 0 0 70 70 re f', `${FORM}/Group<</S/Transparency/CS/DeviceGray>>`)],
  }),
};

export const CMYK_PAGE = pageWith(`0 1 1 0 k ${BOX}`);
export const CMYK_PAGE_WITH_INTENT = pageWith(`0 1 1 0 k ${BOX}`, {
  catalog: '/OutputIntents[<</S/GTS_PDFX/DestOutputProfile 5 0 R>>]',
  objects: [stream(CMYK_PROFILE.toString('latin1'), '/N 4')],
});

/** Each page, with the clause of PDF/A-2 that it breaks and a part of the message. */
export const UNFIXABLE: [string, string, Uint8Array][] = [
  ['6.2.4.3', 'CMYK', CMYK_PAGE],
  ['6.2.11.4.1', 'Frutiger is not embedded', pageWith(TEXT, { resources: font('/BaseFont/Frutiger') })],
  [
    '6.2.11.4.1',
    'Frutiger is not embedded',
    pageWith(`3 Tr ${TEXT} 0 Tr ${TEXT}`, { resources: font('/BaseFont/Frutiger') }),
  ],
  [
    '6.2.11.8',
    'no glyph',
    pageWith(TEXT, { resources: font('/BaseFont/Courier/Encoding<</Differences[72/uni4E00]>>') }),
  ],
  [
    '6.2.11.2',
    'damaged',
    pageWith(TEXT, {
      resources: font('/BaseFont/A/FontDescriptor<</FontFile2 5 0 R>>'),
      objects: [stream('no font')],
    }),
  ],
  ['6.1.13', 'nest 28 deep', pageWith('q '.repeat(29))],
  ['6.1.13', 'whole number', pageWith('0 0 m 3000000000 0 l S')],
  [
    '6.2.4.4',
    'Gold',
    pageWith('/A cs /B cs', { resources: `/ColorSpace<</A${ink('1 0 0')}/B${ink('0 1 0')}>>` }),
  ],
  ['6.2.5', 'transfer', pageWith('/S gs', { resources: '/ExtGState<</S<</TR<</FunctionType 2>>>>>>' })],
  ['6.3.1', 'Movie', pageWith('', { page: annotation('/Subtype/Movie') })],
  ['6.3.3', 'FreeText', pageWith('', { page: annotation('/Subtype/FreeText') })],
  [
    '5.1',
    'contains itself',
    pageWith('/X Do', { resources: '/XObject<</X 5 0 R>>', objects: [stream('/X Do', FORM)] }),
  ],
];
