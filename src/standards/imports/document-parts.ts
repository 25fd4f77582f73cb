// The rules for what follows a page from the rest of its file: actions, bookmarks, the form, layers and attachments.
import { isDictionary, mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, PdfRef, PdfStream } from '../../pdf/objects.js';
import { embeddedFilesOf } from '../../read/attachments.js';
import { readFieldTree } from '../../read/form/field-tree.js';
import type { Value } from '../../read/object-store.js';
import type { Workspace } from './workspace.js';

const ALLOWED_ACTION = /^(GoTo|GoToR|URI|SubmitForm|NextPage|PrevPage|FirstPage|LastPage)$/;
const MAX_CHAINED_ACTIONS = 8;
const MEDIA_TYPE = /^[\w.+-]+\/[\w.+-]+$/;

/** Returns an action without the steps that the standard forbids, such as scripts. */
export function conformAction(
  space: Workspace,
  value: Value,
  seen = new Set<Value>(),
): PdfDictionary | undefined {
  const { source, claims } = space;
  const action = source.resolve(value);
  if (!isDictionary(action) || seen.has(action) || seen.size > MAX_CHAINED_ACTIONS) return undefined;
  seen.add(action);
  const next = source
    .list(action.Next)
    .map((step) => conformAction(space, step, seen))
    .filter((step) => step !== undefined);
  const type = source.name(action.S) === 'Named' ? source.name(action.N) : source.name(action.S);
  if (!claims.a || ALLOWED_ACTION.test(type ?? ''))
    return {
      ...action,
      SD: claims.ua === 2 ? action.SD : undefined,
      Next: next.length > 0 ? next : undefined,
    };
  space.warnOfLoss('scripts and actions');
  return next[0];
}

export function conformOutline(space: Workspace): void {
  const { source, target } = space;
  const items = new Set([source.dictionary(source.catalog.Outlines).First]);
  const seen = new Set<PdfDictionary>();
  for (const ref of items) {
    const item = source.dictionary(ref);
    if (seen.has(item)) continue;
    seen.add(item);
    items.add(item.First).add(item.Next);
    if (ref instanceof PdfRef && item.A) target.update(ref, { A: conformAction(space, item.A) });
  }
}

export function conformForm(space: Workspace): void {
  const { source, target, claims } = space;
  if (!source.catalog.AcroForm) return;
  for (const { ref } of readFieldTree(source)) {
    const { AA, TU, T } = source.dictionary(ref);
    if (claims.a && AA) space.warnOfLoss('scripts and actions');
    target.update(ref, { AA: claims.a ? undefined : AA, DR: undefined, TU: claims.ua ? (TU ?? T) : TU });
    if (claims.ua === 2) target.update(ref, { RV: undefined });
  }
  // A viewer needs these fonts only for what is typed later, and has the standard ones.
  const { Font } = source.dictionary(source.dictionary(source.catalog.AcroForm).DR);
  const fonts = mapEntries(source.dictionary(Font), (font) => {
    const { FontDescriptor, DescendantFonts, CharProcs } = source.dictionary(font);
    const { FontFile, FontFile2, FontFile3 } = source.dictionary(FontDescriptor);
    const isUsable =
      (FontFile ?? FontFile2 ?? FontFile3) || !(FontDescriptor ?? DescendantFonts ?? CharProcs);
    return isUsable ? font : undefined;
  });
  target.updateInCatalog('AcroForm', {
    DR: space.clean({ Font: fonts }),
    NeedAppearances: undefined,
    ...(claims.a && { CO: undefined }),
  });
}

/** Every layer must be listed, and none may be switched by the viewer, as for printing (ISO 19005-2, 6.9). */
export function conformLayers({ source, target, claims }: Workspace): void {
  const { OCGs, D } = source.dictionary(source.catalog.OCProperties);
  if (!OCGs) return;
  const settings = source.dictionary(D);
  const isIn = (list: Value, layer: PdfObject): boolean =>
    source.array(list).some((each) => source.resolve(each) === source.resolve(layer));
  for (const layer of source
    .array(settings.AS)
    .flatMap((usage) => source.array(source.dictionary(usage).OCGs))) {
    const isOn =
      source.name(settings.BaseState) === 'OFF' ? isIn(settings.ON, layer) : !isIn(settings.OFF, layer);
    const { View, Print } = source.dictionary(source.dictionary(layer).Usage);
    const states = [source.dictionary(View).ViewState, source.dictionary(Print).PrintState];
    if (states.every((state) => !state || (source.name(state) === 'ON') === isOn)) continue;
    const message = 'A layer shows only on screen, or only in print.';
    claims.refuseA(['6.1.13', '6.9', ''], message);
    claims.refuseUa('7.10', '8.7', message);
  }
  const AS = claims.a === 4 && !claims.ua ? settings.AS : undefined;
  target.updateInCatalog('OCProperties', { D: { ...settings, AS, Order: OCGs } });
}

/** Returns a file specification with the entries that PDF/A-3 and PDF/UA ask for. */
export function conformAttachment(space: Workspace, value: Value): PdfObject | undefined {
  const { source, claims } = space;
  const specification = source.dictionary(value);
  const { F, UF = F } = source.dictionary(specification.EF);
  const stream = source.stream(UF);
  if (!stream) return undefined;
  const fileName = source.text(specification.UF) || source.text(specification.F) || 'attachment';
  if (claims.a !== 3 && claims.level !== 'F') {
    const message = `The file "${fileName}" is attached, which this level does not allow. Take PDF/A-3b or PDF/A-4f.`;
    claims.refuseA(['6.1.11', '6.8', '6.9'], message);
  }
  return space.once(specification, () => {
    const stated = source.name(stream.dictionary.Subtype) ?? '';
    const Subtype = name(MEDIA_TYPE.test(stated) ? stated : 'application/octet-stream');
    const file = space.add(
      new PdfStream({ ...stream.dictionary, Type: name('EmbeddedFile'), Subtype }, stream.data),
    );
    const entries = {
      Type: name('Filespec'),
      F: fileName.replace(/[^ -~]/gu, '_'),
      UF: fileName,
      Desc: specification.Desc ?? fileName,
      AFRelationship: specification.AFRelationship ?? name('Unspecified'),
      EF: { F: file, UF: file },
    };
    return space.add(space.clean(entries));
  });
}

/** Makes the attachments of the whole document conform. PDF/A-3 needs each of them in the catalog's `AF`. */
export function conformAttachments(space: Workspace): void {
  const { source, target } = space;
  const listed = embeddedFilesOf(source).flatMap(([key, value]) => {
    const file = conformAttachment(space, value);
    return file ? [[key, file]] : [];
  });
  const associated = source.list(source.catalog.AF).flatMap((value) => conformAttachment(space, value) ?? []);
  target.updateInCatalog('Names', { EmbeddedFiles: { Names: listed.flat() } });
  target.update(target.catalogRef, { AF: [...new Set([...listed.map(([, file]) => file), ...associated])] });
}
