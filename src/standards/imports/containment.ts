// What each structure type may hold under PDF/UA-2 (ISO/TS 32005, table 5). Where the table tells a grouping use of a
// type from an inline one, the rows here have what both allow.

/** Stands for marked content or an annotation among the types of an element's kids. */
export const CONTENT = 'content';
/** The rules look through these types: what they hold counts as held by their parent. */
export const TRANSPARENT: ReadonlySet<string> = new Set(['Div', 'Part', 'NonStruct']);

const ANYWHERE = 'Annot Artifact Code FENote Figure Form Formula Link';
const PHRASES = `${ANYWHERE} BibEntry Em Lbl Quote Reference Ruby Span Strong Sub Warichu ${CONTENT}`;
const BLOCKS = `${ANYWHERE} Art Aside BlockQuote Div Hn Index L P Part Sect Table`;
const GROUPS = `${BLOCKS} DocumentFragment TOC`;
const SECTIONS = `${GROUPS} Caption Lbl Reference`;
const FLOW = `${BLOCKS} ${PHRASES} Caption`;

/** Each row has some types, and the types that they may hold. A minus sign takes a type out of the list again. */
const ROWS: Readonly<Record<string, string>> = {
  'Document DocumentFragment': `${GROUPS} Title`,
  Sect: `${SECTIONS} Title`,
  Art: `${SECTIONS} Title -Art`,
  'Aside BlockQuote': `${SECTIONS} ${CONTENT} -Aside`,
  Index: 'Annot Artifact Caption Div FENote Figure Formula Hn L P Part Reference Sect Table',
  TOC: 'Artifact Caption Part TOC TOCI',
  TOCI: 'Annot Artifact Div Lbl P Reference TOC',
  L: 'Artifact Caption L LI',
  LI: 'Artifact Div LBody Lbl',
  LBody: `${FLOW} -Lbl`,
  Table: 'Artifact Caption TBody TFoot THead TR',
  'THead TBody TFoot': 'Artifact TR',
  TR: 'Artifact TD TH',
  'TD TH': `${FLOW} -Aside -BlockQuote -Caption -Part -Sub`,
  Caption: `${FLOW} -Caption`,
  Code: `${FLOW} -Hn`,
  FENote: `${FLOW} -Caption -Hn`,
  Figure: `${FLOW} -Sub`,
  Formula: `${FLOW} MathML -Art -Sect`,
  MathML: `${PHRASES} MathML`,
  Title: `${PHRASES} Aside Caption Div L P Part Table -Sub`,
  P: `${PHRASES} L Table`,
  'Hn Em Quote Span Strong': PHRASES,
  Lbl: `${PHRASES} -Lbl`,
  Sub: `${PHRASES} L -Sub`,
  BibEntry: `${PHRASES} Div P Part -Code`,
  'Link Reference': `${PHRASES} Div -Form`,
  Annot: `${PHRASES} Div -Form -Reference`,
  Form: `Artifact BibEntry Caption Div FENote Lbl ${CONTENT}`,
  Ruby: 'RB RP RT',
  Warichu: 'WP WT',
  'RB RP RT WP WT': `Annot Artifact Em Form Link Quote Reference Span Strong Sub ${CONTENT}`,
  'Artifact Private': `${FLOW} ${GROUPS} Title`,
};

const KIDS = new Map(
  Object.entries(ROWS).flatMap(([parents, row]) => {
    const listed = row.split(' ');
    const kids = new Set(listed.filter((type) => !listed.includes(`-${type}`)));
    return parents.split(' ').map((parent) => [parent, kids] as const);
  }),
);

function rowOf(type: string): string {
  return /^H[1-9]\d*$/.test(type) ? 'Hn' : type;
}

/** Whether a type belongs to the namespace of PDF 1.7, PDF 2.0 or MathML, and PDF/UA-2 allows it. */
export function isKnownType(type: string): boolean {
  return type !== 'Hn' && (KIDS.has(rowOf(type)) || TRANSPARENT.has(type));
}

/** `parent` is the type of the nearest ancestor that is not transparent. */
export function mayHold(parent: string, kid: string): boolean {
  return kid === 'NonStruct' || kid === 'Private' || KIDS.get(rowOf(parent))?.has(rowOf(kid)) === true;
}
