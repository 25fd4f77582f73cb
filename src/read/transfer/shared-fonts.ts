// The parts of a split file mostly start with the same fonts and colour spaces, whose objects outnumber those of
// the page. They are copied, serialized and deflated once, and the result is kept with the open file.
import { markRecurring } from '../../pdf/deflate.js';
import { ObjectPacker, type PackedObjects } from '../../pdf/object-stream.js';
import { type IndirectObject, type PdfDictionary, PdfRef, PdfStream } from '../../pdf/objects.js';
import { serialize } from '../../pdf/serialize.js';
import type { PdfWriter } from '../../pdf/writer.js';
import type { ObjectStore } from '../object-store.js';
import { type CopyTarget, ObjectCopier } from './copier.js';

/** How many sets of fonts an open file keeps. */
const MAX_KEPT_SETS = 16;
/**
 * A set's dictionaries are not deflated up to this size, and nor are its unencoded streams, which are mostly Unicode
 * maps. Deflating either takes as long as copying a page, and saves about 1 KB.
 */
const UNENCODED_BYTES = 2048;

/** The copies of some fonts and colour spaces, with everything that they refer to. */
class FontSet implements CopyTarget {
  readonly copies: ReadonlyMap<number, PdfRef>;
  readonly #unpacked: { object: IndirectObject; ref: PdfRef }[] = [];
  readonly #unencoded: { stream: PdfStream; ref: PdfRef }[] = [];
  readonly #packer: ObjectPacker | undefined;
  readonly #packed: PackedObjects | undefined;
  #nextNumber: number;

  /** The copies are numbered to follow the objects that `writer` has so far. */
  constructor(store: ObjectStore, originals: readonly PdfRef[], writer: PdfWriter) {
    this.#nextNumber = writer.nextObjectNumber;
    this.#packer = writer.packsObjects ? new ObjectPacker() : undefined;
    const copier = new ObjectCopier(store, this, 'page parts');
    copier.spareBytes = UNENCODED_BYTES;
    copier.copy(originals);
    this.copies = copier.copies;
    this.#packed = this.#packer?.count ? this.#packer.take() : undefined;
    if (this.#packed) markRecurring(this.#packed.data);
  }

  allocate(): PdfRef {
    return new PdfRef(this.#nextNumber++);
  }

  write(object: IndirectObject, ref: PdfRef): void {
    if (!this.#packer || object instanceof PdfStream) this.#unpacked.push({ object, ref });
    else this.#packer.add(ref, object, serialize);
  }

  writeStreamAsIs(stream: PdfStream, ref: PdfRef): void {
    this.#unencoded.push({ stream, ref });
  }

  writeTo(writer: PdfWriter): void {
    while (writer.nextObjectNumber < this.#nextNumber) writer.allocate();
    for (const { object, ref } of this.#unpacked) writer.write(object, ref);
    for (const { stream, ref } of this.#unencoded) writer.writeStreamAsIs(stream, ref);
    if (this.#packed) writer.writePacked(this.#packed, UNENCODED_BYTES);
  }
}

/**
 * Writes the fonts and colour spaces among `resources`, and tells `copier` of their copies. A kept set is used only
 * for exactly the same resources, so a part never gets a font that it does not use.
 */
export function writeSharedFonts(writer: PdfWriter, copier: ObjectCopier, resources: PdfDictionary): void {
  const { store } = copier;
  // A Type 3 font can draw forms that are tagged, and the copy of a tag differs from part to part.
  const fonts = Object.values(store.dictionary(resources.Font)).filter(
    (font) => !store.dictionary(font).CharProcs,
  );
  const colorSpaces = Object.values(store.dictionary(resources.ColorSpace));
  const originals = [...fonts, ...colorSpaces].filter((value) => value instanceof PdfRef);
  if (originals.length === 0) return;

  const kept = store.remember(FontSet, () => new Map<string, FontSet>());
  const objectNumbers = originals.map(({ objectNumber }) => objectNumber).join();
  const key = `${writer.packsObjects} ${writer.nextObjectNumber} ${objectNumbers}`;
  let set = kept.get(key);
  if (!set) {
    set = new FontSet(store, originals, writer);
    if (kept.size === MAX_KEPT_SETS) kept.clear();
    kept.set(key, set);
  }
  set.writeTo(writer);
  for (const [objectNumber, ref] of set.copies) copier.copies.set(objectNumber, ref);
}
