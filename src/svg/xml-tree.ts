import { parseXml, XmlElement, XmlProcessingInstruction, XmlText } from '@rgrove/parse-xml';
import { OnDemand } from '../pending.js';
import { cascade, type Variables } from './cascade.js';
import type { SvgElement } from './tree.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const MAX_DEPTH = 256;
const MAX_ENTITY_CHARACTERS = 10_000_000;
/** Only entities whose text is written out. One that names a file or a URL stays undefined. */
const INTERNAL_ENTITY = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"<]*)"|'([^'<]*)')\s*>/g;

const styleSheets = new OnDemand(() => import('./style-sheet.js'));

export interface ParsedFile {
  root: SvgElement;
  /** The parts of its CSS that would load other files. */
  ignoredCss: string[];
}

/** Throws if the text is not well-formed XML, and `Pending` while the code for style sheets loads. */
export function parseSvg(text: string): ParsedFile {
  const { root, children } = parseXml(text.trimStart(), { resolveUndefinedEntity: entityResolver(text) });
  if (!root) throw new Error('There is no root element');
  const sources = styleSourcesIn(root, 0);
  const sheet = sources.length > 0 ? styleSheets.get().parseStyleSheets(sources) : undefined;
  const prefix = root.name.slice(0, root.name.indexOf(':') + 1);

  // Editors keep their own data in other namespaces.
  const isSvg = ({ name, attributes }: XmlElement) =>
    name.includes(':')
      ? prefix !== '' && name.startsWith(prefix)
      : (attributes.xmlns ?? SVG_NAMESPACE) === SVG_NAMESPACE;

  const convert = (element: XmlElement, inherited: Variables): SvgElement => {
    const { attributes, variables } = cascade(element.attributes, sheet?.match(element) ?? [], inherited);
    const children = element.children.flatMap((child): (SvgElement | string)[] => {
      if (child instanceof XmlText) return [child.text];
      return child instanceof XmlElement && isSvg(child) ? [convert(child, variables)] : [];
    });
    return { name: localName(element), attributes, children };
  };
  const isLinked = children.some(
    (node) => node instanceof XmlProcessingInstruction && node.name === 'xml-stylesheet',
  );
  const ignoredCss = [...(sheet?.ignored ?? []), ...(isLinked ? ['xml-stylesheet'] : [])];
  return { root: convert(root, new Map()), ignoredCss };
}

function localName({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

function styleSourcesIn(element: XmlElement, depth: number): string[] {
  if (depth > MAX_DEPTH) throw new Error(`Elements are nested more than ${MAX_DEPTH} deep`);
  const isCss = localName(element) === 'style' && (element.attributes.type || 'text/css') === 'text/css';
  if (isCss) return element.text.trim() === '' ? [] : [element.text];
  return element.children.flatMap((child) =>
    child instanceof XmlElement ? styleSourcesIn(child, depth + 1) : [],
  );
}

/** Entities are not expanded within each other, and have a budget, so a small file stays small. */
function entityResolver(text: string): (entity: string) => string | undefined {
  const entities = new Map<string, string>();
  for (const [, name, double, single] of text.matchAll(INTERNAL_ENTITY))
    entities.set(`&${name};`, double ?? single);
  let characters = 0;
  return (entity) => {
    const value = entities.get(entity);
    characters += value?.length ?? 0;
    if (characters > MAX_ENTITY_CHARACTERS) throw new Error('Its entities expand to too much text');
    return value;
  };
}
