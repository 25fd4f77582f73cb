import { XmlElement, type XmlNode, XmlText } from '@rgrove/parse-xml';
import { Image, PlatenError, type Style, Text } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { jsx, jsxs } from 'react/jsx-runtime';
import { WhiteSpace } from '../html/white-space.js';
import { Expansion } from '../markup/expansion.js';
import type { XmlProps } from '../markup/props.js';
import { Trust } from '../markup/trust.js';
import { quote, Warnings } from '../markup/warnings.js';
import { LOGO_HEIGHT } from '../report-bars.js';
import { KINDS, type Kind } from './attributes.js';
import { Definitions } from './definitions.js';
import { childElements, MAX_DEPTH, type SourceFile, adviseOn, tooDeep } from './source-file.js';
import { overlay, StyleSheet } from './style-sheet.js';
import { PARENTS, REQUIRED, SVG_TEXT, TAGS, type Tag } from './tags.js';

type Props = Record<string, unknown>;
/** Makes a React node later, once the white space of the whole paragraph has been collapsed. */
type Deferred = () => ReactNode;

interface Place {
  readonly parent: string;
  readonly depth: number;
  readonly isInGraphic: boolean;
  /** Whether this content was copied by `extends`. Copies drop their ids, which must stay unique. */
  readonly isCopy: boolean;
  readonly keepsSpace: boolean;
  /** Collapses the white space of the enclosing paragraph. `undefined` outside a paragraph. */
  readonly space: WhiteSpace | undefined;
}

const TOP: Place = {
  parent: '',
  depth: 1,
  isInGraphic: false,
  isCopy: false,
  keepsSpace: false,
  space: undefined,
};
const DECLARATIONS = new Set(['StyleSheet', 'Definitions']);
const RUNS = new Set(['Text', 'Link', 'Highlight', 'Tspan']);
const FIELDS = new Set(['PageNumber', 'TotalPages', 'PageRef', 'Footnote', 'Br']);
const OWN_ATTRIBUTES = /^(?:id|class|extends|xml:space|xmlns(?::.*)?|xsi:.*)$/;
const COPIES = 'an element that extends one around it';

const isText = (node: XmlNode): node is XmlText => node instanceof XmlText && /[^ \t\r\n]/.test(node.text);
const isContent = (node: XmlNode): boolean => isText(node) || node instanceof XmlElement;

/** Converts the XML elements of a source to React elements. */
export class Converter {
  readonly #file: SourceFile;
  readonly #given: XmlProps;
  readonly #components: NonNullable<XmlProps['components']>;
  readonly #definitions: Definitions;
  readonly #styles: StyleSheet;
  readonly #warnings = new Warnings();
  readonly #trust: Trust;
  readonly #expansion: Expansion;

  constructor(file: SourceFile, given: XmlProps) {
    this.#file = file;
    this.#given = given;
    this.#components = given.components ?? {};
    this.#definitions = new Definitions(file);
    this.#expansion = new Expansion(file.text);
    this.#styles = new StyleSheet(file, this.#definitions.styleSheets, this.#expansion, given.styles);
    this.#trust = new Trust(given.assets, this.#warnings);
  }

  convert(): ReactNode {
    // Check every element in `<Definitions>`, so that a mistake is reported even if nothing extends that
    // element.
    for (const template of this.#definitions.templates) this.#check(template, false);
    return this.#element(this.#file.root, TOP)();
  }

  #check(element: XmlElement, isInGraphic: boolean): void {
    if (element.name === 'Br') return;
    const tag = this.#tagOf(element, isInGraphic);
    this.#propsOf([element], tag);
    for (const child of childElements(element)) this.#check(child, isInGraphic || tag.content === 'shapes');
  }

  #tagOf(element: XmlElement, isInGraphic: boolean): Tag {
    const { name } = element;
    const components = this.#components;
    if (Object.hasOwn(components, name))
      return { type: components[name], content: 'mixed', attributes: undefined };
    const tag = isInGraphic && name === 'Text' ? SVG_TEXT : TAGS.get(name);
    if (tag) return tag;
    const known = [...TAGS.keys(), ...DECLARATIONS, 'Br', ...Object.keys(components)];
    throw this.#file.errorAt(element, `There is no tag <${name}>. ${adviseOn(name, known)}`);
  }

  #element(element: XmlElement, place: Place): Deferred {
    const { name } = element;
    const tag = this.#tagOf(element, place.isInGraphic);
    if (place.depth > MAX_DEPTH) throw tooDeep();
    this.#checkPlace(element, place);
    const chain = this.#definitions.chainOf(element);
    for (const base of chain) if (base !== element) this.#expansion.addText(base.end - base.start, COPIES);
    if (place.isCopy) this.#expansion.addElement(COPIES);
    const props = this.#propsOf(chain, tag);
    const missing = REQUIRED.get(name)?.find((attribute) => props[attribute] === undefined);
    if (missing && tag.attributes)
      throw this.#file.errorAt(element, `<${name}> needs the attribute ${missing}.`);
    // A component of the user's may be given any attribute, but `key` belongs to React.
    if ('key' in props) delete props.key;
    if (!place.isCopy && element.attributes.id) props.id = element.attributes.id;
    if (tag.attributes) this.#vet(element, tag, props);
    const warnings = this.#warnings.take();

    const holder = chain.findLast(({ children }) => children.some(isContent));
    const isRun = RUNS.has(name) && place.space !== undefined;
    if (!isRun) place.space?.addBox();
    const children = this.#children(holder ?? element, tag, {
      parent: name,
      depth: place.depth + 1,
      isInGraphic: place.isInGraphic || tag.content === 'shapes',
      isCopy: place.isCopy || (holder !== undefined && holder !== element),
      keepsSpace: place.keepsSpace || chain.some(({ attributes }) => attributes['xml:space'] === 'preserve'),
      space: isRun ? place.space : undefined,
    });
    return () => {
      props.children = children();
      // The children are never reordered, so they are given as static children, which need no keys.
      const made = (Array.isArray(props.children) ? jsxs : jsx)(tag.type, props);
      return warnings.length > 0 ? (
        <>
          {made}
          {warnings}
        </>
      ) : (
        made
      );
    };
  }

  #checkPlace(element: XmlElement, { parent, isInGraphic }: Place): void {
    const { name } = element;
    const parents = Object.hasOwn(this.#components, parent) ? undefined : PARENTS.get(name);
    const fail = (fix: string): Error =>
      this.#file.errorAt(element, `<${name}> cannot stand in a <${parent}>. ${fix}`);
    if (parents && !parents.includes(parent))
      throw fail(parents[0] ? `Put it in a <${parents[0]}>.` : 'It is the root.');
    if (parent === 'Document' && !parents && TAGS.has(name)) throw fail('Put it in a <Page>.');
    // Inside a graphic, images would be loaded without the check against the source's `assets`.
    if (isInGraphic && /^(?:Image|Report|Markdown|Html)/.test(name)) throw fail('Put it beside the graphic.');
  }

  #propsOf(chain: readonly XmlElement[], { attributes }: Tag): Props {
    const props: Props = {};
    const addStyle = (name: string, style: Style): void => {
      props[name] = props[name] ? overlay(props[name] as Style, style) : style;
    };
    for (const element of chain) {
      if (element.attributes.class) addStyle('style', this.#styles.classes(element));
      for (const name in element.attributes) {
        if (OWN_ATTRIBUTES.test(name)) continue;
        const text = element.attributes[name];
        const kind = attributes ? attributes.get(name) : kindForAnyComponent(name);
        const fail = (message: string): Error => this.#file.errorAt(element, message, name);
        if (!kind)
          throw fail(
            `<${element.name}> has no attribute ${name}. ${adviseOn(name, attributes?.keys() ?? [])}`,
          );
        if (kind === KINDS.style) addStyle(name, this.#styles.declarations(element, name));
        else props[name] = kind.read(kind.namesColors ? this.#styles.withColors(text) : text);
        if (props[name] === undefined) throw fail(`${name} is ${quote(text)}. Give ${kind.expected}.`);
      }
    }
    return props;
  }

  /** Rewrites the props of links, pictures and templates so that they obey the source's `assets`. */
  #vet(element: XmlElement, { content }: Tag, props: Props): void {
    const { name } = element;
    const trust = this.#trust;
    const refuse = (message: string): never => {
      throw new PlatenError('asset-denied', this.#file.errorAt(element, message).message);
    };
    if (content === 'source') props.assets = this.#given.assets;
    if (typeof props.logo === 'string') {
      const src = trust.picture(props.logo, refuse);
      props.logo = src && <Image src={src} alt="" assets={trust.policy} style={{ height: LOGO_HEIGHT }} />;
      if (!src) delete props.logo;
    }
    if (name === 'Page' && props.template)
      props.template = { src: trust.template(props.template as string, refuse), assets: trust.policy };
    if (name === 'Link') {
      props.src = trust.link((props.src ?? props.href ?? '') as string);
      delete props.href;
      if (!props.src) props.style = [{ color: 'inherit', textDecoration: 'none' }, props.style];
    }
    if (name.startsWith('Image'))
      Object.assign(props, { src: trust.picture(props.src as string, refuse), assets: trust.policy });
  }

  #children(element: XmlElement, { content }: Tag, place: Place): () => ReactNode {
    const nodes = element.children.filter(
      (node) => node instanceof XmlText || (node instanceof XmlElement && !DECLARATIONS.has(node.name)),
    ) as (XmlText | XmlElement)[];
    const firstElement = nodes.find((node) => node instanceof XmlElement);
    const firstText = nodes.find(isText);
    const fail = (node: XmlNode, fix: string): Error => this.#file.errorAt(node, `<${element.name}> ${fix}`);
    if (content === 'source' && firstElement)
      throw fail(firstElement, 'holds its source as text. Put that in <![CDATA[ and ]]>.');
    if (content === 'source') return () => dedent(element.text.replace(/^[ \t]*\n/, ''));
    const first = firstText ?? firstElement;
    if (content === 'nothing' && first) throw fail(first, 'has no content. Put this beside it.');
    if (firstText && (content === 'boxes' || content === 'shapes'))
      throw fail(firstText, 'holds no text. Put this in a <Text>.');

    const hasField = nodes.some((node) => node instanceof XmlElement && FIELDS.has(node.name));
    const isParagraph = content === 'text' || (content === 'mixed' && (firstText || hasField || place.space));
    const space = isParagraph ? (place.space ?? new WhiteSpace()) : undefined;
    // Outside a paragraph, the only text is the white space between the tags.
    const shown = space ? nodes : nodes.filter((node) => node instanceof XmlElement);
    const inner = { ...place, space };
    const parts = shown.map((node): Deferred => {
      if (node instanceof XmlElement && node.name !== 'Br') return this.#element(node, inner);
      const inBreak = node instanceof XmlElement ? node.children.find(isContent) : undefined;
      if (inBreak) throw this.#file.errorAt(inBreak, '<Br> has no content. Put this beside it.');
      if (!space) throw fail(node, 'holds no text. Put the <Br> in a <Text>.');
      const piece =
        node instanceof XmlText
          ? space.add(node.text, place.keepsSpace ? 'pre' : 'normal')
          : space.addLineBreak();
      return () => piece.text;
    });
    if (!place.space) space?.finish();
    const make = (): ReactNode => (parts.length > 1 ? parts.map((part) => part()) : parts[0]?.());
    // `Header` and `Footer` stack their children, so wrap the runs in one `Text` to keep them on one line.
    if (space && (element.name === 'Header' || element.name === 'Footer'))
      return (): ReactElement => jsxs(Text, { children: parts.map((part) => part()) });
    return make;
  }
}

function kindForAnyComponent(attribute: string): Kind | undefined {
  if (attribute === 'ref') return undefined;
  return attribute === 'style' ? KINDS.style : KINDS.text;
}

/** Removes the indentation that all lines share, which comes from their nesting in the XML. */
function dedent(text: string): string {
  const indents = text.match(/^[ \t]*(?=\S)/gm) ?? [];
  const least = indents.reduce((shortest, indent) => Math.min(shortest, indent.length), Infinity);
  return indents.length > 0 ? text.replace(/^[ \t]+/gm, (indent) => indent.slice(least)) : text;
}
