/** The YAML that site generators and note apps put before Markdown. Its first line is a key. */
const FRONT_MATTER = /^---[ \t]*\n([\w-]+:(?: .*)?\n(?:.*\n)*?)(?:---|\.\.\.)[ \t]*(?:\n|$)/;

export interface Article {
  body: string;
  title?: string;
  author?: string;
}

/** Takes away the front matter, which CommonMark would print as a rule and a heading. */
export function splitFrontMatter(markdown: string): Article {
  const [whole, fields] = FRONT_MATTER.exec(markdown) ?? [];
  if (!whole) return { body: markdown };
  const textOf = (key: string): string | undefined =>
    new RegExp(`^${key}: +(["']?)([^\\s[{|>].*?)\\1 *$`, 'm').exec(fields)?.[2];
  // Its lines stay, for messages that name one.
  const body = whole.replace(/.+/g, '') + markdown.slice(whole.length);
  return { body, title: textOf('title'), author: textOf('author') };
}
