// Tokens take about fifty times the memory of their text. So the source is turned into HTML a few blocks at a
// time, after a first pass that only collects the definitions of links and footnotes.
import MarkdownIt, { type PluginSimple, type StateBlock, type Token } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { PlatenError } from 'platen-pdf';
import type { Source } from '../html/convert.js';
import { escapeStrayTags, HTML_ELEMENTS, lastEndTagsIn } from '../html/stray-tags.js';
import type { Expansion } from '../markup/expansion.js';
import type { MarkdownProps } from '../markup/props.js';
import { parseBlocksOf } from './compact-lines.js';
import { mathElementOf, readMath } from './math.js';
import { keepStrayTags, type TagEnvironment } from './stray-tags.js';

/** What markdown-it and its plug-ins share while they parse. */
interface Environment extends TagEnvironment {
  /** Receives the tokens of the blocks that have been parsed completely. */
  onBlocks?: OnBlocks;
  /** The definitions of links, by their labels. */
  references?: object;
  /** `list` has the footnotes referred to so far. An inline footnote, `^[like this]`, carries its own `tokens`. */
  footnotes?: { list?: { label?: string; tokens?: Token[] }[] };
}

/**
 * `probe` is given if the tokens are items of a list that has not ended. It is `hidden` in the end if the list is
 * tight, which means that the paragraphs of its items get no tags.
 */
type OnBlocks = (tokens: Token[], probe?: Token) => void;

/** markdown-it drops what lies deeper than this, so a source that reaches it is refused. */
const MAX_NESTING = 100;
const TOKENS_AT_A_TIME = 500;
const SIGN_OF_LINK = /@|\/\//;
/** The `meta` of a token that only fills the place of others, which have been handed on. */
const FILLER = Symbol('filler');
/** The `level` of the paragraphs in the items of an outermost list. */
const ITEM_CONTENT = 2;
const TASK = /^\[([ xX])\]\s+/;

const parsers = new Map<string, MarkdownIt>();

export function toHtml(
  written: string,
  expansion: Expansion,
  { html = true, breaks = false, components }: MarkdownProps,
): Pick<Source, 'read' | 'escape'> {
  const key = `${html} ${breaks}`;
  const parser = parsers.get(key) ?? createParser(html, breaks);
  parsers.set(key, parser);
  const source = written.replace(/\r\n?/g, '\n').replaceAll('\0', '\ufffd');
  const ownTags = new Set(Object.keys(components ?? {}).map((name) => name.toLowerCase()));
  const tags: TagEnvironment = {
    hasComponent: (name) => ownTags.has(name),
    isElement: (name) => HTML_ELEMENTS.has(name) || ownTags.has(name),
    lastEndTags: lastEndTagsIn(source),
    lastTerminators: new Map(),
  };

  const read = (): string => {
    const definitions: Environment = source.includes(']:')
      ? parseBlocks(parser, source, tags, () => {})
      : { ...tags };
    const writer = new HtmlWriter(parser, definitions, expansion);
    // Given the links that are known, the second pass makes no copy of them.
    const known = { ...tags, references: definitions.references };
    parseBlocks(parser, source, known, (tokens, probe) => writer.addBlocks(tokens, probe));
    return writer.finish();
  };
  return { read, escape: html ? (text) => escapeStrayTags(text, tags.isElement) : undefined };
}

/**
 * Parses the source into blocks and passes their tokens to `onBlocks` in batches. Returns the link and footnote
 * definitions found.
 */
function parseBlocks(
  parser: MarkdownIt,
  source: string,
  known: Environment,
  onBlocks: OnBlocks,
): Environment {
  const environment: Environment = { ...known, onBlocks };
  const rest: Token[] = [];
  parseBlocksOf(parser, source, environment, rest);
  onBlocks(rest);
  return environment;
}

/**
 * A markdown-it block rule that never matches. It runs before each block, and passes the tokens so far to
 * `onBlocks` so that they can be freed.
 */
function handOnBlocks({ level, tokens, env }: StateBlock): boolean {
  if (level === 0 && tokens.length >= TOKENS_AT_A_TIME) (env as Environment).onBlocks?.(tokens.splice(0));
  return false;
}

/**
 * Hands on the items so far of an outermost list. markdown-it remembers the index of the list's first token, so
 * fillers are left up to there. The last few pose as a paragraph, to learn whether the list turns out tight.
 */
function handOnItems({ level, tokens, env, Token }: StateBlock): boolean {
  if (level !== 1 || tokens.length < 2 * TOKENS_AT_A_TIME || tokens.at(-1)?.type !== 'list_item_close')
    return false;
  const fillerAt = (depth: number): Token =>
    Object.assign(new Token('paragraph_open', 'p', 1), { level: depth, meta: FILLER });
  const items = tokens.splice(tokens.findLastIndex((token) => token.level === 0) + 1);
  const probe = items[0].meta === FILLER ? items[0] : fillerAt(ITEM_CONTENT);
  const { onBlocks } = env as Environment;
  onBlocks?.(tokens.slice());
  onBlocks?.(items, probe);
  tokens.fill(fillerAt(0)).push(probe, probe, probe, probe);
  return false;
}

/** Hands on the rows so far of a table, unless it stands in a block that may still change its earlier tokens. */
function handOnRows({ level, tokens, env }: StateBlock): boolean {
  const isInOutermostTable = level === 2 && tokens.at(-1)?.type === 'tr_close';
  if (isInOutermostTable && tokens.length >= TOKENS_AT_A_TIME)
    (env as Environment).onBlocks?.(tokens.splice(0));
  return false;
}

class HtmlWriter {
  readonly #parser: MarkdownIt;
  readonly #environment: Environment;
  readonly #expansion: Expansion;
  readonly #parts: string[] = [];
  /** The parts that are replaced with other HTML if their list turns out to be tight. */
  readonly #tightParts: { index: number; html: string; probe: Token }[] = [];
  /**
   * Each footnote by its label, as HTML. One that may call other footnotes stays as tokens until its turn, because
   * footnotes are numbered in the order of their calls.
   */
  readonly #notes = new Map<string | undefined, Token[] | string>();

  constructor(parser: MarkdownIt, environment: Environment, expansion: Expansion) {
    this.#parser = parser;
    this.#environment = environment;
    this.#expansion = expansion;
  }

  addBlocks(given: Token[], probe?: Token): void {
    const tokens = given.splice(0).filter(({ meta }) => meta !== FILLER);
    refuseDeepNesting(tokens);
    markTasks(tokens);
    const body: Token[] = [];
    const open: { label?: string; tokens: Token[] }[] = [{ tokens: body }];
    for (const token of tokens) {
      const current = open[open.length - 1];
      if (token.type === 'footnote_reference_open') {
        open.push({ label: (token.meta as { label: string }).label, tokens: [] });
      } else if (token.type === 'footnote_reference_close') {
        this.#addNote(current.label, current.tokens.splice(0));
        open.pop();
      } else {
        current.tokens.push(token);
      }
    }
    this.#write(body.splice(0), probe);
  }

  #addNote(label: string | undefined, tokens: Token[]): void {
    if (tokens.some(({ content }) => content.includes('^'))) {
      this.#notes.set(label, tokens);
      return;
    }
    const start = this.#parts.length;
    this.#write(tokens);
    this.#notes.set(label, this.#parts.splice(start).join(''));
  }

  finish(): string {
    for (const { index, html, probe } of this.#tightParts.splice(0))
      if (probe.hidden) this.#parts[index] = html;
    const called = this.#environment.footnotes?.list ?? [];
    if (called.length === 0) return this.#parts.join('');
    this.#parts.push('<ol class="footnotes">');
    // A footnote may refer to further footnotes, which are appended to the list during this loop.
    for (const [index, { label, tokens }] of called.entries()) {
      this.#parts.push(flattened(`<li role="doc-footnote" id="footnote-${index + 1}" value="${index + 1}">`));
      const note = tokens ? this.#paragraphOf(tokens) : (this.#notes.get(label) ?? '');
      if (typeof note === 'string') this.#parts.push(note);
      else this.#write(note);
      this.#parts.push('</li>');
    }
    this.#parts.push('</ol>');
    return this.#parts.join('');
  }

  #paragraphOf(children: Token[]): Token[] {
    const { Token } = new this.#parser.core.State('', this.#parser, this.#environment);
    const inline = Object.assign(new Token('inline', '', 0), { children });
    return [new Token('paragraph_open', 'p', 1), inline, new Token('paragraph_close', 'p', -1)];
  }

  #write(tokens: readonly Token[], probe?: Token): void {
    const parser = this.#parser;
    for (let at = 0; at < tokens.length; at += TOKENS_AT_A_TIME) {
      const state = new parser.core.State('', parser, this.#environment);
      state.tokens = tokens.slice(at, at + TOKENS_AT_A_TIME);
      parser.core.process(state);
      for (const { children } of state.tokens) if (children) this.#countAttributes(children);
      const render = (): string =>
        flattened(parser.renderer.render(state.tokens, parser.options, this.#environment));
      const index = this.#parts.push(render()) - 1;
      if (probe) {
        for (const token of state.tokens) token.hidden ||= token.level === ITEM_CONTENT && token.tag === 'p';
        this.#tightParts.push({ index, html: render(), probe });
      }
      for (const token of state.tokens) {
        // V8 may have put this array in its old heap, from where it would keep its tokens even after its own death.
        if (token.children) token.children.length = 0;
        token.children = null;
      }
    }
  }

  #countAttributes(tokens: readonly Token[]): void {
    for (const { attrs } of tokens) {
      if (!attrs) continue;
      for (const [, value] of attrs)
        this.#expansion.addText(value.length, 'a long link or picture that is used often');
    }
  }
}

/**
 * Returns the same text in less memory. V8 stores a concatenated string as a tree of its pieces, and running a
 * regular expression on it joins them.
 */
function flattened(text: string): string {
  /./.test(text);
  return text;
}

function createParser(html: boolean, breaks: boolean): MarkdownIt {
  const parser = new MarkdownIt({ html, breaks, linkify: true }).use(footnotes as unknown as PluginSimple);
  // Without this, a file name such as README.md would become a link to a host.
  parser.linkify.set({ fuzzyLink: false });
  // The search for bare links is slow. Each has an `@` or two slashes, which most paragraphs lack.
  const mayHoldLink = parser.linkify.pretest.bind(parser.linkify);
  parser.linkify.pretest = (text) => SIGN_OF_LINK.test(text) && mayHoldLink(text);
  // Links are vetted later, together with those of HTML.
  parser.validateLink = () => true;
  // markdown-it builds a URL a character at a time, and keeps those of all link definitions.
  const normalizeLink = parser.normalizeLink.bind(parser);
  parser.normalizeLink = (url) => flattened(normalizeLink(url));
  keepStrayTags(parser);
  readMath(parser);
  markFences(parser);
  parser.block.ruler.before('table', 'hand_on_blocks', handOnBlocks);
  parser.block.ruler.before('table', 'hand_on_items', handOnItems, { alt: ['list'] });
  // A table asks the rules that can end a quote whether its next line starts another block.
  parser.block.ruler.before('table', 'hand_on_rows', handOnRows, { alt: ['blockquote'] });
  // These three rules need the whole source at once. The remaining core rules parse the inline content of each
  // batch of blocks.
  parser.core.ruler.disable(['normalize', 'block', 'footnote_tail']);
  parser.renderer.rules.footnote_ref = (tokens, at) => {
    const number = (tokens[at].meta as { id: number }).id + 1;
    return `<a role="doc-noteref" href="#footnote-${number}">${number}</a>`;
  };
  return parser;
}

/** Marks the fences that `Code` prints: all of them, unless the user has a component for code. */
function markFences(parser: MarkdownIt): void {
  const { rules } = parser.renderer;
  const write = rules.fence;
  rules.fence = (tokens, at, options, environment: Environment, renderer) => {
    const token = tokens[at];
    const language = /^[^\s{,:]*/.exec(token.info.trim())?.[0] ?? '';
    if (!environment.hasComponent('pre') && !environment.hasComponent('code')) {
      if (language === 'math') return mathElementOf(parser, token.content, '$$');
      token.attrSet('data-fence', language);
    }
    return write?.(tokens, at, options, environment, renderer) ?? '';
  };
}

function refuseDeepNesting(tokens: readonly Token[]): void {
  if (tokens.every(({ level }) => level < MAX_NESTING - 1)) return;
  const message = `<Markdown>: Its lists and quotes are nested ${MAX_NESTING} levels deep, a list being two. Flatten them.`;
  throw new PlatenError('limit-exceeded', message);
}

function markTasks(tokens: readonly Token[]): void {
  for (const [at, token] of tokens.entries()) {
    const item = tokens[at - 2];
    const isFirst = token.type === 'inline' && item?.type === 'list_item_open' && tokens[at - 1].tag === 'p';
    const match = isFirst ? TASK.exec(token.content) : null;
    if (!match) continue;
    item.attrSet('data-list', match[1] === ' ' ? 'unchecked' : 'checked');
    token.content = token.content.slice(match[0].length);
  }
}
