import { type DomElement, elementsOf, textOf } from '../html/dom.js';

/** Names each heading as GitHub does, so that links which work there work here. */
export function addHeadingIds(root: DomElement): void {
  const counts = new Map<string, number>();
  for (const heading of elementsOf(root).filter(({ name }) => /^h[1-6]$/.test(name))) {
    const slug = textOf(heading)
      .trim()
      .toLowerCase()
      .replace(/[^\p{L}\p{M}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    const count = counts.get(slug) ?? 0;
    counts.set(slug, count + 1);
    heading.attributes.id ??= count === 0 ? slug : `${slug}-${count}`;
  }
}
