// Matches selectors against any kind of tree with css-select, within a limit on the work.
import { compile, type Options } from 'css-select';
import { isTraversal, parse, type Selector as Part, SelectorType } from 'css-what';
import { positionalPseudoClasses } from './positions.js';

type Adapter<Node, Element extends Node> = NonNullable<Options<Node, Element>['adapter']>;

/** How selectors see one kind of document tree. */
export interface Tree<Node, Element extends Node> {
  readonly adapter: Omit<Adapter<Node, Element>, 'removeSubsets'>;
  /** Whether the names of elements and attributes are case-sensitive, as in XML. */
  readonly xmlMode: boolean;
  /** Makes the error to throw for selectors that are past a limit on their size or on the work of matching. */
  tooSlow(): Error;
}

/**
 * The most nodes that matching one selector against one element may visit. A selector with many descendant or
 * sibling combinators tries every path through the tree, which takes exponential time.
 */
const MAX_STEPS = 2_000_000;
/** The most nodes that all the matches in a document may visit, beyond `FREE_STEPS` for each match. */
const MAX_TOTAL_STEPS = 100_000_000;
const FREE_STEPS = 1000;
/** The pseudo-classes that can hold on paper. Any other, such as `:hover` or `:focus`, matches nothing. */
const PRINTABLE_PSEUDO_CLASS =
  /^(?:is|where|not|has|root|scope|empty|lang|dir|(?:any-)?link|(?:first|last|only|nth|nth-last)-(?:child|of-type)|checked|(?:dis|en)abled|required|optional|read-(?:only|write)|open|defined|placeholder-shown)$/;
const ALIASES = {
  open: ':is(details, dialog)[open]',
  defined: '*',
  'placeholder-shown': ':is(input:not([value]), input[value=""], textarea:empty)[placeholder]',
};
const ANYTHING: Part = { type: SelectorType.Universal, namespace: null };
const NOTHING: Part = { type: SelectorType.Pseudo, name: 'not', data: [[ANYTHING]] };

export class Matcher<Node, Element extends Node> {
  readonly #options: Options<Node, Element>;
  readonly #positionalOptions: Options<Node, Element>;
  readonly #tooSlow: () => Error;
  /** How many nodes the current match has visited. */
  #steps = 0;
  #totalSteps = 0;

  constructor({ adapter: given, xmlMode, tooSlow }: Tree<Node, Element>) {
    const isTag = (node: Node): node is Element => {
      if (++this.#steps > MAX_STEPS) throw tooSlow();
      return given.isTag(node);
    };
    const adapter: Adapter<Node, Element> = { ...given, isTag, removeSubsets: (nodes) => nodes };
    const pseudos = {
      ...ALIASES,
      // css-select takes an element that holds only white space as empty, and browsers do not.
      empty: (element: Element) =>
        adapter.getChildren(element).every((node) => !isTag(node) && adapter.getText(node) === ''),
      dir: (element: Element, direction?: string | null) => directionOf(element, adapter) === direction,
    };
    this.#tooSlow = tooSlow;
    this.#options = { xmlMode, adapter, pseudos };
    this.#positionalOptions = {
      xmlMode,
      adapter,
      pseudos: { ...pseudos, ...positionalPseudoClasses(adapter) },
    };
  }

  /** Resets the count of visited nodes, since cached rules serve one document after another. */
  startDocument(): void {
    this.#totalSteps = 0;
  }

  /** Returns the test for the element that a selector styles, or whose pseudo-element it styles. */
  compile(selector: string): (element: Element) => boolean {
    let query: (element: Element) => boolean;
    try {
      // Compile with css-select's own `:nth-child()` first, because only that throws for an invalid formula.
      query = compile([partsOf(selector)], this.#options);
      if (/:nth-/i.test(selector) && !/\sof\s/i.test(selector))
        query = compile([partsOf(selector)], this.#positionalOptions);
    } catch {
      return () => false;
    }
    return (element) => {
      this.#steps = 0;
      const matches = query(element);
      if (this.#steps > FREE_STEPS) this.#totalSteps += this.#steps - FREE_STEPS;
      if (this.#totalSteps > MAX_TOTAL_STEPS) throw this.#tooSlow();
      return matches;
    };
  }
}

function partsOf(selector: string): Part[] {
  const [parts] = parse(selector);
  if (parts[parts.length - 1].type === SelectorType.PseudoElement) parts.pop();
  if (parts.length === 0 || isTraversal(parts[parts.length - 1])) parts.push(ANYTHING);
  return parts.map(onPaper);
}

/** Replaces the parts that css-select would refuse, so that `:not(:focus)` and `:is(a, :focus)` still match. */
function onPaper(part: Part): Part {
  if (part.type === SelectorType.PseudoElement) return NOTHING;
  if (part.type !== SelectorType.Pseudo) return 'namespace' in part ? { ...part, namespace: null } : part;
  if (!PRINTABLE_PSEUDO_CLASS.test(part.name)) return NOTHING;
  return Array.isArray(part.data) ? { ...part, data: part.data.map((parts) => parts.map(onPaper)) } : part;
}

function directionOf<Node, Element extends Node>(element: Element, adapter: Adapter<Node, Element>): string {
  for (let node: Node | null = element; node && adapter.isTag(node); node = adapter.getParent(node)) {
    const direction = adapter.getAttributeValue(node, 'dir')?.toLowerCase();
    if (direction === 'ltr' || direction === 'rtl') return direction;
  }
  return 'ltr';
}
