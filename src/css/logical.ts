// Logical properties (CSS Logical 1), for horizontal text: the block axis runs down, and the inline axis runs in the
// direction of the text.
import { componentValues } from './tokens.js';

const SIZE = /^(min-|max-)?(inline|block)-size$/;
const CORNER = /^border-(start|end)-(start|end)-radius$/;
const SIDE = /^(margin|padding|inset|border)-(inline|block)(?:-(start|end))?(-width|-style|-color)?$/;

/**
 * Returns the physical declarations that a logical one stands for, or `undefined` if the property is not logical.
 * Names are written with hyphens.
 */
export function toPhysical<Value>(
  property: string,
  value: Value,
  isRightToLeft: boolean,
): [property: string, value: Value][] | undefined {
  const sideOf = (axis: string, edge: string): string => {
    if (axis === 'block') return edge === 'start' ? 'top' : 'bottom';
    return (edge === 'start') === isRightToLeft ? 'right' : 'left';
  };
  const size = SIZE.exec(property);
  if (size) return [[(size[1] ?? '') + (size[2] === 'inline' ? 'width' : 'height'), value]];
  const corner = CORNER.exec(property);
  if (corner) return [[`border-${sideOf('block', corner[1])}-${sideOf('inline', corner[2])}-radius`, value]];

  const [, box, axis, edge, part = ''] = SIDE.exec(property) ?? [];
  if (!box) return undefined;
  const nameOf = (each: string): string =>
    box === 'inset' ? sideOf(axis, each) : `${box}-${sideOf(axis, each)}${part}`;
  if (edge) return [[nameOf(edge), value]];
  // `border-inline` gives its whole value to both sides. The others take a value for each side.
  const values = box === 'border' && part === '' ? [value] : (componentValues(value) as Value[]);
  return [
    [nameOf('start'), values[0]],
    [nameOf('end'), values[1] ?? values[0]],
  ];
}
