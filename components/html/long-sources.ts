// The boxes of a long source would take many times its size in memory, so they are made only as layout
// reaches them, inside a `Stream`.
import type { ReactElement } from 'react';
import { byStyle } from './by-style.js';
import type { Context } from './context.js';
import { childElements, elementsOf, textOf } from './dom.js';
import type { Block, DeferredHeading, Edge, Placement } from './flow.js';
import { KEPT } from './packing.js';
import { headingLevelOf, type StyledElement } from './styled-tree.js';

/** Inline elements that leave the text of a heading as it is written. */
const PLAIN_INLINE = /^(?:a|b|i|s|u|em|strong|code|kbd|span|mark|small|sub|sup|del|ins|)$/;

/**
 * Returns the block for a packed element's stand-in, or no block if the element is a note that is printed as
 * a footnote.
 */
export function packedBlocksOf(standIn: StyledElement, context: Context): Block[] {
  const element = context.packer.unpack(standIn);
  if (context.references.isPlaced(element)) return [];
  const block = context.block(element, context);
  if (block.kind === 'apart' || !areHeadingsKnown(element, context)) return [block];
  if (standIn.packedAt === KEPT) return [{ ...block, deferredHeadings: () => headingsOf(element, context) }];
  return [new DeferredBlock(standIn.packedAt as number, summaryOf(block, element, context))];
}

/** What is known of a deferred block until it is rebuilt. */
interface Summary extends Pick<Block, 'top' | 'bottom' | 'kind' | 'fontSize'> {
  readonly listRole: StyledElement['listRole'];
  readonly context: Context;
}

/** The last summary of the blocks with a style. The next such block nearly always has an equal one. */
const lastSummaryOf = byStyle((): { summary?: Summary } => ({}));

function summaryOf(
  { top, bottom, kind, fontSize }: Block,
  element: StyledElement,
  context: Context,
): Summary {
  const summary: Summary = { top, bottom, kind, fontSize, listRole: element.listRole, context };
  const last = lastSummaryOf(element);
  const known = last.summary;
  if (known && (Object.keys(summary) as (keyof Summary)[]).every((key) => known[key] === summary[key]))
    return known;
  last.summary = summary;
  return summary;
}

/** A block that is rebuilt from its packed element when it is rendered. A source may have very many of these. */
class DeferredBlock implements Block {
  readonly #address: number;
  readonly #summary: Summary;

  constructor(address: number, summary: Summary) {
    this.#address = address;
    this.#summary = summary;
  }

  get top(): Edge {
    return this.#summary.top;
  }

  get bottom(): Edge {
    return this.#summary.bottom;
  }

  get kind(): Block['kind'] {
    return this.#summary.kind;
  }

  get fontSize(): Block['fontSize'] {
    return this.#summary.fontSize;
  }

  deferredHeadings(): DeferredHeading[] {
    const { context, listRole } = this.#summary;
    return headingsOf(context.packer.unpackAt(this.#address, listRole), context);
  }

  render(placement?: Placement): ReactElement | undefined {
    const { context, listRole } = this.#summary;
    return context.block(context.packer.unpackAt(this.#address, listRole), context).render(placement);
  }
}

function headingsOf(block: StyledElement, { references }: Context): DeferredHeading[] {
  return elementsOf(block).flatMap((element) => {
    const level = headingLevelOf(element);
    if (!level) return [];
    const text = textOf(element).replace(/[ \t\r\n]+/g, ' ');
    return { id: references.idOf(element), serial: element.serial, level, text: text.trim() };
  });
}

/**
 * Whether an element's headings can be listed without rendering it. Only then may it be deferred, because a
 * table of contents needs the headings of a `Stream` in advance.
 */
function areHeadingsKnown(element: StyledElement, context: Context): boolean {
  const { name, isBlock, display, attributes } = element;
  if (isBlock && context.components.has(name)) return false;
  if (headingLevelOf(element)) {
    const isPlain = (inner: StyledElement): boolean => inner === element || isPlainInline(inner, context);
    return (
      display === 'block' && isBlock && textOf(element).trim() !== '' && elementsOf(element).every(isPlain)
    );
  }
  if (element.children.every((child) => typeof child === 'string')) return true;
  const showsInOrder = isBlock && (display === 'block' || display === 'list-item') && !attributes.role;
  if (!showsInOrder && elementsOf(element).some(headingLevelOf)) return false;
  return childElements(element).every((child) => areHeadingsKnown(child, context));
}

function isPlainInline({ name, display, attributes }: StyledElement, { components }: Context): boolean {
  return PLAIN_INLINE.test(name) && display === 'inline' && !attributes.role && !components.has(name);
}
