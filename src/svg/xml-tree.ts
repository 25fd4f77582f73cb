import { parseXml, XmlElement, XmlText } from '@rgrove/parse-xml';
import type { SvgElement } from './tree.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const MAX_DEPTH = 256;
const MAX_ENTITY_CHARACTERS = 10_000_000;
/** Only entities whose text is written out. One that names a file or a URL stays undefined. */
const INTERNAL_ENTITY = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"<]*)"|'([^'<]*)')\s*>/g;
const CSS_COMMENT = /\/\*.*?(?:\*\/|$)/gs;
const FONT_SHORTHAND = /^((?:[a-z-]+\s+|[1-9]00\s+)*)([\d.]+[a-z%]+)(?:\s*\/\s*\S+)?\s+(.+)$/i;

export interface ParsedFile {
  root: SvgElement;
  hasStyleSheet: boolean;
}

/** Throws if the text is not well-formed XML. */
export function parseSvg(text: string): ParsedFile {
  const { root } = parseXml(text.trimStart(), { resolveUndefinedEntity: entityResolver(text) });
  if (!root) throw new Error('There is no root element');
  const prefix = root.name.slice(0, root.name.indexOf(':') + 1);
  let hasStyleSheet = false;

  // Editors keep their own data in other namespaces.
  const isSvg = ({ name, attributes }: XmlElement) =>
    name.includes(':')
      ? prefix !== '' && name.startsWith(prefix)
      : (attributes.xmlns ?? SVG_NAMESPACE) === SVG_NAMESPACE;

  const convert = (element: XmlElement, depth: number): SvgElement => {
    if (depth > MAX_DEPTH) throw new Error(`Elements are nested more than ${MAX_DEPTH} deep`);
    const name = element.name.slice(element.name.indexOf(':') + 1);
    if (name === 'style' && element.text.trim() !== '') hasStyleSheet = true;
    const children = element.children.flatMap((child): (SvgElement | string)[] => {
      if (child instanceof XmlText) return [child.text];
      return child instanceof XmlElement && isSvg(child) ? [convert(child, depth + 1)] : [];
    });
    return { name, attributes: cascade(element.attributes), children };
  };
  return { root: convert(root, 0), hasStyleSheet };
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

/** From the weakest source of a property to the strongest: attributes, then the `style` attribute. */
function cascade({ style = '', ...attributes }: Record<string, string>): Record<string, string> {
  const declared = [...Object.entries(attributes), ...parseDeclarations(style)];
  return Object.fromEntries(declared.map(([key, value]) => [camelCase(key), value]));
}

function parseDeclarations(css: string): [string, string][] {
  return css
    .replace(CSS_COMMENT, '')
    .split(';')
    .flatMap((declaration) => {
      const colon = declaration.indexOf(':');
      const property = declaration.slice(0, colon).trim().toLowerCase();
      const value = declaration.slice(colon + 1).replace(/!\s*important/i, '');
      return colon < 0 || property.startsWith('-') ? [] : expandShorthand(property, value.trim());
    });
}

function expandShorthand(property: string, value: string): [string, string][] {
  if (property === 'marker') return ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value]);
  const font = property === 'font' && FONT_SHORTHAND.exec(value);
  if (!font) return [[property, value]];
  const [, keywords, size, family] = font;
  return [
    ['font-style', /italic|oblique/.exec(keywords)?.[0] ?? 'normal'],
    ['font-weight', /bolder|bold|lighter|\d+/.exec(keywords)?.[0] ?? 'normal'],
    ['font-size', size],
    ['font-family', family],
  ];
}

/** `stroke-width` and `xlink:href` become `strokeWidth` and `xlinkHref`, as the components have them. */
function camelCase(name: string): string {
  return name.replace(/[-:](.)/g, (_, letter: string) => letter.toUpperCase());
}
