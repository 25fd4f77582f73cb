import type { Frame } from '../../layout/frame.js';
import { levelOf } from '../../react/headings.js';
import type { HostNode } from '../../react/host-node.js';
import { textOf } from '../../react/node.js';
import { name, type PdfDictionary } from '../../pdf/objects.js';
import type { StructureType } from './element.js';

/** What a frame is in the structure. With neither a type nor an artifact, its content goes to its parent. */
export interface Meaning {
  readonly type?: StructureType;
  readonly alt?: string;
  /** The properties of the artifact that it is; `true` for one that has none. */
  readonly artifact?: PdfDictionary | true;
}

const ROLES = new Set<unknown>(
  (
    'Artifact Part Art Sect Div BlockQuote Caption TOC TOCI Index P H1 H2 H3 H4 H5 H6 L LI Lbl LBody ' +
    'Table THead TBody TFoot TR TH TD Span Quote Code Reference Em Strong Figure Formula'
  ).split(' '),
);
const PICTURES = new Set(['IMAGE', 'SVG', 'CANVAS']);
const PAGINATION = name('Pagination');

export const NOTHING: Meaning = {};
export const DECORATION: Meaning = { artifact: true };
export const PARAGRAPH: Meaning = { type: 'P' };
const FURNITURE: Record<string, Meaning | undefined> = {
  HEADER: { artifact: { Type: PAGINATION, Subtype: name('Header') } },
  FOOTER: { artifact: { Type: PAGINATION, Subtype: name('Footer') } },
};
const REPEATED: Meaning = { artifact: { Type: PAGINATION } };

export function nodeOf({ box }: Frame): HostNode {
  return box.origin as HostNode;
}

export function isRole(role: unknown): role is StructureType | 'Artifact' {
  return ROLES.has(role);
}

export function altOf({ props: { alt } }: HostNode): string | undefined {
  return typeof alt === 'string' || typeof alt === 'number' ? String(alt) : undefined;
}

export function meaningOf(frame: Frame, parent: Frame | undefined): Meaning {
  const { box } = frame;
  const node = nodeOf(frame);
  if (frame.rules) return DECORATION;
  const isOnSheet =
    parent !== undefined && (nodeOf(parent).type === 'PAGE' || nodeOf(parent).type === 'PDF_PAGES');
  // What repeats is read once, where it first stands. On a page it is furniture, and not read at all.
  if (box.behavior.fixed && (isOnSheet || parent?.from)) return FURNITURE[node.type] ?? REPEATED;
  if (parent?.box.origin === node) return meaningOfAnonymous(frame, parent);

  const { role } = node.props;
  const alt = altOf(node);
  if (role === 'Artifact') return DECORATION;
  if (box.kind === 'replaced') {
    const isDecoration = !frame.artwork || alt === '' || (alt === undefined && !PICTURES.has(node.type));
    return isDecoration ? DECORATION : { type: role === 'Formula' ? role : 'Figure', alt };
  }
  if (role === 'Figure' || role === 'Formula') {
    // With no text to stand for it, its parts speak for themselves.
    return alt === '' ? DECORATION : { type: alt === undefined ? 'Div' : role, alt };
  }
  if (isRole(role)) return { type: role as StructureType };
  if (node.type === 'FOOTNOTE') return { type: 'Note' };
  if (node.type === 'TABLE') return { type: 'Table', alt };
  if (box.kind !== 'text') return NOTHING;
  if (frame.lines.length === 0 && !box.behavior.extras) return NOTHING;
  return node.type === 'HEADING' ? { type: `H${levelOf(node)}` as StructureType } : PARAGRAPH;
}

/** A box that layout has added inside an element. */
function meaningOfAnonymous({ box, lines }: Frame, parent: Frame): Meaning {
  if (box.kind === 'replaced') return { type: 'Figure', alt: 'Emoji' };
  if (lines.length === 0) return NOTHING;
  const isMarker = nodeOf(parent).type === 'FOOTNOTE' && parent.box.style.flexDirection === 'row';
  return isMarker ? { type: 'Lbl' } : PARAGRAPH;
}

/** Guessed from the first marker, since a list's markers are any content. */
export function listAttributes(node: HostNode): PdfDictionary {
  const marker = textOf(node).trim().slice(0, 8);
  const kinds = {
    Decimal: /^\(?\d/,
    LowerRoman: /^\(?i[.)]/,
    UpperRoman: /^\(?I[.)]/,
    LowerAlpha: /^\(?[a-z][.)]/,
    UpperAlpha: /^\(?[A-Z][.)]/,
  };
  const [kind = 'Disc'] = Object.entries(kinds).find(([, pattern]) => pattern.test(marker)) ?? [];
  return { O: name('List'), ListNumbering: name(kind) };
}
