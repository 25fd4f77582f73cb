// Finds `$…$` and `$$…$$` in Markdown, and writes each as a `<math>` element that holds its TeX.
import type MarkdownIt from 'markdown-it';
import type { StateBlock, StateInline } from 'markdown-it';

/** Neither kind holds an unescaped dollar sign or a backtick, so a search ends at the next of those. */
const DISPLAYED = /\$\$((?:\\[^]|[^\\$`])+)\$\$/y;
const INLINE = /\$(?![\s$])((?:\\[^]|[^\\$`])+)(?<!\s)\$(?!\d)/y;
/** What prices, shell variables and templates leave between two dollar signs: `$5/$x`, `$A:$B`, `${a}${b}`. */
const ENDS_OPEN = /(?<!\\)[-/:=,;(["_–—]$/;
/** Commands, superscripts and subscripts, which prose does not have. */
const TEX_ONLY = /[\\^]|_[\d{+*-]/;
/** No formula starts or ends like this, but the text between the signs of "($) and ($)" or "$5/$.99" does. */
const CUT_OFF = /^[)"'”’/,;:?#@*_]|[-–—+~/("“‘_]$|\s['[]$/;
/** Bold text, a link or a tag that begins or ends between two prices. */
const MARKUP = /\*\*|\]\(|<\/|<br\b/;
/** As in "from $5 to 9$". */
const AMOUNT_AND_WORD = /^\d[\d.,]*[kKmM]?\+?\s+\p{L}{2}/u;
const THREE_WORDS = /\p{L}{2}\s+\p{L}{2,}\s+\p{L}{2}/u;
const WORD = /[\p{L}\d]/u;
const ORDINAL_OR_PLURAL = /(?:th|st|nd|rd|s)(?![\p{L}\d_])/uy;

export function readMath(parser: MarkdownIt): void {
  parser.inline.ruler.after('escape', 'math', readInline);
  parser.block.ruler.before('fence', 'math', readBlock, { alt: ['paragraph', 'blockquote', 'list'] });
  parser.renderer.rules.math = (tokens, at) => {
    const { content, markup } = tokens[at];
    return mathElementOf(parser, content, markup);
  };
}

export function mathElementOf({ utils }: MarkdownIt, tex: string, markup: string): string {
  const display = markup === '$$' ? ' display="block"' : '';
  return `<math${display} data-tex="${utils.escapeHtml(tex.trim())}"></math>`;
}

function readInline(state: StateInline, isSilent: boolean): boolean {
  const { src, pos } = state;
  if (src[pos] !== '$' || src[pos - 1] === '$') return false;
  const pattern = src[pos + 1] === '$' ? DISPLAYED : INLINE;
  pattern.lastIndex = pos;
  const tex = pattern.exec(src)?.[1];
  const end = pattern.lastIndex;
  if (!tex?.trim() || end > state.posMax || isProse(src, pos, end, tex)) return false;
  if (!isSilent)
    Object.assign(state.push('math', 'math', 0), { content: tex, markup: pattern === INLINE ? '$' : '$$' });
  state.pos = end;
  return true;
}

/** Whether the dollar signs at `start` and before `end` are those of prices or variables. */
function isProse(text: string, start: number, end: number, tex: string): boolean {
  const [before, after] = [text.charAt(start - 1), text.charAt(end)];
  if (/[A-Za-z\d]/.test(before) || /[\d{$]/.test(after)) return true;
  if (!TEX_ONLY.test(tex)) {
    // A makefile writes its variables as `$(CC)$(FLAGS)`.
    if (readsAsProse(tex) || (tex[0] === '(' && after === '(')) return true;
    if (text[start + 1] === '$' && isBetweenRatings(tex)) return true;
  }
  if (!WORD.test(after) || after > '\u2e7f') return false;
  ORDINAL_OR_PLURAL.lastIndex = end;
  return ENDS_OPEN.test(tex) || !(ORDINAL_OR_PLURAL.test(text) || TEX_ONLY.test(tex));
}

/** Whether the text between two dollar signs is a piece of a sentence. */
function readsAsProse(tex: string): boolean {
  // One sign alone is a formula, as in `$+$`.
  if (tex.length === 1) return tex === '/';
  const isUnbalanced = tex.split(/[([]/).length !== tex.split(/[)\]]/).length;
  if (isUnbalanced || CUT_OFF.test(tex) || MARKUP.test(tex)) return true;
  return !tex.includes('=') && (AMOUNT_AND_WORD.test(tex) || THREE_WORDS.test(tex));
}

/** In "$$ or $$" and "$$-$$", the signs rate a price. */
function isBetweenRatings(tex: string): boolean {
  if (/^[-–\s]+$/.test(tex)) return true;
  return /^\s/.test(tex) && /\p{L}{2}/u.test(tex) && !/[_=+<>\d]/.test(tex);
}

/** Reads a formula whose first line starts with `$$`, so that its other lines cannot start lists or headings. */
function readBlock(state: StateBlock, first: number, end: number, isSilent: boolean): boolean {
  const startOf = (line: number): number => state.bMarks[line] + state.tShift[line];
  if (!state.src.startsWith('$$', startOf(first)) || state.sCount[first] - state.blkIndent >= 4) return false;
  const lines: string[] = [];
  for (let line = first; line < end && !state.isEmpty(line); line++) {
    if (line > first && state.sCount[line] < state.blkIndent) return false;
    const text = state.src.slice(startOf(line) + (line === first ? 2 : 0), state.eMarks[line]).trimEnd();
    const closing = text.indexOf('$$');
    if (closing < 0) {
      lines.push(text);
      continue;
    }
    const content = [...lines, text.slice(0, closing)].join('\n');
    if (closing !== text.length - 2 || content.trim() === '') return false;
    // The shell's `$$` may both start and end a sentence.
    if (lines[0] !== '' && THREE_WORDS.test(content) && !/[\\^_=+<>]/.test(content)) return false;
    if (isSilent) return true;
    Object.assign(state.push('math', 'math', 0), { content, markup: '$$' });
    state.line = line + 1;
    return true;
  }
  return false;
}
