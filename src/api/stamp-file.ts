// The work of `stampPdf`, which loads with its first call. It decides what the file allows, renders the stamp under
// the file's standards, and has src/read/stamp apply the result.
import React, { type ReactNode } from 'react';
import { PlatenError } from '../errors.js';
import { embeddingEveryFont } from '../font/embedder.js';
import type { RenderFonts } from '../font/render-fonts.js';
import { sourceOf, toBytes } from '../output/collect.js';
import type { OutputIntent } from '../react/file-props.js';
import { PdfFile } from '../read/file.js';
import { readXmpForClaims } from '../read/info.js';
import type { ObjectStore } from '../read/object-store.js';
import { selectPageNumbers } from '../read/page-selection.js';
import { checkObject, checkSwitch, invalidOption } from '../read/problems.js';
import { breaksSignatures, Permitted, Signatures } from '../read/signatures.js';
import { applyStamp } from '../read/stamp/apply.js';
import { outputProfileOf } from '../read/stamp/graft.js';
import type { Recorder } from '../read/stamp/recorder.js';
import { StampTarget } from '../read/stamp/target.js';
import { readXmpProperty } from '../read/xmp.js';
import { checkOptions } from '../render/options.js';
import { createWarn } from '../warnings.js';
import type { StampOptions } from './stamp-pdf.js';

export async function stampFile(
  file: PdfFile,
  stamp: ReactNode,
  options: StampOptions,
  fonts: RenderFonts,
): Promise<void> {
  if (!(file instanceof PdfFile))
    throw invalidOption("stampPdf takes an open file. Get one with openPdf, from 'platen-pdf/read'.");
  if (typeof stamp === 'function')
    throw invalidOption(
      `A component was given in place of an element. Write <${(stamp as () => void).name} />.`,
    );
  checkObject(options, 'stampPdf');
  const { pages, under, ...renderOptions } = checkOptions(options, ['pages', 'under']);
  const side = checkSwitch('under', under) ? 'under' : 'over';
  const fontRules = await embeddingEveryFont();
  const { document } = file;
  const { store } = document;
  const signatures = Signatures.of(store);
  if (signatures.exist) checkSignedFile(store, side);
  const pageNumbers = selectPageNumbers(pages, file.pageCount, store.label);
  const target = new StampTarget(document, pageNumbers, signatures.exist, fontRules);
  if (target.pages.length === 0) return;

  const xmp = readXmpForClaims(store);
  if (xmp.includes('GTS_PDFXVersion')) {
    const message = `${store.label} claims PDF/X, whose rules a stamp is not checked against. Preflight the result.`;
    createWarn(options)('not-conforming', message);
  }
  const conformance = claimsIn(xmp);
  const element = React.createElement(
    'DOCUMENT',
    {
      conformance: conformance.length > 0 ? conformance : undefined,
      outputIntent: conformance[0]?.startsWith('PDF/A') ? outputIntentOf(store) : undefined,
      tagged: target.isTagged,
      // PDF/UA requires a title and a language. This title is not written to the file, and `und` means an unknown language.
      title: 'Stamp',
      language: store.text(store.catalog.Lang) || (conformance.length > 0 ? 'und' : undefined),
      'data-stamp': target,
    },
    React.createElement('PDF_PAGES', { 'data-stamp': target }, stamp),
  );
  try {
    await toBytes(sourceOf(element, fonts), renderOptions);
    if (file.document !== document)
      throw invalidOption('Pages were moved or removed while the stamp was drawn. Await stampPdf first.');
    const recorder = target.recorder as Recorder;
    if (recorder.catalog.AcroForm && !signatures.permit(undefined))
      throw breaksSignatures(store, signatures.describeRefusal('Adding fields'));
    applyStamp(target, recorder, side);
  } catch (error) {
    target.recorder?.discard();
    throw error;
  }
  file.noteEdit(signatures.exist ? 'Adding annotations' : 'Stamping pages');
}

function checkSignedFile(store: ObjectStore, side: 'over' | 'under'): void {
  const signatures = Signatures.of(store);
  const fix = 'To remove the signatures, save it with { dropSignatures: true } and open the result.';
  if (!signatures.permit(Permitted.Annotations)) {
    const cause = signatures.describeRefusal('A stamp');
    throw new PlatenError(
      'signature-invalidated',
      `${cause} would break the signatures of ${store.label}. ${fix}`,
    );
  }
  if (side === 'over') return;
  const message = `A stamp under the content would break the signatures of ${store.label}. Leave under out. ${fix}`;
  throw new PlatenError('signature-invalidated', message);
}

/** Returns the standards that a file claims, as values of `conformance` whose rules its stamp must keep. */
function claimsIn(xmp: string): string[] {
  const [archival, level, accessible] = ['pdfaid:part', 'pdfaid:conformance', 'pdfuaid:part'].map(
    (property) => readXmpProperty(xmp, property)?.trim(),
  );
  // Level A adds tags to level U, and a stamp on a tagged file has those in any case.
  const needsUnicode = (archival === '2' || archival === '3') && /^[au]$/i.test(level ?? '');
  const claims: string[] = [];
  if (archival) claims.push(`PDF/A-${archival}${needsUnicode ? 'u' : ''}`);
  if (accessible) claims.push(`PDF/UA-${accessible}`);
  return claims;
}

/** Returns the `outputIntent` that decides which colours a stamp on a PDF/A file may use. The default is RGB. */
function outputIntentOf(store: ObjectStore): OutputIntent | undefined {
  const profile = outputProfileOf(store);
  if (!profile && Signatures.of(store).exist) {
    const message = `A stamp needs an output intent under PDF/A, and ${store.label} cannot get one, since it is signed.`;
    throw new PlatenError('not-conforming', `${message} Stamp it before it is signed.`);
  }
  if (!profile || store.number(profile.dictionary.N) === 3) return undefined;
  return { profile: store.decode(profile), name: `that of ${store.label}` };
}
