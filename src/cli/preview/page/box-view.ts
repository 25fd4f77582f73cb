// How the inspector shows one box: as tinted layers on its page, and as the content of a card.
import type { BoxLayout } from 'platen-pdf';
import { element } from '../../../browser/viewer/dom.js';
import type { PlacedBox } from '../state.js';
import { sourceLink } from './source-link.js';

type Sides = BoxLayout['margin'];

export interface Point {
  x: number;
  y: number;
}

const SIDES = ['top', 'right', 'bottom', 'left'] as const;
const NO_SIDES: Sides = { top: 0, right: 0, bottom: 0, left: 0 };

export function describeBox(box: PlacedBox): HTMLElement[] {
  const row = (kind: string, label: string, value: string): HTMLElement[] => [
    element('dt', kind, label),
    element('dd', '', value),
  ];
  const hasBorder = SIDES.some((side) => box.border[side] > 0);
  return [
    element('h2', '', box.name),
    ...(box.place ? [sourceLink(box.place)] : []),
    element(
      'dl',
      '',
      ...row('content', 'Size', `${rounded(box.width)} × ${rounded(box.height)} pt`),
      ...row('padding', 'Padding', shorthand(box.padding)),
      ...(hasBorder ? row('border', 'Border', shorthand(box.border)) : []),
      ...row('margin', 'Margin', shorthand(box.margin)),
    ),
  ];
}

/** Rings for the margin, the border and the padding, each inside the last, and then the content. */
export function layersOf(box: BoxLayout, origin: Point, scale: number): HTMLElement[] {
  const [top, right, bottom, left] = SIDES.map((side) => Math.max(0, box.margin[side]));
  const rect = {
    x: box.x - left,
    y: box.y - top,
    width: box.width + left + right,
    height: box.height + top + bottom,
  };
  const rings = {
    margin: { top, right, bottom, left },
    border: box.border,
    padding: box.padding,
    content: NO_SIDES,
  };
  return Object.entries(rings).map(([name, sides]) => {
    const layer = element('div', `layer ${name}`);
    Object.assign(layer.style, {
      left: `${origin.x + rect.x * scale}px`,
      top: `${origin.y + rect.y * scale}px`,
      width: `${rect.width * scale}px`,
      height: `${rect.height * scale}px`,
      borderWidth: SIDES.map((side) => `${sides[side] * scale}px`).join(' '),
    });
    rect.x += sides.left;
    rect.y += sides.top;
    rect.width -= sides.left + sides.right;
    rect.height -= sides.top + sides.bottom;
    return layer;
  });
}

function rounded(points: number): string {
  return String(Math.round(points * 100) / 100);
}

/** Formats four sides as a CSS shorthand does, with repeated values left out. */
function shorthand(sides: Sides): string {
  const [top, right, bottom, left] = SIDES.map((side) => rounded(sides[side]));
  if (left !== right || top !== bottom) return `${top} ${right} ${bottom} ${left}`;
  return top === right ? top : `${top} ${right}`;
}
