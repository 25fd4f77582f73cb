/** What a render may read, and how. By default a string reaches the working folder and public addresses. */
export interface AssetOptions {
  /** The only folder, or folders, that files may come from. Relative paths start at the first. */
  root?: string | readonly string[];
  /** Decides on each URL and each redirect, in place of the default rule. Without `root`, paths come as `file:` URLs. */
  allow?: (url: URL, request: { method: string }) => boolean | Promise<boolean>;
  /** Makes every request, and answers for the addresses that it connects to. */
  fetch?: typeof fetch;
  /** Milliseconds for one download, body and retries included. The default is 30,000. */
  timeout?: number;
  /** @internal */
  rules?: ReachRules;
}

/**
 * How the pool and the command adjust the default reach. Unlike `allow`, they leave the rest of it in force.
 * @internal
 */
export interface ReachRules {
  /** The folder at which relative paths start if there is no `root`. */
  base?: string;
  /** More folders, besides the working folder, that a path given as a string may read from. */
  folders?: readonly string[];
  /** Folders that the user has named. Unlike `folders`, an `Attachment`'s string path may read from them too. */
  namedFolders?: readonly string[];
  /**
   * Is called with the path of every file, and again with its real path if that differs. Returns a reason to refuse
   * the file.
   */
  file?(path: string): string | undefined;
  /**
   * Returns `true` to permit a URL even if it is private, a reason to refuse it, or `undefined` to apply the default
   * rule.
   */
  address?(url: URL, request: { method: string }): true | string | undefined;
}

/** The part of the options that says what may be read. */
export type AssetPolicy = Pick<AssetOptions, 'root' | 'allow'>;

/**
 * How far a source is trusted. A source from the program's own `code` may read anything. `data` may have come from an
 * untrusted record. An `attachment` is limited further, because its bytes go into the PDF whatever they are.
 */
export type Provenance = 'code' | 'data' | 'attachment';

export interface AssetRequest {
  uri: string | URL;
  method?: string;
  headers?: RequestInit['headers'];
  body?: RequestInit['body'];
  credentials?: RequestInit['credentials'];
}

/** A string is a path, a URL or a data URI. */
export type AssetSource = string | URL | ArrayBufferView | ArrayBufferLike | Blob | AssetRequest;

export interface Asset {
  bytes: Uint8Array;
  /** Names the source in a message: short, and with no secrets. */
  label: string;
  /** The URLs that a download was redirected to, if Platen followed the redirects itself. */
  redirects?: readonly URL[];
  /** Whether these bytes may be used again: the file has not changed, or the download has not expired. */
  isCurrent(): boolean;
}
