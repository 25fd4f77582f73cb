// Puts Platen's own elements back in their places among the boxes that HTML is converted to.
import type { Style } from 'platen-pdf';
import { Children, createElement, Fragment, isValidElement, type ReactElement, type ReactNode } from 'react';
import { type HostNode, isPageDependent, type TreeNode } from '../../src/react/host-node.js';
import { isDomType, isShown, isTextNode, type Props } from '../../src/react/node.js';
import { withProviders } from '../../src/react/root.js';
import type { Context } from '../html/context.js';
import { isBlank } from '../html/dom.js';
import { fragmentOf, stack } from '../html/flow.js';
import { linesOf } from '../html/lines.js';
import type { Picture } from '../html/pictures.js';
import type { StyledElement, StyledNode } from '../html/styled-tree.js';
import { type ElementTree, OWN_INDEX, type OwnElement } from './element-tree.js';
import { primitiveStyleOf } from './primitive-style.js';

/** How the content that this tree leaves out is converted. */
export interface Converters {
  /** Converts content that renders as pages are laid out, such as the result of a `render` prop. */
  later(content: ReactNode, holder: OwnElement): ReactNode;
  /** Converts a node that stands apart, or returns `undefined` for any other node. */
  apart(node: HostNode): ReactElement | undefined;
}

export class OwnElements {
  readonly #tree: ElementTree;
  readonly #converters: Converters;

  constructor(tree: ElementTree, converters: Converters) {
    this.#tree = tree;
    this.#converters = converters;
  }

  /** Returns the renderer of the primitive that an element stands in for, or `undefined` for an HTML element. */
  pictureOf(element: StyledElement, context: Context): Picture | undefined {
    if (!isStandIn(element)) return undefined;
    return ({ marginTop, marginBottom }, props) => {
      const style = primitiveStyleOf(element, context.warnings);
      // The flow has collapsed the margins. One that is zero must not undo a default, such as that of a `Heading`.
      if (marginTop || 'marginTop' in style) style.marginTop = marginTop;
      if (marginBottom || 'marginBottom' in style) style.marginBottom = marginBottom;
      return this.#render(element, context, style, props);
    };
  }

  /** Converts the children of a primitive, which follow its rules of layout and not those of a block. */
  childrenOf(element: StyledElement, context: Context): ReactNode {
    const { children } = element;
    const { primitive } = this.#ownOf(element).node;
    const isHtml = (child: StyledNode): boolean => typeof child !== 'string' && !isStandIn(child);
    const hasText = children.some((child) => typeof child === 'string' && !isBlank(child));
    if (!children.some(isHtml)) return fragmentOf(children.map((child) => this.#item(child, context)));
    if (primitive.text === 'paragraph' || (primitive.inText === 'span' && hasText))
      return linesOf(children, element, context).content;
    if (hasText) return stack(context.blocks(children, element, context), 'trims').content;
    return fragmentOf(children.filter((child) => !isBlank(child)).map((child) => this.#item(child, context)));
  }

  #item(child: StyledNode, context: Context): ReactNode {
    if (typeof child === 'string') return child;
    if (isStandIn(child)) return this.#render(child, context, primitiveStyleOf(child, context.warnings));
    return context.block(child, context, false).render();
  }

  #ownOf({ attributes }: StyledElement): OwnElement {
    return this.#tree.ownElements[Number(attributes[OWN_INDEX])];
  }

  #render(element: StyledElement, context: Context, style: Style, placement?: object): ReactElement {
    const own = this.#ownOf(element);
    const { node } = own;
    const { className: _className, tw: _tw, ...given } = node.props;
    const apart = this.#converters.apart(node);
    if (apart) return createElement('VIEW', { ...placement, style }, apart);
    const props = { ...placement, ...given, style: [style, given.style] };
    if (isPageDependent(node.primitive, given)) return copyOf(node, this.#withLaterContent(props, own));
    return copyOf(node, props, own.isOpen ? { content: this.childrenOf(element, context) } : undefined);
  }

  #withLaterContent(props: Props, own: OwnElement): Props {
    const convert = (content: ReactNode): ReactNode =>
      mayNeedCss(content) ? this.#converters.later(content, own) : content;
    const name = typeof props.render === 'function' ? 'render' : 'children';
    const given = props[name] as ReactNode | ((...values: unknown[]) => ReactNode);
    const converted =
      typeof given === 'function' ? (...values: unknown[]) => convert(given(...values)) : convert(given);
    return { ...props, [name]: converted };
  }
}

export function isStandIn({ attributes }: StyledElement): boolean {
  return attributes[OWN_INDEX] !== undefined;
}

/** Makes an element that renders a node again, by default with the same props and children. */
export function copyOf(node: HostNode, props = node.props, inside?: { content: ReactNode }): ReactElement {
  // The ref stays with the original.
  const { ref: _ref, ...copied } = props;
  const isLater = isPageDependent(node.primitive, node.props);
  const content = inside ? inside.content : fragmentOf(node.children.filter(isShown).map(copyOfChild));
  const element = createElement(node.type, isLater ? copied : { ...copied, children: content });
  // What React has not rendered yet needs the providers that were around the original.
  return isLater || props.fallback ? (withProviders(element, node.scope) as ReactElement) : element;
}

function copyOfChild(node: TreeNode): ReactNode {
  return isTextNode(node) ? node.value : copyOf(node);
}

/** Whether content that React has not rendered yet could hold HTML or classes. A component could return either. */
function mayNeedCss(content: ReactNode): boolean {
  return Children.toArray(content).some((child) => {
    if (!isValidElement<Props>(child)) return false;
    const { type, props } = child;
    const isPlain = type === Fragment || (typeof type === 'string' && !isDomType(type));
    return (
      !isPlain ||
      Boolean(props.className ?? props.tw ?? props.render) ||
      mayNeedCss(props.children as ReactNode)
    );
  });
}
