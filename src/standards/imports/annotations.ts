// The rules for annotations, form fields and actions (ISO 19005-2, 6.3 to 6.5).
import { isDictionary, mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, PdfRef, PdfStream } from '../../pdf/objects.js';
import { FORM_XOBJECT, isHidden } from '../../read/appearances.js';
import { isSignature } from '../../read/form/field-tree.js';
import type { Value } from '../../read/object-store.js';
import { readRect } from '../../read/page-tree.js';
import { conformAction, conformAttachment } from './document-parts.js';
import { drawMarkup } from './markup-appearances.js';
import type { PageResources } from './resources.js';
import type { Workspace } from './workspace.js';

const IN_EVERY_PART =
  /^(Text|Link|FreeText|Line|Square|Circle|Highlight|Underline|Squiggly|StrikeOut|Stamp|Ink|Popup|Widget)$/;
const AFTER_PART_1 = /^(Polygon|PolyLine|Caret|FileAttachment|Watermark|Redact)$/;
const PRINT = 0x4;
/** The flags Invisible, Hidden, NoView and ToggleNoView. */
const HIDING_FLAGS = 0x1 | 0x2 | 0x20 | 0x100;
const MAX_FIELD_DEPTH = 64;

/** Returns the items for the `Annots` of a page. */
export function conformAnnotations(page: PageResources, annotations: Value): PdfObject[] {
  const { space } = page;
  const { source, claims } = space;
  return source.array(annotations).flatMap((value): PdfObject[] => {
    const annotation = source.resolve(value);
    const subtype = isDictionary(annotation) ? source.name(annotation.Subtype) : undefined;
    if (!isDictionary(annotation) || !subtype) return [];
    if (isInvisibleSignature(space, annotation)) return [];
    // A pop-up only places the window of a comment. PDF/UA-1 would want it tagged, which producers do not do.
    if (claims.ua === 1 && subtype === 'Popup') return [];
    if (claims.a && subtype !== 'Popup' && isHidden(source, annotation)) {
      space.warnOfLoss('hidden annotations and fields');
      return [];
    }
    if (!IN_EVERY_PART.test(subtype) && (claims.a === 1 || !AFTER_PART_1.test(subtype)))
      claims.refuseBoth(['6.5.2', '6.3.1', '6.3.1'], ['7.18.1', '8.9.2'], `It has a ${subtype} annotation.`);
    const conformed = space.clean(conformAnnotation(page, annotation, subtype));
    if (!(value instanceof PdfRef)) return [conformed];
    space.target.set(value, conformed);
    return [value];
  });
}

/** A signature does not carry over to another file, and then a field of no size has no use. */
export function isInvisibleSignature(space: Workspace, annotation: PdfDictionary): boolean {
  const { width, height } = readRect(space.source, annotation.Rect);
  return width === 0 && height === 0 && isSignature(space.source, inherited(space, annotation, 'V'));
}

function conformAnnotation(page: PageResources, annotation: PdfDictionary, subtype: string): PdfDictionary {
  const { space } = page;
  const { source, claims, audit } = space;
  const flags = source.number(annotation.F) ?? 0;
  const CA = source.number(annotation.CA);
  audit.checkOpaque({ CA });
  if (claims.a && annotation.AA) space.warnOfLoss('scripts and actions');
  if (claims.a && subtype === 'Widget' && annotation.A) space.warnOfLoss('scripts and actions');
  const FS = subtype === 'FileAttachment' ? conformAttachment(space, annotation.FS) : undefined;
  const address = source.text(source.dictionary(annotation.A).URI);
  const needsText = claims.ua === 2 || (claims.ua && subtype !== 'Widget');
  const label =
    subtype === 'Widget' &&
    source.text(inherited(space, annotation, 'TU') ?? inherited(space, annotation, 'T'));
  return {
    ...annotation,
    Type: name('Annot'),
    Rect: source.numbers(annotation.Rect),
    ...appearanceOf(page, annotation, subtype),
    F: claims.a ? (flags & ~HIDING_FLAGS) | PRINT : flags,
    A: claims.a && subtype === 'Widget' ? undefined : conformAction(space, annotation.A),
    AA: claims.a ? undefined : annotation.AA,
    PA: undefined,
    // The icons of a button are kept only for drawing it again, and its appearance has them.
    MK: annotation.MK && { ...source.dictionary(annotation.MK), I: undefined, RI: undefined, IX: undefined },
    DR: undefined,
    // A signature does not carry over to another file.
    V: source.dictionary(annotation.V).ByteRange ? undefined : annotation.V,
    OC: page.graphics.layer(annotation.OC),
    Lang: undefined,
    Contents: needsText
      ? source.text(annotation.Contents) || address || label || subtype
      : annotation.Contents,
    // Rich text would have to say the same as the plain text, and the appearance already shows it.
    ...(claims.ua === 2 && { RC: undefined, RV: undefined }),
    CA,
    FS,
    AF: FS && [FS],
  };
}

export function inherited({ source }: Workspace, field: PdfDictionary, key: string): PdfObject | undefined {
  let node = field;
  for (let depth = 0; node[key] === undefined && depth < MAX_FIELD_DEPTH; depth++)
    node = source.dictionary(node.Parent);
  return node[key];
}

/** Only the normal appearance may stay. A button has one for each state, and any other annotation just one. */
function appearanceOf(page: PageResources, annotation: PdfDictionary, subtype: string): PdfDictionary {
  const { space } = page;
  const { source, claims } = space;
  const resources = source.dictionary(source.dictionary(source.catalog.AcroForm).DR);
  const conform = (form: Value): PdfObject | undefined =>
    source.stream(form) ? page.form(form, { resources }).ref : undefined;
  const { N } = source.dictionary(annotation.AP);
  const { width, height } = readRect(source, annotation.Rect);
  const blank = (): PdfObject =>
    space.add(
      new PdfStream({ ...FORM_XOBJECT, BBox: [0, 0, width, height], Resources: {} }, new Uint8Array(0)),
    );
  const state = source.name(annotation.AS) ?? 'Off';
  if (subtype === 'Widget' && source.name(inherited(space, annotation, 'FT')) === 'Btn') {
    const states = mapEntries(source.stream(N) ? { [state]: N } : source.dictionary(N), conform);
    return { AP: { N: Object.keys(states).length > 0 ? states : { [state]: blank() } }, AS: name(state) };
  }
  const own = conform(source.stream(N) ? N : source.dictionary(N)[state]);
  if (own) return { AP: { N: own }, AS: undefined };
  if (subtype === 'Link' || subtype === 'Popup' || !claims.a) return { AP: undefined };
  if (subtype === 'Widget' || N) return { AP: { N: blank() }, AS: undefined };
  const drawn = drawMarkup(source, annotation, subtype);
  if (drawn) return { AP: { N: page.form(drawn, { resources }).ref }, Rect: drawn.dictionary.BBox };
  if (width === 0 && height === 0) return { AP: { N: blank() } };
  claims.refuseA(['', '6.3.3', '6.3.3'], `A ${subtype} annotation has no appearance.`);
  return { AP: undefined };
}
