import type { PdfInfo, TextBox } from '../support/pdfium.js';

const TOLERANCE = 0.1;

/** The body of the letters: from the baseline up to the height of a digit. */
function inkOf({ x, width, baseline, fontSize }: TextBox) {
  return { left: x, right: x + width, top: baseline - fontSize * 0.7, bottom: baseline };
}

/** What is wrong with a file that should hold each of `words` once, inside `padding`, with none on another. */
export function findViolations(pdf: PdfInfo, words: readonly string[], padding: number): string[] {
  const violations: string[] = [];
  const counts = new Map(words.map((word) => [word, 0]));
  for (const [index, page] of pdf.pages.entries()) {
    const boxes = page.words
      .map((word) => ({ text: word.text, ...inkOf(word) }))
      .sort((a, b) => a.top - b.top);
    for (const [at, box] of boxes.entries()) {
      for (const word of box.text.match(/w\d+(?:x|$)/g) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
      const isInside =
        Math.min(box.left, box.top, page.width - box.right, page.height - box.bottom) > padding - TOLERANCE;
      if (!isInside) violations.push(`${box.text} leaves page ${index + 1}`);
      for (let other = at + 1; boxes[other]?.top < box.bottom - TOLERANCE; other++) {
        const shared = Math.min(box.right, boxes[other].right) - Math.max(box.left, boxes[other].left);
        if (shared > 0.5) violations.push(`${box.text} overlaps ${boxes[other].text} on page ${index + 1}`);
      }
    }
  }
  for (const [word, count] of counts) if (count !== 1) violations.push(`${word} appears ${count} times`);
  return violations.slice(0, 5);
}
