import type { ProblemCode } from '../errors.js';
import type { Size } from '../geometry.js';
import type { SvgFile } from '../image/types.js';
import { Budget, Forecast } from './budget.js';
import type { Graphic, GraphicContext } from './graphic.js';
import type { DrawingItem } from './items.js';
import type { ParsedPath } from './path-data.js';
import type { Presentation } from './presentation.js';
import { childElements, type SvgElement, textOf } from './tree.js';

/** For the work budget, parsing this many characters of an attribute counts the same as one path segment. */
export const CHARACTERS_PER_PART = 16;
/**
 * Attributes that are parsed only once however often their element is drawn, so their length is not counted.
 */
const READ_ONCE = new Set(['d', 'href', 'xlinkHref']);

export interface DocumentOptions {
  root: SvgElement;
  context: GraphicContext;
  /**
   * The SVG file being drawn, or `undefined` for components. Files use a browser's defaults, and components
   * use react-pdf's.
   */
  file?: SvgFile;
  /**
   * Opens an SVG file that an `image` element embeds. It is passed in because importing it would make a
   * cycle.
   */
  openFile: (file: SvgFile, context: GraphicContext, budget: Budget) => Graphic;
  /** When this tree is an embedded SVG file, the budget of the outer drawing, which the two share. */
  budget?: Budget;
  /** The size of the whole drawing, which units such as `vw` refer to. */
  size?: Size;
}

/**
 * The state of drawing one SVG tree once: its elements by id, its caches, its work budget and its warnings.
 */
export class SvgDocument {
  readonly options: DocumentOptions;
  /**
   * The display list of each pattern's content, cached because it is the same for every shape that uses the
   * pattern.
   */
  readonly tiles = new Map<SvgElement, DrawingItem[]>();
  readonly paths = new Map<SvgElement, ParsedPath>();
  readonly budget: Budget;
  /**
   * Whether any element so far has used `context-fill` or `context-stroke`. If none has, the pass that
   * replaces them is skipped.
   */
  hasContextPaints = false;
  /** Whether any element so far has a blend mode. Only then does the drawing need an isolated group. */
  hasBlending = false;
  readonly #drawElement: DrawElement;
  readonly #parents = new Map<SvgElement, SvgElement>();
  readonly #byId = new Map<string, SvgElement>();
  readonly #open = new Set<SvgElement>();
  readonly #forecast = new Forecast(this.#byId);

  constructor(options: DocumentOptions, drawElement: DrawElement) {
    this.options = options;
    this.budget = options.budget ?? new Budget(options.file?.label ?? 'the graphic', options.root.origin);
    this.#drawElement = drawElement;
    this.#index(options.root);
  }

  get isFile(): boolean {
    return this.options.file !== undefined;
  }

  draw(scope: Scope): DrawingItem[] {
    this.countDrawn(scope.element);
    return this.budget.inElement(() => this.#drawElement(scope));
  }

  /** Returns the element's ancestors, starting with the root, followed by the element itself. */
  lineage(element: SvgElement): SvgElement[] {
    const upwards = [element];
    for (let parent = this.#parents.get(element); parent; parent = this.#parents.get(parent))
      upwards.push(parent);
    return upwards.reverse();
  }

  /**
   * Returns the element that a reference such as `#id` names. If there is none, or its tag is not in `names`,
   * this warns about the referring element `user` and returns `undefined`.
   */
  find(user: SvgElement, reference: string, names?: readonly string[]): SvgElement | undefined {
    const target = reference.startsWith('#') ? this.#byId.get(reference.slice(1)) : undefined;
    if (target && (!names || names.includes(target.name))) return target;
    const fix = /^[^#]/.test(reference) ? 'Other files are not read' : 'Check the id';
    this.warn(
      user,
      'unknown-id',
      `There is no ${names?.join(' or ') ?? 'element'} at "${reference.slice(0, 80)}". ${fix}.`,
    );
    return undefined;
  }

  /**
   * Follows a reference to `target` by running the callback, within the budget's limits. If `target` is
   * already being followed, the reference is circular, so this warns and returns `undefined`.
   */
  follow<T>(target: SvgElement, use: () => T): T | undefined {
    if (this.#open.has(target)) {
      this.warnOfLoop(target);
      return undefined;
    }
    this.budget.expectElements(this.#forecast.elementsIn(target));
    this.#open.add(target);
    try {
      return this.budget.inReference(use);
    } finally {
      this.#open.delete(target);
    }
  }

  isFollowing(target: SvgElement): boolean {
    return this.#open.has(target);
  }

  /** Counts an element against the budget. Inside a reference, its children and attribute text count too. */
  countDrawn({ attributes, children }: SvgElement): void {
    this.budget.addElement();
    if (!this.budget.isInReference) return;
    let characters = 0;
    for (const [key, value] of Object.entries(attributes)) {
      if (typeof value === 'string' && !READ_ONCE.has(key)) characters += value.length;
    }
    this.budget.addParts(children.length + Math.floor(characters / CHARACTERS_PER_PART));
  }

  /** Counts path segments or characters against the budget, but only while drawing through a reference. */
  countParts(count: number): void {
    if (this.budget.isInReference) this.budget.addParts(count);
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

  #index(element: SvgElement): void {
    const id = textOf(element.attributes.id);
    if (id !== '' && !this.#byId.has(id)) this.#byId.set(id, element);
    for (const child of childElements(element)) {
      this.#parents.set(child, element);
      this.#index(child);
    }
  }
}

/** An element, with the context needed to read its attributes: its inherited style and its viewport. */
export interface Scope {
  readonly document: SvgDocument;
  readonly element: SvgElement;
  /** The scope that this element inherits its style from. */
  readonly parent?: Scope;
  readonly style: Presentation;
  /** The size that percentage lengths are relative to. */
  readonly viewport: Size;
}

/**
 * The function that draws any element. The document receives it as an argument because markers, masks and
 * patterns must call it, and importing it there would make a cycle.
 */
type DrawElement = (scope: Scope) => DrawingItem[];
