// Copies the nodes that React has rendered into the tree that parsing HTML would give.
import { attributesOf, classesOf, innerHtmlOf, svgNameOf } from '../../src/react/dom-props.js';
import type { HostNode, TreeNode } from '../../src/react/host-node.js';
import { isDomType, isShown, isTextNode, textOf } from '../../src/react/node.js';
import { type PlainElement, type PlainNode, parseInnerHtml } from '../html/parse.js';
import { Expansion } from '../markup/expansion.js';
import { readSource } from '../markup/source.js';

/** The attribute that leads from a stand-in to its primitive. Markup cannot forge it, as its name holds a space. */
export const OWN_INDEX = 'own index';
/** The default style of the stand-ins of primitives, in a layer that is weaker than any other. */
export const STAND_IN_STYLES =
  '@layer platen { platen-box { display: block } platen-box, platen-run { box-sizing: border-box } }';

/** The length of a tag with its classes, in a page that is styled by utility classes. */
export const CHARACTERS_PER_ELEMENT = 100;

/** The elements whose children are always parts of a line. */
const HOLDS_RUNS =
  /^(?:p|h[1-6]|pre|span|b|i|u|s|em|strong|small|label|code|sub|sup|TEXT|HEADING|CAPTION|HIGHLIGHT|INDEX_ENTRY)$/;
const RUNS = /^(?:a|span|b|i|u|s|em|strong|small|label|code|sub|sup|br|COUNTER)$/;
/** The primitives that join a line if there is text beside them. */
const MAY_BE_INLINE =
  /^(?:TEXT|LINK|PAGE_NUMBER|TOTAL_PAGES|PAGE_REF|COUNTER|INDEX_ENTRY|FOOTNOTE|HIGHLIGHT|IMAGE|SVG|CHECKBOX|RADIO|NOTE|WARN)$/;

/** One of Platen's elements among the HTML. A `platen-box` or `platen-run` element stands in for it in the tree. */
export interface OwnElement {
  readonly node: HostNode;
  /** Whether CSS sees its children. If not, they are printed as they are. */
  readonly isOpen: boolean;
  /** The stand-in and its ancestors, innermost first. */
  readonly path: Path;
}

export interface Path {
  readonly element: PlainElement;
  readonly outer: Path | undefined;
}

export class ElementTree {
  readonly root: PlainElement;
  readonly ownElements: OwnElement[] = [];
  /** The `style` and `link` elements. */
  readonly sheets: PlainElement[] = [];
  /** About how long the tree would be as markup, which sets the limit on what it may expand to. */
  length = 0;
  readonly #isApart: (node: HostNode) => boolean;

  /**
   * `isApart` picks the nodes that are converted by themselves, and only placed by this tree. `around` gives the
   * ancestors and sheets of content that renders later than they did, such as that of a `TableHead`.
   */
  constructor(
    nodes: readonly TreeNode[],
    isApart: (node: HostNode) => boolean,
    around?: { path: Path; sheets: readonly PlainElement[]; holder: HostNode },
  ) {
    this.#isApart = isApart;
    if (around) {
      this.root = this.#addWithin(around.path, around.holder, nodes);
      this.root[2].unshift(...around.sheets);
      this.sheets.unshift(...around.sheets);
      return;
    }
    const top = nodes.filter(isShown);
    const has = (name: string): boolean => top.some(({ type }) => type === name);
    const isWhole = top.length === 1 && has('html');
    this.root = ['html', isWhole ? attributesOf((top[0] as HostNode).props, false) : [], [], false];
    let path: Path = { element: this.root, outer: undefined };
    if (!isWhole && !has('body')) path = this.#append(['body', [], [], false], path);
    this.#addAll(isWhole ? (top[0] as HostNode).children : top, path, 'body');
  }

  /** Copies the elements of `path` without their children, puts `nodes` into the innermost, and returns the outermost. */
  #addWithin(path: Path, holder: HostNode, nodes: readonly TreeNode[]): PlainElement {
    let root: PlainElement | undefined;
    const copy = ({ element: [name, attributes], outer }: Path): Path => {
      const element: PlainElement = [name, attributes.filter(([key]) => key !== OWN_INDEX), [], false];
      if (outer) return this.#append(element, copy(outer));
      root = element;
      return { element, outer };
    };
    const inner = copy(path);
    this.#standIn(holder, inner, true);
    this.#addAll(nodes, inner, holder.type);
    return root as PlainElement;
  }

  #append(element: PlainElement, outer: Path): Path {
    outer.element[2].push(element);
    this.length += CHARACTERS_PER_ELEMENT;
    return { element, outer };
  }

  #standIn(node: HostNode, path: Path, isOpen: boolean): void {
    path.element[1].push([OWN_INDEX, String(this.ownElements.length)]);
    this.ownElements.push({ node, path, isOpen });
  }

  #addAll(nodes: readonly TreeNode[], path: Path, parentType: string): void {
    const [parentName, , children, isParentSvg] = path.element;
    const shown = nodes.filter(isShown);
    const hasText = shown.some((node) => (isTextNode(node) ? node.value.trim() : RUNS.test(node.type)));
    for (const node of shown) {
      const isSvg = (isParentSvg && parentName !== 'foreignObject') || (node.type as string) === 'svg';
      if (isTextNode(node)) {
        const last = children.at(-1);
        if (typeof last === 'string') children[children.length - 1] = last + node.value;
        else children.push(node.value);
      } else if (this.#isApart(node) || !(isDomType(node.type) || isSvg)) {
        this.#addOwn(node, path, HOLDS_RUNS.test(parentType) || (hasText && MAY_BE_INLINE.test(node.type)));
      } else {
        this.#addHtml(node, path, isSvg);
      }
    }
  }

  #addOwn(node: HostNode, outer: Path, isInline: boolean): void {
    const isApart = this.#isApart(node);
    const attributes: PlainElement[1] = isApart ? [] : [['class', classesOf(node.props)]];
    const path = this.#append([isInline ? 'platen-run' : 'platen-box', attributes, [], false], outer);
    const isOpen = !isApart && node.primitive.builder !== 'graphic';
    this.#standIn(node, path, isOpen);
    if (isOpen) this.#addAll(node.children, path, node.type);
  }

  #addHtml(node: HostNode, outer: Path, isSvg: boolean): void {
    const { props } = node;
    const name = svgNameOf(node.type);
    const element: PlainElement = [name, attributesOf(props, isSvg), [], isSvg];
    const path = this.#append(element, outer);
    if (name === 'style' || name === 'link') this.sheets.push(element);
    if (name === 'option' && isChosen(node, outer)) element[1].push(['selected', '']);
    const markup = innerHtmlOf(props);
    const value = name === 'textarea' ? (props.value ?? props.defaultValue) : undefined;
    if (markup !== undefined) element[2] = this.#parse(markup, name, isSvg);
    else if (value !== undefined && value !== null) element[2] = [`${value as string}`];
    else this.#addAll(node.children, path, name);
  }

  #parse(markup: string, name: string, isSvg: boolean): PlainNode[] {
    const text = readSource(markup, 'Html');
    if (name === 'style') return [text];
    this.length += text.length;
    return parseInnerHtml(text, name, isSvg, new Expansion(text));
  }
}

/** Whether the `value` of the `select` around an `option` names that option, which is how React chooses one. */
function isChosen(option: HostNode, { element, outer }: Path): boolean {
  const [, attributes] = element[0] === 'optgroup' && outer ? outer.element : element;
  const chosen = attributes.find(([key]) => key === 'value')?.[1];
  const value = String((option.props.value as string | undefined) ?? textOf(option));
  const isMultiple = attributes.some(([key]) => key === 'multiple');
  return isMultiple ? (chosen?.split(',').includes(value) ?? false) : chosen === value;
}
