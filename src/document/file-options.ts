import type { FontRules } from '../font/embedder.js';
import type { Resources } from '../layout/resources.js';
import type { DocumentBoxes } from '../layout/tree/document.js';
import type { NavigationOptions } from '../paint/navigation.js';
import type { PdfDictionary } from '../pdf/objects.js';
import { PdfWriter, type WriterOptions } from '../pdf/writer.js';
import { OnDemand } from '../pending.js';
import type { Props } from '../react/node.js';
import type { StampTarget } from '../read/stamp/target.js';
import type { Standards } from '../standards/index.js';

/**
 * The parts of a file that few documents ask for: viewer settings, standards, a signature and encryption. Their
 * code loads on demand.
 */
export interface FileOptions extends NavigationOptions {
  readonly info?: PdfDictionary;
  readonly catalog?: PdfDictionary;
  readonly standards?: Standards;
  /** Set if the standard fonts are embedded although no standard asks for that. */
  readonly fontRules?: FontRules;
  createWriter(this: void, options: WriterOptions): PdfWriter;
}

const viewer = new OnDemand(() => import('./viewer-options.js'));
const standards = new OnDemand(() => import('../standards/index.js'));
const encryption = new OnDemand(() => import('./security/encryption.js'));
const signing = new OnDemand(() => import('./security/signing.js'));

/**
 * Loads the code that the document's props need, and checks those props, so that a bad one fails before any page
 * is made.
 */
export async function loadFileOptions(document: DocumentBoxes, resources: Resources): Promise<FileOptions> {
  const { openAction, zoom, viewerPreferences, customMetadata, trapped } = document.props;
  const { userPassword, ownerPassword, permissions, sign } = document.props;
  const { tagged, conformance, facturX, outputIntent } = document.props;
  let options: FileOptions = { document, createWriter: (given) => new PdfWriter(given) };
  const stamped = (document.props as Props)['data-stamp'] as StampTarget | undefined;
  if (stamped) {
    const { fontRules } = stamped;
    options = { document, stamped, fontRules, createWriter: (given) => stamped.createWriter(given) };
  }
  if (tagged || conformance || facturX || outputIntent) {
    const { loadStandards } = await standards.load();
    options = { ...options, standards: await loadStandards(document.props, document.origin, resources) };
  }
  if ((openAction ?? zoom ?? viewerPreferences ?? customMetadata ?? trapped) !== undefined)
    options = (await viewer.load()).withViewerOptions(options);
  if (sign) options = await (await signing.load()).withSignature(options, sign, resources);
  // An empty password also loads the encryption code, which reports that it would protect nothing.
  if (userPassword !== undefined || ownerPassword || ownerPassword === '' || permissions)
    options = (await encryption.load()).withEncryption(options, resources.warn);
  resources.pdfs.writesOpenFile = userPassword === undefined;
  return options;
}
