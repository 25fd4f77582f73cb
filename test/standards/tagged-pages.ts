// Pages whose tags are written in a short notation: `P(# Link(# @))` is a paragraph with text and a link. `#` is a line
// of text, `~` a fill, and `@` a link annotation to the last line. A `*` after a type gives the element an `Alt`.
import { openPdf } from 'platen-pdf/read';
import type { PdfObject } from '../../src/pdf/objects.js';
import { handMade, HELVETICA, stream } from '../read/hand-made.js';

const ROOT = 5;
const LINE_HEIGHT = 12;

export function taggedPage(notation: string, roleMap = ''): Uint8Array {
  const objects = ['', '<</Type/Pages/Kids[3 0 R]/Count 1>>', '', '', ''];
  const [parents, links, linkParents]: string[][] = [[], [], []];
  const lastTop = 398 - LINE_HEIGHT * (notation.match(/[#~]/g)!.length - 1);
  const tokens = notation.match(/[\w*]+\(|[#~@)]/g)!;
  let content = '';
  const readKids = (parent: number): string => {
    const kids: (string | number)[] = [];
    for (let token = tokens.shift(); token && token !== ')'; token = tokens.shift()) {
      if (token === '#' || token === '~') {
        const y = 390 - LINE_HEIGHT * parents.length;
        const drawing = token === '#' ? `BT /F 9 Tf 20 ${y} Td (Text) Tj ET` : `20 ${y} 9 9 re f`;
        content += `/P <</MCID ${parents.length}>> BDC ${drawing} EMC\n`;
        kids.push(parents.push(`${parent} 0 R`) - 1);
      } else if (token === '@') {
        const key = links.length + 1;
        const link = `<</Type/Annot/Subtype/Link/Rect[0 0 9 9]/StructParent ${key}/Dest[3 0 R/XYZ 20 ${lastTop} 0]>>`;
        links.push(`${objects.push(link)} 0 R`);
        linkParents.push(`${key} ${parent} 0 R`);
        kids.push(`<</Type/OBJR/Obj ${links.at(-1)}>>`);
      } else {
        const own = objects.push('');
        const entries = `/S/${token.replace(/\W+/, '')}/P ${parent} 0 R/Pg 3 0 R${token.includes('*') ? '/Alt(Words)' : ''}`;
        const element = `<<${entries}/K[${readKids(own)}]>>`;
        objects[own - 1] = element;
        kids.push(`${own} 0 R`);
      }
    }
    return kids.join(' ');
  };
  const tops = readKids(ROOT);
  objects[0] = `<</Type/Catalog/Pages 2 0 R/Lang(en)/StructTreeRoot ${ROOT} 0 R>>`;
  objects[2] = `<</Type/Page/Parent 2 0 R/MediaBox[0 0 300 400]/Contents 4 0 R/StructParents 0/Annots[${links.join(' ')}]/Resources<</Font<</F ${HELVETICA}>>>>>>`;
  objects[3] = stream(content);
  objects[4] = `<</Type/StructTreeRoot/K[${tops}]/RoleMap<<${roleMap}>>/ParentTree<</Nums[0[${parents.join(' ')}] ${linkParents.join(' ')}]>>>>`;
  const info = objects.push('<</Title(Tags)>>');
  return handMade(objects, `/Info ${info} 0 R`);
}

/** Returns the tags of a file in the same notation. `>Type` follows what names an element as its target. */
export async function notationOf(bytes: Uint8Array): Promise<string> {
  const { store } = (await openPdf(bytes)).document;
  const targets = (elements: readonly PdfObject[]): string =>
    elements.map((element) => `>${store.name(store.dictionary(element).S)}`).join('');
  const describe = (kid: PdfObject): string => {
    const { S, K, Ref, Obj } = store.dictionary(kid);
    if (Obj) return `@${targets(store.array(store.dictionary(store.dictionary(Obj).A).SD).slice(0, 1))}`;
    return S ? `${store.name(S)}${targets(store.array(Ref))}(${store.list(K).map(describe).join(' ')})` : '#';
  };
  return store.list(store.dictionary(store.catalog.StructTreeRoot).K).map(describe).join(' ');
}

/** Tags that PDF/UA-2 does not allow as they are, and what they become. */
export const UPGRADES: [what: string, before: string, after: string][] = [
  ['loose text', 'Document(# Link(# @) Sect(Span(#) H1(#)))', 'P(# Link(# @>H1)) Sect(P(Span(#)) H1(#))'],
  ['no Document', 'H1(#) Span(#)', 'H1(#) P(Span(#))'],
  ['a custom role', 'Document(Chapter(#))', 'H1(#)'],
  ['blocks in a paragraph', 'Document(P(# H2(#)))', 'Div(P(#) H2(#))'],
  ['a paragraph in a heading', 'Document(H1(P(#)))', 'H1(NonStruct(#))'],
  ['a heading in a link', 'Document(Link*(H2(#) @))', 'Div(H2(#) Link(@>H2))'],
  ['a link with no tag', 'Document(P(# @))', 'P(# Link(@>P))'],
  ['a list with no bodies', 'Document(L(LI(Lbl(#) #)))', 'L(LI(Lbl(#) LBody(#)))'],
  ['the borders of a table', 'Document(Table(~ TR(~ TD(#))))', 'Table(TR(TD(#)))'],
  ['a figure with a caption', 'Document(Figure(Figure*(~) Caption(#)))', 'Sect(Figure(#) Caption(#))'],
  ['a caption by itself', 'Document(P(#) Caption(#) P(#))', 'P(#) Div(P(#)) P(#)'],
  ['ruby with no base', 'Document(P(Ruby(# RT(#))))', 'P(Ruby(RB(#) RT(#)))'],
  ['contents', 'Document(TOC(TOCI(Link(# @))) P(#) H1(#))', 'TOC(TOCI>H1(P(Link(# @>H1)))) P(#) H1(#)'],
  ['contents with no links', 'Document(TOC(TOCI(Lbl(#) P(#))))', 'L(LI(Lbl(#) LBody(P(#))))'],
  ['a footnote', 'Document(P(# Link(# @)) Note(Lbl(#)))', 'P(# Link>FENote(# @>FENote)) FENote>Link(Lbl(#))'],
];
export const ROLES = '/Chapter/Heading/Heading/H1';
