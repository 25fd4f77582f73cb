import type { AssetPolicy } from '../assets/types.js';
import type { WebFont } from '../css/web-page.js';
import { FontFiles, isSameFile } from './font-file.js';
import { parseUnicodeRange } from './parse-registration.js';
import type { FontSourceOptions, FontSrc, FontStyle } from './registration.js';
import { type FaceRole, RegisteredSource } from './source.js';

/** The fonts of each standard family, in the order regular, bold, italic and bold italic. */
export const STANDARD_FAMILIES: Readonly<Record<string, readonly string[]>> = {
  Helvetica: ['Helvetica', 'Helvetica-Bold', 'Helvetica-Oblique', 'Helvetica-BoldOblique'],
  Courier: ['Courier', 'Courier-Bold', 'Courier-Oblique', 'Courier-BoldOblique'],
  'Times-Roman': ['Times-Roman', 'Times-Bold', 'Times-Italic', 'Times-BoldItalic'],
  Symbol: ['Symbol'],
  ZapfDingbats: ['ZapfDingbats'],
};

/** Family names, in lower case, that stand for a standard family unless a family of that name is registered. */
const FAMILY_ALIASES: ReadonlyMap<string, string> = new Map([
  ['sans-serif', 'Helvetica'],
  ['system-ui', 'Helvetica'],
  ['arial', 'Helvetica'],
  ['serif', 'Times-Roman'],
  ['times', 'Times-Roman'],
  ['times new roman', 'Times-Roman'],
  ['monospace', 'Courier'],
  ['courier new', 'Courier'],
]);

export interface Family {
  readonly family: string;
  readonly sources: RegisteredSource[];
}

export interface FaceRegistration extends FaceRole {
  src: FontSrc;
  options: FontSourceOptions;
}

/** The faces that one call of `Font.register`, or one entry of the option `fonts`, gives a family. */
export interface FamilyRegistration {
  family: string;
  faces: readonly FaceRegistration[];
}

/** Finds a family by its name. As in CSS, case does not matter. */
export function findByName(list: ReadonlyMap<string, Family>, name: string): Family | undefined {
  const exact = list.get(name);
  if (exact || list.size === 0) return exact;
  const lowerCase = name.toLowerCase();
  return [...list.values()].find(({ family }) => family.toLowerCase() === lowerCase);
}

/** The registered families, the standard ones included. */
export class Families {
  /**
   * A registration replaces this map and never changes a `Family`, because a running render keeps the map that it
   * began with.
   */
  #families = new Map<string, Family>();
  /** The families installed on the system, by their names in lower case. */
  readonly #installed = new Map<string, Family>();
  #files = new FontFiles();
  /** Standard families that the next registration of their name replaces whole, and not face by face. */
  #replaceable = new Set<string>();

  constructor() {
    this.#addStandardFamilies();
    // react-pdf lacks these two families, so a program written for it may register its own fonts under these names.
    this.#replaceable = new Set(['Symbol', 'ZapfDingbats']);
  }

  get byName(): ReadonlyMap<string, Family> {
    return this.#families;
  }

  add(registration: FamilyRegistration): void {
    const { family } = registration;
    const earlier = this.#replaceable.delete(family) ? undefined : this.#families.get(family);
    this.#families = new Map(this.#families).set(family, this.extend(earlier, registration));
  }

  /**
   * Returns a copy of the family `earlier` with more faces. A new face replaces an old one of the same weight, style
   * and Unicode range.
   */
  extend(earlier: Family | undefined, { family, faces }: FamilyRegistration): Family {
    const sources = [...(earlier?.sources ?? [])];
    const given = new Set<RegisteredSource>();
    for (const face of faces) {
      const index = sources.findIndex((source) => source.hasRole(face));
      const rival: RegisteredSource | undefined = sources[index];
      // If one registration gives the same weight, style and range twice, the first face wins, as in react-pdf.
      if (rival && given.has(rival)) continue;
      const isUnchanged = rival && isSameFile(rival.file, face.src, face.options);
      const source = isUnchanged ? rival : this.#sourceOf(family, face);
      sources[rival ? index : sources.length] = source;
      given.add(source);
    }
    return { family, sources };
  }

  /** Returns the family of a page's `@font-face` rules, without registering it. */
  webFamily({ family, faces, assets }: WebFont): Family {
    const sources = faces.map((face) => {
      const files = face.sources.map((src) => this.#files.get(src, {}));
      const role = { ...face, unicodeRange: parseUnicodeRange(face.unicodeRange ?? '') ?? undefined };
      return new RegisteredSource(files[0], family, role, { files, policy: assets as AssetPolicy });
    });
    return { family, sources };
  }

  /** Adds a face that is installed on the system. A registered family of the same name takes precedence. */
  addInstalled(family: string, face: FaceRegistration): void {
    const entry = this.#installed.get(family.toLowerCase()) ?? { family, sources: [] };
    this.#installed.set(family.toLowerCase(), entry);
    if (!entry.sources.some((source) => source.hasRole(face)))
      entry.sources.push(this.#sourceOf(family, face));
  }

  find(name: string): Family | undefined {
    const lowerCase = name.toLowerCase();
    const alias = FAMILY_ALIASES.get(lowerCase);
    return (
      findByName(this.#families, name) ??
      this.#installed.get(lowerCase) ??
      (alias === undefined ? undefined : this.#families.get(alias))
    );
  }

  forgetLoaded(): void {
    this.#files = new FontFiles();
    for (const { sources } of [...this.#families.values(), ...this.#installed.values()]) {
      for (const source of sources) source.file.forget();
    }
  }

  clear(): void {
    this.#families = new Map();
    this.#installed.clear();
    this.#files = new FontFiles();
    this.#addStandardFamilies();
    this.#replaceable = new Set(this.#families.keys());
  }

  #sourceOf(family: string, face: FaceRegistration): RegisteredSource {
    return new RegisteredSource(this.#files.get(face.src, face.options), family, face);
  }

  #addStandardFamilies(): void {
    const add = (family: string, names: readonly string[]): void => {
      const faces = names.map(
        (src, index): FaceRegistration => ({
          src,
          options: {},
          fontStyle: index < 2 ? 'normal' : 'italic',
          fontWeight: index % 2 === 0 ? 400 : 700,
        }),
      );
      this.#families.set(family, this.extend(undefined, { family, faces }));
    };
    for (const [family, names] of Object.entries(STANDARD_FAMILIES)) {
      add(family, names);
      for (const name of names) if (name !== family) add(name, [name]);
    }
  }
}

interface WeightAndStyle {
  readonly fontStyle: FontStyle;
  readonly fontWeight: number;
}

const STYLE_PREFERENCES: Record<FontStyle, readonly FontStyle[]> = {
  normal: ['normal', 'oblique', 'italic'],
  italic: ['italic', 'oblique', 'normal'],
  oblique: ['oblique', 'italic', 'normal'],
};

/**
 * A penalty larger than any difference of two weights, so that being on the preferred side of the wanted weight
 * counts before being near it.
 */
const STEP = 10_000;

function weightPenalty(weight: number, wanted: number): number {
  const distance = Math.abs(weight - wanted);
  if (wanted < 400) return weight <= wanted ? distance : STEP + distance;
  if (wanted > 500) return weight >= wanted ? distance : STEP + distance;
  if (weight < wanted) return STEP + distance;
  return weight <= 500 ? distance : 2 * STEP + distance;
}

/**
 * Returns the best face by CSS Fonts 4, 5.2: style counts first, then weight. Of equal matches, the earliest wins.
 */
export function matchFace<T extends WeightAndStyle>(
  candidates: readonly T[],
  weight: number,
  style: FontStyle,
): T {
  const preferences = STYLE_PREFERENCES[style];
  const penalty = ({ fontStyle, fontWeight }: T) =>
    preferences.indexOf(fontStyle) * 3 * STEP + weightPenalty(fontWeight, weight);
  return candidates.reduce((best, candidate) => (penalty(candidate) < penalty(best) ? candidate : best));
}

/**
 * Returns all faces with the weight and style of the best match. There are several if each has its own
 * `unicodeRange`.
 */
export function matchFaces<T extends WeightAndStyle>(
  candidates: readonly T[],
  weight: number,
  style: FontStyle,
): T[] {
  const { fontWeight, fontStyle } = matchFace(candidates, weight, style);
  // As in CSS, the face that was registered last wins where Unicode ranges overlap.
  return candidates
    .filter((each) => each.fontWeight === fontWeight && each.fontStyle === fontStyle)
    .reverse();
}
