/** What a render may read, and how. */
export interface AssetOptions {
  /** The only folder that files may come from. Relative paths start here. */
  root?: string;
  /** Asked before each URL is read and each redirect is followed. Without `root`, paths come as `file:` URLs. */
  allow?: (url: URL) => boolean | Promise<boolean>;
  /** Stands in for the global `fetch`. */
  fetch?: typeof fetch;
  /** Milliseconds for one download, body included. The default is 30,000. */
  timeout?: number;
}

/** The part of the options that says what may be read. */
export type AssetPolicy = Pick<AssetOptions, 'root' | 'allow'>;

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
  /** The URLs that a download was sent on to, where the policy was asked about them. */
  redirects?: readonly URL[];
}
