// Makes the `Page`s of a styled page. Around the content, each sheet has these layers, from the bottom up: the
// backgrounds of the page and of the canvas, the margin boxes, and the elements with `position: fixed`.
import { Page, type RenderProps, type Style, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import type { WebPage } from '../../../src/css/web-page.js';
import type { Computed } from '../cascade.js';
import { commonProps } from '../context.js';
import { childElements } from '../dom.js';
import { fragmentOf, stack } from '../flow.js';
import { pseudoElement, type StyledElement } from '../styled-tree.js';
import { toStyle } from '../to-style.js';
import { BROWSER_TEXT } from './browser-styles.js';
import { marginBoxesOf, type Printing } from './margin-boxes.js';
import { splitByPageName } from './named-pages.js';
import { areaOf, FIRST_PAGE, type PageKind, type PageStyle, perSide } from './page-rules.js';
import { scaleOf } from './shrinking.js';

type Sheet = Pick<RenderProps, 'pageNumber' | 'subPageNumber'>;

/** The margins of one kind of page, and what it shows under and over its content. */
interface Design {
  readonly page: PageStyle;
  readonly under: readonly ReactNode[];
  readonly over: readonly ReactNode[];
}

const INHERITED =
  /^(?:color$|font|line-height|(?:letter|word)-spacing|text-(?:align|transform)|direction|hyphens)/;
const BACKGROUND = /^background/;
const BORDER = /^border/;
const FILL: Style = { position: 'absolute', top: 0, right: 0, bottom: 0, left: 0 };

export class Printer {
  readonly #printing: Printing;
  readonly #root: StyledElement;
  /** The element whose background fills the page's area: `html`, or else `body`. */
  readonly #canvas: StyledElement | undefined;
  readonly #designs = new Map<string, Design>();
  readonly #scale: number;
  #fixed: { under: ReactNode; over: ReactNode } | undefined;

  constructor(root: StyledElement, printing: Printing) {
    this.#printing = printing;
    const body = childElements(root).find(({ name }) => name === 'body');
    this.#canvas = [root, body].find((element) => element && hasBackground(element));
    const withoutCanvasBackground = (element: StyledElement): StyledElement =>
      element === this.#canvas ? filterCss(element, (property) => !BACKGROUND.test(property)) : element;
    const children = root.children.map((child) => (child === body ? withoutCanvasBackground(body) : child));
    this.#root = { ...withoutCanvasBackground(root), children };
    const first = printing.rules.styleOf(FIRST_PAGE, root);
    // A source with named pages is not shrunk, since its wide content usually has a wider page of its own.
    this.#scale = printing.paged.hasNamedPages ? 1 : scaleOf(root, areaOf(first).width);
  }

  /** Returns the `Page`s. `describe` is called last, once all the fonts in use are known. */
  pages(describe: () => Pick<WebPage, 'title' | 'language' | 'fonts'>): ReactElement[] {
    const { paged, context } = this.#printing;
    const runs = paged.hasNamedPages ? splitByPageName(this.#root) : [{ name: '', content: this.#root }];
    const sections = runs.map(({ name = '', content }, index) => ({
      ...this.#designsOf(name, index === 0),
      content: stack([context.block(content, context)], 'keeps').content,
    }));
    const scale = this.#scale;
    const description = describe();
    const warnings = context.warnings.take();
    return sections.map(({ all, designOn, content }, index) => {
      const { paper, computed } = all[0].page;
      const marginsOf = (sheet: Sheet) => perSide((side) => designOn(sheet).page.edges[side] / scale);
      return (
        <Page
          key={index}
          size={[paper.width / scale, paper.height / scale]}
          numbering={numberingOf(computed, all[all.length - 1].page.computed)}
          language={description.language}
          style={[BROWSER_TEXT, context.hasLineQuirk && { leadingDistribution: 'quirks' }]}
          data-web-page={{ ...description, scale, marginsOf } satisfies WebPage}
        >
          {index === 0 && warnings}
          {layersOf('under', all, designOn)}
          {content}
          {layersOf('over', all, designOn)}
        </Page>
      );
    });
  }

  /** Renders an element that has left the flow, with the text styles that it inherits where the source has it. */
  renderApart(element: StyledElement, around: Style | undefined): ReactNode {
    const { context, paged } = this.#printing;
    const content = context.block(element, context, around === undefined).render();
    return this.#withInheritedText(paged.ancestorsOf(element), content, around);
  }

  /**
   * Wraps `content` in a box for each ancestor that sets text styles, so that it inherits them. `ancestors` starts
   * with the initial style, which is skipped. Every box also gets the style `around`.
   */
  #withInheritedText(
    ancestors: readonly Computed[],
    content: ReactNode,
    around: Style | undefined,
  ): ReactNode {
    if (content === undefined) return undefined;
    let node: ReactNode = content;
    for (let at = ancestors.length - 1; at > 0; at--) {
      const text = filterCss(pseudoElement(ancestors[at], ancestors[at - 1], ''), (name) =>
        INHERITED.test(name),
      );
      if (text.css.size > 0)
        node = <View style={[toStyle(text, this.#printing.context.warnings), around]}>{node}</View>;
    }
    return <View style={[BROWSER_TEXT, around]}>{node}</View>;
  }

  /** Returns the designs for the first, even and odd pages of one name, and a function that picks a sheet's design. */
  #designsOf(name: string, startsDocument: boolean): { all: Design[]; designOn: (sheet: Sheet) => Design } {
    const isRightToLeft = this.#root.inherited.direction === 'rtl';
    const designFor = (isFirst: boolean, isOdd: boolean): Design => {
      const key = `${isFirst} ${isOdd} ${name}`;
      const design =
        this.#designs.get(key) ?? this.#design({ name, isFirst, isLeft: isOdd === isRightToLeft });
      this.#designs.set(key, design);
      return design;
    };
    const [first, even, odd] = [
      designFor(startsDocument, true),
      designFor(false, false),
      designFor(false, true),
    ];
    const designOn = ({ pageNumber, subPageNumber }: Sheet): Design => {
      if (startsDocument && subPageNumber === 1) return first;
      return pageNumber % 2 === 0 ? even : odd;
    };
    return { all: [first, even, odd], designOn };
  }

  #design(kind: PageKind): Design {
    const { rules, paged } = this.#printing;
    const root = this.#root;
    const stated = rules.styleOf(kind, root);
    const page = { ...stated, computed: paged.restyle(stated.computed, root) };
    const own = pseudoElement(page.computed, root, '');
    const area: Style = { position: 'absolute', ...perSide((side) => page.edges[side] / this.#scale) };
    const inArea = (content: ReactNode): ReactNode => content && <View style={area}>{content}</View>;
    // Shrinking is for the content alone, so what belongs to the paper is enlarged to make up for it.
    const enlarged: Style =
      this.#scale === 1 ? {} : { transform: `scale(${1 / this.#scale})`, transformOrigin: '0 0' };
    const onPaper = (content: ReactNode): ReactNode =>
      content && (
        <View style={{ position: 'absolute', top: 0, left: 0, ...page.paper, ...enlarged }}>{content}</View>
      );
    const inMargins = (content: ReactNode): ReactNode =>
      onPaper(this.#withInheritedText([root.parent, root, page.computed], content, FILL));

    const { above, below } = marginBoxesOf(page, this.#printing);
    const fixed = (this.#fixed ??= this.#renderFixed());
    const border = this.#paint(own, BORDER, { position: 'absolute', ...page.margins });
    const backgrounds = [this.#paint(own, BACKGROUND, FILL), this.#paint(this.#canvas, BACKGROUND, area)];
    return {
      page,
      under: [fragmentOf([...backgrounds, onPaper(border), inArea(fixed.under)]), inMargins(above)],
      over: [inArea(fixed.over), inMargins(below)],
    };
  }

  #renderFixed(): { under: ReactNode; over: ReactNode } {
    const levelOf = ({ css }: StyledElement): number => Number(css.get('z-index')) || 0;
    const elements = this.#printing.paged.fixed.toSorted((a, b) => levelOf(a) - levelOf(b));
    const render = (some: readonly StyledElement[]): ReactNode =>
      fragmentOf(some.map((element) => this.renderApart(element, FILL)));
    return {
      under: render(elements.filter((element) => levelOf(element) < 0)),
      over: render(elements.filter((element) => levelOf(element) >= 0)),
    };
  }

  /** Returns an empty box with those properties of `element` that match, or nothing if it has none. */
  #paint(element: StyledElement | undefined, properties: RegExp, place: Style): ReactElement | undefined {
    const { context } = this.#printing;
    const part =
      element && filterCss(pseudoElement(element, element.parent, ''), (name) => properties.test(name));
    if (!part || part.css.size === 0) return undefined;
    return <View {...commonProps(part, context)} style={[toStyle(part, context.warnings), place]} />;
  }
}

/** Each layer is a box of its own, because a box that shows the number of pages is drawn only at the very end. */
function layersOf(
  level: 'under' | 'over',
  all: readonly Design[],
  designOn: (sheet: Sheet) => Design,
): ReactNode {
  const layers = all[0][level].map((_, at) => {
    if (all.every((design) => design[level][at] === undefined)) return undefined;
    const style = { ...FILL, zIndex: level === 'under' ? -1e9 : 1e9 };
    return <View key={at} fixed style={style} render={(sheet) => designOn(sheet)[level][at]} />;
  });
  return fragmentOf(layers);
}

/** Reads the first page's number from `counter-reset: page 5`. It is ignored if later pages have the same reset. */
function numberingOf(first: Computed, later: Computed): { start: number } | undefined {
  const startOf = ({ css }: Computed): number =>
    Number(/(?:^|\s)page\s+(\d{1,9})\b/.exec(css.get('counter-set') ?? css.get('counter-reset') ?? '')?.[1]);
  return startOf(first) >= 1 && startOf(first) !== startOf(later) ? { start: startOf(first) } : undefined;
}

function hasBackground({ css }: Computed): boolean {
  return ['background-color', 'background-image'].some(
    (name) => !/^(?:none|transparent)$/.test(css.get(name) ?? 'none'),
  );
}

/** Returns a copy of an element with only some of its properties. */
function filterCss(element: StyledElement, keeps: (property: string) => boolean): StyledElement {
  return { ...element, css: new Map([...element.css].filter(([property]) => keeps(property))) };
}
