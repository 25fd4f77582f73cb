import type { Expansion } from '../markup/expansion.js';
import { quote, type Warnings } from '../markup/warnings.js';
import { anchorsAbsolute } from './anchors.js';
import { type Computed, INITIAL } from './cascade.js';
import { emptyRowsOf, showsPlaceholder, valueOfControl } from './control-values.js';
import { Counters } from './counters.js';
import { type DomElement, elementsOf, isBlank, withoutRefusedLink } from './dom.js';
import { asSpace, isRemoved, withoutOwnLook } from './hidden.js';
import { splitFirstLetter } from './first-letter.js';
import { toLinearMath } from './linear-math.js';
import { withMathSource } from './math-and-code.js';
import type { Packer } from './packing.js';
import { type Candidates, SharedStyles, type StyleSheets } from './sharing.js';
import { toUnicodeMarks } from './symbol-fonts.js';

/** An element or a pseudo-element that is displayed. */
export interface StyledElement extends Computed {
  readonly name: string;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent: Computed;
  readonly display: string;
  /**
   * Whether the element is laid out as a block, and not within a line. An inline element that contains blocks
   * counts as a block.
   */
  readonly isBlock: boolean;
  /**
   * A number that identifies the element within its source, and stays the same in unpacked copies.
   * Pseudo-elements have 0.
   */
  readonly serial: number;
  /**
   * Set only on the stand-in of a packed element: the address at which `Packer` stored its attributes and
   * children, or `KEPT` if the element is its own stand-in.
   */
  packedAt?: number;
  readonly children: readonly StyledNode[];
  readonly marker?: StyledElement;
  /** Set on a stand-in in place of `marker`, because a list's padding depends on the longest marker of its items. */
  readonly markerLength?: number;
  /**
   * The structure role of a list that holds only items, and of those items. Tagged PDF allows no other
   * content in a list.
   */
  listRole?: 'L' | 'LI';
}

export type StyledNode = StyledElement | string;

/** What a whole page adds to styling: its own fonts, content that depends on the page, and repeated elements. */
export interface PageHooks {
  /** Returns the style to use in place of one that the cascade has computed. */
  restyle(computed: Computed, parent: Computed): Computed;
  /** Returns the nodes of a `content`, or `undefined` if it is plain text. */
  content(
    value: string,
    element: DomElement,
    computed: Computed,
    counters: Counters,
  ): StyledNode[] | undefined;
  /** Returns what takes the place of a styled element or pseudo-element in the flow. */
  finish(styled: StyledElement, element: DomElement, counters: Counters): StyledElement | undefined;
}

/** The name of the placeholder element for a part of `content` that only layout knows, such as `counter(page)`. */
export const FIELD = '#field';
/** Elements whose content is external or drawn by a script. They are printed as a placeholder frame. */
export const EMBEDDED = new Set(['iframe', 'frameset', 'object', 'embed', 'video', 'audio', 'canvas']);
const DISPLAYS =
  /^(?:(?:inline-)?(?:block|flex|grid|table)|inline|list-item|flow-root|contents|table-[a-z-]+)$/;
const NO_ATTRIBUTES = {};
/** A row group with more child nodes than this, white space included, is streamed if its table is. */
const MAX_WHOLE_ROWS = 2000;
const HEADINGS = ['h1', 'h2', 'h3', 'h4', 'h5', 'h6'];
const TASK_BOXES = new Map(Object.entries({ checked: true, unchecked: false }));

/** Returns the level of an `h1` to `h6`, or 0 for any other element. */
export function headingLevelOf({ name }: Pick<StyledElement, 'name'>): number {
  return HEADINGS.indexOf(name) + 1;
}

export function isOutOfFlow({ css }: Computed): boolean {
  const float = css.get('float');
  return float === 'left' || float === 'right' || css.get('position') === 'absolute';
}

/**
 * Builds the styled tree: gives each element its computed style, list marker and generated content, and drops
 * hidden elements.
 */
export class Styler {
  readonly #styles: SharedStyles;
  readonly #warnings: Warnings;
  readonly #hasComponent: (name: string) => boolean;
  readonly #counters: Counters;
  readonly #plainMarkerStyles = new Map<Computed, Computed>();
  readonly #packer: Packer;
  readonly #page: PageHooks | undefined;
  #count = 0;

  constructor(
    sheets: StyleSheets,
    { warnings, expansion, packer }: { warnings: Warnings; expansion: Expansion; packer: Packer },
    hasComponent: (name: string) => boolean,
    page?: PageHooks,
  ) {
    this.#page = page;
    this.#packer = packer;
    this.#styles = new SharedStyles(sheets, warnings, expansion);
    this.#warnings = warnings;
    this.#counters = new Counters(expansion);
    this.#hasComponent = hasComponent;
  }

  /**
   * Styles an element and its descendants, or returns `undefined` if it is hidden. `mayStream` is true if all
   * its ancestors are large containers that only stack blocks or rows.
   */
  style(element: DomElement, parent: Computed = INITIAL, mayStream = true): StyledElement | undefined {
    const { name, attributes, isSvg } = element;
    if ((name === 'script' || EMBEDDED.has(name)) && !this.#hasComponent(name)) {
      this.#warnings.ignore(`The element <${name}>`);
      if (name === 'script') return undefined;
    }
    const candidates = this.#styles.candidatesFor(element);
    const computed = this.#styleOf(element, candidates.element, parent) as Computed;
    if (isRemoved(computed) || (isSvg && name === 'style')) return undefined;
    const display = this.#displayOf(computed, element);
    const streams =
      mayStream &&
      element.isLarge &&
      canStream(element, display, parent) &&
      this.#onlyStacks(element, computed);

    this.#counters.enter(element, computed.css, display === 'list-item');
    const marker = display === 'list-item' ? this.#marker(element, candidates.marker, computed) : undefined;
    const isInside = computed.inherited['list-style-position'] === 'inside';
    const children: StyledNode[] = marker && isInside ? [marker, ' '] : [];
    if (candidates.before) this.#addGenerated(element, candidates.before, computed, children);
    this.#addContent(element, computed, streams ? display : undefined, children);
    if (this.#page && showsPlaceholder(element))
      children.push(this.#placeholder(element, candidates.placeholder, computed));
    if (this.#page && name === 'textarea') children.push(emptyRowsOf(element));
    if (candidates.after) this.#addGenerated(element, candidates.after, computed, children);
    this.#counters.leave(element);
    if (candidates['first-letter'] && /^(?:(?:inline-)?block|list-item|table-cell|flow-root)$/.test(display))
      this.#styleFirstLetter(element, candidates['first-letter'], computed, children);

    const holdsBlocks = !isSvg && children.some(isBlockNode);
    const isBlock = isBlockLevel(display, computed) || (holdsBlocks && !display.startsWith('inline-'));
    const { css, defaulted, inherited, fonts, variables } = computed;
    const styled: StyledElement = {
      css,
      defaulted,
      inherited,
      fonts,
      variables,
      name,
      serial: ++this.#count,
      packedAt: undefined,
      attributes:
        name === 'math' && !this.#hasComponent(name)
          ? withMathSource(element)
          : withoutRefusedLink(attributes),
      parent,
      display:
        display === 'inline' && !isBlock && anchorsAbsolute(computed, children) ? 'inline-block' : display,
      isBlock,
      // An array that has grown keeps spare capacity, and a copy does not.
      children: children.slice(),
      marker: isInside ? undefined : marker,
      listRole:
        isBlock && (name === 'ul' || name === 'ol' || name === 'menu') ? tagAsList(children) : undefined,
    };
    const shown =
      inherited.visibility === 'visible' ? styled : (this.#page ? asSpace : withoutOwnLook)(styled);
    return shown && this.#page ? this.#page.finish(shown, element, this.#counters) : shown;
  }

  #styleOf(element: DomElement, candidates: Candidates, parent: Computed): Computed | undefined {
    const computed = this.#styles.styleOf(element, candidates, parent);
    return computed && this.#page ? this.#page.restyle(computed, parent) : computed;
  }

  /** Whether a block only stacks its children, and takes its width from its parent. */
  #onlyStacks(element: DomElement, computed: Computed): boolean {
    const { name, attributes, isSvg } = element;
    // A whole page takes these elements out of the flow and renders them at once, so they cannot be streamed.
    if (/^(?:fixed|running)/.test(computed.css.get('position') ?? '')) return false;
    if (isOutOfFlow(computed) || computed.css.get('width')?.endsWith('-content')) return false;
    return (
      !isSvg && !headingLevelOf(element) && attributes.role !== 'doc-footnote' && !this.#hasComponent(name)
    );
  }

  /** `streamingAs` is the element's `display` if its children may be packed until layout needs them. */
  #addContent(
    element: DomElement,
    computed: Computed,
    streamingAs: string | undefined,
    children: StyledNode[],
  ): void {
    const { name, isSvg } = element;
    const isMath = name === 'math' && !this.#hasComponent(name);
    const text = isMath ? toLinearMath(element) : valueOfControl(element);
    if (text !== undefined) children.push(text);
    // The content of an `iframe` is unparsed fallback markup for browsers without frames, so it is not
    // printed.
    if (text !== undefined || name === 'iframe') return;
    const math = katexMathOf(element);
    const mayStream = streamingAs !== undefined;
    for (const child of math ? [math] : element.children) {
      if (typeof child === 'string') {
        children.push(isSvg ? child : toUnicodeMarks(child, computed.inherited['font-family']));
        continue;
      }
      const styled = child.withChildren(() => this.style(child, computed, mayStream));
      if (styled)
        children.push(
          canPack(styled, child, streamingAs) ? this.#packer.pack(styled, element.isShelving) : styled,
        );
    }
  }

  #displayOf({ css }: Computed, { name, parent }: DomElement): string {
    const display = css.get('display');
    if (display !== undefined && DISPLAYS.test(display)) return display === 'contents' ? 'inline' : display;
    if (display !== undefined) this.#warnings.ignore(`The CSS display ${quote(display)}`);
    // A custom tag with one of the user's components is a block, unless its parent also holds text.
    const isOwnBox = name.includes('-') && this.#hasComponent(name) && parent?.children.every(isNoText);
    return isOwnBox ? 'block' : 'inline';
  }

  /** Adds a `::before` or an `::after` to `children`, if it has content. */
  #addGenerated(element: DomElement, candidates: Candidates, parent: Computed, children: StyledNode[]): void {
    const computed = this.#styleOf(element, candidates, parent);
    const content = computed?.css.get('content') ?? 'none';
    if (!computed || element.isSvg || /^(?:none|normal)$/.test(content) || isRemoved(computed)) return;
    if (!this.#page && computed.inherited.visibility !== 'visible') return;
    this.#counters.apply(computed.css, element);
    const nodes = this.#page?.content(content, element, computed, this.#counters);
    const styled = nodes
      ? { ...pseudoElement(computed, parent, ''), children: nodes }
      : pseudoElement(computed, parent, this.#textOfContent(content, element, computed));
    const placed = this.#page ? this.#page.finish(styled, element, this.#counters) : styled;
    if (placed) children.push(placed);
  }

  #placeholder(element: DomElement, candidates: Candidates | undefined, parent: Computed): StyledNode {
    const computed = candidates && this.#styleOf(element, candidates, parent);
    return computed && !isRemoved(computed)
      ? pseudoElement(computed, parent, element.attributes.placeholder ?? '')
      : '';
  }

  #styleFirstLetter(
    element: DomElement,
    candidates: Candidates,
    own: Computed,
    children: StyledNode[],
  ): void {
    if (!this.#styleOf(element, candidates, own)) return;
    splitFirstLetter(children, own, (letter, parent) =>
      pseudoElement(this.#styleOf(element, candidates, parent) as Computed, parent, letter),
    );
  }

  #marker(
    element: DomElement,
    candidates: Candidates | undefined,
    parent: Computed,
  ): StyledElement | undefined {
    const own = candidates && this.#styleOf(element, candidates, parent);
    const computed = own ?? this.#plainMarkerStyle(parent);
    const isChecked = TASK_BOXES.get(element.attributes['data-list'] ?? '');
    if (isChecked !== undefined) {
      const attributes = { type: 'checkbox', checked: isChecked ? '' : undefined };
      return { ...pseudoElement(computed, parent, ''), name: 'input', attributes };
    }
    const content = computed.css.get('content');
    const type = parent.inherited['list-style-type'];
    let text = content ? this.#textOfContent(content, element, computed) : this.#counters.marker(type);
    if (text === undefined) this.#warnings.ignore(`The list-style-type ${quote(type)}`);
    text ??= this.#counters.marker('decimal');
    return text ? pseudoElement(computed, parent, text.trim()) : undefined;
  }

  #plainMarkerStyle(item: Computed): Computed {
    const style = this.#plainMarkerStyles.get(item) ?? { ...item, css: new Map() };
    this.#plainMarkerStyles.set(item, style);
    return style;
  }

  #textOfContent(content: string, element: DomElement, { inherited }: Computed): string {
    const text = content === 'none' ? '' : this.#counters.content(content, element);
    if (text === undefined) this.#warnings.ignore(`The CSS content ${quote(content)}`);
    return toUnicodeMarks(text ?? '', inherited['font-family']);
  }
}

/** Whether the children of a large element are laid out one below the other, so that they can be streamed. */
function canStream({ isShelving, children }: DomElement, display: string, { css }: Computed): boolean {
  const outerDisplay = css.get('display') ?? '';
  if (outerDisplay === 'table') return display === 'table-row-group' && children.length > MAX_WHOLE_ROWS;
  return !outerDisplay.startsWith('table') && (display === 'block' || (display === 'table' && isShelving));
}

/**
 * Whether an element can be packed until layout: it must be a row of a streamed row group or a block of a streamed
 * block, and contain no packed elements.
 */
function canPack(
  element: StyledElement,
  { isLarge, isShelving }: DomElement,
  parentDisplay: string | undefined,
): boolean {
  const { isBlock, display } = element;
  if (parentDisplay === 'table-row-group') return display === 'table-row';
  if (parentDisplay !== 'block' || !isBlock || display.startsWith('table-')) return false;
  if (!isLarge) return true;
  // A large table is unpacked as a whole, which is worth the time only in a source that is short of memory.
  return (
    (isShelving || display !== 'table') && elementsOf(element).every(({ packedAt }) => packedAt === undefined)
  );
}

function isBlockNode(node: StyledNode): boolean {
  return typeof node !== 'string' && node.isBlock;
}

export function pseudoElement(computed: Computed, parent: Computed, text: string): StyledElement {
  const display = computed.css.get('display') ?? 'inline';
  const isBlock = isBlockLevel(display, computed);
  const { css, defaulted, inherited, fonts, variables } = computed;
  return {
    css,
    defaulted,
    inherited,
    fonts,
    variables,
    name: '',
    serial: 0,
    attributes: NO_ATTRIBUTES,
    parent,
    display,
    isBlock,
    children: [text],
  };
}

function tagAsList(children: readonly StyledNode[]): 'L' | undefined {
  const parts = children.filter((child) => !isBlank(child));
  const items = parts.filter(
    (part): part is StyledElement => typeof part !== 'string' && part.listRole !== 'L',
  );
  if (parts.some((part) => typeof part === 'string') || items.some(({ display }) => display !== 'list-item'))
    return undefined;
  for (const item of items) item.listRole = 'LI';
  return 'L';
}

function isBlockLevel(display: string, computed: Computed): boolean {
  return !display.startsWith('inline') && !isOutOfFlow(computed);
}

function isNoText(node: unknown): boolean {
  return typeof node !== 'string' || isBlank(node);
}

/**
 * Returns the MathML inside a KaTeX formula. KaTeX also writes the formula as positioned letters, which are
 * unreadable without its fonts.
 */
function katexMathOf(element: DomElement): DomElement | undefined {
  return element.attributes.class === 'katex'
    ? elementsOf(element).find(({ name }) => name === 'math')
    : undefined;
}
