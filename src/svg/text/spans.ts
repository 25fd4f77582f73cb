import { lengths, numbers, read } from '../attributes.js';
import { meetsConditions } from '../containers.js';
import { enter } from '../inherit.js';
import type { Scope } from '../scope.js';
import { Baseline } from './path.js';

const POSITION_KEYS = ['x', 'y', 'dx', 'dy', 'rotate'] as const;

type PositionKey = (typeof POSITION_KEYS)[number];
type Position = Partial<Record<PositionKey, number>>;

/**
 * Consecutive characters of one element, of which only the first may have a position or rotation of its own.
 */
export interface Span extends Position {
  text: string;
  readonly scope: Scope;
  /** The path that the characters follow, if they are inside a `textPath`. */
  readonly baseline: Baseline | undefined;
}

/** The `x`, `y`, `dx`, `dy` and `rotate` lists of an element, which give one value to each of its characters. */
interface PositionLists {
  readonly values: Record<PositionKey, readonly number[]>;
  readonly firstCharacter: number;
}

const INLINE_ELEMENTS = ['tspan', 'textPath', 'a'];
const SILENT_ELEMENTS = ['title', 'desc', 'metadata'];

/**
 * Flattens a `text` element and its descendants into a list of spans. White space is collapsed unless
 * `xml:space` preserves it.
 */
export function spansOf(text: Scope): Span[] {
  const spans: Span[] = [];
  let count = 0;
  let isAfterSpace = true;

  const addText = (
    characters: string,
    scope: Scope,
    lists: readonly PositionLists[],
    baseline?: Baseline,
  ) => {
    scope.document.countParts(characters.length);
    for (const character of characters.replace(/[\t\r\n]/g, ' ')) {
      if (character === ' ' && isAfterSpace && scope.style.xmlSpace === 'default') continue;
      isAfterSpace = character === ' ';
      const position = positionOf(count++, lists);
      const last = spans.at(-1);
      if (last?.scope === scope && !position) last.text += character;
      else spans.push({ text: character, scope, baseline, ...position });
    }
  };

  const visit = (scope: Scope, outer: readonly PositionLists[], outerBaseline?: Baseline) => {
    if (scope !== text) enterInline(scope);
    const baseline = scope.element.name === 'textPath' ? new Baseline(scope) : outerBaseline;
    const lists = [...outer, { values: readPositions(scope), firstCharacter: count }];
    for (const child of scope.element.children) {
      if (typeof child === 'string') addText(child, scope, lists, baseline);
      else if (SILENT_ELEMENTS.includes(child.name) || child.attributes.display === 'none') continue;
      else if (!meetsConditions(child)) continue;
      else if (INLINE_ELEMENTS.includes(child.name)) visit(enter(scope, child), lists, baseline);
      else scope.document.unsupported(child, `<${child.name}>`);
    }
  };

  visit(text, []);
  const last = spans.at(-1);
  if (last?.scope.style.xmlSpace === 'default') last.text = last.text.replace(/ $/, '');
  return spans;
}

/** Counts an element inside a `text`, and warns of what applies only to the `text` as a whole. */
function enterInline({ document, element }: Scope): void {
  document.countDrawn(element);
  for (const key of ['textLength', 'filter', 'mask', 'clipPath']) {
    if ((element.attributes[key] ?? 'none') !== 'none')
      document.unsupported(element, `The ${key} of a part of a text`);
  }
}

function readPositions(scope: Scope): PositionLists['values'] {
  // Text on a path starts where the path does.
  if (scope.element.name === 'textPath') return { x: [0], y: [0], dx: [], dy: [], rotate: [] };
  return {
    x: read(scope, 'x', lengths('x')) ?? [],
    y: read(scope, 'y', lengths('y')) ?? [],
    dx: read(scope, 'dx', lengths('x')) ?? [],
    dy: read(scope, 'dy', lengths('y')) ?? [],
    rotate: read(scope, 'rotate', numbers) ?? [],
  };
}

/**
 * Returns the position values for the character at an index, or `undefined` if it has none. When nested
 * elements both give a value, the innermost wins.
 */
function positionOf(character: number, lists: readonly PositionLists[]): Position | undefined {
  let position: Position | undefined;
  for (const { values, firstCharacter } of lists) {
    for (const key of POSITION_KEYS) {
      // When the `rotate` list runs out, its last angle applies to all the remaining characters.
      const value =
        values[key][character - firstCharacter] ?? (key === 'rotate' ? values.rotate.at(-1) : undefined);
      if (value === undefined) continue;
      position ??= {};
      position[key] = value;
    }
  }
  return position;
}
