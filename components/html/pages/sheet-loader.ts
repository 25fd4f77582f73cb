// Loads the style sheets of a page: those that it links to, and those that they import. The result is plain
// texts with no `@import`, in the order of the cascade.
import { type LoadedAsset, PlatenError } from 'platen-pdf';
import { splitFunction, splitValue } from '../../../src/css/tokens.js';
import { decodeWithReplacements, isEncodingName } from '../../../src/decode-text.js';
import type { Expansion } from '../../markup/expansion.js';
import type { Trust } from '../../markup/trust.js';
import type { Warnings } from '../../markup/warnings.js';
import { type DomElement, textOf } from '../dom.js';
import { addressOf, resolveUrl, resolveUrlsIn, URL_OR_STRING } from '../urls.js';

/** A `style` element with its text, or a `link` element with its address. */
export type SheetSource = { readonly media: string } & ({ readonly css: string } | { readonly href: string });

const MAX_IMPORT_DEPTH = 16;
/** Each import counts, even of the same sheet: a chain of sheets that each import the next twice grows exponentially. */
const MAX_SHEETS = 256;
const MAX_BYTES = 20_000_000;

/** Matches one of the things that may stand at the start of a sheet, the only place where `@import` counts. */
const PREAMBLE = new RegExp(
  String.raw`\s+|/\*[^]*?\*/|<!--|@charset[^;]*;|(?<layers>@layer[^;{]*;)|` +
    String.raw`@import\s*(?<url>${URL_OR_STRING})(?<conditions>[^;]*)(?:;|$)`,
  'giy',
);
const ONLY_FOR_SCREENS = /^\s*(?:only\s+)?screen\b[^,]*$/i;

/** Returns the style sheet that an element adds to its page, if it adds one. */
export function sheetSourceOf(element: DomElement): SheetSource | undefined {
  const { rel = '', href, media = '', disabled } = element.attributes;
  if (element.name === 'style') return { css: textOf(element), media };
  if (element.name !== 'link' || !href?.trim() || disabled !== undefined) return undefined;
  const relations = rel.toLowerCase().split(/\s+/);
  return relations.includes('stylesheet') && !relations.includes('alternate') ? { href, media } : undefined;
}

export class SheetLoader {
  readonly #read: (src: string) => Promise<LoadedAsset>;
  readonly #trust: Trust;
  readonly #warnings: Warnings;
  readonly #expansion: Expansion;
  #sheets = 0;
  #bytes = 0;

  constructor(
    read: (src: string) => Promise<LoadedAsset>,
    trust: Trust,
    warnings: Warnings,
    expansion: Expansion,
  ) {
    this.#expansion = expansion;
    this.#read = read;
    this.#trust = trust;
    this.#warnings = warnings;
  }

  /** Returns the texts of the sheets and of all that they import. `base` is the address of the page. */
  async load(sources: readonly SheetSource[], base: string): Promise<string[]> {
    const loads = sources.map(async (source) => {
      if (ONLY_FOR_SCREENS.test(source.media)) return [];
      const texts = await ('css' in source
        ? this.#expand(source.css, base, [])
        : this.#link(resolveUrl(source.href, base, this.#expansion), []));
      return texts.map((text) => underConditions(text, source.media));
    });
    return (await Promise.all(loads)).flat();
  }

  /** `importers` are the addresses of the sheets that led to this one. */
  async #link(url: string, importers: readonly string[]): Promise<string[]> {
    if (importers.includes(url)) {
      const message = 'A style sheet imports itself, directly or through others. That @import is ignored.';
      this.#warnings.add('limit-exceeded', message);
      return [];
    }
    if (importers.length > MAX_IMPORT_DEPTH)
      throw tooMany(`import each other more than ${MAX_IMPORT_DEPTH} deep`);
    if (++this.#sheets > MAX_SHEETS) throw tooMany(`number more than ${MAX_SHEETS}, with their imports`);
    const src = this.#trust.file(url, 'style sheet');
    const asset = src ? await this.#read(src).catch((error: unknown) => this.#warnOf(error)) : undefined;
    if (!asset) return [];
    this.#bytes += asset.bytes.length;
    if (this.#bytes > MAX_BYTES) throw tooMany('are longer than 20,000,000 bytes together');
    return this.#expand(decodeSheet(asset.bytes), asset.src === src ? url : asset.src, [...importers, url]);
  }

  /** A sheet that is denied or missing is left out, as in a browser. An abort or an exceeded limit ends the render. */
  #warnOf(error: unknown): undefined {
    if (!(error instanceof PlatenError) || !/^asset-(?:denied|unavailable)$/.test(error.code)) throw error;
    this.#warnings.add(error.code, `A style sheet is left out. ${error.message}`);
    return undefined;
  }

  async #expand(css: string, base: string, importers: readonly string[]): Promise<string[]> {
    const parts: Promise<string[]>[] = [];
    let end = 0;
    for (const match of css.matchAll(PREAMBLE)) {
      const { layers, url, conditions } = match.groups ?? {};
      end = match.index + match[0].length;
      if (layers) parts.push(Promise.resolve([layers]));
      if (!url || ONLY_FOR_SCREENS.test(conditions)) continue;
      const texts = this.#link(resolveUrl(addressOf(url) ?? '', base, this.#expansion), importers);
      parts.push(texts.then((loaded) => loaded.map((text) => underConditions(text, conditions))));
    }
    return [...(await Promise.all(parts)).flat(), resolveUrlsIn(css.slice(end), base, this.#expansion)];
  }
}

function tooMany(fault: string): PlatenError {
  return new PlatenError(
    'limit-exceeded',
    `The style sheets of the page ${fault}. Join them, or link fewer.`,
  );
}

/** Decodes as a browser does: by the byte order mark, or else by `@charset`, or else as UTF-8. */
function decodeSheet(bytes: Uint8Array): string {
  const [, charset = ''] = /^@charset "([\w-]+)";/.exec(decodeWithReplacements(bytes.subarray(0, 64))) ?? [];
  const isUsable = isEncodingName(charset) && !/^utf-16/i.test(charset);
  return decodeWithReplacements(bytes, isUsable ? charset : undefined);
}

/** Wraps a sheet in the `layer`, the `supports()` and the media queries that follow the address of an `@import`. */
function underConditions(css: string, conditions: string): string {
  const parts = splitValue(conditions);
  let text = css;
  if (/^layer(?:\(|$)/i.test(parts[0] ?? '')) {
    text = `@layer ${splitFunction(parts.shift() as string)?.inside ?? ''} {${text}}`;
  }
  if (/^supports\(/i.test(parts[0] ?? '')) {
    text = `@supports (${splitFunction(parts.shift() as string)?.inside ?? ''}) {${text}}`;
  }
  return parts.length > 0 ? `@media ${parts.join(' ')} {${text}}` : text;
}
