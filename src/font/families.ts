import { PlatenError } from '../errors.js';
import { FontFile } from './font-file.js';
import type { FontSourceOptions, FontSrc } from './registration.js';
import { type FaceRole, RegisteredSource } from './source.js';
import { FAMILY_ALIASES, STANDARD_FAMILIES } from './standard/families.js';

export interface Family {
  readonly family: string;
  readonly sources: RegisteredSource[];
}

export interface FaceRegistration extends FaceRole {
  src: FontSrc;
  options: FontSourceOptions;
}

function haveSameOptions(a: FontSourceOptions, b: FontSourceOptions): boolean {
  const summarize = (options: FontSourceOptions): string => JSON.stringify({ ...options, body: undefined });
  return a.body === b.body && summarize(a) === summarize(b);
}

/** The families of the process, the standard ones included. */
class Families {
  readonly #families = new Map<string, Family>();
  /** By their names in lower case. */
  readonly #installed = new Map<string, Family>();
  readonly #files = new Map<FontSrc, FontFile[]>();
  /** Standard families that the next registration of their name replaces, rather than adds to. */
  #replaceable = new Set<string>();

  constructor() {
    this.#addStandardFamilies();
    // react-pdf has no such families, so a program may well have fonts of its own by these names.
    this.#replaceable = new Set(['Symbol', 'ZapfDingbats']);
  }

  get all(): Family[] {
    return [...this.#families.values()];
  }

  add(family: string, face: FaceRegistration): void {
    if (this.#replaceable.delete(family)) this.#families.delete(family);
    this.#addTo(this.#families, family, family, face);
  }

  /** A font of the system, which gives way to a registered family of the same name. */
  addInstalled(family: string, face: FaceRegistration): void {
    this.#addTo(this.#installed, family.toLowerCase(), family, face);
  }

  /** As in CSS, case does not matter. */
  find(name: string): Family | undefined {
    const exact = this.#families.get(name);
    if (exact) return exact;
    const lowerCase = name.toLowerCase();
    const alias = FAMILY_ALIASES.get(lowerCase);
    const registered = this.all.find(({ family }) => family.toLowerCase() === lowerCase);
    return (
      registered ??
      this.#installed.get(lowerCase) ??
      (alias === undefined ? undefined : this.#families.get(alias))
    );
  }

  notRegistered(names: readonly string[]): PlatenError {
    const asked = names.map((name) => `"${name}"`).join(', ');
    const subject =
      names.length === 1 ? `The font family ${asked} is not` : `None of the font families ${asked} is`;
    const known = [...this.#families.keys()].join(', ');
    return new PlatenError(
      'font-not-registered',
      `${subject} registered. Call Font.register, or use one of: ${known}.`,
    );
  }

  forgetLoaded(): void {
    for (const files of this.#files.values()) for (const file of files) file.forget();
  }

  clear(): void {
    this.#families.clear();
    this.#installed.clear();
    this.#files.clear();
    this.#replaceable.clear();
    this.#addStandardFamilies();
    this.#replaceable = new Set(this.#families.keys());
  }

  #addTo(list: Map<string, Family>, key: string, family: string, face: FaceRegistration): void {
    const entry = list.get(key) ?? { family, sources: [] };
    list.set(key, entry);
    // The earliest match wins, so a program that registers at every render would only pile up dead entries.
    if (entry.sources.some((source) => source.hasRole(face))) return;
    entry.sources.push(new RegisteredSource(this.#fileFor(face.src, face.options), family, face));
  }

  #addStandardFamilies(): void {
    for (const [family, faces] of Object.entries(STANDARD_FAMILIES)) {
      for (const [index, src] of faces.entries()) {
        const fontWeight = index % 2 === 0 ? 400 : 700;
        this.add(family, { src, options: {}, fontStyle: index < 2 ? 'normal' : 'italic', fontWeight });
        if (src !== family) this.add(src, { src, options: {}, fontStyle: 'normal', fontWeight: 400 });
      }
    }
  }

  #fileFor(src: FontSrc, options: FontSourceOptions): FontFile {
    const key = typeof src === 'object' && 'href' in src ? src.href : src;
    const files = this.#files.get(key) ?? [];
    this.#files.set(key, files);
    let file = files.find((candidate) => haveSameOptions(candidate.options, options));
    if (!file) {
      file = new FontFile(src, options);
      files.push(file);
    }
    return file;
  }
}

export const families = new Families();
