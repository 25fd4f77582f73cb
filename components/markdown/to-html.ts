import MarkdownIt, { type PluginSimple, type StateCore, type Token } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { PlatenError } from 'platen-pdf';
import type { Expansion } from '../markup/expansion.js';
import type { MarkdownProps } from '../markup/props.js';

/** markdown-it drops what lies deeper than this, so a source that reaches it is refused. */
const MAX_NESTING = 100;
const TASK = /^\[([ xX])\]\s+/;

const parsers = new Map<string, MarkdownIt>();

export function toHtml(
  source: string,
  expansion: Expansion,
  { html = true, breaks = false }: MarkdownProps,
): string {
  const key = `${html} ${breaks}`;
  const parser = parsers.get(key) ?? createParser(html, breaks);
  parsers.set(key, parser);
  const notes = {};
  const tokens = parser.parse(source, notes);
  for (const { attrs } of tokens.flatMap(({ children }) => children ?? [])) {
    for (const [, value] of attrs ?? [])
      expansion.addText(value.length, 'a long link or picture that is used often');
  }
  return parser.renderer.render(tokens, parser.options, notes);
}

function createParser(html: boolean, breaks: boolean): MarkdownIt {
  const parser = new MarkdownIt({ html, breaks, linkify: true }).use(footnotes as unknown as PluginSimple);
  // A file's name such as README.md would pass for a host.
  parser.linkify.set({ fuzzyLink: false });
  // Links are vetted later, together with those of HTML.
  parser.validateLink = () => true;
  parser.core.ruler.after('block', 'nesting', refuseDeepNesting);
  parser.core.ruler.before('inline', 'tasks', markTasks);

  const numberAt = (tokens: Token[], at: number): number => (tokens[at].meta as { id: number }).id + 1;
  Object.assign(parser.renderer.rules, {
    footnote_ref: (tokens: Token[], at: number) =>
      `<a role="doc-noteref" href="#footnote-${numberAt(tokens, at)}">${numberAt(tokens, at)}</a>`,
    footnote_open: (tokens: Token[], at: number) =>
      `<li role="doc-footnote" id="footnote-${numberAt(tokens, at)}" value="${numberAt(tokens, at)}">`,
    footnote_block_open: () => '<ol class="footnotes">',
    footnote_block_close: () => '</ol>',
    footnote_anchor: () => '',
  });
  return parser;
}

function refuseDeepNesting({ tokens }: StateCore): void {
  if (tokens.every(({ level }) => level < MAX_NESTING - 1)) return;
  const message = `<Markdown>: Its lists and quotes are nested ${MAX_NESTING} levels deep, a list being two. Flatten them.`;
  throw new PlatenError('limit-exceeded', message);
}

function markTasks({ tokens }: StateCore): void {
  for (const [at, token] of tokens.entries()) {
    const item = tokens[at - 2];
    const isFirst = token.type === 'inline' && item?.type === 'list_item_open' && tokens[at - 1].tag === 'p';
    const match = isFirst ? TASK.exec(token.content) : null;
    if (!match) continue;
    item.attrSet('data-list', match[1] === ' ' ? 'unchecked' : 'checked');
    token.content = token.content.slice(match[0].length);
  }
}
