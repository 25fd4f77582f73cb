// Builds the sheets that lie on the pages of an existing PDF: those of `PdfPages`, and those of `stampPdf`. This file
// loads with the first of them.
import { getOrCreate } from '../../font/bounded-cache.js';
import type { Size } from '../../geometry.js';
import type { HostNode, TreeNode } from '../../react/host-node.js';
import { isTextNode, type Props, textOf } from '../../react/node.js';
import type { ImportedPage } from '../../read/import/imported-file.js';
import type { PageFormat, StampTarget } from '../../read/stamp/target.js';
import { countFields, SheetRepeater } from '../page/repeated-sheet.js';
import type { Furniture, Section } from '../section.js';
import type { SectionBuilder } from './section.js';

/** Builds an element's sections. It has one for each page, because each page has its own size. */
class Sections {
  readonly #node: HostNode;
  readonly #builder: SectionBuilder;
  readonly #props: Props;
  readonly #bySize = new Map<string, Variants>();
  #last: { size: Size; variants: Variants } | undefined;

  constructor(node: HostNode, builder: SectionBuilder, props: Props) {
    this.#node = node;
    this.#builder = builder;
    this.#props = props;
  }

  /** Pages of one size share their boxes. All but the last page are numbered as one section with the next. */
  sectionFor(size: Size, isLast: boolean): Section {
    if (this.#last?.size !== size) {
      const variants = getOrCreate(this.#bySize, `${size.width} ${size.height}`, () => this.#build(size));
      this.#last = { size, variants };
    }
    return isLast ? this.#last.variants.last : this.#last.variants.continued;
  }

  #build({ width, height }: Size): Variants {
    const node = this.#node;
    const section = this.#builder.build(
      node.withProps({ ...this.#props, size: [width, height] }, node.children),
    );
    const fieldCount = countFields(node.children);
    const last = {
      ...section,
      repeater: fieldCount === undefined ? undefined : new SheetRepeater(fieldCount),
    };
    const notLast = (furniture: readonly Furniture[]): Furniture[] =>
      furniture.filter(({ pages }) => pages !== 'last');
    const [headers, footers] = [notLast(last.headers), notLast(last.footers)];
    return { last, continued: { ...last, isContinued: true, headers, footers } };
  }
}

/** A section as the last of its element, and as one that the next continues. */
interface Variants {
  readonly last: Section;
  readonly continued: Section;
}

export function buildImported(
  node: HostNode,
  builder: SectionBuilder,
  pages: readonly ImportedPage[],
): Section[] {
  const { style, id, bookmark, startOn, numbering, outline } = node.props;
  // `startOn` and `numbering` have no effect on a section that continues another.
  const rest = new Sections(node, builder, { style, startOn, numbering });
  const first =
    (id ?? bookmark) === undefined
      ? rest
      : new Sections(node, builder, { style, startOn, numbering, id, bookmark });
  const asSheet = { keepsOutline: outline !== false };
  return pages.map((page, index): Section => {
    const section = (index === 0 ? first : rest).sectionFor(page.geometry, index === pages.length - 1);
    const artwork = { rect: { x: 0, y: 0, width: page.width, height: page.height }, imported: page, asSheet };
    // If the children overflow the imported page, they continue on a sheet that has no backdrop.
    const backdrop: Section['backdrop'] = (_size, _state, isOverflow) => (isOverflow ? undefined : artwork);
    return { backdrop, ...section };
  });
}

export function buildStamp(node: HostNode, builder: SectionBuilder, target: StampTarget): Section[] {
  if (target.isAnnotation) target.text = paragraphsOf(node).join(' ');
  // As with a `fixed` box, a screen reader reads the stamp only where it first appears.
  const rest = new Sections(node, builder, { role: 'Artifact' });
  const first = target.isTagged && !target.isAnnotation ? new Sections(node, builder, {}) : rest;
  const isConstant = countFields(node.children) === 0;
  const drawn = new Set<PageFormat>();
  const sections: Section[] = [];
  for (const stamped of target.pages) {
    const { format } = stamped;
    if (isConstant && drawn.has(format)) continue;
    const kind = sections.length === 0 ? first : rest;
    if (kind === rest) drawn.add(format);
    sections.push({ stamped, ...kind.sectionFor(format, stamped === target.pages.at(-1)) });
  }
  return sections;
}

function paragraphsOf(node: TreeNode): string[] {
  return isTextNode(node) || node.type === 'TEXT' ? [textOf(node)] : node.children.flatMap(paragraphsOf);
}
