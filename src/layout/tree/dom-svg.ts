// Writes a lower-case `svg` element as an SVG file, so that it gets all that files have: CSS, `use`, masks and filters.
import type { SvgFile } from '../../image/types.js';
import { attributesOf, innerHtmlOf, svgNameOf } from '../../react/dom-props.js';
import type { HostNode, TreeNode } from '../../react/host-node.js';
import { isTextNode, type Props } from '../../react/node.js';
import { flattenStyle } from '../../style/flatten.js';
import type { TextStyle } from '../../style/text-style.js';
import { escapeXml, XML_NAME } from '../../xml-text.js';

const XHTML = ' xmlns="http://www.w3.org/1999/xhtml"';
/** The style properties of the root that affect the drawing. Layout applies the rest to the box. */
const DRAWING_STYLE = /^(?:fill|stroke|font|textAnchor|--)/;

/** The text of the drawing inherits its font from the box, as in a web page. */
export function svgFileOf(root: HostNode, { fontFamily, fontSize }: TextStyle): SvgFile {
  const style = Object.entries(flattenStyle(root.props.style)).filter(([key]) => DRAWING_STYLE.test(key));
  // The box has resolved the size and the colour, which may come from the style.
  const size = root.props.viewBox ? { width: undefined, height: undefined } : {};
  const font = { fontFamily: fontFamily.map((name) => JSON.stringify(name)).join(), fontSize };
  const props = { ...font, ...root.props, ...size, color: undefined, style: Object.fromEntries(style) };
  return { kind: 'svg', text: writeElement(root, props, ''), label: 'an <svg> element' };
}

function write(node: TreeNode, namespace: string): string {
  return isTextNode(node) ? escapeXml(node.value) : writeElement(node, node.props, namespace);
}

function writeElement({ type, children }: HostNode, props: Props, namespace: string): string {
  const name = svgNameOf(type);
  const attributes = attributesOf(props, true)
    .filter(([key]) => key !== 'xmlns' && XML_NAME.test(key))
    .map(([key, value]) => ` ${key}="${escapeXml(value)}"`);
  const inner = innerHtmlOf(props);
  const markup = name === 'style' && inner ? escapeXml(inner) : inner;
  const content =
    markup ?? children.map((child) => write(child, name === 'foreignObject' ? XHTML : '')).join('');
  return `<${name}${namespace}${attributes.join('')}>${content}</${name}>`;
}
