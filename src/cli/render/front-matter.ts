/** The YAML that site generators and note apps put before Markdown. Its first line is a key. */
const START = /^---[ \t]*\n(?=[\w-]+:[ \n])/;
const END = /\n(?:---|\.\.\.)[ \t]*(?:\n|$)/;
const DOUBLE_QUOTED = /^"([^"\\]*(?:\\.[^"\\]*)*)"\s*(?:#|$)/s;
const SINGLE_QUOTED = /^'([^']*(?:''[^']*)*)'\s*(?:#|$)/;
const ESCAPE = /\\(x[\da-fA-F]{2}|u[\da-fA-F]{4}|U00(?:0[\da-fA-F]|10)[\da-fA-F]{4}|.)/gs;
/** YAML's escapes of one character: each stands for the character at its place in the second string. */
const ESCAPE_NAMES = '0abtnvfreN_LP "/\\';
const ESCAPED = '\0\x07\b\t\n\v\f\r\x1b\x85\xa0\u2028\u2029 "/\\';

export interface Article {
  body: string;
  title?: string;
  author?: string;
}

/** Takes away the front matter, which CommonMark would print as a rule and a heading. */
export function splitFrontMatter(markdown: string): Article {
  const end = START.test(markdown) ? END.exec(markdown) : null;
  if (!end) return { body: markdown };
  const length = end.index + end[0].length;
  const lines = markdown.slice(0, length).split('\n');
  const textOf = (key: string): string | undefined => {
    const value = lines.find((line) => line.startsWith(`${key}: `))?.slice(key.length + 1) ?? '';
    return scalarOf(value.trim()).trim() || undefined;
  };
  // Its lines stay, for messages that name one.
  const body = '\n'.repeat(lines.length - 1) + markdown.slice(length);
  return { body, title: textOf('title'), author: textOf('author') };
}

/** Empty for a list, a map or a block of lines. */
function scalarOf(value: string): string {
  const inDouble = DOUBLE_QUOTED.exec(value);
  if (inDouble) return inDouble[1].replace(ESCAPE, characterOf);
  const inSingle = SINGLE_QUOTED.exec(value);
  if (inSingle) return inSingle[1].replaceAll("''", "'");
  return /^[[{|>#]/.test(value) ? '' : value.split(/[ \t]#/, 1)[0];
}

/** An unknown escape stays as it is written, as in a Windows path. */
function characterOf(escape: string, name: string): string {
  if (name.length > 1) return String.fromCodePoint(Number.parseInt(name.slice(1), 16));
  return ESCAPED[ESCAPE_NAMES.indexOf(name)] ?? escape;
}
