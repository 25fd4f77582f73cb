// The nodes of parse5's tree, made without object or array literals. If a collection falls within the first few
// elements of a source, V8 finds all the objects of a literal alive, and from then on puts them in the old heap. The
// whole tree of a long source would pile up there, although each part of it is dropped soon.
import type { DefaultTreeAdapterTypes as Parsed, html, Token } from 'parse5';

/** Returns its arguments as an array, which V8 always makes in the young heap. */
export function listOf<Items extends unknown[]>(...items: Items): Items {
  return items;
}

export class ParsedElement implements Parsed.Element {
  nodeName: string;
  tagName: string;
  attrs: Token.Attribute[];
  namespaceURI: html.NS;
  childNodes: Parsed.ChildNode[] = listOf();
  parentNode: Parsed.ParentNode | null = null;

  constructor(tagName: string, namespaceURI: html.NS, attrs: Token.Attribute[]) {
    this.nodeName = tagName;
    this.tagName = tagName;
    this.attrs = attrs;
    this.namespaceURI = namespaceURI;
  }
}

export class ParsedText implements Parsed.TextNode {
  readonly nodeName = '#text';
  value: string;
  parentNode: Parsed.ParentNode | null;

  constructor(value: string, parentNode: Parsed.ParentNode) {
    this.value = value;
    this.parentNode = parentNode;
  }
}
