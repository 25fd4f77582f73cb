// Under PDF/UA-2 a link leads to a structure element, and not only to a place on a page (8.8). Entries of a table of
// contents and calls of footnotes also name their element, in `Ref`. Older files have only the place, so the element
// is found by where its content is drawn.
import { getOrCreate } from '../../font/bounded-cache.js';
import { IDENTITY, type Matrix, multiply, transformRect, translation } from '../../geometry.js';
import { type PdfDictionary, type PdfObject, PdfRef, type PdfStream } from '../../pdf/objects.js';
import { describeTarget, Targets } from '../../read/destinations.js';
import type { PdfDocument } from '../../read/document.js';
import type { ObjectStore } from '../../read/object-store.js';
import { geometryOf, pageDictionary } from '../../read/page-tree.js';
import { Malformed } from '../../read/syntax/parser.js';
import { joinContent, pageContent } from '../../read/transfer/resources.js';
import { StructureIndex } from '../../read/transfer/structure-index.js';
import { readOperations } from './operations.js';

/** Where some content of an element starts, from the top left corner of the page as it shows. */
interface Mark {
  readonly element: PdfRef;
  readonly x: number;
  readonly y: number;
}

const UNIT_SQUARE = { x: 0, y: 0, width: 1, height: 1 };
const POINT = { x: 0, y: 0, width: 0, height: 0 };
/** A destination is led to the block that starts with such an element. */
const INLINE = /^(Em|Lbl|Link|NonStruct|Reference|Span|Strong|P)$/;
/** How much a point of horizontal distance counts. Content that starts to the left is likely in another column. */
const WEIGHT_TO_LEFT = 0.25;
const WEIGHT_TO_RIGHT = 0.03;
/** Some producers put a destination on the baseline, and round it. */
const BASELINE_TOLERANCE = 2;
const DISTANCE_OF_PASSED_CONTENT = 1e6;

/** Finds the elements that the destinations of a document lead to. Its tags must have their standard types. */
export class StructureTargets {
  readonly #document: PdfDocument;
  readonly #marks = new Map<number, Mark[]>();

  constructor(document: PdfDocument) {
    this.#document = document;
  }

  /** Returns the first element at or below a destination. For a page with no tagged content, that is the top one. */
  readonly elementAt = (pageIndex: number, view: readonly PdfObject[]): PdfObject | undefined => {
    const { store } = this.#document;
    const { left, top } = describeTarget(this.#document, { pageIndex, view });
    const marks = getOrCreate(this.#marks, pageIndex, () => marksOf(this.#document, pageIndex));
    const distanceOf = ({ x, y }: Mark): number => {
      const down = y - (top ?? 0) + BASELINE_TOLERANCE;
      const across = x - (left ?? x);
      const sideways = across < 0 ? -across * WEIGHT_TO_LEFT : across * WEIGHT_TO_RIGHT;
      return (down < 0 ? DISTANCE_OF_PASSED_CONTENT - down : down) + sideways;
    };
    if (marks.length === 0) return store.dictionary(store.catalog.StructTreeRoot).K;
    const nearest = marks.reduce((best, mark) => (distanceOf(mark) < distanceOf(best) ? mark : best));
    return blockOf(store, nearest.element);
  };

  /** Gives `Ref` to the entries of tables of contents (8.2.5.8), and to footnotes and their calls (8.2.5.14). */
  addReferences(): void {
    const { store } = this.#document;
    const typeOf = (element: PdfObject): string | undefined => store.name(store.dictionary(element).S);
    const elements = descendantsOf(store, store.dictionary(store.catalog.StructTreeRoot).K as PdfRef);
    const byDictionary = new Map(elements.map((ref) => [store.dictionary(ref), ref]));
    const references = new Map<PdfRef, Set<PdfRef>>();
    const link = (from: PdfRef, target: PdfObject | undefined): void => {
      const to = byDictionary.get(store.dictionary(target));
      if (!to) return;
      getOrCreate(references, from, () => new Set()).add(to);
      if (typeOf(from) === 'FENote' || typeOf(to) === 'FENote')
        getOrCreate(references, to, () => new Set()).add(from);
    };
    const unlinkedEntries: PdfRef[] = [];
    for (const ref of elements) {
      const { Ref, P } = store.dictionary(ref);
      for (const other of store.array(Ref)) link(ref, other);
      if (Ref) continue;
      const type = typeOf(ref);
      const target =
        type === 'TOCI' || type === 'Link' || type === 'Reference' ? this.#targetOf(ref) : undefined;
      if (target && (type === 'TOCI' || typeOf(target) === 'FENote')) link(ref, target);
      if (type === 'FENote' && P && typeOf(P) === 'Reference') link(ref, P);
      if (type === 'TOCI' && !references.has(ref)) unlinkedEntries.push(ref);
    }
    for (const [ref, others] of references) store.update(ref, { Ref: [...others] });
    for (const ref of unlinkedEntries) store.update(ref, { Ref: [] });
  }

  /** Returns the element that the first link in an element leads to. */
  #targetOf(element: PdfRef): PdfObject | undefined {
    const { store } = this.#document;
    for (const ref of descendantsOf(store, element)) {
      const { K, Ref } = store.dictionary(ref);
      if (Ref) return store.array(Ref)[0];
      for (const kid of store.list(K)) {
        const target = Targets.of(this.#document).findFor(store.dictionary(store.dictionary(kid).Obj));
        if (target) return target.element ?? this.elementAt(target.pageIndex, target.view);
      }
    }
    return undefined;
  }
}

/** Returns an element and all those under it, in the order of reading. */
function descendantsOf(store: ObjectStore, top: PdfRef): PdfRef[] {
  const found: PdfRef[] = [];
  for (const waiting: PdfObject[] = [top]; waiting.length > 0; ) {
    const ref = waiting.pop();
    if (!(ref instanceof PdfRef)) continue;
    found.push(ref);
    for (const kid of store.list(store.dictionary(ref).K).toReversed()) waiting.push(kid);
  }
  return found;
}

function blockOf(store: ObjectStore, element: PdfRef): PdfRef {
  const { S, P } = store.dictionary(element);
  const parent = store.dictionary(P);
  const isFirst = store.resolve(store.list(parent.K)[0]) === store.resolve(element);
  const type = store.name(S) ?? '';
  const goesUp = INLINE.test(type) && (type !== 'P' || store.name(parent.S) === 'FENote');
  return isFirst && goesUp && P instanceof PdfRef ? blockOf(store, P) : element;
}

function marksOf({ store, pages }: PdfDocument, pageIndex: number): Mark[] {
  const page = pageDictionary(store, pages[pageIndex]);
  const marks: Mark[] = [];
  const seen = new Set<PdfStream>();
  const read = (holder: PdfDictionary, content: PdfStream, outer: Matrix): void => {
    const parents = store.array(
      StructureIndex.of(store).parentTree.get(store.number(holder.StructParents) ?? -1),
    );
    const { XObject, Properties } = store.dictionary(holder.Resources ?? page.Resources);
    const saved: Matrix[] = [];
    let [matrix, line, leading] = [outer, IDENTITY, 0];
    /** The element whose marked content has begun, until that draws something. */
    let element: PdfObject | undefined;
    const draw = (area: Matrix, extent = POINT): void => {
      const { x, y } = transformRect(area, extent);
      if (element instanceof PdfRef && store.dictionary(element).S) marks.push({ element, x, y });
      element = undefined;
    };
    const move = (operator: string, numbers: readonly number[]): void => {
      const [x = 0, y = 0] = numbers;
      if (operator === 'q') saved.push(matrix);
      else if (operator === 'Q') matrix = saved.pop() ?? matrix;
      else if (operator === 'cm') matrix = multiply(matrix, matrixOf(numbers));
      else if (operator === 'BT' || operator === 'Tm') line = matrixOf(numbers);
      else if (operator === 'Td' || operator === 'TD') line = multiply(line, translation(x, y));
      else if (/^(T\*|'|")$/.test(operator)) line = multiply(line, translation(0, -leading));
      if (operator === 'TL' || operator === 'TD') leading = operator === 'TL' ? x : -y;
    };
    const beginMarked = (properties: PdfObject | undefined): void => {
      const id = store.number(store.dictionary(properties).MCID) ?? -1;
      element = parents[id] ?? element;
    };
    const drawXObject = (form: PdfStream | undefined): void => {
      draw(matrix, UNIT_SQUARE);
      if (form?.dictionary.StructParents === undefined || seen.has(form)) return;
      seen.add(form);
      read(form.dictionary, form, multiply(matrix, matrixOf(store.numbers(form.dictionary.Matrix))));
    };
    const operation = (operator: string, operands: PdfObject[]): void => {
      const numbers = store.numbers(operands);
      const [x = 0, y = 0] = numbers;
      const named = (kind: PdfObject | undefined): PdfObject | undefined =>
        store.dictionary(kind)[store.name(operands.at(-1)) ?? ''];
      move(operator, numbers);
      if (/^(Tj|TJ|'|")$/.test(operator)) draw(multiply(matrix, line));
      else if (operator === 'm' || operator === 're') draw(multiply(matrix, translation(x, y)));
      else if (operator === 'BDC') beginMarked(named(Properties) ?? operands[1]);
      else if (operator === 'Do') drawXObject(store.stream(named(XObject)));
    };
    const inlineImage = (): void => draw(matrix, UNIT_SQUARE);
    readOperations(store.decode(content), { operation, inlineImage, componentsOf: () => 1 });
  };
  try {
    read(page, joinContent(store, pageContent(store, page)), geometryOf(store, page).toView);
  } catch (error) {
    // A damaged page is refused later, and only if it is chosen.
    if (!(error instanceof Malformed)) throw error;
  }
  return marks;
}

function matrixOf(numbers: readonly number[]): Matrix {
  return numbers.length === 6 ? (numbers as unknown as Matrix) : IDENTITY;
}
