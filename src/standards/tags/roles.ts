import type { Semantics } from '../../layout/annotation.js';
import type { Frame } from '../../layout/frame.js';
import { name, type PdfDictionary } from '../../pdf/objects.js';
import type { StructureType } from './element.js';

/**
 * What a frame becomes in the structure tree. If it is neither a type nor an artifact, its content belongs to its
 * parent's element.
 */
export interface Meaning {
  readonly type?: StructureType;
  readonly alt?: string;
  /**
   * Set if the frame is an artifact, which screen readers skip: the artifact's property list, or `true` if it has
   * none.
   */
  readonly artifact?: PdfDictionary | true;
}

const ROLES = new Set<unknown>(
  (
    'Artifact Part Art Sect Div BlockQuote Caption TOC TOCI Index P H1 H2 H3 H4 H5 H6 L LI Lbl LBody ' +
    'Table THead TBody TFoot TR TH TD Span Quote Code Reference Em Strong Figure Formula Ruby RB RT'
  ).split(' '),
);
const PAGINATION = name('Pagination');

export const NOTHING: Meaning = {};
export const DECORATION: Meaning = { artifact: true };
export const PARAGRAPH: Meaning = { type: 'P' };
const FURNITURE: Partial<Record<NonNullable<Semantics['part']>, Meaning>> = {
  header: { artifact: { Type: PAGINATION, Subtype: name('Header') } },
  footer: { artifact: { Type: PAGINATION, Subtype: name('Footer') } },
};
const REPEATED: Meaning = { artifact: { Type: PAGINATION } };

export function isRole(role: unknown): role is StructureType | 'Artifact' {
  return ROLES.has(role);
}

export function meaningOf(frame: Frame, parent: Frame | undefined): Meaning {
  const { box } = frame;
  const { role, defaultRole, part, level, alt } = box.semantics;
  if (frame.rules) return DECORATION;
  const isOnSheet = parent?.box.semantics.part === 'page';
  // A `fixed` box is read only where it first appears. Directly on a page it is a pagination artifact, and is
  // never read.
  if (box.behavior.fixed && (isOnSheet || parent?.from)) return (part && FURNITURE[part]) ?? REPEATED;
  if (parent?.box.origin === box.origin) return meaningOfAnonymous(frame, parent);

  if (role === 'Artifact') return DECORATION;
  if (box.kind === 'replaced') {
    const isDecoration = !frame.artwork || alt === '' || (alt === undefined && defaultRole !== 'Figure');
    return isDecoration ? DECORATION : { type: role === 'Formula' ? role : 'Figure', alt };
  }
  if (role === 'Figure' || role === 'Formula') {
    // A figure with no `alt` becomes a `Div`, so that its children are read in its place.
    return alt === '' ? DECORATION : { type: alt === undefined ? 'Div' : role, alt };
  }
  // PDF 2.0 allows a caption only as the first or last child, which only a `Figure` guarantees.
  if (role === 'Caption') return PARAGRAPH;
  if (isRole(role)) return { type: role as StructureType };
  if (defaultRole === 'Table') return { type: defaultRole, alt };
  if (defaultRole && defaultRole !== 'Figure' && defaultRole !== 'H') return { type: defaultRole };
  if (box.kind !== 'text') return NOTHING;
  if (frame.lines.length === 0 && !box.behavior.extras) return NOTHING;
  return level ? { type: `H${level}` as StructureType } : PARAGRAPH;
}

/**
 * Returns the meaning of an anonymous box: one that layout has added inside an element, such as an emoji or a
 * footnote's marker.
 */
function meaningOfAnonymous({ box, lines }: Frame, parent: Frame): Meaning {
  if (box.kind === 'replaced') return { type: 'Figure', alt: 'Emoji' };
  if (lines.length === 0) return NOTHING;
  const isMarker = parent.box.semantics.defaultRole === 'Note' && parent.box.style.flexDirection === 'row';
  return isMarker ? { type: 'Lbl' } : PARAGRAPH;
}

/**
 * Returns the attributes of a list. The numbering style is guessed from the start of its text, because markers are
 * ordinary content.
 */
export function listAttributes({ readText }: Semantics): PdfDictionary {
  const marker = readText?.().trim().slice(0, 8) ?? '';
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
