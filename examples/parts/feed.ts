import { parseXml, XmlElement } from '@rgrove/parse-xml';

export interface Entry {
  title: string;
  link: string | undefined;
  date: Date | undefined;
  topic: string | undefined;
  html: string;
}

export interface Feed {
  title: string;
  subtitle: string;
  link: string | undefined;
  entries: Entry[];
}

/** Reads RSS 2.0 or Atom. */
export function parseFeed(xml: string): Feed {
  const root = parseXml(xml, { includeOffsets: true }).root as XmlElement;
  const channel = first(root, 'channel') ?? root;
  const entries = [...all(channel, 'item'), ...all(channel, 'entry')].map((entry): Entry => {
    const time = Date.parse(first(entry, 'pubDate', 'published', 'updated')?.text ?? '');
    const category = first(entry, 'category');
    return {
      title: first(entry, 'title')?.text.trim() ?? 'Untitled',
      link: linkOf(entry),
      date: Number.isNaN(time) ? undefined : new Date(time),
      topic: category?.attributes.term ?? category?.text,
      html: htmlOf(first(entry, 'content:encoded', 'content', 'description', 'summary'), xml),
    };
  });
  return {
    title: first(channel, 'title')?.text ?? 'Feed',
    subtitle: first(channel, 'subtitle', 'description')?.text ?? '',
    link: linkOf(channel),
    entries,
  };
}

function all(parent: XmlElement, name: string): XmlElement[] {
  return parent.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && child.name === name,
  );
}

function first(parent: XmlElement, ...names: string[]): XmlElement | undefined {
  return names.flatMap((name) => all(parent, name))[0];
}

/** A feed is a stranger's, so only links to the web are taken. */
function linkOf(parent: XmlElement): string | undefined {
  return all(parent, 'link')
    .filter(({ attributes }) => (attributes.rel ?? 'alternate') === 'alternate')
    .map((link) => link.attributes.href ?? link.text.trim())
    .find((url) => /^https?:/.test(url));
}

function htmlOf(content: XmlElement | undefined, xml: string): string {
  if (!content) return '';
  const isAtom = content.name === 'content' || content.name === 'summary';
  const type = isAtom ? (content.attributes.type ?? 'text') : 'html';
  if (type === 'xhtml') return content.children.map(({ start, end }) => xml.slice(start, end)).join('');
  return type === 'html' ? content.text : content.text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
}
