// Lays invisible text and links over the picture of a page, so that the browser selects, copies, reads aloud and
// follows them as it does any other. One CSS pixel of a layer is one point, and the page scales the layer.
import { type Rect, union } from '../../geometry.js';
import type { PdfTextItem } from '../../read/pdfium/text.js';
import { element, position } from './dom.js';
import type { Link, PageContent, Spot } from './reader.js';

/** All text is set at this size and then scaled, because browsers enforce a smallest font size. */
export const FONT_SIZE = 24;
/** The height of a line, in ems, where a word's box does not tell it. */
const LINE_HEIGHT = 1.15;
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}\p{sc=Syriac}\p{sc=Thaana}]/u;
/** A link of any other kind, such as `javascript:`, would act with the rights of the web page. */
const SAFE_URL = /^(?:https?|mailto|tel):/i;

let ruler: CanvasRenderingContext2D | undefined;

export function textLayer({ words, links }: PageContent, goTo: (target: Spot) => void): HTMLElement {
  const layer = element('div', 'platen-layer platen-text');
  const runs = runsOf(words);
  for (const [index, run] of runs.entries()) {
    const endsLine = runs[index + 1]?.[0].line !== run[0].line;
    const box = run.reduce<Rect>(union, run[0]);
    layer.append(
      blankSpace('before', box),
      runElement(run, box, endsLine ? '' : ' '),
      blankSpace('after', box),
    );
    if (endsLine) layer.append(element('br', ''));
  }
  for (const link of links)
    if (typeof link.target !== 'string' || SAFE_URL.test(link.target))
      layer.append(linkElement(link, words, goTo));
  return layer;
}

/** Groups the upright words that follow each other closely on a line. */
function runsOf(words: readonly PdfTextItem[]): PdfTextItem[][] {
  const runs: PdfTextItem[][] = [];
  for (const [index, word] of words.entries()) {
    const last = words[index - 1];
    const continues =
      last?.line === word.line &&
      last.rotation === 0 &&
      word.rotation === 0 &&
      Math.max(word.x - last.x - last.width, last.x - word.x - word.width) < 2 * word.fontSize;
    if (continues) runs[runs.length - 1].push(word);
    else runs.push([word]);
  }
  return runs;
}

/**
 * An empty element that covers the page to one side of a run, from the run down, under all text. A selection that is
 * dragged over blank paper thus ends at the nearest run, where a browser would jump to another part of the page.
 */
function blankSpace(side: 'before' | 'after', { x, y }: Rect): HTMLElement {
  const space = element('span', `platen-${side}`);
  space.style.top = `${y}px`;
  space.style[side === 'before' ? 'width' : 'left'] = `${x}px`;
  return space;
}

function runElement(words: PdfTextItem[], box: Rect, ending: string): HTMLElement {
  const text = words.map((word) => word.text).join(' ');
  const { length, height } = extentOf(box, words[0]);
  const natural = widthOf(text) || 1;
  const stretch = length / natural;
  const run = element('span', 'platen-run');
  // The browser orders right-to-left words itself, so only the run as a whole is fitted.
  if (words.length === 1 || RIGHT_TO_LEFT.test(text)) {
    run.dir = 'auto';
    run.append(text + ending);
  } else {
    for (const [index, word] of words.entries()) {
      const next = words[index + 1];
      run.append(fitted(word.text, word.width / stretch));
      run.append(next ? fitted(' ', (next.x - word.x - word.width) / stretch) : ending);
    }
  }
  const [x, y] = [box.x + (box.width - natural) / 2, box.y + (box.height - FONT_SIZE) / 2];
  position(run, { x, y, width: natural, height: FONT_SIZE });
  run.style.transform = `rotate(${words[0].rotation}deg) scale(${stretch}, ${height / FONT_SIZE / LINE_HEIGHT})`;
  return run;
}

/** Returns the size of a run along and across its baseline, from the upright box around it. */
function extentOf(box: Rect, { rotation, fontSize }: PdfTextItem): { length: number; height: number } {
  if (rotation % 180 === 0) return { length: box.width, height: box.height };
  if (rotation % 90 === 0) return { length: box.height, height: box.width };
  const angle = (rotation * Math.PI) / 180;
  const height = fontSize * LINE_HEIGHT;
  const sides = (box.width + box.height) / (Math.abs(Math.cos(angle)) + Math.abs(Math.sin(angle)));
  return { length: Math.max(1, sides - height), height };
}

/** Spaces the letters of a text so that it has the given width. */
function fitted(text: string, width: number): HTMLElement {
  const span = element('span', '', text);
  span.style.letterSpacing = `${(width - widthOf(text)) / Array.from(text).length}px`;
  return span;
}

function widthOf(text: string): number {
  ruler ??= Object.assign(element('canvas', '').getContext('2d') as CanvasRenderingContext2D, {
    font: `${FONT_SIZE}px sans-serif`,
    fontKerning: 'none',
  });
  return ruler.measureText(text).width;
}

function linkElement(link: Link, words: readonly PdfTextItem[], goTo: (target: Spot) => void): HTMLElement {
  const { target } = link;
  const anchor = position(element('a', ''), link);
  if (typeof target === 'string') {
    Object.assign(anchor, { href: target, title: target, target: '_blank', rel: 'noopener noreferrer' });
  } else {
    Object.assign(anchor, { href: `#page=${target.index + 1}`, title: `Page ${target.index + 1}` });
    anchor.addEventListener('click', (event) => {
      event.preventDefault();
      goTo(target);
    });
  }
  const covered = words.filter(({ x, y, width, height }) => {
    const [middle, centre] = [y + height / 2, x + width / 2];
    return (
      middle > link.y && middle < link.y + link.height && centre > link.x && centre < link.x + link.width
    );
  });
  anchor.ariaLabel = covered.map(({ text }) => text).join(' ') || anchor.title;
  return anchor;
}
