// Decides which files and URLs a source may read. Untrusted data arrives as JSON, so by default a source that JSON
// can express is limited to the working folder and to public addresses. A stated `root` or `allow` replaces that
// default rule, and applies to every source. An image's own `root` could itself come from JSON, so without an `allow`
// function it only narrows the default rule.
import { platform } from '#platform';
import { messageOf, PlatenError } from '../errors.js';
import { fileAccess, fileError } from './file.js';
import { type FileLocation, labelOfUrl } from './location.js';
import { scrubbed } from './secrets.js';
import type { AssetOptions, AssetPolicy, AssetSource, Provenance } from './types.js';

export const HOW_TO_REACH_A_URL = 'Permit it with assets.allow, or give a URL object';
const HOW_TO_REACH_A_FILE = 'Add its folder to assets.root, or give pathToFileURL(path)';
const HOW_TO_WIDEN_A_PICTURE =
  "A picture's own root only narrows. Add its folder to assets.root in the render's options, or give pathToFileURL(path)";

/** A test of whether a file may be read, with the reason to give if it may not. */
interface FileRule {
  /** Is called with the real path, or with the path as written if that cannot or must not be resolved. */
  admits(path: string): boolean;
  refusal: string;
}

export class Reach {
  readonly #options: AssetOptions;
  /** An image's own policies, followed by the render's. A source must pass all of them. */
  readonly #policies: readonly AssetPolicy[];

  constructor(options: AssetOptions, policies: readonly AssetPolicy[] = [options]) {
    this.#options = options;
    this.#policies = policies;
  }

  narrow(policy: AssetPolicy): Reach {
    checkRoot(policy.root);
    return new Reach(this.#options, [policy, ...this.#policies]);
  }

  /** The folder at which relative paths start, or `undefined` for the working folder. */
  get base(): string | undefined {
    const root = this.#policies.find((policy) => policy.root !== undefined)?.root;
    return root === undefined ? this.#options.rules?.base : [root].flat()[0];
  }

  /**
   * A web page writes `/css/main.css` for a file of its site, which is its `root`. This makes such a path relative,
   * unless it already leads into a root. Any other source is returned as it is.
   */
  withinSite(source: AssetSource): AssetSource {
    const { root, isSite } = this.#policies[0] as AssetPolicy & { isSite?: boolean };
    if (!isSite || root === undefined || !platform.files) return source;
    if (typeof source !== 'string' || !/^\/[^/\\]/.test(source)) return source;
    return [root].flat().some((folder) => contains(folder || '.', source)) ? source : source.slice(1);
  }

  /** Whether a `root`, an `allow` or internal rules were given. Those apply even to the program's own sources. */
  get isStated(): boolean {
    return (
      Boolean(this.#options.rules) || this.#policies.some(({ root, allow }) => root !== undefined || allow)
    );
  }

  /** Whether an `allow` function or an address rule must be asked about each URL, including each redirect. */
  get asksAboutUrls(): boolean {
    return Boolean(this.#options.rules?.address) || this.#policies.some(({ allow }) => allow);
  }

  /**
   * Rejects if the request is not allowed. Otherwise returns whether it may connect to any address or only to a
   * public one.
   */
  async checkUrl(url: URL, method: string, provenance: Provenance): Promise<'any' | 'public'> {
    const { allow, rules, fetch } = this.#options;
    for (const policy of this.#policies) await askAllow(policy, url, method);
    const verdict = rules?.address?.(new URL(url), { method });
    if (typeof verdict === 'string') throw denied(labelOfUrl(url), verdict);

    const isVouchedFor = verdict ?? (rules?.address ? allow : this.asksAboutUrls);
    if (isVouchedFor || provenance === 'code' || !(platform.network || platform.isEdge)) return 'any';
    if (provenance === 'attachment') {
      throw denied(
        labelOfUrl(url),
        `an Attachment downloads no URL that is given as text. ${HOW_TO_REACH_A_URL}`,
      );
    }
    if (method !== 'GET') {
      throw denied(labelOfUrl(url), `a URL that is given as text is read only by GET. ${HOW_TO_REACH_A_URL}`);
    }
    return fetch || !/^https?:$/.test(url.protocol) ? 'any' : 'public';
  }

  /**
   * Rejects if the file may not be read. Returns the path to read, with its symbolic links resolved if any rule
   * applies.
   */
  async checkFile(location: FileLocation): Promise<string> {
    const { label, path, provenance } = location;
    if (provenance === 'code' && !this.isStated) return path;
    this.#askRules(label, path);

    const url = location.url ?? fileAccess().url.pathToFileURL(path);
    const rules: FileRule[] = [];
    for (const policy of this.#policies) {
      // With a `root`, `allow` is asked only about `file:` URLs. Without one it is asked about paths too, so that a
      // path cannot bypass it.
      if (location.url || policy.root === undefined) await askAllow(policy, url, 'GET', location);
      if (policy.root !== undefined) rules.push(await rootRule(policy.root));
    }
    if (provenance !== 'code' && !this.#replacesFileRule) rules.push(await this.#defaultRule(provenance));

    const realPath = await confine(location, rules);
    if (realPath !== path) this.#askRules(label, realPath);
    if (provenance !== 'code' && (isHidden(path) || isHidden(realPath)))
      await this.#checkHidden(location, url);
    return realPath;
  }

  /**
   * Whether the program has replaced the default rule for files, by the render's `root` or by an `allow` function,
   * which JSON cannot express. Markup gives each of its images such a function.
   */
  get #replacesFileRule(): boolean {
    return (
      this.#options.root !== undefined || this.#policies.some(({ allow }) => typeof allow === 'function')
    );
  }

  #askRules(label: string, path: string): void {
    const refusal = this.#options.rules?.file?.(path);
    if (refusal !== undefined) throw denied(label, refusal);
  }

  /**
   * Refuses a dot file, or a file in `.git`, unless the render's own `allow` permits it. An image's own policy does
   * not count, because such an image comes from untrusted content.
   */
  async #checkHidden(location: FileLocation, url: URL): Promise<void> {
    const { root, allow } = this.#options;
    if (!allow) {
      const reason =
        'it is a dot file or lies in .git. Give pathToFileURL(path), or permit it with assets.allow';
      throw denied(location.label, reason);
    }
    // In the other cases, `checkFile` has already asked `allow` about this file.
    if (root !== undefined && !location.url) await askAllow(this.#options, url, 'GET', location);
  }

  async #defaultRule(provenance: Provenance): Promise<FileRule> {
    const { folders = [], namedFolders = [] } = this.#options.rules ?? {};
    if (provenance === 'attachment') {
      const refusal = `an Attachment reads no path that is given as text. ${HOW_TO_REACH_A_FILE}`;
      return { admits: await insideOf(namedFolders), refusal };
    }
    const isInside = await insideOf(['.', ...folders, ...namedFolders]);
    const hasOwnRoot = this.#policies.some(({ root }) => root !== undefined);
    const fix = hasOwnRoot ? HOW_TO_WIDEN_A_PICTURE : HOW_TO_REACH_A_FILE;
    return {
      admits: (path) => isInside(path) || (!isOnAShare(path) && foldersOf(path).includes('node_modules')),
      refusal: `it lies outside the working folder. ${fix}`,
    };
  }
}

export function denied(label: string, reason: string, cause?: unknown): PlatenError {
  return new PlatenError('asset-denied', `Reading ${label} is not allowed: ${reason}.`, { cause });
}

export function checkRoot(root: unknown): void {
  if (root === undefined || [root].flat().every((folder) => typeof folder === 'string')) return;
  throw new PlatenError('invalid-option', "assets.root is no path. Give a folder's path, or a list of them.");
}

async function askAllow(
  { allow }: AssetPolicy,
  url: URL,
  method: string,
  file?: FileLocation,
): Promise<void> {
  if (!allow) return;
  // Use the file's own label if it may hold a secret: in a `file:` URL the `?` is escaped, so the query would not be
  // removed.
  const label = file?.isSensitive ? file.label : labelOfUrl(url);
  let isAllowed: boolean;
  try {
    // Pass a copy of the URL, so that the callback cannot change what is read.
    isAllowed = await allow(new URL(url), { method });
  } catch (error) {
    const message = scrubbed(messageOf(error), file?.isSensitive ? [url.pathname] : []);
    throw denied(label, `assets.allow threw "${message}"`, message === messageOf(error) ? error : undefined);
  }
  if (!isAllowed) throw denied(label, 'assets.allow refused it');
}

/**
 * Resolves symbolic links, checks the real path against the rules and returns it. A refusal does not reveal whether
 * the file exists.
 */
async function confine(location: FileLocation, rules: readonly FileRule[]): Promise<string> {
  const check = (path: string): void => {
    const broken = rules.find((rule) => !rule.admits(path));
    if (broken) throw denied(location.label, broken.refusal);
  };
  // Check a network share before touching it, because even looking for a file there makes Windows log in to that
  // host.
  if (isOnAShare(location.path)) check(location.path);
  const realPath = await fileAccess()
    .fs.promises.realpath(location.path)
    .catch((error: unknown) => {
      check(location.path);
      throw fileError(location, error);
    });
  check(realPath);
  return realPath;
}

async function rootRule(root: string | readonly string[]): Promise<FileRule> {
  return { admits: await insideOf([root].flat()), refusal: 'it lies outside assets.root' };
}

/** Returns a test of whether a path lies in one of the folders, which may themselves be symbolic links. */
async function insideOf(folders: readonly string[]): Promise<(path: string) => boolean> {
  const realFolders = await Promise.all(folders.map(realFolderOf));
  return (path) => [...folders, ...realFolders].some((folder) => contains(folder, path));
}

function realFolderOf(folder: string): Promise<string> {
  return fileAccess()
    .fs.promises.realpath(folder || '.')
    .catch((error: unknown) => {
      const message = `assets.root is "${folder}", which cannot be opened. Give a folder that exists.`;
      throw new PlatenError('invalid-option', message, { cause: error });
    });
}

function contains(folder: string, file: string): boolean {
  const { path } = fileAccess();
  const relative = path.relative(folder, file);
  return relative.split(path.sep)[0] !== '..' && !path.isAbsolute(relative);
}

/**
 * Returns the names of the folders above a file. They are in lower case, since macOS and Windows open `.GIT` as
 * `.git`.
 */
function foldersOf(file: string): string[] {
  const { path } = fileAccess();
  return path.dirname(file).toLowerCase().split(path.sep);
}

function isHidden(file: string): boolean {
  return fileAccess().path.basename(file).startsWith('.') || foldersOf(file).includes('.git');
}

function isOnAShare(file: string): boolean {
  return file.startsWith('\\\\');
}
