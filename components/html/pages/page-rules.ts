// The `@page` rules of a document (CSS Paged Media 3): which of them apply to a page, and what paper, margins and
// margin boxes follow from them.
import { byImportance, type Declaration } from '../../../src/css/cascade.js';
import { parseLength, type Viewport } from '../../../src/css/lengths.js';
import type { Rule } from '../../../src/css/syntax.js';
import { splitValue } from '../../../src/css/tokens.js';
import type { Margins } from '../../../src/css/web-page.js';
import { parsePageSize } from '../../../src/style/page-size.js';
import type { Expansion } from '../../markup/expansion.js';
import { quote, type Warnings } from '../../markup/warnings.js';
import { cascade, type Computed } from '../cascade.js';
import { declare, type StyleSheet } from '../style-sheet.js';
import { edgeOf } from '../to-style.js';

/** The facts about a page that an `@page` selector can test. `name` is `''` for a page that has none. */
export interface PageKind {
  readonly name: string;
  readonly isFirst: boolean;
  readonly isLeft: boolean;
}

export interface PageStyle {
  readonly paper: Viewport;
  readonly margins: Margins;
  /** The margins together with the page's border and padding. The content lies within them. */
  readonly edges: Margins;
  /** The style of the page itself, from which its margin boxes inherit. */
  readonly computed: Computed;
  /** The declarations of each margin box, by its name without the `@`. */
  readonly boxes: ReadonlyMap<string, readonly Declaration[]>;
}

interface PageRule {
  readonly name: string;
  readonly pseudoClasses: readonly string[];
  readonly specificity: number;
  readonly declarations: readonly Declaration[];
  readonly boxes: readonly Pick<Rule, 'name' | 'declarations'>[];
}

export const FIRST_PAGE: PageKind = { name: '', isFirst: true, isLeft: false };

const SELECTOR = /^([\w-]*)((?::(?:first|left|right|blank))*)$/i;
const A4: Viewport = { width: 595.28, height: 841.89 };

export class PageRules {
  /** The rules from the weakest to the strongest. */
  readonly #rules: PageRule[];
  readonly #warnings: Warnings;
  readonly #expansion: Expansion;

  /** Each sheet wins over those before it. */
  constructor(sheets: readonly StyleSheet[], warnings: Warnings, expansion: Expansion) {
    this.#warnings = warnings;
    this.#expansion = expansion;
    this.#rules = sheets.flatMap((sheet) =>
      sheet.atRules
        .flatMap((rule) => (rule.name === 'page' ? this.#read(rule, sheet) : []))
        .sort((a, b) => a.specificity - b.specificity),
    );
  }

  /** Computes the style of a kind of page. `root` is the style of the `html` element. */
  styleOf(kind: PageKind, root: Computed, defaultMargin = '20mm'): PageStyle {
    this.#expansion.addText(this.#rules.length, 'many @page rules with many named pages');
    const rules = this.#rules.filter((rule) => matches(rule, kind));
    const stated = rules.flatMap((rule) => rule.declarations).sort(byImportance);
    const computed = this.compute([declare('margin', defaultMargin)], stated, root);
    const paper = this.#paperOf(stated, root);
    const margins = perSide((side) => {
      const points = side === 'top' || side === 'bottom' ? paper.height : paper.width;
      const margin = computed.css.get(`margin-${side}`);
      return parseLength(margin, computed.fonts, { points, scales: false })?.points ?? 0;
    });
    const edges = perSide((side) => margins[side] + edgeOf(computed, side).points);
    const boxes = new Map<string, Declaration[]>();
    for (const { name = '', declarations } of rules.flatMap((rule) => rule.boxes)) {
      const all = boxes.get(name) ?? [];
      for (const declaration of declarations) all.push(declaration);
      boxes.set(name, all);
    }
    return { paper, margins, edges, computed, boxes };
  }

  /** Runs the cascade for a page or a margin box, which no selector of an element can match. */
  compute(
    defaults: readonly Declaration[],
    declarations: readonly Declaration[],
    parent: Computed,
  ): Computed {
    const grow = (characters: number): void => this.#expansion.addText(characters, 'long @page rules');
    for (const { value } of declarations) grow(value.length);
    const stated = declarations.toSorted(byImportance);
    const matched = { defaults, given: [], stated, isTable: false, isRoot: false };
    return cascade(matched, parent, new Map(), this.#warnings, grow);
  }

  #read({ prelude, declarations, rules }: Rule, { reader }: StyleSheet): PageRule[] {
    const normalize = (list: readonly Declaration[]): Declaration[] =>
      list.flatMap((declaration) => reader.normalize?.(declaration) ?? declaration);
    const content = {
      declarations: normalize(declarations),
      boxes: rules.map((box) => ({ name: box.name, declarations: normalize(box.declarations) })),
    };
    return prelude.split(',').flatMap((written) => {
      const [match, name, rest] = SELECTOR.exec(written.replace(/\s+/g, '')) ?? [];
      if (match === undefined) {
        this.#warnings.ignore(`The CSS rule ${quote(`@page ${written.trim()}`)}`);
        return [];
      }
      const pseudoClasses = rest.toLowerCase().split(':').slice(1);
      const weights = pseudoClasses.map((each) => (each === 'left' || each === 'right' ? 1 : 100));
      const specificity = weights.reduce((sum, weight) => sum + weight, name ? 10_000 : 0);
      return { name, pseudoClasses, specificity, ...content };
    });
  }

  /** Reads each `size` in turn, because `size: landscape` turns the paper that an earlier rule has chosen. */
  #paperOf(declarations: readonly Declaration[], root: Computed): Viewport {
    let paper = A4;
    for (const declaration of declarations) {
      if (declaration.property !== 'size') continue;
      const { css, fonts } = this.compute([], [declaration], root);
      const words = splitValue(css.get('size') ?? 'auto');
      const orientation = words.find((word) => word === 'landscape' || word === 'portrait');
      const sides = words.filter((word) => word !== orientation && word !== 'auto');
      const [width, height = width] = sides.map((side) => parseLength(side, fonts)?.points);
      const stated = width && height ? { width, height } : parsePageSize(sides[0] ?? '', 'portrait', 72);
      if (sides.length > 0 && !(stated?.height && Math.min(stated.width, stated.height) > 0))
        this.#warnings.ignore(`The page size ${quote(declaration.value)}`);
      else paper = oriented((sides.length > 0 ? stated : paper) as Viewport, orientation);
    }
    return paper;
  }
}

/** Returns the size of the area that a page leaves for its content. */
export function areaOf({ paper, edges }: PageStyle): Viewport {
  return { width: paper.width - edges.left - edges.right, height: paper.height - edges.top - edges.bottom };
}

export function perSide(valueOf: (side: keyof Margins) => number): Margins {
  return { top: valueOf('top'), right: valueOf('right'), bottom: valueOf('bottom'), left: valueOf('left') };
}

function matches({ name, pseudoClasses }: PageRule, kind: PageKind): boolean {
  const holds: Record<string, boolean> = { first: kind.isFirst, left: kind.isLeft, right: !kind.isLeft };
  return (name === '' || name === kind.name) && pseudoClasses.every((each) => holds[each]);
}

function oriented({ width, height }: Viewport, orientation: string | undefined): Viewport {
  const isTurned =
    orientation === 'landscape' ? width < height : orientation === 'portrait' && width > height;
  return isTurned ? { width: height, height: width } : { width, height };
}
