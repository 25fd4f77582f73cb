// What `conformance` adds to `mergePdfs`.
import { haveSameBytes } from '../bytes.js';
import { loadStandIns } from '../font/stand-ins.js';
import type { PdfDictionary } from '../pdf/objects.js';
import { readAttachments } from '../read/attachments.js';
import type { PdfDocument } from '../read/document.js';
import type { MergeStandard } from '../read/edit/merge.js';
import { type FillContext, fillFields } from '../read/form/fill.js';
import { lacksAppearances } from '../read/import/imported-file.js';
import { readInfo, readXmpForClaims } from '../read/info.js';
import type { ObjectStore } from '../read/object-store.js';
import type { ChosenPages } from '../read/transfer/assembly.js';
import { readXmpProperty } from '../read/xmp.js';
import { Audit, isLanguageTag } from './conformance/audit.js';
import { type ClaimingProps, Claims } from './conformance/claims.js';
import { type Intent, readProfile, srgbIntent, writeIntent } from './conformance/output-intent.js';
import { type Schema, writableInfo, writeMetadata } from './conformance/xmp.js';
import { loadSymbolStandIns, PageConformer } from './imports/index.js';
import { StructureTree } from './tags/structure-tree.js';

/** Makes the chosen pages conform. The new file has the metadata of the first source, as any merged file does. */
export async function conformMerge(
  chosen: readonly ChosenPages[],
  options: Pick<ClaimingProps, 'conformance' | 'userPassword' | 'ownerPassword'>,
  { assets, warn }: Pick<FillContext, 'assets' | 'warn'>,
): Promise<MergeStandard> {
  const used = chosen.filter(({ pageNumbers }) => pageNumbers.length > 0);
  const { store } = used[0].document;
  const { title, author, subject, keywords, creator, producer, creationDate, modificationDate } =
    readInfo(store);
  const stated = store.text(store.catalog.Lang);
  const language = isLanguageTag(stated) ? stated : undefined;
  const claims = new Claims({ ...options, title, language }, undefined);
  const intent = intentOf(
    used.map(({ document }) => document.store),
    claims,
  );
  const audit = new Audit(claims, await loadStandIns(), intent);
  const conformer = new PageConformer(audit, await loadSymbolStandIns(), warn, 'merge');

  const copies = new Map<PdfDocument, PdfDocument>();
  for (const { document } of used) {
    if (copies.has(document)) continue;
    const copy = { ...document, store: document.store.fork() };
    copies.set(document, copy);
    if (lacksAppearances(copy.store))
      await fillFields({}, { store: copy.store, assets, warn, fontFamily: [] });
  }
  const excerpts = used.map((excerpt) => {
    const document = copies.get(excerpt.document) as PdfDocument;
    return { ...excerpt, document: conformer.conform({ ...excerpt, document, asPictures: false }) };
  });
  const repeatsPages = used.some(({ pageNumbers }) => new Set(pageNumbers).size < pageNumbers.length);
  if (repeatsPages || copies.size < used.length)
    claims.refuseUa(
      '7.1',
      '8.2.2',
      "A file or a page is given twice, and its tags can be used only once. Choose a file's pages together.",
    );

  const invoice = claims.a === 3 ? await invoiceOf(used) : undefined;
  const info = writableInfo({
    Title: title,
    Author: author,
    Subject: subject,
    Keywords: keywords,
    Creator: creator,
    Producer: producer,
    CreationDate: creationDate,
    ModDate: modificationDate,
  });
  let tree: StructureTree | undefined;
  return {
    excerpts,
    writerOptions: { version: claims.version, inspect: audit.inspect },
    allowsEncryption: !claims.a,
    createHost: (writer) => (claims.ua === 2 ? (tree = new StructureTree(writer, language)) : undefined),
    finish(writer, catalog) {
      audit.finish(() => true);
      const preferences = catalog.ViewerPreferences as PdfDictionary | undefined;
      const entries = {
        ...tree?.finish(),
        Metadata: writeMetadata(writer, info, claims, invoice ? [invoice] : []),
        OutputIntents: claims.a && writeIntent(writer, intent),
        ...(claims.needsTags && { MarkInfo: { Marked: true } }),
        ...(claims.ua && { ViewerPreferences: { ...preferences, DisplayDocTitle: true } }),
      };
      return { catalog: entries, info: claims.a === 4 ? undefined : info };
    },
  };
}

/**
 * A Factur-X invoice with other files appended is still that invoice. Returns its XMP properties, unless its XML
 * stays behind or another source brings a file of that name.
 */
async function invoiceOf(excerpts: readonly ChosenPages[]): Promise<Schema | undefined> {
  const [first] = excerpts;
  const xmp = readXmpForClaims(first.document.store);
  const [type, fileName, version, profile] = [
    'DocumentType',
    'DocumentFileName',
    'Version',
    'ConformanceLevel',
  ].map((property) => readXmpProperty(xmp, `fx:${property}`));
  if (type !== 'INVOICE' || !fileName || !version || !profile) return undefined;
  const holders = excerpts
    .filter(({ attachments, isWhole }) => attachments ?? isWhole)
    .filter(({ document }) => readAttachments(document).some(({ name }) => name === fileName));
  if (holders.length !== 1 || holders[0] !== first) return undefined;
  const { invoiceSchema } = await import('./conformance/factur-x.js');
  return invoiceSchema(fileName, version, profile);
}

/** Files that were made for a press keep their CMYK output intent, if all have the same. Otherwise it is sRGB. */
function intentOf(stores: readonly ObjectStore[], claims: Claims): Intent {
  const [first, ...others] = stores.map((store): Intent | undefined => {
    const { DestOutputProfile, OutputConditionIdentifier } = store.dictionary(
      store.array(store.catalog.OutputIntents)[0],
    );
    const stream = store.stream(DestOutputProfile);
    if (!stream || store.number(stream.dictionary.N) !== 4) return undefined;
    const profile = store.decode(stream);
    const header = readProfile(profile);
    const isAllowed =
      header?.components === 4 && header.deviceClass === 'prtr' && header.version <= (claims.a === 1 ? 2 : 4);
    return isAllowed
      ? { name: store.text(OutputConditionIdentifier) ?? 'Custom', profile, components: 4 }
      : undefined;
  });
  const isShared = first && others.every((other) => other && haveSameBytes(other.profile, first.profile));
  return isShared ? first : srgbIntent();
}
