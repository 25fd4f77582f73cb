// Which structure types may hold which (ISO 32000-1, 14.8.4, and ISO/TS 32005).
import type { StructureType } from './element.js';

type Types = ReadonlySet<StructureType>;

const HEADINGS = ['H1', 'H2', 'H3', 'H4', 'H5', 'H6'] as const;
const INLINE: Types = new Set([
  'Span',
  'Quote',
  'Code',
  'Reference',
  'Em',
  'Strong',
  'Link',
  'Ruby',
  'RB',
  'RT',
]);
const GROUPS: Types = new Set([
  'Document',
  'Part',
  'Art',
  'Sect',
  'Div',
  'BlockQuote',
  'Index',
  'Note',
  'Caption',
]);
/** The types that may hold text but no block-level elements. */
const PHRASES: Types = new Set([...INLINE, ...HEADINGS, 'P', 'Lbl', 'Figure', 'Formula']);
const IN_PHRASES: Types = new Set([...INLINE, 'Figure', 'Formula', 'Form', 'Annot']);

/**
 * The types that allow only certain children. Any other child is wrapped in an element of the first type listed.
 */
const ONLY_KIDS: Partial<Record<StructureType, readonly StructureType[]>> = {
  L: ['LI'],
  LI: ['LBody', 'Lbl'],
  Table: ['TR', 'THead', 'TBody', 'TFoot'],
  THead: ['TR'],
  TBody: ['TR'],
  TFoot: ['TR'],
  TR: ['TD', 'TH'],
  TOC: ['TOCI', 'TOC'],
  TOCI: ['P', 'Lbl', 'Reference', 'TOC'],
};

/**
 * The types that are allowed only in certain parents. In any other parent, the `fallback` type is used in their
 * place.
 */
const ONLY_PARENTS: Partial<Record<StructureType, readonly [fallback: StructureType, ...StructureType[]]>> = {
  LI: ['Div', 'L'],
  LBody: ['Div', 'LI'],
  Lbl: ['P', 'LI', 'Note', 'TOCI'],
  THead: ['Div', 'Table'],
  TBody: ['Div', 'Table'],
  TFoot: ['Div', 'Table'],
  TR: ['Div', 'Table', 'THead', 'TBody', 'TFoot'],
  TH: ['Div', 'TR'],
  TD: ['Div', 'TR'],
  TOCI: ['Div', 'TOC'],
  Caption: ['P', 'Sect', 'Div'],
  Art: ['Div', 'Document', 'Part'],
  Part: ['Div', 'Document', 'Part', 'Art', 'Sect'],
  Sect: ['Div', 'Document', 'Part', 'Art', 'Sect'],
  Index: ['Div', 'Document', 'Part', 'Art', 'Sect'],
  TOC: ['Div', 'Document', 'Part', 'Art', 'Sect', 'TOC', 'TOCI'],
};

export function isHeading(type: StructureType): boolean {
  return (HEADINGS as readonly string[]).includes(type);
}

export function isPhrase(type: StructureType): boolean {
  return PHRASES.has(type);
}

/** Whether a type allows only certain children, as a table allows only rows and a list only items. */
export function hasRegularKids(type: StructureType): boolean {
  return type in ONLY_KIDS;
}

/**
 * Returns the types to open inside `parent`, outermost first, so that a `wanted` element, or its fallback, is
 * validly nested.
 */
export function pathTo(wanted: StructureType, parent: StructureType): StructureType[] {
  if (PHRASES.has(parent)) return IN_PHRASES.has(wanted) && wanted !== parent ? [wanted] : [];
  const only = ONLY_KIDS[parent];
  if (only) return only.includes(wanted) ? [wanted] : [only[0], ...pathTo(wanted, only[0])];
  const [fallback, ...parents] = ONLY_PARENTS[wanted] ?? [];
  if (fallback && !parents.includes(parent)) return [fallback];
  return INLINE.has(wanted) && GROUPS.has(parent) ? ['P', wanted] : [wanted];
}

/** Returns the types to open inside `parent`, outermost first, before text may be added. */
export function pathToText(parent: StructureType): StructureType[] {
  const only = ONLY_KIDS[parent];
  if (only) return [only[0], ...pathToText(only[0])];
  return GROUPS.has(parent) ? ['P'] : [];
}
