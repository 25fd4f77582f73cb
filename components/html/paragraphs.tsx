import { type Style, Text, View } from 'platen-pdf';
import type { ReactElement } from 'react';
import { toStyleValue } from '../../src/css/lengths.js';
import { alignmentOf } from './block-style.js';
import type { Context } from './context.js';
import { integerOf } from './counters.js';
import { elementsOf, isBlank } from './dom.js';
import { type Block, fragmentOf, NO_EDGE, type Placement } from './flow.js';
import { type Apart, fitsInLine, linesOf, onlyElementOf } from './lines.js';
import { isOutOfFlow, type StyledElement, type StyledNode } from './styled-tree.js';

const MAX_SMALL_ELEMENTS = 20;
const ALIGNMENTS: Record<string, Style['alignSelf']> = {
  top: 'flex-start',
  middle: 'center',
  bottom: 'flex-end',
};

/**
 * Returns the blocks for consecutive text and inline elements: a paragraph, and the boxes in it that are out of the flow.
 */
export function paragraphOf(nodes: readonly StyledNode[], parent: StyledElement, context: Context): Block[] {
  // The line feeds between blocks make no paragraph.
  if (parent.inherited['white-space'] === 'normal' && nodes.every(isBlank)) return [];
  const alone = hasStrut(context) ? undefined : lonePictureOf(nodes);
  if (alone) {
    const block = context.block(alone, context, false);
    const alignSelf = alignmentOf(parent.inherited['text-align'], parent.inherited.direction) ?? 'flex-start';
    const render = (placement?: Placement): ReactElement | undefined =>
      block.render({ props: {}, ...placement, margins: { alignSelf, ...placement?.margins } });
    return [{ ...block, render }];
  }
  const base = { top: NO_EDGE, bottom: NO_EDGE, fontSize: parent.fonts.em };
  if (areInlineBlocks(nodes, context))
    return [{ ...base, kind: 'solid', render: rowOf(nodes, parent, context) }];
  const apart: Apart = { before: [], after: [] };
  const { content, isEmpty, ids } = linesOf(nodes, parent, context, apart);
  if (isEmpty)
    return [
      ...apart.before,
      ...ids.map((id): Block => ({ ...base, kind: 'empty', render: () => <View id={id} /> })),
    ];
  const render = (placement?: Placement): ReactElement => (
    <Text
      {...placement?.props}
      {...lineProps(parent)}
      style={[indentOf(parent), cutOf(parent), placement?.margins]}
    >
      {content}
    </Text>
  );
  return [...apart.before, { ...base, kind: 'solid', render }, ...apart.after];
}

/**
 * Returns the picture, or the link around it, if nothing else is on the line. Such a picture becomes a block,
 * so that it can be scaled down to fit a page.
 */
function lonePictureOf(nodes: readonly StyledNode[]): StyledElement | undefined {
  const element = onlyElementOf(nodes);
  if (!element || isOutOfFlow(element)) return undefined;
  const isPicture = element.name === 'img' || element.name === 'svg';
  return isPicture || (element.name === 'a' && lonePictureOf(element.children)) ? element : undefined;
}

/**
 * Whether inline content is only a picture or only inline blocks, and so is laid out as boxes instead of as a
 * `Text`.
 */
export function isLineOfBoxes(nodes: readonly StyledNode[], context: Context): boolean {
  return (!hasStrut(context) && lonePictureOf(nodes) !== undefined) || areInlineBlocks(nodes, context);
}

/** Whether a line is at least as high as its paragraph's font even if it has no text, as in today's web pages. */
function hasStrut({ isPage, hasLineQuirk }: Context): boolean {
  return isPage === true && !hasLineQuirk;
}

/** Whether an inline block is surely much shorter than a page, so that its line need not split. */
function isSmall(node: StyledNode): boolean {
  if (typeof node === 'string') return true;
  const elements = elementsOf(node);
  const pictures = elements.filter(({ name }) => name === 'img');
  return elements.length <= MAX_SMALL_ELEMENTS && pictures.length <= 1 && fitsInLine(node);
}

/** Whether inline content is only inline blocks, and is laid out as a row of them. */
function areInlineBlocks(nodes: readonly StyledNode[], context: Context): boolean {
  const isInlineBlock = (node: StyledNode): boolean =>
    typeof node !== 'string' &&
    node.display.startsWith('inline-') &&
    !isOutOfFlow(node) &&
    !context.components.has(node.name);
  const hasNoText = nodes.some(isInlineBlock) && nodes.every((node) => isInlineBlock(node) || isBlank(node));
  return hasNoText && !(context.isPage && nodes.every(isSmall));
}

/**
 * Lays inline blocks out as a flex row. E-mails build their columns from inline blocks, and a row can break
 * across pages while a line cannot.
 */
function rowOf(
  nodes: readonly StyledNode[],
  { inherited }: StyledElement,
  context: Context,
): Block['render'] {
  const elements = nodes.filter((node) => typeof node !== 'string');
  const items = elements.map((element) => {
    const alignSelf = ALIGNMENTS[element.css.get('vertical-align') ?? ''];
    // A browser splits no line that a page can hold.
    const props = context.isPage ? { wrap: false } : {};
    return context.block(element, context, false).render({ margins: { alignSelf }, props });
  });
  const isSpaced = nodes
    .slice(nodes.indexOf(elements[0]), nodes.indexOf(elements[elements.length - 1]))
    .some(isBlank);
  const isSized = elements.some(({ css }) => css.has('width'));
  const style: Style = {
    flexDirection: 'row',
    flexWrap: 'wrap',
    alignItems: context.isPage ? 'baseline' : 'flex-start',
    justifyContent: alignmentOf(inherited['text-align'], inherited.direction),
    columnGap: isSpaced && (context.isPage || !isSized) ? '0.28em' : 0,
  };
  return (placement) => (
    <View {...placement?.props} style={[style, placement?.margins]}>
      {fragmentOf(items)}
    </View>
  );
}

/** Returns the style by which a paragraph is cut at the edge of a parent that clips text which does not wrap. */
function cutOf({ css, inherited }: StyledElement): Style | undefined {
  if (!/^(?:hidden|clip)/.test(css.get('overflow') ?? css.get('overflow-x') ?? '')) return undefined;
  if (css.get('text-overflow') === 'ellipsis') return { textOverflow: 'ellipsis' };
  return inherited['white-space'] === 'nowrap' ? { overflow: 'hidden' } : undefined;
}

export function lineProps({ inherited }: StyledElement): { orphans?: number; widows?: number } {
  const orphans = integerOf(inherited.orphans);
  const widows = integerOf(inherited.widows);
  return orphans === 2 && widows === 2 ? {} : { orphans, widows };
}

/**
 * Returns the style for a paragraph's `text-indent`. CSS inherits the indent but Platen does not, so each
 * paragraph must set it.
 */
export function indentOf({ inherited, fonts }: StyledElement): Style | undefined {
  const indent = inherited['text-indent'];
  return indent === '0' ? undefined : { textIndent: toStyleValue(indent, fonts) };
}
