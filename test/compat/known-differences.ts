import { isDeepStrictEqual } from 'node:util';
import type { Style } from 'platen-pdf';
import type { Tree } from './flex-trees.js';
import {
  alignmentOf,
  flexesAlone,
  hasBaseline,
  hasText,
  hasWidth,
  hasWrap,
  isAbsolute,
  isRow,
  type Place,
  stretchesChildren,
} from './tree-places.js';

type Key = keyof Style;

/** Where the condition holds, a box does without the properties. */
type Rule = [condition: (place: Place) => unknown, properties: Key[], values?: RegExp];

const sides = (property: string, suffix = ''): Key[] =>
  ['Top', 'Right', 'Bottom', 'Left'].map((side) => `${property}${side}${suffix}` as Key);

const PERCENT = /%/;
const MARGINS = sides('margin');
const PADDINGS = sides('padding');
const BORDERS = sides('border', 'Width');
const WIDTH_LIMITS: Key[] = ['minWidth', 'maxWidth'];
const HEIGHT_LIMITS: Key[] = ['minHeight', 'maxHeight'];

const hasLimit = (style: Style): boolean => [...WIDTH_LIMITS, ...HEIGHT_LIMITS].some((key) => key in style);
const statesWidth = ({ style }: Tree): boolean =>
  'width' in style || 'minWidth' in style || 'flexBasis' in style;
const isReversed = ({ style }: Tree): boolean => style.flexDirection?.endsWith('reverse') === true;
const losesOffsets = (parent: Tree): boolean => 'flexWrap' in parent.style || hasBaseline(parent);

/** By the titles of their rows in docs/migrating.md. */
export const DIFFERENCES: Record<string, Rule[]> = {
  'Percentages of an automatic size': [
    [(box) => !box.parentHasHeight, ['height', ...HEIGHT_LIMITS, 'top', 'bottom'], PERCENT],
    [
      (box) => !box.parentHasWidth,
      ['width', ...WIDTH_LIMITS, 'left', 'right', ...MARGINS, ...PADDINGS],
      PERCENT,
    ],
    [(box) => !box.style.height, ['rowGap'], PERCENT],
    [(box) => !hasWidth(box), ['columnGap'], PERCENT],
  ],
  'Minimum and maximum sizes': [
    [(box) => box.style.minWidth, ['maxWidth']],
    [(box) => box.style.minHeight, ['maxHeight']],
    [(box) => !box.inRow && box.style.height, HEIGHT_LIMITS],
    [
      (box) => box.inRow && !box.parentHasWidth && ('width' in box.style || 'flexBasis' in box.style),
      WIDTH_LIMITS,
    ],
    [(box) => !hasWidth(box) && hasWrap(box.tree), ['maxWidth']],
    [(box) => box.inRow || box.style.flexWrap, WIDTH_LIMITS, PERCENT],
    [(box) => !box.inRow, HEIGHT_LIMITS, PERCENT],
  ],
  '`flexBasis` and `flexGrow`': [
    [(box) => (box.inRow ? !box.parentHasWidth : !box.parentHasHeight || hasText(box.tree)), ['flexBasis']],
    [(box) => box.parent.style.flexWrap && flexesAlone(box), ['flexGrow']],
    [(box) => box.style.flexGrow === 0.5 && !('flexBasis' in box.style), ['flexGrow']],
  ],
  '`aspectRatio`': [
    [({ style }) => style.width && style.height, ['aspectRatio']],
    [({ style }) => hasLimit(style), ['aspectRatio']],
    [
      ({ style, inRow }) => inRow && !style.width && !(style.height && style.flexShrink === 0),
      ['aspectRatio'],
    ],
    [(box) => !hasWidth(box) && !box.style.height, ['aspectRatio']],
    [(box) => box.parent.style.flexWrap || (!box.inRow && !box.parentHasWidth), ['aspectRatio']],
    [({ parent }) => parent.style.flexGrow, ['aspectRatio']],
    [({ style }) => style.aspectRatio && !style.width, MARGINS],
    [({ style }) => style.aspectRatio, ['flexBasis']],
  ],
  'Relative offsets': [
    [
      (box) => !isAbsolute(box.style) && (box.inRow ? isReversed(box.parent) : losesOffsets(box.parent)),
      ['left', 'right'],
    ],
    [
      (box) => !isAbsolute(box.style) && (box.inRow ? losesOffsets(box.parent) : isReversed(box.parent)),
      ['top', 'bottom'],
    ],
  ],
  '`flexWrap`': [
    [({ style }) => style.flexWrap === 'wrap-reverse', [...PADDINGS, ...BORDERS]],
    [({ parent }) => parent.style.flexWrap, MARGINS, /auto|-/],
    [({ parent, inRow }) => parent.style.flexWrap && !inRow, ['marginLeft', 'marginRight']],
    [
      ({ style, parent, inRow }) =>
        parent.style.flexWrap && inRow && !['stretch', 'flex-end'].includes(alignmentOf(style, parent.style)),
      ['marginTop', 'marginBottom'],
    ],
    [
      (box) => !isRow(box.style) && (!box.style.height || !hasWidth(box) || stretchesChildren(box)),
      ['flexWrap'],
    ],
  ],
  '`alignContent`': [[stretchesChildren, ['alignContent'], /center|end|space/]],
  Baselines: [
    [({ parent }) => hasBaseline(parent), ['alignSelf']],
    [({ tree }) => tree.children.some((child) => child.children.length > 0), ['alignItems'], /baseline/],
  ],
  'Absolute boxes': [
    [({ style }) => isAbsolute(style) && hasLimit(style), MARGINS],
    [
      ({ style, parent }) => isAbsolute(style) && parent.style.position === 'static',
      ['width', 'height', ...WIDTH_LIMITS, ...HEIGHT_LIMITS, ...MARGINS, ...PADDINGS],
      PERCENT,
    ],
    [({ style }) => isAbsolute(style), ['marginTop', 'marginBottom'], PERCENT],
    [
      (box) => hasText(box.tree) && (box.inRow || !box.parentHasHeight || !box.parentHasWidth),
      ['position'],
      /absolute/,
    ],
  ],
  'Borders of `Text` and `Image`': [[({ tree }) => tree.text, BORDERS]],
  'A `Text` with a height': [[({ tree }) => tree.text, ['height', 'maxHeight', 'aspectRatio']]],
  'Text in a row': [
    [
      (box) =>
        isRow(box.style) &&
        hasText(box.tree) &&
        !hasWidth(box) &&
        (box.tree.children.some(statesWidth) || box.tree.children.filter(hasText).length > 1),
      ['flexDirection'],
    ],
  ],
  'Text under `display: none`': [[({ tree }) => hasText(tree), ['display']]],
};

/** The tree, less the constructs on which the libraries differ on purpose. */
export function withoutKnownDifferences(tree: Tree): Tree {
  // Taking one property away can bring another difference about.
  const pruned = prune(tree, true);
  return isDeepStrictEqual(pruned, tree) ? tree : withoutKnownDifferences(pruned);
}

function prune(parent: Tree, parentHasWidth: boolean): Tree {
  const inRow = isRow(parent.style);
  const parentHasHeight = 'height' in parent.style;
  const children = parent.children.map((tree) => {
    const style = { ...tree.style };
    const place = { tree, style, parent, inRow, parentHasWidth, parentHasHeight };
    // Platen never squeezes text, so react-pdf is told not to.
    if (hasText(tree)) style.flexShrink = 0;
    for (const [applies, properties, values = /./] of Object.values(DIFFERENCES).flat()) {
      if (!applies(place)) continue;
      for (const key of properties) {
        if (values.test(JSON.stringify(style[key]) ?? '')) delete style[key];
      }
    }
    const isEmpty =
      tree.children.length === 0 && !tree.text && !(style.width && style.height) && !style.aspectRatio;
    return isEmpty ? { style, children: [FILLER] } : prune({ ...tree, style }, hasWidth(place));
  });
  return { ...parent, children };
}

/** Yoga skips the layout of a box that has no width or no height, so every box gets some content. */
const FILLER: Tree = { style: { width: 9, height: 6, flexShrink: 0 }, children: [] };
