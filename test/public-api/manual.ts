import { sectionsOf } from '../docs/markdown.js';

/** The manual explains `marginTop` where it explains `margin`. */
const SIDE = /Top|Right|Bottom|Left|Horizontal|Vertical|(?<=Inline|Block)(?:Start|End)|[XY]$/g;

/** Finds where the manual explains a name. */
export class Manual {
  /** The names that it does not explain. */
  readonly unexplained: string[] = [];
  readonly #pages = new Map<string, ReturnType<typeof sectionsOf>>();

  /** A link to the first of `places` that has `name` as code. */
  linkTo(name: string, places: string): string {
    const word = new RegExp(`(?<![\\w-])(${name}|${name.replaceAll(SIDE, '') || name})(?![\\w-])`);
    for (const place of places.split(' ').filter(Boolean)) {
      const [page, anchor] = place.split('#');
      const { title, prose } = this.#sectionAt(page, anchor);
      if (prose.match(/`[^`\n]+`/g)?.some((code) => word.test(code))) {
        return `[${title}](${page}.md${anchor ? `#${anchor}` : ''})`;
      }
    }
    this.unexplained.push(`${name}, in ${places || 'no section of topics.ts'}`);
    return '';
  }

  #sectionAt(page: string, anchor: string | undefined) {
    if (!this.#pages.has(page)) this.#pages.set(page, sectionsOf(`docs/${page}.md`));
    const section = this.#pages.get(page).find((found) => !anchor || found.anchor === anchor);
    if (!section) throw new Error(`topics.ts names ${page}#${anchor}, which the manual lacks.`);
    return section;
  }
}
