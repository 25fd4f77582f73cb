import { PlatenError } from '../errors.js';
import { primitiveName } from './fiber.js';
import type { ElementNode } from './node.js';

const IN_SVG = 'Put it inside an <Svg>.';
const IN_PAGE = 'Make it a direct child of a <Page>.';

/** Where each element belongs that cannot stand just anywhere. */
const MENDS: Record<string, string> = {
  DOCUMENT: 'A <Document> is the outermost element, and there is only one.',
  PAGE: 'Make it a direct child of the <Document>.',
  PDF_PAGES: 'Make it a direct child of the <Document>. To draw a page inside a <Page>, use <Image>.',
  HEADER: IN_PAGE,
  FOOTER: IN_PAGE,
  TABLE_HEAD: 'Make it a direct child of a <Table>, which takes one.',
  TABLE_FOOT: 'Make it a direct child of a <Table>, which takes one.',
  TABLE_ROW: 'Make it a direct child of a <Table>, a <TableHead> or a <TableFoot>.',
  TABLE_CELL: 'Make it a direct child of a <TableRow>.',
  FOOTNOTE: 'Put it inside a <Text> that is not itself in a <Footnote>.',
  STREAM: 'Put it where boxes, rows or pages can stand, and not in a reversed column.',
  RADIO: 'Put it inside a <RadioGroup>.',
  TSPAN: 'Put it inside a <Text> in an <Svg>.',
  STOP: 'Put it inside a <LinearGradient> or a <RadialGradient>.',
  DEFS: IN_SVG,
  CLIP_PATH: IN_SVG,
  MARKER: IN_SVG,
  LINEAR_GRADIENT: IN_SVG,
  RADIAL_GRADIENT: IN_SVG,
};

/** The error for an element in the wrong place. `mend` is for one that is fine in most places. */
export function misplaced(node: ElementNode, mend = 'Check its name and its place.'): PlatenError {
  const name = primitiveName(node.type);
  const message =
    name === node.type && name !== name.toUpperCase()
      ? `<${name}> is not one of Platen's elements. HTML has no meaning in a PDF: use <View>, <Text> or <Image>.`
      : `<${name}> cannot stand here. ${MENDS[node.type] ?? mend}`;
  return new PlatenError('invalid-nesting', message, { origin: node });
}
