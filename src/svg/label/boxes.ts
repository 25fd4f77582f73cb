// Turns a label's HTML elements into boxes, and their text into words (CSS 2, 9.2).
import { findBreakOpportunities } from '../../text/break-opportunities.js';
import { inheritedAttribute } from '../inherit.js';
import type { Scope } from '../scope.js';
import { shapeRuns, widthOf } from '../text/runs.js';
import { changeCase } from '../text/text.js';
import { enterHtml, keywordOf } from './styles.js';

/** An element that is laid out as a rectangle. */
export interface Box {
  readonly kind: 'box';
  readonly scope: Scope;
  readonly display: string;
  readonly content: readonly Block[];
}

/** Text in one style that has no place to break inside it. */
export interface Word {
  readonly kind: 'word';
  readonly scope: Scope;
  readonly text: string;
  readonly width: number;
  /** The spaces that follow, which take no space at the end of a line. */
  readonly spaces: string;
  readonly spacesWidth: number;
  readonly breakAfter: 'never' | 'allowed' | 'forced';
  readonly isMarker?: boolean;
}

/** The words and inline blocks between two blocks. `scope` is that of the block around them. */
export interface Paragraph {
  readonly kind: 'paragraph';
  readonly scope: Scope;
  readonly parts: (Word | Box)[];
}

export type Block = Box | Paragraph;

const NOT_DRAWN = /^(?:img|svg|math|canvas|video|iframe|object|embed|input|select|textarea)$/;
/** Elements whose children take their place. */
const UNBOXED = /^(?:contents|table-(?:row|header|footer)-group)$/;
const KEEPS_SPACES = /^(?:pre|pre-wrap|break-spaces)$/;
const KEEPS_LINES = /^(?:pre|pre-wrap|pre-line|break-spaces)$/;
const NEVER_WRAPS = /^(?:pre|nowrap)$/;

/** Returns the blocks and paragraphs inside an element. `marker` is the bullet or number of a list item. */
export function contentOf(container: Scope, marker?: string): Block[] {
  const blocks: Block[] = [];
  const isFlex = keywordOf(container, 'display').endsWith('flex');
  let parts: Paragraph['parts'] = [];
  let itemCount = 0;
  const endParagraph = () => {
    if (parts.length > 0) blocks.push({ kind: 'paragraph', scope: container, parts });
    parts = [];
  };

  const addElement = (scope: Scope) => {
    const { element, document } = scope;
    const display = keywordOf(scope, 'display') || 'inline';
    if (display === 'none') return;
    if (NOT_DRAWN.test(element.name)) return document.unsupported(element, `<${element.name}> in a label`);
    if (element.name === 'br') return void parts.push(wordOf('', scope, 'forced'));
    if (UNBOXED.test(display) || (display === 'inline' && !isFlex)) return addChildren(scope);
    const ownMarker = display === 'list-item' ? markerOf(scope, ++itemCount) : undefined;
    const box: Box = { kind: 'box', scope, display, content: contentOf(scope, ownMarker) };
    if (display.startsWith('inline') && !isFlex) return void parts.push(box);
    endParagraph();
    blocks.push(box);
  };
  const addChildren = (scope: Scope) => {
    for (const child of scope.element.children) {
      if (typeof child === 'string') addText(child, scope, parts);
      else addElement(enterHtml(scope, child));
    }
  };

  // A marker takes no width, and hangs to the left of the first line.
  if (marker) parts.push({ ...wordOf(marker, container, 'never'), width: 0, isMarker: true });
  addChildren(container);
  endParagraph();
  return blocks;
}

function markerOf(item: Scope, number: number): string | undefined {
  const style = inheritedAttribute(item, 'listStyleType') ?? inheritedAttribute(item, 'listStyle');
  if (style === 'none') return undefined;
  return item.parent?.element.name === 'ol' ? `${number}.\u00a0` : '•\u00a0\u00a0';
}

/** Adds the words of a text node, with white space collapsed and breaks allowed as `white-space` says. */
function addText(written: string, scope: Scope, parts: Paragraph['parts']): void {
  scope.document.countParts(written.length);
  const mode = inheritedAttribute(scope, 'whiteSpace') ?? 'normal';
  const keepsSpaces = KEEPS_SPACES.test(mode);
  const wraps = !NEVER_WRAPS.test(mode);
  const cased = changeCase(written, scope.style.textTransform);
  for (const [index, line] of (KEEPS_LINES.test(mode) ? cased.split('\n') : [cased]).entries()) {
    if (index > 0) parts.push(wordOf('', scope, 'forced'));
    let text = line.replace(keepsSpaces ? /[\t\r]/g : /[ \t\r\n]+/g, ' ');
    if (!keepsSpaces && endsInSpace(parts.at(-1))) text = text.replace(/^ /, '');
    if (text === '') continue;
    let start = 0;
    for (const end of wraps ? findBreakOpportunities(text, 0, text.length) : [text.length]) {
      // The end of a node is no place to break, since the word may go on in the next node.
      const mayBreak = wraps && (end < text.length || text.endsWith(' '));
      const word = wordOf(text.slice(start, end), scope, mayBreak ? 'allowed' : 'never');
      parts.push(mode === 'break-spaces' ? withSpacesInside(word) : word);
      start = end;
    }
  }
}

/** Under `white-space: break-spaces`, the spaces after a word must fit on its line too. */
function withSpacesInside(word: Word): Word {
  return {
    ...word,
    text: word.text + word.spaces,
    width: word.width + word.spacesWidth,
    spaces: '',
    spacesWidth: 0,
  };
}

/** Whether a space after this part would collapse. So does one at the start of a line. */
function endsInSpace(part: Word | Box | undefined): boolean {
  return (
    !part || (part.kind === 'word' && (part.isMarker || part.spaces !== '' || part.breakAfter === 'forced'))
  );
}

export function wordOf(written: string, scope: Scope, breakAfter: Word['breakAfter']): Word {
  let end = written.length;
  while (written[end - 1] === ' ') end--;
  const [text, spaces] = [written.slice(0, end), written.slice(end)];
  const measure = (part: string) => widthOf(shapeRuns(part, scope.style, scope.document.options.context));
  const width = measure(text);
  return {
    kind: 'word',
    scope,
    text,
    width,
    spaces,
    spacesWidth: spaces ? measure(written) - width : 0,
    breakAfter,
  };
}
