// Works out which changes the signatures of a file still allow (ISO 32000-2, 12.8.2).
import { PlatenError } from '../errors.js';
import type { PdfDictionary } from '../pdf/objects.js';
import { type FieldNode, readFieldTree, signedFields } from './form/field-tree.js';
import { ObjectStore } from './object-store.js';
import type { SourceFile } from './syntax/source-file.js';

/** The values of `P` in a certification or a field lock. Each permits what the lower ones do. */
export const Permitted = { Nothing: 1, FormFilling: 2, Annotations: 3 } as const;

const PERMITTED_IN_WORDS: Record<number, string> = {
  [Permitted.Nothing]: 'has forbidden all changes',
  [Permitted.FormFilling]: 'permits only filling and signing its fields',
  [Permitted.Annotations]: 'permits only annotations, and filling and signing its fields',
};

const signaturesBySource = new WeakMap<SourceFile, Signatures>();

/** The signatures that a file had when it was opened. An edit may have removed their fields since. */
export class Signatures {
  readonly exist: boolean;
  /** The strictest of the `Permitted` values that the signers have set, or `undefined` if none has set any. */
  readonly #permitted: number | undefined;
  readonly #store: ObjectStore;
  /** The parameters of DocMDP and FieldMDP transforms, and the locks of signed fields, which have the same entries. */
  readonly #rules: PdfDictionary[];

  static of(store: ObjectStore): Signatures {
    const { source } = store;
    const signatures = signaturesBySource.get(source) ?? new Signatures(new ObjectStore(source));
    signaturesBySource.set(source, signatures);
    return signatures;
  }

  private constructor(store: ObjectStore) {
    const fields = signedFields(store);
    const values = [store.dictionary(store.catalog.Perms).DocMDP, ...fields.map(({ entries }) => entries.V)];
    const signatures = values.map((value) => store.dictionary(value)).filter(({ ByteRange }) => ByteRange);
    const transforms = signatures
      .flatMap(({ Reference }) => store.array(Reference).map((reference) => store.dictionary(reference)))
      .filter(({ TransformMethod }) => /^(?:Doc|Field)MDP$/.test(store.name(TransformMethod) ?? ''));
    this.exist = signatures.length > 0;
    this.#store = store;
    this.#rules = [
      ...transforms.map(({ TransformParams }) => store.dictionary(TransformParams)),
      ...fields.map(({ entries }) => store.dictionary(entries.Lock)),
    ];
    const levels = [
      ...signatures.map((signature) => certificationOf(store, signature)),
      ...this.#rules.map(({ P }) => store.number(P)),
    ];
    this.#permitted = levels.filter((level) => level !== undefined).sort((a, b) => a - b)[0];
  }

  /**
   * Whether the signers permit a change that needs this `Permitted` level. A change with no level is one that every
   * certification forbids.
   */
  permit(level: number | undefined): boolean {
    return this.#permitted === undefined || (level !== undefined && level <= this.#permitted);
  }

  /** Words a change that the signers do not permit as the `cause` for `breaksSignatures`. */
  describeRefusal(change: string): string {
    const permitted = PERMITTED_IN_WORDS[this.#permitted as number] ?? PERMITTED_IN_WORDS[Permitted.Nothing];
    return `A signer has certified the file, and ${permitted}. ${change}`;
  }

  /** Returns the names of the fields that a signature locks and that have a different value in `edited`. */
  lockedChanges(edited: ObjectStore): string[] {
    const store = this.#store;
    const valuesOf = (from: ObjectStore, { entries }: FieldNode): string =>
      JSON.stringify(from.list(entries.V).map((value) => from.text(value) ?? from.name(value)));
    const before = new Map(readFieldTree(store).map((field) => [field.name, valuesOf(store, field)]));
    const changed = readFieldTree(edited).filter(
      (field) => valuesOf(edited, field) !== before.get(field.name),
    );
    return changed.map((field) => field.name).filter((fieldName) => this.locks(fieldName));
  }

  /** Whether a signer has forbidden changes to this field. */
  locks(fieldName: string): boolean {
    const store = this.#store;
    return this.#rules.some(({ Action, Fields }) => {
      const listed = store.array(Fields).map((item) => store.text(item));
      const isListed = listed.some((other) => fieldName === other || fieldName.startsWith(`${other}.`));
      const action = store.name(Action);
      return action === 'All' || action === (isListed ? 'Include' : 'Exclude');
    });
  }
}

/** Returns the `Permitted` value of a certifying signature, or `undefined` for any other signature. */
export function certificationOf(store: ObjectStore, signature: PdfDictionary): number | undefined {
  const transform = store
    .array(signature.Reference)
    .map((reference) => store.dictionary(reference))
    .find(({ TransformMethod }) => store.name(TransformMethod) === 'DocMDP');
  return transform && (store.number(store.dictionary(transform.TransformParams).P) ?? Permitted.FormFilling);
}

/** `cause` names the change, as the subject of a sentence. `couldAppend` tells that an update could hold it. */
export function breaksSignatures({ label }: ObjectStore, cause: string, couldAppend = false): PlatenError {
  const other = couldAppend
    ? ' To append it as a change made after signing, give { incremental: true }.'
    : '';
  const message = `${cause} would break the signatures of ${label}. To save it without them, give { dropSignatures: true }.${other}`;
  return new PlatenError('signature-invalidated', message);
}
