// Styles the primitives that have a `className` or a `tw`. They go through the cascade as a tree, so that classes such
// as `space-y-4`, `odd:` and `group` see the elements around them.
import type { Style } from 'platen-pdf';
import { classesOf } from '../../src/react/dom-props.js';
import type { HostNode, TreeNode } from '../../src/react/host-node.js';
import { isShown, isTextNode, type Props } from '../../src/react/node.js';
import { CHARACTERS_PER_ELEMENT, OWN_INDEX, STAND_IN_STYLES } from '../elements/element-tree.js';
import { primitiveStyleOf } from '../elements/primitive-style.js';
import { Conversion, createLook } from '../html/convert.js';
import { elementsOf } from '../html/dom.js';
import type { PlainElement } from '../html/parse.js';
import type { StyledElement } from '../html/styled-tree.js';
import { Expansion } from '../markup/expansion.js';
import { type Theme, themeOf } from './context.js';

/** A `rem` is a browser's 16 px, while an `em` follows the font size that a primitive inherits. */
const LOOK = createLook('html { font-size: 16px } body { font-size: medium }', 1);
const HIDDEN: Style = { display: 'none' };

/** The props that React gave a node, by the props that took their place. */
const originals = new WeakMap<Props, Props>();

function elementsAmong(nodes: readonly TreeNode[]): HostNode[] {
  return nodes.filter((node): node is HostNode => !isTextNode(node) && isShown(node));
}

/** Returns a node's children that are elements, without making a node for its text. */
function childrenOf(node: HostNode): HostNode[] {
  return node.loneText === undefined ? elementsAmong(node.children) : [];
}

export function hasUnservedClasses(nodes: readonly HostNode[], theme: Theme): boolean {
  return elementsAmong(nodes).some(
    (node) =>
      (classesOf(node.props) !== '' && !originals.has(node.props) && themeOf(node) === theme) ||
      hasUnservedClasses(childrenOf(node), theme),
  );
}

export class PrimitiveTree {
  readonly classLists = new Set<string>();
  readonly #nodes: HostNode[] = [];
  readonly #root: PlainElement;

  constructor(nodes: readonly HostNode[], theme: Theme) {
    const body: PlainElement = ['body', [], this.#standInsFor(elementsAmong(nodes), theme, true), false];
    this.#root = ['html', [], [body], false];
  }

  applyStyles(sheet: string): void {
    const source = {
      read: () => this.#root,
      key: '',
      expansion: new Expansion({ length: this.#nodes.length * CHARACTERS_PER_ELEMENT }),
      sheet: STAND_IN_STYLES + sheet,
    };
    const conversion = new Conversion(source, {});
    const root = conversion.styleFragment(LOOK);
    const styled = new Map(
      (root ? elementsOf<StyledElement>(root) : []).map((element) => [
        element.attributes[OWN_INDEX],
        element,
      ]),
    );
    for (const [index, node] of this.#nodes.entries()) {
      const element = styled.get(String(index));
      restyle(node, element ? primitiveStyleOf(element, conversion.warnings) : HIDDEN);
      for (const { props } of conversion.warnings.take()) {
        const { message } = props as { message: string };
        node.container.unknownProps.set(message, { name: message, message, node, code: 'unsupported' });
      }
    }
  }

  /** Leaves out the nodes that no class can reach, such as all that an `Html` has made. */
  #standInsFor(nodes: readonly HostNode[], theme: Theme, hasStyledParent: boolean): PlainElement[] {
    const standIns = nodes.map((node): PlainElement => {
      if (themeOf(node) !== theme) return ['platen-box', [], [], false];
      const classes = classesOf(node.props);
      return [
        'platen-box',
        [['class', classes]],
        this.#standInsFor(childrenOf(node), theme, classes !== ''),
        false,
      ];
    });
    const isNeeded = ([, attributes, children]: PlainElement): boolean =>
      Boolean(attributes[0]?.[1]) || children.length > 0;
    if (!hasStyledParent && !standIns.some(isNeeded)) return [];
    for (const [at, [, attributes]] of standIns.entries()) {
      if (attributes.length === 0) continue;
      this.classLists.add(attributes[0][1] ?? '');
      attributes.push([OWN_INDEX, String(this.#nodes.push(nodes[at]) - 1)]);
    }
    return standIns;
  }
}

/** Gives a node the style of its classes, over which its own `style` wins. */
function restyle(node: HostNode, style: Style): void {
  const original = originals.get(node.props) ?? node.props;
  node.props = { ...original, style: [style, original.style] };
  originals.set(node.props, original);
}
