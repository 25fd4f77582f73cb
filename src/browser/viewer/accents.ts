// Lets find ignore accents: it compares the text of a page and the text that is sought without them.
import type { PlacedWord } from '../../read/pdfium/text.js';

const ACCENTS = /[\u0300-\u036f]/g;
/** Letters whose stroke or missing dot Unicode does not treat as an accent. */
const PLAIN_LETTERS: Record<string, string> = { ł: 'l', ø: 'o', đ: 'd', ħ: 'h', ı: 'i' };

/** Also splits ligatures such as `ﬁ`. It works on one UTF-16 code unit at a time, since each has a box. */
export function withoutAccents(text: string): string {
  return text.replace(/[^\0-\x7f]/g, (unit) => {
    const bare = unit.normalize('NFKD').replace(ACCENTS, '').normalize('NFC');
    return PLAIN_LETTERS[bare.toLowerCase()] ?? bare;
  });
}

export function wordWithoutAccents(word: PlacedWord): PlacedWord {
  const units = word.text.split('').map(withoutAccents);
  const boxes = units.flatMap((unit, at) => unit.split('').map(() => word.boxes[at]));
  return { ...word, text: units.join(''), boxes };
}
