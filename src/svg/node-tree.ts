import { PlatenError } from '../errors.js';
import { svgNameOf } from '../react/dom-props.js';
import { type ElementNode, isDomType } from '../react/node.js';
import type { ElementType } from '../react/primitive-table.js';
import { flattenStyle } from '../style/flatten.js';
import type { Warn } from '../warnings.js';
import type { SvgElement } from './tree.js';

const SHAPES: ElementType[] = ['PATH', 'RECT', 'CIRCLE', 'ELLIPSE', 'ARC', 'LINE', 'POLYLINE', 'POLYGON'];
const DEFINITIONS: ElementType[] = ['DEFS', 'CLIP_PATH', 'MARKER', 'LINEAR_GRADIENT', 'RADIAL_GRADIENT'];
const CONTENT: ElementType[] = [...SHAPES, ...DEFINITIONS, 'G', 'SVG', 'TEXT', 'IMAGE'];
const INLINE: ElementType[] = ['TSPAN', 'TEXT'];

const ALLOWED_CHILDREN: Partial<Record<ElementType, readonly ElementType[]>> = {
  SVG: CONTENT,
  G: CONTENT,
  DEFS: CONTENT,
  MARKER: CONTENT,
  CLIP_PATH: [...SHAPES, 'G', 'TEXT'],
  LINEAR_GRADIENT: ['STOP'],
  RADIAL_GRADIENT: ['STOP'],
  TEXT: INLINE,
  TSPAN: INLINE,
};

/**
 * Copies a tree of nodes into SVG elements, because React may change the nodes later. `style` holds the style
 * properties that become attributes of the top element.
 */
export function snapshot(node: ElementNode, warn: Warn, style = flattenStyle(node.props.style)): SvgElement {
  const attributes = { ...style };
  for (const [key, value] of Object.entries(node.props)) {
    if (value !== undefined && value !== null && key !== 'children' && key !== 'style')
      attributes[key] = value;
  }
  return { name: svgNameOf(node.type), attributes, children: childrenOf(node, warn), origin: node };
}

function childrenOf(parent: ElementNode, warn: Warn): (SvgElement | string)[] {
  const holdsText = /^(?:text|tspan|textPath)$/.test(svgNameOf(parent.type));
  const children: (SvgElement | string)[] = [];
  for (const child of parent.children) {
    if ('children' in child) {
      // Lower-case elements, such as those of an icon, may nest as they do in a file.
      if (!isDomType(parent.type) && !isDomType(child.type)) checkNesting(parent, child);
      const element = snapshot(child, warn);
      children.push(holdsText && !isDomType(child.type) ? { ...element, name: 'tspan' } : element);
    } else if (holdsText || isDomType(parent.type)) {
      children.push(child.value);
    } else if (child.value.trim() !== '') {
      warn('stray-text', `"${child.value.slice(0, 40)}" is not drawn. Put it in a <Text>.`, parent);
    }
  }
  return children;
}

function checkNesting(parent: ElementNode, child: ElementNode): void {
  const allowed = ALLOWED_CHILDREN[parent.type as ElementType] ?? [];
  if (allowed.includes(child.type as ElementType)) return;
  const holds = allowed.length > 0 ? `only ${allowed.map(componentName).join(', ')}` : 'no children';
  const message = `<${componentName(child.type)}> cannot stand in <${componentName(parent.type)}>, which takes ${holds}.`;
  throw new PlatenError('invalid-nesting', message, { origin: child });
}

function componentName(type: string): string {
  return type[0] + svgNameOf(type).slice(1);
}
