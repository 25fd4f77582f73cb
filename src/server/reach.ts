import type { RenderOptions } from 'platen-pdf';
import { type HostRule, isAllowedHost } from './hosts.js';
import type { ThreadSettings } from './messages.js';

/** The folders and hosts that the command opens to a document, beyond what any render may read. */
export interface WiderReach {
  /** Where relative paths start. */
  base: string | undefined;
  folders: string[];
  /** Folders that the user has named, and that are open to attachments too. */
  namedFolders: string[];
  hosts: HostRule[];
}

/**
 * Matches a template's code, source maps and JSON. Any of them may hold a secret, so documents may not read
 * them.
 */
const SOURCE_FILE = /\.([cm]?[jt]sx?|map|json)$/i;

/** What the documents of a pool may read. The engine's rules on dot files and links hold as well. `onFile` is only for the command's pool. */
export function reachOf(
  assets: ThreadSettings['assets'],
  onFile?: (path: string) => void,
): RenderOptions['assets'] {
  if (!assets) return { allow: () => true };
  if ('namedFolders' in assets) return widenedReach(assets, onFile);
  const { root, hidesSources, hosts, timeout } = assets;

  function file(path: string): string | undefined {
    if (!hidesSources || !SOURCE_FILE.test(path)) return undefined;
    return "it is one of the templates' sources. Keep files for documents in a folder of their own, and name it in assets.root";
  }

  function address(url: URL, { method }: { method: string }): true | string {
    if (!isAllowedHost(hosts, url)) return 'its host is not in assets.hosts';
    return method === 'GET' || 'assets.hosts allows GET alone';
  }
  return { root, timeout, rules: { file, address } };
}

/**
 * The `assets` option for a render by the command. `onFile` is called with each file that the document asks
 * for.
 */
export function widenedReach(
  { hosts, ...folders }: WiderReach,
  onFile?: (path: string) => void,
): NonNullable<RenderOptions['assets']> {
  return {
    rules: {
      ...folders,
      file(path) {
        onFile?.(path);
        return undefined;
      },
      address: (url, { method }) => (method === 'GET' && isAllowedHost(hosts, url)) || undefined,
    },
  };
}
