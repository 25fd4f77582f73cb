import { Link, Ruby, type Style, Text, View } from 'platen-pdf';
import type { ReactNode } from 'react';
import { needsLayers } from '../../src/css/backgrounds.js';
import type { Warnings } from '../markup/warnings.js';
import { staysInLine } from './anchors.js';
import { type BidiControls, continueAcrossLines, inlineControlsOf, paragraphControlsOf } from './bidi.js';
import { blockStyleOf, isTurned, type WebStyle } from './block-style.js';
import { byStyle } from './by-style.js';
import { type Context, commonProps, PLAIN_LINK } from './context.js';
import { elementsOf, isBlank, textOf } from './dom.js';
import { asChildren, type Block, edgeAt, fragmentOf } from './flow.js';
import { inlineBoxOf } from './inline-styles.js';
import { callOf } from './notes.js';
import { childrenOrAlt, pictureOf } from './pictures.js';
import { isOutOfFlow, type StyledElement, type StyledNode } from './styled-tree.js';
import { runStyleOf, toStyle } from './to-style.js';
import { WhiteSpace } from './white-space.js';

export interface Lines {
  /** The children of a `Text`. */
  readonly content: ReactNode;
  readonly isEmpty: boolean;
  /**
   * The ids of the elements in the paragraph, which must remain link targets even if the paragraph is empty.
   */
  readonly ids: readonly string[];
}

/** The floats and absolute boxes of a paragraph, which become blocks before and after it. */
export interface Apart {
  readonly before: Block[];
  readonly after: Block[];
}

/** Makes a React node later, once the white space of the whole paragraph has been collapsed. */
type Deferred = () => ReactNode;

/** The most characters in a box that stands within a line. A longer box might not fit on a page. */
const MAX_LENGTH_IN_LINE = 600;

const OUTER_PROPERTY = /^(?:margin|width|minWidth|maxWidth|fontSize|verticalAlign)/;
const FILLS_WRAPPER: Style = {
  float: 'none',
  margin: 0,
  width: 'auto',
  minWidth: 0,
  maxWidth: 'none',
  fontSize: '1em',
};
/** Marks the place of an absolute box in a line. It takes no space, and leaves the box enough width for a label. */
const PLACE_IN_LINE: Style = { width: '40em', marginRight: '-40em', height: 0, verticalAlign: 'top' };
/** The paragraph is laid out once for each float that looks for its line, so only this many of them do. */
const MAX_FLOATS_AT_LINES = 12;
const NO_IDS: readonly string[] = [];

/**
 * Builds the content of one paragraph. Floats and absolutely positioned boxes are appended to `apart` if it
 * is given, and otherwise stay in the line.
 */
export function linesOf(
  nodes: readonly StyledNode[],
  parent: StyledElement,
  context: Context,
  apart?: Apart,
): Lines {
  const text = nodes[0];
  if (nodes.length > 1 || typeof text !== 'string' || paragraphControlsOf(parent))
    return new LineBuilder(context, apart).build(nodes, parent);
  // Most cells and many paragraphs are a single text.
  const space = new WhiteSpace();
  const piece = space.add(text, parent.inherited['white-space']);
  space.finish();
  return { content: piece.text || undefined, isEmpty: !space.hasContent, ids: NO_IDS };
}

class LineBuilder {
  readonly #context: Context;
  readonly #space = new WhiteSpace();
  readonly #ids: string[] = [];
  readonly #apart: Apart | undefined;
  /** The bidi controls of the elements around the text that is being added, outermost first. */
  #controls: readonly BidiControls[] = [];

  constructor(context: Context, apart: Apart | undefined) {
    this.#apart = apart;
    this.#context = context;
  }

  build(nodes: readonly StyledNode[], parent: StyledElement): Lines {
    const content = this.#addWithin(paragraphControlsOf(parent), nodes, parent);
    this.#space.finish();
    return {
      content: content(),
      isEmpty: !this.#space.hasContent,
      ids: this.#ids,
    };
  }

  #addWithin(
    controls: BidiControls | undefined,
    nodes: readonly StyledNode[],
    parent: StyledElement,
  ): Deferred {
    if (!controls) return this.#addAll(nodes, parent);
    const outer = this.#controls;
    this.#controls = [...outer, controls];
    const content = this.#addAll(nodes, parent);
    this.#controls = outer;
    return () => fragmentOf([controls.open, content(), controls.close]);
  }

  #addAll(nodes: readonly StyledNode[], parent: StyledElement): Deferred {
    const controls = this.#controls;
    const parts = nodes.map((node): Deferred => {
      if (typeof node !== 'string' && node.name !== 'br') return this.#addElement(node);
      const mode = parent.inherited['white-space'];
      const piece = typeof node === 'string' ? this.#space.add(node, mode) : this.#space.addLineBreak();
      return () => continueAcrossLines(piece.text, controls);
    });
    return () => fragmentOf(parts.map((part) => part()));
  }

  #addElement(element: StyledElement): Deferred {
    const context = this.#context;
    const { name, attributes } = element;
    if (name === 'wbr') return () => '\u200b';
    if (context.references.isPlaced(element) || attributes.role === 'doc-backlink') return () => undefined;
    if (this.#apart && isOutOfFlow(element)) return this.#addApart(element, this.#apart);
    const call = context.references.callOf(element);
    if (call) return this.#addBox(callOf(call, context));

    const Component = context.components.get(name);
    const picture = Component ? undefined : pictureOf(element, context);
    if (picture) return this.#addBox(picture(toStyle(element, context.warnings)));
    if (!Component && name !== 'img' && isBoxed(element)) {
      return this.#addBoxed(element);
    }
    if (Component && textOf(element) === '') this.#space.addBox();
    return this.#addRun(element);
  }

  #addApart(element: StyledElement, { before, after }: Apart): Deferred {
    const block = this.#context.block(element, this.#context, false);
    const { length, isAtLineStart } = this.#space;
    if (length === 0) {
      before.push(block);
    } else if (element.css.get('position') !== 'absolute') {
      const margins: WebStyle = before.length < MAX_FLOATS_AT_LINES ? { webTextBefore: length } : {};
      before.push({ ...block, render: () => block.render({ margins, props: {} }) });
    } else if (isAtLineStart || !element.display.startsWith('inline')) {
      after.push(block);
    } else if (staysInLine(element) && element.inherited.direction === 'ltr') {
      return () => <View style={PLACE_IN_LINE}>{block.render({ margins: {}, props: {} })}</View>;
    } else {
      before.push(block);
    }
    return () => undefined;
  }

  /** Pairs each `rt` with the `rb` of the same rank, or else with all the text since the last `rt`. */
  #addRuby(ruby: StyledElement): Deferred {
    const pairs: Deferred[] = [];
    let waiting: StyledNode[] = [];
    for (const node of ruby.children) {
      if (typeof node === 'string' || node.name !== 'rt') {
        waiting.push(node);
        continue;
      }
      const firstBase = waiting.findIndex((each) => typeof each !== 'string' && each.name === 'rb');
      const base = linesOf(firstBase < 0 ? waiting : waiting.slice(0, firstBase + 1), ruby, this.#context);
      waiting = firstBase < 0 ? [] : waiting.slice(firstBase + 1);
      // `Ruby` halves the font size, and the size of the `rt` refers to that of the base.
      const text = <Text style={{ fontSize: '2em' }}>{linesOf([node], ruby, this.#context).content}</Text>;
      pairs.push(this.#addBox(<Ruby text={text}>{base.content}</Ruby>));
    }
    if (!waiting.every(isBlank)) pairs.push(this.#addAll(waiting, ruby));
    return () => fragmentOf(pairs.map((pair) => pair()));
  }

  #addBox(box: ReactNode): Deferred {
    this.#space.addBox();
    return () => box;
  }

  /**
   * Adds an element that needs a box. A block, or a box that may be too long for a page, becomes plain text
   * on lines of its own instead.
   */
  #addBoxed(element: StyledElement): Deferred {
    const fits = fitsInLine(element);
    if (fits && !element.isBlock) return this.#addBox(inlineBlockOf(element, this.#context));
    if (!fits) this.#context.warnings.ignore('The layout of a long box within a line');
    const before = this.#space.endLine();
    const run = this.#addRun(element);
    const after = this.#space.endLine();
    return () => fragmentOf([before.text, run(), after.text]);
  }

  #addRun(element: StyledElement): Deferred {
    const context = this.#context;
    const style = inlineStyleOf(element, context.warnings);
    // An empty inline box with edges, such as a coloured dot, is content of its line.
    if (element.children.length === 0 && hasWidth(style)) this.#space.addBox();
    const props = commonProps(element, context);
    if (props.id) this.#ids.push(props.id);
    const children =
      element.name === 'ruby'
        ? this.#addRuby(element)
        : this.#addWithin(inlineControlsOf(element), childrenOrAlt(element), element);
    const src = context.references.destinationOf(element);
    const Component = context.components.get(element.name);
    return () => {
      if (Component) {
        const given = {
          attributes: element.attributes,
          text: textOf(element),
          style: { ...style },
          id: props.id,
        };
        return <Component {...given}>{asChildren(children())}</Component>;
      }
      if (src) {
        return (
          <Link {...props} src={src} style={[PLAIN_LINK, style]}>
            {children()}
          </Link>
        );
      }
      if (Object.keys(style).length + Object.keys(props).length === 0) return children();
      return (
        <Text {...props} style={style}>
          {children()}
        </Text>
      );
    };
  }
}

/**
 * Whether an element can be a box within a line. A line never splits across pages, so the box must be short
 * and hold no page break.
 */
export function fitsInLine(element: StyledElement): boolean {
  const hasBreak = (part: StyledElement): boolean =>
    [edgeAt('top', part), edgeAt('bottom', part)].some(({ pageBreak }) => pageBreak && pageBreak !== 'avoid');
  const isShort = textOf(element).replace(/\s+/g, ' ').length <= MAX_LENGTH_IN_LINE;
  return isShort && !elementsOf(element).slice(1).some(hasBreak);
}

/**
 * Makes an inline block. It is wrapped in a `View`, because a `Text` or `Link` directly inside a `Text` would
 * be laid out as a run. That `View` takes the properties that size the box and place it in its line.
 */
function inlineBlockOf(element: StyledElement, context: Context): ReactNode {
  const entries = Object.entries(blockStyleOf(element, context, false));
  const outer: Style = Object.fromEntries(entries.filter(([property]) => OUTER_PROPERTY.test(property)));
  const height = element.css.get('height');
  const isRelative = context.isPage && height?.endsWith('%');
  if (isRelative) outer.height = height;
  const margins = isRelative ? { ...FILLS_WRAPPER, height: '100%' } : FILLS_WRAPPER;
  return <View style={outer}>{context.block(element, context, false).render({ margins, props: {} })}</View>;
}

const inlineStyleOf = byStyle(
  (element: StyledElement, warnings: Warnings): Readonly<Style> => ({
    ...runStyleOf(element, warnings),
    ...inlineBoxOf(toStyle(element, warnings)),
    ...(needsLayers(element.css) && { display: 'inline' }),
  }),
);

function hasWidth({ paddingLeft, paddingRight, borderLeftWidth, borderRightWidth }: Style): boolean {
  return (paddingLeft ?? paddingRight ?? borderLeftWidth ?? borderRightWidth) !== undefined;
}

/** Whether an element is an inline block, or a block that has to stand in a line. */
function isBoxed(element: StyledElement): boolean {
  return element.display !== 'inline' || element.isBlock || isTurned(element);
}

/** Returns the only element among `nodes`, if everything else is white space. */
export function onlyElementOf(nodes: readonly StyledNode[]): StyledElement | undefined {
  let only: StyledElement | undefined;
  for (const node of nodes) {
    if (isBlank(node)) continue;
    if (only || typeof node === 'string') return undefined;
    only = node;
  }
  return only;
}
