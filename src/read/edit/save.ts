import type { PdfRef } from '../../pdf/objects.js';
import { PdfWriter } from '../../pdf/writer.js';
import type { ObjectStore } from '../object-store.js';
import { ObjectCopier } from '../transfer/copier.js';

export interface WholeSave {
  /** Whether to drop the resources that no content names, as after pages were removed. */
  readonly trims: boolean;
  readonly decrypts: boolean;
}

/** Writes what the catalog leads to, and so nothing that was deleted or replaced. */
export function saveWhole(store: ObjectStore, { trims, decrypts }: WholeSave): Promise<Uint8Array> {
  const encryption = decrypts ? undefined : store.source.security;
  const writer = new PdfWriter({ version: store.version, encryption });
  const copier = new ObjectCopier(store, writer, trims ? 'used' : 'all');
  const info = store.resolve(store.trailer.Info) && store.dictionary(store.trailer.Info);
  return writer.finish({
    Root: copier.copy(store.catalogRef) as PdfRef,
    Info: info ? writer.write(copier.copy(info)) : undefined,
    permanentId: permanentIdOf(store),
  });
}

export function permanentIdOf(store: ObjectStore): Uint8Array | undefined {
  const id = store.resolve(store.array(store.trailer.ID)[0]);
  return store.source.security?.fileId ?? (id instanceof Uint8Array ? id : undefined);
}
