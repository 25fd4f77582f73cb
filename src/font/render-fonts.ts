import type { WebFont } from '../css/web-page.js';
import { PlatenError } from '../errors.js';
import { Families, type Family, type FamilyRegistration, findByName } from './families.js';
import type { EmojiSource, HyphenationCallback, Hyphenator } from './registration.js';
import type { RegisteredSource } from './source.js';

/**
 * Everything that is registered through `Font`. A process has one scope; a pool's thread has one for each template.
 */
export interface FontScope {
  readonly families: Families;
  /** The registered hyphenators, by their BCP 47 language tags in lower case. */
  readonly hyphenators: Map<string, Hyphenator>;
  emojiSource: EmojiSource | null;
  hyphenationCallback: HyphenationCallback | null;
}

export function createFontScope(): FontScope {
  return { families: new Families(), hyphenators: new Map(), emojiSource: null, hyphenationCallback: null };
}

let current = createFontScope();

export function fontScope(): FontScope {
  return current;
}

/** Makes `Font` and new renders use `scope`. The previous scope keeps its registrations. */
export function enterFontScope(scope: FontScope): void {
  current = scope;
}

/**
 * The font families that one render sees. Those of its option `fonts` come first. A registered face stays as it was
 * when the render began, so that a registration for another tenant cannot change a document in progress. Faces that
 * are added later are visible, since a lazily loaded module registers its fonts during the render.
 */
export class RenderFonts {
  readonly #registry: Families = fontScope().families;
  #atStart = this.#registry.byName;
  readonly #own = new Map<string, Family>();
  /** The families of HTML pages, by their aliases. */
  readonly #web = new Map<string, Family>();

  /** Adds faces for this render alone. They hide all registered faces of the same family. */
  addOwn(registration: FamilyRegistration): void {
    const { family } = registration;
    this.#own.set(family, this.#registry.extend(this.#own.get(family), registration));
  }

  addWebFont(font: WebFont): void {
    if (!this.#web.has(font.alias)) this.#web.set(font.alias, this.#registry.webFamily(font));
  }

  /**
   * Applies a `Font.register` call that a component of this render made, so that its own document uses the new faces.
   */
  adopt(registration: FamilyRegistration): void {
    const { family, faces } = registration;
    const isGiven = (source: RegisteredSource): boolean => faces.some((face) => source.hasRole(face));
    const kept = this.#atStart.get(family)?.sources.filter((source) => !isGiven(source)) ?? [];
    const given = this.#registry.byName.get(family)?.sources.filter(isGiven) ?? [];
    this.#atStart = new Map(this.#atStart).set(family, { family, sources: [...kept, ...given] });
  }

  find(name: string): Family | undefined {
    const own = this.#web.get(name) ?? findByName(this.#own, name);
    if (own) return own;
    const latest = this.#registry.find(name);
    const atStart = findByName(this.#atStart, name) ?? (latest && this.#atStart.get(latest.family));
    if (!latest || !atStart || latest === atStart) return latest ?? atStart;
    const added = latest.sources.filter(
      ({ role }) => !atStart.sources.some((source) => source.hasRole(role)),
    );
    return { family: atStart.family, sources: [...atStart.sources, ...added] };
  }

  get familyNames(): string[] {
    return [...new Set([...this.#registry.byName.keys(), ...this.#own.keys()])];
  }

  notRegistered(names: readonly string[]): PlatenError {
    const asked = names.map((name) => `"${name}"`).join(', ');
    const subject =
      names.length === 1 ? `The font family ${asked} is not` : `None of the font families ${asked} is`;
    const message = `${subject} registered. Call Font.register, or use one of: ${this.familyNames.join(', ')}.`;
    return new PlatenError('font-not-registered', message);
  }
}

interface ComponentFonts {
  whileRendering(): RenderFonts | undefined;
  afterAwait(): RenderFonts | undefined;
}

let ofLayout: RenderFonts | undefined;
let ofComponent: ComponentFonts | undefined;

/**
 * Returns the fonts of the render whose layout or component is running now. `measureText` and `Font` need this,
 * because no render is passed to them.
 */
export function runningRenderFonts(): RenderFonts | undefined {
  // Layout goes before `afterAwait`: an async component may start a nested render, whose layout must see its own
  // fonts.
  return ofComponent?.whileRendering() ?? ofLayout ?? ofComponent?.afterAwait();
}

/** Returns the fonts of the running render, or those of the registry if no render is running. */
export function visibleFonts(): RenderFonts {
  return runningRenderFonts() ?? new RenderFonts();
}

export function withRenderFonts<T>(fonts: RenderFonts | undefined, work: () => T): T {
  const outer = ofLayout;
  ofLayout = fonts;
  try {
    return work();
  } finally {
    ofLayout = outer;
  }
}

/**
 * Installs the functions that tell which render the running component belongs to. Only the React renderer knows that,
 * because React decides when components are called.
 */
export function findComponentFontsWith(finders: ComponentFonts): void {
  ofComponent = finders;
}
