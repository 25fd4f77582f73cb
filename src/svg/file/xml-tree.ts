import { parseXml, type XmlDocument, XmlElement, XmlProcessingInstruction, XmlText } from '@rgrove/parse-xml';
import { byImportance, type Declaration } from '../../css/cascade.js';
import { parseDeclarationList } from '../../css/syntax.js';
import { NO_VARIABLES, type OnGrowth, type Variables } from '../../css/variables.js';
import { OnDemand } from '../../pending.js';
import { tooComplex } from '../budget.js';
import { HTML_NAMESPACE, type SvgElement } from '../tree.js';
import { parsePlainXml } from './plain-xml.js';

const SVG_NAMESPACE = 'http://www.w3.org/2000/svg';
const LABEL_NAMESPACES = new Set([HTML_NAMESPACE, SVG_NAMESPACE, 'http://www.w3.org/1998/Math/MathML']);
const MAX_DEPTH = 256;
/** The most characters that entities and custom properties together may add to a file. */
const MAX_EXPANSION = 10_000_000;
/**
 * Matches the declaration of an internal entity. External entities, which name a file or a URL, are never
 * read.
 */
const INTERNAL_ENTITY = /<!ENTITY\s+([\w.-]+)\s+(?:"([^"]*)"|'([^']*)')\s*>/g;
const FONT_SHORTHAND = /^((?:[a-z-]+\s+|[1-9]00\s+)*)([\d.]+[a-z%]+)(?:\s*\/\s*(\S+))?\s+(.+)$/i;
const KEEPS_SPACES = /^(?:pre|pre-wrap|break-spaces)$/;
const TRANSFORMS = new Set(['translate', 'rotate', 'scale']);
/** Names that are ignored as presentation attributes. They have an effect only through CSS. */
const NOT_ATTRIBUTES = new Set(['style', 'mix-blend-mode', 'isolation']);

const styleSheets = new OnDemand(() => import('./style-sheet.js'));

export interface ParsedFile {
  root: SvgElement;
  /** The names of the at-rules and instructions that were ignored because they would load other files. */
  ignoredCss: string[];
}

/**
 * Parses an SVG file and applies its CSS. Throws if the text is not well-formed XML, and throws `Pending`
 * while the CSS parser loads.
 */
export function parseSvg(text: string, label: string): ParsedFile {
  let expansion = 0;
  const expand = (characters: number): void => {
    expansion += characters;
    if (expansion > MAX_EXPANSION)
      throw tooComplex(
        label,
        `has entities or custom properties that expand to more than ${MAX_EXPANSION} characters`,
      );
  };
  const { root, children } = parseTree(text, label, expand);
  if (!root) throw new Error('There is no root element');
  const sources = styleSourcesIn(root);
  const sheet = sources.length > 0 ? styleSheets.get().parseStyleSheets(sources, label) : undefined;
  const rootPrefix = prefixOf(root);
  // A file repeats a few names on thousands of elements, so each is converted once.
  const camelCaseNames = new Map<string, string>();

  const convert = (element: XmlElement, inherited: Variables, isInLabel: boolean): SvgElement => {
    const name = localName(element);
    const holdsHtml = isInLabel || name === 'foreignObject';
    const matched = sheet?.rules.match(element) ?? [];
    const { attributes, variables } = cascade(element.attributes, matched, inherited, expand, camelCaseNames);
    const children: (SvgElement | string)[] = [];
    for (const child of element.children) {
      if (child instanceof XmlText) children.push(child.text);
      else if (child instanceof XmlElement && isDrawn(child, rootPrefix, holdsHtml))
        children.push(convert(child, variables, holdsHtml));
    }
    return { name, attributes, children };
  };
  const isLinked = children.some(
    (node) => node instanceof XmlProcessingInstruction && node.name === 'xml-stylesheet',
  );
  const ignoredCss = [...(sheet?.ignored ?? []), ...(isLinked ? ['xml-stylesheet'] : [])];
  return { root: convert(root, NO_VARIABLES, false), ignoredCss };
}

function parseTree(text: string, label: string, expand: OnGrowth): XmlDocument {
  try {
    const xml = text.trimStart();
    const document = parsePlainXml(xml) ?? parseWithEntities(xml, expand);
    if (!document.root || isShallow(document.root, 0)) return document;
  } catch (error) {
    // The XML parser is recursive, so a RangeError means that the nesting was deep enough to overflow the
    // stack.
    if (!(error instanceof RangeError)) throw error;
  }
  throw tooComplex(label, `nests more than ${MAX_DEPTH} elements`);
}

function isShallow({ children }: XmlElement, depth: number): boolean {
  return (
    depth <= MAX_DEPTH &&
    children.every((child) => !(child instanceof XmlElement) || isShallow(child, depth + 1))
  );
}

/**
 * Whether an element is part of the drawing, and not an editor's own data. HTML is so only inside a `foreignObject`.
 * The root's prefix, and no prefix, count as SVG even if they are not declared.
 */
function isDrawn(element: XmlElement, rootPrefix: string, isInLabel: boolean): boolean {
  const prefix = prefixOf(element);
  if (prefix !== '' && prefix === rootPrefix) return true;
  const namespace = namespaceOf(prefix === '' ? 'xmlns' : `xmlns:${prefix}`, element);
  if (isInLabel) return namespace === undefined || LABEL_NAMESPACES.has(namespace);
  return namespace === SVG_NAMESPACE || (prefix === '' && !namespace);
}

/** Returns the namespace that an attribute such as `xmlns:svg` declares on the element or an ancestor. */
function namespaceOf(declaration: string, { attributes, parent }: XmlElement): string | undefined {
  return (
    attributes[declaration] ?? (parent instanceof XmlElement ? namespaceOf(declaration, parent) : undefined)
  );
}

function prefixOf({ name }: XmlElement): string {
  return name.slice(0, Math.max(0, name.indexOf(':')));
}

function localName({ name }: XmlElement): string {
  return name.slice(name.indexOf(':') + 1);
}

function styleSourcesIn(element: XmlElement): string[] {
  const isCss = localName(element) === 'style' && (element.attributes.type || 'text/css') === 'text/css';
  if (isCss) return element.text.trim() === '' ? [] : [element.text];
  if (element.children.length === 0) return [];
  return element.children.flatMap((child) => (child instanceof XmlElement ? styleSourcesIn(child) : []));
}

/**
 * Parses XML that may declare internal entities. Entities inside entities are not expanded, and each use is reported
 * to `expand`, so that a small file cannot grow without limit.
 */
function parseWithEntities(text: string, expand: OnGrowth): XmlDocument {
  const entities = new Map<string, string>();
  const body = text.replace(INTERNAL_ENTITY, (_, name: string, double?: string, single?: string) => {
    entities.set(`&${name};`, double ?? single ?? '');
    return '';
  });
  const lookUp = (entity: string): string | undefined => {
    const value = entities.get(entity);
    expand(value?.length ?? 0);
    return value;
  };
  // The parser takes an entity as text, so those that hold elements are put in beforehand.
  const withElements = body.replace(/&[\w.-]+;/g, (entity) =>
    entities.get(entity)?.includes('<') ? (lookUp(entity) as string) : entity,
  );
  return parseXml(withElements, { resolveUndefinedEntity: lookUp });
}

/**
 * Merges an element's attributes and CSS into one set of attributes. From the weakest to the strongest, the
 * sources are: presentation attributes, the `matched` rules, the `style` attribute, and `!important`
 * declarations.
 */
function cascade(
  attributes: Readonly<Record<string, string>>,
  matched: readonly Declaration[],
  inherited: Variables,
  onGrowth: OnGrowth,
  camelCaseNames: Map<string, string>,
): { attributes: Record<string, string>; variables: Variables } {
  const own = attributes.style ? parseDeclarationList(attributes.style) : [];
  const declarations = matched.length + own.length > 0 ? [...matched, ...own].sort(byImportance) : matched;
  const variables = inherited.forChild(declarations);
  const merged: Record<string, string> = {};
  // A value that names a missing variable counts as not set.
  const resolve = (value: string): string =>
    value.includes('var(') ? (variables.substitute(value, onGrowth) ?? '') : value;

  for (const name of Object.keys(attributes)) {
    if (!NOT_ATTRIBUTES.has(name)) merged[camelCaseOf(name, camelCaseNames)] = resolve(attributes[name]);
  }
  for (const { property, value } of declarations) {
    if (property.startsWith('-')) continue;
    for (const [name, longhand] of expandShorthand(property.toLowerCase(), resolve(value))) {
      merged[camelCaseOf(name, camelCaseNames)] = longhand;
    }
  }
  return { attributes: merged, variables };
}

function expandShorthand(property: string, value: string): [string, string][] {
  if (property === 'marker') return ['start', 'mid', 'end'].map((place) => [`marker-${place}`, value]);
  if (property === 'background') return [['background-color', value === 'none' ? 'transparent' : value]];
  if (property === 'white-space')
    return [
      [property, value],
      ['xml-space', KEEPS_SPACES.test(value) ? 'preserve' : 'default'],
    ];
  // Store these CSS properties under a prefixed name, because `rotate` is also an attribute of `text` with
  // another meaning.
  if (TRANSFORMS.has(property))
    return [[`own-${property}`, value === 'none' ? value : `${property}(${value})`]];
  const font = property === 'font' && FONT_SHORTHAND.exec(value);
  if (!font) return [[property, value]];
  const [, keywords, size, lineHeight = 'normal', family] = font;
  return [
    ['font-style', /italic|oblique/.exec(keywords)?.[0] ?? 'normal'],
    ['font-weight', /bolder|bold|lighter|\d+/.exec(keywords)?.[0] ?? 'normal'],
    ['font-size', size],
    ['line-height', lineHeight],
    ['font-family', family],
  ];
}

/**
 * Converts names such as `stroke-width` and `xlink:href` to the components' prop names, `strokeWidth` and
 * `xlinkHref`.
 */
function camelCaseOf(name: string, camelCaseNames: Map<string, string>): string {
  let converted = camelCaseNames.get(name);
  if (converted === undefined) {
    converted = name.replace(/[-:](.)/g, (_, letter: string) => letter.toUpperCase());
    camelCaseNames.set(name, converted);
  }
  return converted;
}
