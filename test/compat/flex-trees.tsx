import type { Style } from 'platen-pdf';
import type { ReactElement } from 'react';
import {
  type Api,
  describeBox,
  isSameBox,
  type LayoutNode,
  type PageBox,
  PLATEN,
  REACT_PDF,
  renderWith,
  type Sample,
} from './libraries.js';

export interface Tree {
  style: Style;
  /** A `Text` has this, and no children. */
  text?: string;
  children: Tree[];
}

export interface Comparison {
  /** The boxes that Platen places elsewhere than react-pdf. */
  mismatches: string[];
  /** Whether react-pdf ran out of room in some box, after which its answer means nothing. */
  isOutOfRoom: boolean;
}

/** No sound box of a tree comes near this size. */
const HUGE = 3000;

export async function compareTree(tree: Tree): Promise<Comparison> {
  // A random box may lie off the page, which Platen warns of.
  const [ours] = (await renderWith(PLATEN, sampleOf(tree), { onWarning: () => {} })).pages;
  if (ours.some(isBroken)) return { mismatches: ['a box is huge, or has lost its text'], isOutOfRoom: false };
  const [theirs] = (await renderWith(REACT_PDF, sampleOf(tree))).pages;

  const mismatches = shownIds(tree, 'root').flatMap((id) => {
    const [their, our] = [theirs, ours].map((boxes) => boxes.find((box) => box.node.props?.id === id));
    if (!their || !our) return [`${id} is missing`];
    return isSameBox(their, our) ? [] : [`${id} is ${describeBox(our)}, not ${describeBox(their)}`];
  });
  return { mismatches, isOutOfRoom: theirs.some((box) => isBroken(box) || leavesNoRoom(box)) };
}

function sampleOf(tree: Tree): Sample {
  return (api) => (
    <api.Document>
      <api.Page size={[500, 6000]} style={{ padding: 50, fontSize: 8 }}>
        {elementOf(api, tree, 'root')}
      </api.Page>
    </api.Document>
  );
}

function elementOf(api: Api, { style, text, children }: Tree, id: string): ReactElement {
  const { Text, View } = api;
  if (text !== undefined) {
    // Platen stretches text only where that shows.
    return (
      <Text key={id} id={id} style={[style, { backgroundColor: 'silver' }]}>
        {text}
      </Text>
    );
  }
  return (
    <View key={id} id={id} style={style}>
      {children.map((child, index) => elementOf(api, child, `${id}.${index}`))}
    </View>
  );
}

function shownIds(tree: Tree, id: string): string[] {
  if (tree.style.display === 'none') return [];
  return [id, ...tree.children.flatMap((child, index) => shownIds(child, `${id}.${index}`))];
}

/** react-pdf drops text that has no room, and Yoga may divide by a rounding error when nothing can shrink. */
function isBroken({ node, x, y, width, height }: PageBox): boolean {
  const hasLostText = node.type === 'TEXT' && !node.lines?.length;
  return hasLostText || ![x, y, width, height].every((length) => Math.abs(length) < HUGE);
}

/** Yoga skips a child that has a room of zero, or takes that room for unlimited. */
function leavesNoRoom({ node, width, height }: PageBox): boolean {
  const sum = ({ box }: LayoutNode, keys: string[]) =>
    keys.reduce((total, key) => total + (Number(box?.[key]) || 0), 0);
  const roomFor = (child: LayoutNode, size: number, sides: string[]) =>
    size -
    sum(
      node,
      sides.flatMap((side) => [`padding${side}`, `border${side}Width`]),
    ) -
    sum(
      child,
      sides.map((side) => `margin${side}`),
    );
  return (node.children ?? [])
    .filter((child) => child.box && child.style?.display !== 'none')
    .some(
      (child) =>
        Math.min(roomFor(child, width, ['Left', 'Right']), roomFor(child, height, ['Top', 'Bottom'])) < 0.01,
    );
}
