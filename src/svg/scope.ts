import { PlatenError, type ProblemCode } from '../errors.js';
import type { Size } from '../geometry.js';
import type { SvgFile } from '../image/types.js';
import type { Graphic, GraphicContext } from './graphic.js';
import type { DrawingItem } from './items.js';
import type { Presentation } from './presentation.js';
import { childElements, type SvgElement, textOf } from './tree.js';

/** Markers within markers multiply, so a small file could otherwise take all memory. */
const MAX_DRAWN_ELEMENTS = 1_000_000;

export interface DocumentOptions {
  root: SvgElement;
  context: GraphicContext;
  /** Set for a file, which follows a browser's defaults where components follow react-pdf's. */
  file?: SvgFile;
  /** For an image that is an SVG file itself. */
  openFile: (file: SvgFile, context: GraphicContext) => Graphic;
}

/** One drawing of a tree. */
export class SvgDocument {
  readonly options: DocumentOptions;
  readonly #parents = new Map<SvgElement, SvgElement>();
  readonly #byId = new Map<string, SvgElement>();
  readonly #open = new Set<SvgElement>();
  #drawn = 0;

  constructor(options: DocumentOptions) {
    this.options = options;
    this.#index(options.root);
  }

  get isFile(): boolean {
    return this.options.file !== undefined;
  }

  /** From the root down to the element itself. */
  lineage(element: SvgElement): SvgElement[] {
    const parent = this.#parents.get(element);
    return parent ? [...this.lineage(parent), element] : [element];
  }

  /** The element that `#id` names, if it is of a wanted kind. */
  find(user: SvgElement, reference: string, names: readonly string[]): SvgElement | undefined {
    const target = reference.startsWith('#') ? this.#byId.get(reference.slice(1)) : undefined;
    if (target && names.includes(target.name)) return target;
    if (target?.name === 'pattern') this.unsupported(user, '<pattern>');
    else this.warn(user, 'unknown-id', `There is no ${names.join(' or ')} at "${reference}". Check the id.`);
    return undefined;
  }

  /** Runs `use`, unless `target` is in use already: a reference that leads back to itself is passed over. */
  follow<T>(target: SvgElement, use: () => T): T | undefined {
    if (this.#open.has(target)) {
      this.warn(
        target,
        'invalid-prop',
        `"#${String(target.attributes.id)}" refers to itself. Break the loop.`,
      );
      return undefined;
    }
    this.#open.add(target);
    try {
      return use();
    } finally {
      this.#open.delete(target);
    }
  }

  countDrawn(): void {
    if (++this.#drawn <= MAX_DRAWN_ELEMENTS) return;
    const { file, root } = this.options;
    const message = `${file?.label ?? 'It'} draws more than ${MAX_DRAWN_ELEMENTS} elements. Simplify it.`;
    throw new PlatenError('limit-exceeded', message, { origin: root.origin });
  }

  unsupported(element: SvgElement, what: string): void {
    this.warn(element, 'unsupported', `${what} is not supported and is left out. Use a PNG if it matters.`);
  }

  warn(element: SvgElement, code: ProblemCode, message: string): void {
    const { context, file } = this.options;
    context.warn(code, file ? `In ${file.label}, at <${element.name}>: ${message}` : message, element.origin);
  }

  #index(element: SvgElement): void {
    const id = textOf(element.attributes.id);
    if (id !== '' && !this.#byId.has(id)) this.#byId.set(id, element);
    for (const child of childElements(element)) {
      this.#parents.set(child, element);
      this.#index(child);
    }
  }
}

/** An element, with all that its attributes are read against. */
export interface Scope {
  readonly document: SvgDocument;
  readonly element: SvgElement;
  readonly style: Presentation;
  /** What percentages refer to. */
  readonly viewport: Size;
}

/** Draws what an element holds. It is handed to the code that elements refer to, which keeps imports one-way. */
export type DrawChildren = (scope: Scope) => DrawingItem[];
