import type { AssetPolicy } from 'platen-pdf';
import type { MarkupAssets } from './props.js';
import { quote, type Warnings } from './warnings.js';

const HARMLESS_LINK = /^(?:https?:|mailto:|tel:|#)/i;
const SCHEME = /^[a-z][a-z\d+.-]+:/i;

/** Decides what a source may read and link to. */
export class Trust {
  /** The asset policy to give to every `Image` that is made from the source. */
  readonly policy: AssetPolicy & { isSite: boolean };
  readonly #assets: MarkupAssets;
  readonly #warnings: Warnings;

  /** With `isSite`, a path that starts with a slash starts at `assets.root`, as on a web server. */
  constructor(assets: MarkupAssets | undefined, warnings: Warnings, isSite = false) {
    const { root, allow } = assets ?? {};
    // Files depend on `root` alone, so that an `allow` function written for web URLs cannot permit files by
    // accident.
    this.policy = {
      root,
      isSite,
      allow: (url, request) =>
        url.protocol === 'file:' ? root !== undefined : (allow?.(url, request) ?? false),
    };
    this.#assets = assets ?? {};
    this.#warnings = warnings;
  }

  /** Returns a link's destination, or `undefined` if the link is empty or not allowed. */
  link(written: string): string | undefined {
    const href = withHttps(written.replace(/[\t\r\n]/g, '').trim());
    if (href === '' || href === '#') return undefined;
    if (HARMLESS_LINK.test(href)) return href;
    if (this.#assets.link) return this.#assets.link(href) || undefined;
    this.#warnings.add(
      'asset-denied',
      `The link to ${describe(href)} is left out, and its text stays. Only http, https, mailto, tel and #id are kept, unless assets.link gives a destination.`,
    );
    return undefined;
  }

  /**
   * Returns the `src` for an `Image` that is given `policy`. If the policy is certain to refuse the picture,
   * calls `onRefusal` with the reason and returns `undefined`.
   */
  picture(written: string, onRefusal?: (message: string) => void): string | undefined {
    return this.#permitted(written, 'picture', onRefusal);
  }

  /** Like `picture`, for the PDF that is drawn under a page. */
  template(written: string, onRefusal: (message: string) => void): string | undefined {
    return this.#permitted(written, 'template', onRefusal);
  }

  /** Like `picture`, for a URL in HTML or CSS. A relative one becomes a path, which has no query and no escapes. */
  file(url: string, noun: 'picture' | 'style sheet' | 'font'): string | undefined {
    const src = this.#permitted(url, noun);
    return !src || SCHEME.test(src) ? src : percentDecoded(src.replace(/[?#].*/s, ''));
  }

  #permitted(
    written: string,
    noun: string,
    onRefusal = (message: string): void => this.#warnings.add('asset-denied', message),
  ): string | undefined {
    const src = withHttps(written.trim());
    if (src === '' || /^data:/i.test(src)) return src;
    const { root, allow } = this.#assets;
    const isRemote = SCHEME.test(src) && !/^file:/i.test(src);
    // In a browser a relative path is fetched as a URL, so `allow` can permit it without a `root`.
    if (isRemote ? allow : root !== undefined || (allow && globalThis.location)) return src;
    const fix = isRemote ? 'assets.allow to permit its URL' : 'assets.root to permit its folder';
    onRefusal(`The ${noun} ${describe(src)} is not read. Set ${fix}.`);
    return undefined;
  }
}

function withHttps(url: string): string {
  return url.startsWith('//') ? `https:${url}` : url;
}

/** Quotes a URL for a message, without its credentials, query and fragment, which may be secret. */
function describe(url: string): string {
  return quote(url.replace(/\/\/[^/]*@/, '//').replace(/([?#]).*/s, '$1…'));
}

/** Decodes a URL's percent-encoding. Text with invalid percent-encoding is returned unchanged. */
export function percentDecoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
