import { lengths, read } from './attributes.js';
import { enter } from './inherit.js';
import type { Scope } from './scope.js';

const POSITION_KEYS = ['x', 'y', 'dx', 'dy'] as const;

type PositionKey = (typeof POSITION_KEYS)[number];
type Position = Partial<Record<PositionKey, number>>;

/** Characters of one element that follow each other with no move of the pen between them. */
export interface Span extends Position {
  text: string;
  readonly scope: Scope;
}

/** The `x`, `y`, `dx` and `dy` lists of an element, which give one value to each of its characters. */
interface PositionLists {
  readonly values: Record<PositionKey, readonly number[]>;
  readonly firstCharacter: number;
}

const INLINE_ELEMENTS = ['tspan', 'a'];
const SILENT_ELEMENTS = ['title', 'desc', 'metadata'];

/** Flattens a text element, with its white space dealt with. */
export function spansOf(text: Scope): Span[] {
  const spans: Span[] = [];
  let count = 0;
  let isAfterSpace = true;

  const addText = (characters: string, scope: Scope, lists: readonly PositionLists[]) => {
    for (const character of characters.replace(/[\t\r\n]/g, ' ')) {
      if (character === ' ' && isAfterSpace && scope.style.xmlSpace === 'default') continue;
      isAfterSpace = character === ' ';
      const position = positionOf(count++, lists);
      const last = spans.at(-1);
      if (last?.scope === scope && !position) last.text += character;
      else spans.push({ text: character, scope, ...position });
    }
  };

  const visit = (scope: Scope, outer: readonly PositionLists[]) => {
    const lists = [...outer, { values: readPositions(scope), firstCharacter: count }];
    for (const child of scope.element.children) {
      if (typeof child === 'string') addText(child, scope, lists);
      else if (SILENT_ELEMENTS.includes(child.name) || child.attributes.display === 'none') continue;
      else if (INLINE_ELEMENTS.includes(child.name)) visit(enter(scope, child), lists);
      else scope.document.unsupported(child, `<${child.name}>`);
    }
  };

  visit(text, []);
  const last = spans.at(-1);
  if (last?.scope.style.xmlSpace === 'default') last.text = last.text.replace(/ $/, '');
  return spans;
}

function readPositions(scope: Scope): PositionLists['values'] {
  return {
    x: read(scope, 'x', lengths('x')) ?? [],
    y: read(scope, 'y', lengths('y')) ?? [],
    dx: read(scope, 'dx', lengths('x')) ?? [],
    dy: read(scope, 'dy', lengths('y')) ?? [],
  };
}

/** The innermost element that has a value for the character decides. */
function positionOf(character: number, lists: readonly PositionLists[]): Position | undefined {
  let position: Position | undefined;
  for (const { values, firstCharacter } of lists) {
    for (const key of POSITION_KEYS) {
      const value = values[key][character - firstCharacter];
      if (value !== undefined) position = { ...position, [key]: value };
    }
  }
  return position;
}
