import { PlatenError, type ProblemCode } from '../errors.js';
import type { Size } from '../geometry.js';
import type { SvgFile } from '../image/types.js';
import type { Graphic, GraphicContext } from './graphic.js';
import type { DrawingItem } from './items.js';
import type { Presentation } from './presentation.js';
import { childElements, type SvgElement, textOf } from './tree.js';

/** Markers within markers multiply, so a small file could otherwise take all memory. */
const MAX_DRAWN_ELEMENTS = 1_000_000;
/** References within references, which would otherwise overflow the stack. */
const MAX_OPEN_REFERENCES = 64;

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
  /** What each pattern draws, which is the same for all that it paints. */
  readonly tiles = new Map<SvgElement, DrawingItem[]>();
  /** Whether anything so far has asked for these. Most drawings are spared the work that they take. */
  hasContextPaints = false;
  hasBlending = false;
  readonly #drawElement: DrawElement;
  readonly #parents = new Map<SvgElement, SvgElement>();
  readonly #byId = new Map<string, SvgElement>();
  readonly #open = new Set<SvgElement>();
  #drawn = 0;

  constructor(options: DocumentOptions, drawElement: DrawElement) {
    this.options = options;
    this.#drawElement = drawElement;
    this.#index(options.root);
  }

  get isFile(): boolean {
    return this.options.file !== undefined;
  }

  draw(scope: Scope): DrawingItem[] {
    this.countDrawn();
    return this.#drawElement(scope);
  }

  /** From the root down to the element itself. */
  lineage(element: SvgElement): SvgElement[] {
    const parent = this.#parents.get(element);
    return parent ? [...this.lineage(parent), element] : [element];
  }

  /** The element that `#id` names, if it is of a wanted kind. */
  find(user: SvgElement, reference: string, names?: readonly string[]): SvgElement | undefined {
    const target = reference.startsWith('#') ? this.#byId.get(reference.slice(1)) : undefined;
    if (target && (!names || names.includes(target.name))) return target;
    const mend = /^[^#]/.test(reference) ? 'Other files are not read' : 'Check the id';
    this.warn(
      user,
      'unknown-id',
      `There is no ${names?.join(' or ') ?? 'element'} at "${reference.slice(0, 80)}". ${mend}.`,
    );
    return undefined;
  }

  /** Runs `use`, unless `target` is in use already: a reference that leads back to itself is passed over. */
  follow<T>(target: SvgElement, use: () => T): T | undefined {
    if (this.#open.has(target)) {
      this.warnOfLoop(target);
      return undefined;
    }
    if (this.#open.size === MAX_OPEN_REFERENCES)
      this.#refuse(`nests more than ${MAX_OPEN_REFERENCES} references`);
    this.#open.add(target);
    try {
      return use();
    } finally {
      this.#open.delete(target);
    }
  }

  countDrawn(): void {
    if (++this.#drawn > MAX_DRAWN_ELEMENTS) this.#refuse(`draws more than ${MAX_DRAWN_ELEMENTS} elements`);
  }

  warnOfLoop(target: SvgElement): void {
    this.warn(target, 'invalid-prop', `"#${textOf(target.attributes.id)}" refers to itself. Break the loop.`);
  }

  unsupported(element: SvgElement, what: string): void {
    this.warn(element, 'unsupported', `${what} is not supported and is left out. Use a PNG if it matters.`);
  }

  warn(element: SvgElement, code: ProblemCode, message: string): void {
    const { context, file } = this.options;
    context.warn(code, file ? `In ${file.label}, at <${element.name}>: ${message}` : message, element.origin);
  }

  #refuse(excess: string): never {
    const { file, root } = this.options;
    throw new PlatenError('limit-exceeded', `${file?.label ?? 'It'} ${excess}. Simplify it.`, {
      origin: root.origin,
    });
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
  /** What it inherits from. */
  readonly parent?: Scope;
  readonly style: Presentation;
  /** What percentages refer to. */
  readonly viewport: Size;
}

/** It is handed to the document, so that the code for what elements refer to can draw and imports stay one-way. */
type DrawElement = (scope: Scope) => DrawingItem[];
