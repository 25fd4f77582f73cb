// Microsoft Word writes bullets and symbols as ordinary letters in a font such as Wingdings, which draws "§"
// as a square. This file converts such letters to the Unicode symbols that they show.
import { codePoint } from 'dingbat-to-unicode';
import { Font } from 'platen-pdf';
import { memoize } from '../../src/css/memoize.js';
import { splitValue, unquote } from '../../src/css/tokens.js';

const SYMBOL_FONT = /^(?:symbol|webdings|wingdings(?: [23])?)$/;
/**
 * Windows also maps each symbol of these fonts to a private use code point, which is its character code plus
 * this offset.
 */
const PRIVATE_OFFSET = 0xf000;
/** The characters of Windows-1252 from 0x80 to 0x9f. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
/**
 * Characters that stay as they are in the Symbol font. Authors mean the Unicode character, although the font
 * has another glyph at that character code.
 */
const UNICODE_IN_SYMBOL = '×÷•…';

/**
 * Few fonts have the exact Unicode equivalents of these dingbats. Each key is a common symbol that replaces
 * the rare symbols in its value.
 */
const COMMON_FORMS = {
  '●': '⚫',
  '○': '⭘🞅🞆🞇🞈🞉',
  '◉': '🞊',
  '◎': '🞋',
  '❍': '🔾🔿',
  '■': '◼⬛',
  '▪': '⬝🞌🞍',
  '□': '🞎🞏🞐🞑🞒🞓',
  '◆': '⬥⬩🞗🞘🞙',
  '⧫': '🞟',
  '✦': '🟄🟅🟆',
  '✶': '🟋🟌',
  '✴': '🟏',
  '✹': '🟓',
  '✓': '🗸',
  '✗': '🗴🗶',
  '☑': '🗹',
  '☒': '🗵🗷⮽',
  '☎': '🕿🕾🕽🕼🕻',
  '✉': '🖂🖃',
  '✎': '🖉',
  '➢': '⮚',
  '▸': '🞂',
  '◂': '🞀',
  '←': '🡠🡨🡰🡸⭠',
  '↑': '🡡🡩🡱🡹⭡',
  '→': '🡢🡪🡲⭢',
  '➔': '🡺',
  '↓': '🡣🡫🡳🡻⭣',
  '↖': '🡬🡼',
  '↗': '🡭🡽',
  '↘': '🡮🡾',
  '↙': '🡯🡿',
  '⟨': '\u3008',
  '⟩': '\u3009',
};
const COMMON_FORM_OF = new Map(
  Object.entries(COMMON_FORMS).flatMap(([common, rare]) =>
    Array.from(rare, (mark) => [mark, common] as const),
  ),
);

/**
 * Converts text in a symbol font to the Unicode symbols that the font shows. Text in any other `font-family`
 * is returned unchanged.
 */
export function toUnicodeMarks(text: string, fontFamily: string): string {
  const font = symbolFontIn(fontFamily);
  if (!font) return text;
  return text.replace(/\S/g, (character) => {
    if (font === 'symbol' && UNICODE_IN_SYMBOL.includes(character)) return character;
    const mark = codePoint(font, codeOf(character))?.string ?? character;
    return COMMON_FORM_OF.get(mark) ?? mark;
  });
}

const firstFamilyOf = memoize((fontFamily) => {
  const [first = ''] = splitValue(fontFamily, /,/);
  return (unquote(first) ?? first).toLowerCase();
});

function symbolFontIn(fontFamily: string): string | undefined {
  const name = firstFamilyOf(fontFamily);
  if (!SYMBOL_FONT.test(name)) return undefined;
  // A registered font draws its own symbols, so its text is not converted. Symbol is the exception: it is
  // built in, and expects Unicode.
  const isRegistered = Font.getRegisteredFontFamilies().some((family) => family.toLowerCase() === name);
  return isRegistered && name !== 'symbol' ? undefined : name;
}

function codeOf(character: string): number {
  const code = character.charCodeAt(0);
  if (code >= PRIVATE_OFFSET && code <= PRIVATE_OFFSET + 0xff) return code - PRIVATE_OFFSET;
  return WINDOWS_1252.includes(character) ? 0x80 + WINDOWS_1252.indexOf(character) : code;
}
