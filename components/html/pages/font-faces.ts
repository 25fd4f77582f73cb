import { splitFunction, splitValue, unquote } from '../../../src/css/tokens.js';
import type { Rule } from '../../../src/css/syntax.js';
import type { WebFont, WebFontFace } from '../../../src/css/web-page.js';
import type { Trust } from '../../markup/trust.js';
import { addressOf } from '../urls.js';

type Descriptors = ReadonlyMap<string, string>;

/** The formats that only old browsers read, by their names in `format()` and by their file extensions. */
const OLD_FORMAT = /^(?:embedded-opentype|eot|svg)$/i;
const OLD_EXTENSION = /\.(?:eot|svg)(?:[?#]|$)/i;
const WEIGHTS = new Map(Object.entries({ normal: 400, bold: 700 }));

/** The `@font-face` rules of a page. Only the families that its elements ask for are handed to the render. */
export class FontFaces {
  /** The rules by their family's name in lower case. */
  readonly #rules = new Map<string, Descriptors[]>();
  readonly #used = new Map<string, WebFont>();
  readonly #key: string;
  readonly #trust: Trust;

  constructor(atRules: readonly Rule[], key: string, trust: Trust) {
    this.#key = key;
    this.#trust = trust;
    for (const { name, declarations } of atRules) {
      if (name !== 'font-face') continue;
      const descriptors = new Map(declarations.map(({ property, value }) => [property.toLowerCase(), value]));
      const family = nameOf(descriptors.get('font-family') ?? '').toLowerCase();
      const rules = this.#rules.get(family) ?? [];
      rules.push(descriptors);
      this.#rules.set(family, rules);
    }
  }

  get used(): WebFont[] {
    return [...this.#used.values()].filter(({ faces }) => faces.length > 0);
  }

  /**
   * Rewrites a `font-family` list, so that it names each family of this page by its alias. The plain name follows
   * the alias, and finds a registered font if the page's own does not load.
   */
  withAliases(list: string): string {
    if (this.#rules.size === 0) return list;
    const names = splitValue(list, /,/).map((written) => {
      const font = this.#use(nameOf(written));
      return font ? `"${font.alias}", ${written}` : written;
    });
    return names.join(', ');
  }

  #use(family: string): WebFont | undefined {
    const name = family.toLowerCase();
    const rules = this.#rules.get(name);
    if (rules && !this.#used.has(name)) {
      const faces = rules.map((rule) => this.#faceOf(rule)).filter(({ sources }) => sources.length > 0);
      const alias = `@font-face ${this.#key} ${this.#used.size}`;
      this.#used.set(name, { family, alias, faces, assets: this.#trust.policy });
    }
    return this.#used.get(name);
  }

  #faceOf(descriptors: Descriptors): WebFontFace {
    const sources = splitValue(descriptors.get('src') ?? '', /,/).flatMap((source) => {
      const [place, ...hints] = splitValue(source.replace(/\)(?=format\()/i, ') '));
      const url = addressOf(place);
      const format = hints.map(splitFunction).find((hint) => hint?.name === 'format')?.inside ?? '';
      if (!url || OLD_FORMAT.test(nameOf(format)) || (!format && OLD_EXTENSION.test(url))) return [];
      return this.#trust.file(url, 'font') || [];
    });
    const style = descriptors.get('font-style')?.toLowerCase() ?? '';
    return {
      sources,
      fontWeight: weightOf(descriptors.get('font-weight') ?? ''),
      fontStyle: style.startsWith('italic') ? 'italic' : style.startsWith('oblique') ? 'oblique' : 'normal',
      unicodeRange: descriptors.get('unicode-range'),
    };
  }
}

function nameOf(written: string): string {
  return unquote(written.trim()) ?? written.trim().replace(/\s+/g, ' ');
}

/** Of a range of weights, returns the one nearest to normal. A variable font reaches the others by its axis. */
function weightOf(value: string): number {
  const [from = 400, to = from] = splitValue(value.toLowerCase()).map(
    (word) => WEIGHTS.get(word) ?? (Number(word) || 400),
  );
  const [lightest, boldest] = [Math.min(from, to), Math.max(from, to)];
  return Math.min(boldest, Math.max(lightest, 400));
}
