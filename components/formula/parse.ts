// Reads TeX and MathML into MathJax's tree, within limits, and says where a source is wrong.
import type { MmlNode } from '@mathjax/src/js/core/MmlTree/MmlNode.js';
import type { MathDocument } from '@mathjax/src/js/core/MathDocument.js';
import type { MathItem } from '@mathjax/src/js/core/MathItem.js';
import type ParseOptions from '@mathjax/src/js/input/tex/ParseOptions.js';
import type TexParser from '@mathjax/src/js/input/tex/TexParser.js';
import { PlatenError } from 'platen-pdf';
import { quote } from '../markup/warnings.js';
import { type MathJax, PACKAGES } from './mathjax.js';

export type Item = MathItem<unknown, unknown, unknown>;
export type Host = MathDocument<unknown, unknown, unknown>;
type TexInput = InstanceType<MathJax['TeX']>;

const MAX_TEX_LENGTH = 20_000;
const MAX_MATHML_LENGTH = 200_000;
/** MathJax counts macros anew in each argument, so the work of the whole formula is counted here. */
const MAX_STEPS = 40_000;
const MAX_NODES = 20_000;
const MAX_REPEATS = 100;
const MATHML = /^(?:<\?xml[^>]*>\s*)?<(?:\w+:)?math[\s/>]/;
/** The commands that change a parser. A source with one of them gets a parser of its own. */
const DEFINES = /^(?:[gex]?def|let|(?:re)?new|provide|Declare|define|usetagform|mathtoolsset)/;
const CONTEXT_LENGTH = 30;

export function isMathMl(source: string): boolean {
  return MATHML.test(source);
}

export function tooLarge(source: string, what: string): PlatenError {
  return new PlatenError('limit-exceeded', `<Formula>: ${quote(source)} ${what}.`);
}

export class Parser {
  readonly #mathJax: MathJax;
  readonly #host: Host;
  /** The TeX input that is kept for the next formula, as long as no formula has changed it. */
  #tex: TexInput | undefined;
  #source = '';
  #steps = 0;

  constructor(mathJax: MathJax, host: Host) {
    this.#mathJax = mathJax;
    this.#host = host;
  }

  parse(item: Item): MmlNode {
    const source = item.math;
    const limit = isMathMl(source) ? MAX_MATHML_LENGTH : MAX_TEX_LENGTH;
    if (source.length > limit)
      throw tooLarge(source, `has more than ${limit.toLocaleString('en')} characters. Split it`);
    const root = isMathMl(source) ? this.#parseMathMl(item) : this.#parseTex(item);
    let count = 0;
    root.walkTree((node) => {
      if (++count > MAX_NODES) throw tooLarge(source, 'has more than 20,000 parts. Split it');
      if (node.kind === 'mglyph') throw invalid(source, 'It has an <mglyph>, and formulas read no picture');
      // MathJax paints a `\rule` black, where TeX gives it the colour of the text.
      if (node.kind === 'mspace' && node.attributes.getExplicit('mathbackground') === 'black')
        node.attributes.set('mathbackground', 'currentColor');
      const problem = node.kind === 'merror' && node.attributes.get('data-mjx-message');
      if (typeof problem === 'string') throw invalid(source, problem);
    });
    return root;
  }

  #parseMathMl(item: Item): MmlNode {
    const input = this.#connected(new this.#mathJax.MathML());
    const source = item.math;
    item.math = source.replace(/^<\?xml[^>]*>/, '');
    try {
      return input.compile(item, this.#host) as MmlNode;
    } catch (error) {
      throw error instanceof RangeError ? error : invalid(source, (error as Error).message);
    }
  }

  #parseTex(item: Item): MmlNode {
    this.#source = item.math;
    this.#steps = 0;
    const tex = (this.#tex ??= this.#createTex());
    // This forgets the labels of earlier formulas.
    tex.reset();
    try {
      return tex.compile(item, this.#host);
    } catch (error) {
      this.#tex = undefined;
      throw error;
    }
  }

  #createTex(): TexInput {
    const formatError = ({ parseOptions }: TexInput, error: { id: string; message: string }): never => {
      if (error.id.startsWith('Max')) throw this.#endless();
      throw invalid(this.#source, error.message, placeOf(this.#source, parseOptions));
    };
    const options = { packages: PACKAGES, maxBuffer: 2 * MAX_TEX_LENGTH, formatError };
    const tex = this.#connected(new this.#mathJax.TeX(options));
    const { parseOptions } = tex;
    const text = parseOptions.packageData.get('textmacros') as { parseOptions: ParseOptions };
    for (const each of [parseOptions, text.parseOptions]) {
      const push = each.pushParser.bind(each);
      each.pushParser = (parser) => push(this.#watched(parser));
    }
    const { columnParser } = parseOptions;
    const repeat = columnParser.repeat.bind(columnParser);
    columnParser.repeat = (state) => {
      this.#checkRepeats(state.template.slice(state.i).replace(/^[\s{]*/, ''));
      repeat(state);
    };
    return tex;
  }

  /** Counts the steps of one of MathJax's parsers, which makes a new one for each argument of a command. */
  #watched(parser: TexParser): TexParser {
    const parse = parser.parse.bind(parser);
    parser.parse = (kind, input) => {
      if (++this.#steps > MAX_STEPS) throw this.#endless();
      if ((kind as string) === 'macro' && DEFINES.test(input[1])) this.#tex = undefined;
      return parse(kind, input);
    };
    const getArgument = parser.GetArgument.bind(parser);
    parser.GetArgument = (name, isOptional) => {
      const argument = getArgument(name, isOptional);
      if (/^\\begin\{.*at\*?\}$/.test(name)) this.#checkRepeats(argument);
      return argument;
    };
    return parser;
  }

  /** Refuses the count of an `alignat`, or of `*{3}{c}` in an `array`, before MathJax makes that many columns. */
  #checkRepeats(count: string): void {
    if (Number.parseInt(count, 10) > MAX_REPEATS)
      throw tooLarge(this.#source, `repeats a column more than ${MAX_REPEATS} times. Give fewer`);
  }

  #endless(): PlatenError {
    return tooLarge(this.#source, 'expands beyond the limit for macros. Look for a macro that calls itself');
  }

  #connected<Input extends Host['inputJax'][number]>(input: Input): Input {
    input.setAdaptor(this.#host.adaptor);
    input.setMmlFactory(this.#host.mmlFactory);
    return input;
  }
}

function invalid(source: string, problem: string, place = ''): PlatenError {
  const reason = problem.replace(/\.$/, '');
  return new PlatenError('markup-invalid', `<Formula>: ${quote(source)} cannot be read${place}. ${reason}.`);
}

/**
 * Says where reading stopped. Each parser reads an argument that the one before it has just passed, so its text is
 * looked for there. The search ends at text that a macro has made.
 */
function placeOf(source: string, { parsers }: ParseOptions): string {
  let end = source.length;
  for (const [depth, { string, i }] of parsers.toReversed().entries()) {
    // A macro replaces the text that has been read, but the rest is still the end of the source.
    const start = depth === 0 ? end - string.length : source.lastIndexOf(string, end - string.length);
    if (start < 0 && depth > 0) break;
    end = Math.max(0, Math.min(start + i, source.length));
  }
  const lines = source.slice(0, end).trimEnd().split('\n');
  const line = lines[lines.length - 1];
  return ` at line ${lines.length}, column ${Math.max(1, line.length)}, after ${quote(line.slice(-CONTEXT_LENGTH))}`;
}
