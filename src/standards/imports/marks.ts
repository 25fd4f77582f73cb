// Marked content (ISO 32000-1, 14.6). Under PDF/UA, all that a page draws is either tagged or an artifact.
import { mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfName, type PdfObject } from '../../pdf/objects.js';
import { StructureIndex } from '../../read/transfer/structure-index.js';
import { isLanguageTag } from '../conformance/audit.js';
import type { Workspace } from './workspace.js';

type Kind = 'tagged' | 'artifact';

/** The place in the structure tree of a content stream whose tags are kept. */
export interface Tagging {
  /** The structure elements of the stream's marked content, by MCID. */
  readonly parents: readonly PdfObject[];
  /** How the stream as a whole is marked by the content that paints it. */
  readonly outer?: Kind;
}

interface OpenMark {
  readonly kind: Kind | undefined;
  readonly hasActualText: boolean;
  readonly isWritten: boolean;
}

const PROPERTY_KEYS = new Set(['Type', 'Subtype', 'BBox', 'Attached', 'ActualText', 'Alt', 'E']);

export function taggingOf(space: Workspace, holder: PdfDictionary, outer?: Kind): Tagging {
  const { source, claims } = space;
  const key = source.number(holder.StructParents) ?? -1;
  const parents = source.array(StructureIndex.of(source).parentTree.get(key));
  if (!claims.needsTags) return { parents, outer };
  // Some producers tag content with elements that are missing from the tree, where no reader finds them.
  const inTree = space.once(elementsInTree, () => elementsInTree(space));
  return { parents: parents.map((parent) => (inTree.has(source.dictionary(parent)) ? parent : null)), outer };
}

function elementsInTree({ source }: Workspace): Set<PdfDictionary> {
  const elements = new Set([source.dictionary(source.catalog.StructTreeRoot)]);
  for (const { K } of elements) for (const kid of source.list(K)) elements.add(source.dictionary(kid));
  return elements;
}

export class Marks {
  readonly #space: Workspace;
  readonly #tagging: Tagging | undefined;
  readonly #write: (operator: string, operands: PdfObject[]) => void;
  readonly #open: OpenMark[] = [];

  constructor(
    space: Workspace,
    tagging: Tagging | undefined,
    write: (operator: string, operands: PdfObject[]) => void,
  ) {
    this.#space = space;
    this.#tagging = tagging;
    this.#write = write;
  }

  get hasActualText(): boolean {
    return this.#open.at(-1)?.hasActualText === true;
  }

  get #kind(): Kind | undefined {
    return this.#open.at(-1)?.kind ?? this.#tagging?.outer;
  }

  begin(tag: string | undefined, given: PdfDictionary): void {
    const { source, claims, audit } = this.#space;
    const id = source.number(given.MCID);
    const isTagged = id !== undefined && source.resolve(this.#tagging?.parents[id]) !== undefined;
    const isArtifact = tag === 'Artifact' && this.#tagging !== undefined;
    if ((isArtifact && (isTagged || this.#kind === 'tagged')) || (isTagged && this.#kind === 'artifact'))
      claims.refuseUa('7.1', '8.2.2', 'Some content is both tagged and an artifact.');
    const properties = mapEntries(given, (value, key) => {
      if (key === 'Lang') return isLanguageTag(source.text(value)) ? source.text(value) : undefined;
      return PROPERTY_KEYS.has(key) ? (source.resolve(value) as PdfObject) : undefined;
    });
    const actualText = source.text(properties.ActualText);
    audit.checkActualText(actualText ?? '');
    audit.checkReadable(properties);
    const isWritten =
      isTagged || isArtifact || actualText !== undefined || (!!this.#tagging && tag === 'Span');
    const ownTag = name(isTagged || isArtifact ? (tag ?? 'Span') : 'Span');
    if (isWritten) this.#write('BDC', [ownTag, { ...properties, MCID: isTagged ? id : undefined }]);
    const kind = isArtifact ? 'artifact' : isTagged ? 'tagged' : this.#kind;
    this.#open.push({ kind, isWritten, hasActualText: this.hasActualText || actualText !== undefined });
  }

  beginLayer(layer: PdfName): void {
    this.#write('BDC', [name('OC'), layer]);
    this.#open.push({ kind: this.#kind, isWritten: true, hasActualText: this.hasActualText });
  }

  end(): void {
    if (this.#open.pop()?.isWritten) this.#write('EMC', []);
  }

  finish(): void {
    while (this.#open.length > 0) this.end();
  }

  /** Returns the tagging of an XObject that is painted here. */
  within(xObject: PdfDictionary): Tagging | undefined {
    const outer = xObject.StructParent === undefined ? this.#kind : 'tagged';
    return this.#tagging && taggingOf(this.#space, xObject, outer);
  }

  /** Draws a path or a shading. One that the file has not tagged is decoration, and is marked as such. */
  decorate(draw: () => void): void {
    const needsMark = this.#space.claims.ua && this.#tagging && !this.#kind;
    if (needsMark) this.#write('BMC', [name('Artifact')]);
    draw();
    if (needsMark) this.#write('EMC', []);
  }

  checkTagged(what: string): void {
    if (this.#tagging && !this.#kind)
      this.#space.claims.refuseUa('7.1', '8.2.2', `${what} is neither tagged nor an artifact.`);
  }
}
