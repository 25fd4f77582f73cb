// markdown-it keeps five numbers for each line of a source, in arrays that it grows line by line. For a source of
// megabytes they take several times its size in V8's heap. Here they go into typed arrays, which lie outside it.
import type MarkdownIt from 'markdown-it';
import type { StateBlock, Token } from 'markdown-it';

/** A source of up to this many characters is left to markdown-it. */
const LONG_SOURCE = 500_000;
const PIECE_CHARACTERS = 20_000;
/** The arrays whose values are offsets into the source, and those that hold indents. */
const OFFSETS = ['bMarks', 'eMarks'] as const;
const INDENTS = ['tShift', 'sCount', 'bsCount'] as const;

/** Does what `parser.block.parse` does. */
export function parseBlocksOf(
  parser: MarkdownIt,
  source: string,
  environment: object,
  tokens: Token[],
): void {
  if (source.length <= LONG_SOURCE) return parser.block.parse(source, parser, environment, tokens);
  const state = compactStateOf(parser, source, environment, tokens);
  parser.block.tokenize(state, 0, state.lineMax);
}

/** markdown-it still measures the lines, a piece of the source at a time. */
function compactStateOf(
  parser: MarkdownIt,
  source: string,
  environment: object,
  tokens: Token[],
): StateBlock {
  const stateOf = (text: string): StateBlock => new parser.block.State(text, parser, environment, tokens);
  const state = Object.assign(stateOf(''), { src: source });
  // markdown-it adds an entry after the last line.
  const size = countLines(source) + 1;
  for (const name of [...OFFSETS, ...INDENTS]) state[name] = new Int32Array(size) as unknown as number[];

  for (let start = 0; start < source.length; ) {
    const end = source.indexOf('\n', start + PIECE_CHARACTERS) + 1 || source.length;
    const piece = stateOf(source.slice(start, end));
    for (let line = 0; line <= piece.lineMax; line++) {
      for (const name of OFFSETS) state[name][state.lineMax + line] = start + piece[name][line];
      for (const name of INDENTS) state[name][state.lineMax + line] = piece[name][line];
    }
    state.lineMax += piece.lineMax;
    start = end;
  }
  return state;
}

function countLines(source: string): number {
  let count = 1;
  for (let at = source.indexOf('\n'); at >= 0; at = source.indexOf('\n', at + 1)) count++;
  return count;
}
