// The resources that the content of imported pages uses. Each is made to conform once, at its first use.
import { getOrCreate } from '../../font/bounded-cache.js';
import { name, type PdfDictionary, type PdfObject, type PdfRef, PdfStream } from '../../pdf/objects.js';
import { FORM_XOBJECT } from '../../read/appearances.js';
import type { Value } from '../../read/object-store.js';
import { Colors } from './colors.js';
import { ContentRewriter, type ContentSetting, NewResources } from './content.js';
import { ImportedFont } from './fonts.js';
import { Graphics, pick } from './graphics.js';
import type { Workspace } from './workspace.js';

type Surroundings = Pick<ContentSetting, 'resources' | 'font' | 'tagging'>;

interface Form {
  readonly ref: PdfRef;
  readonly usesInheritedFont: boolean;
  readonly surroundings: Surroundings;
}

const FORM_KEYS = ['BBox', 'Matrix', 'StructParent', 'StructParents', 'F'];
const TILING_KEYS = ['Type', 'PatternType', 'PaintType', 'TilingType', 'BBox', 'XStep', 'YStep', 'Matrix'];
const MAX_NESTING = 64;

/** What the pages that are imported together share. */
export class SharedResources {
  readonly fonts = new Map<Value, ImportedFont>();
  readonly forms = new Map<Value, Form[]>();
  readonly others = new Map<Value, PdfObject>();
}

export class PageResources {
  readonly space: Workspace;
  readonly colors: Colors;
  readonly graphics: Graphics;
  readonly #shared: SharedResources;
  #nesting = 0;

  constructor(space: Workspace, shared: SharedResources, page: PdfDictionary) {
    this.space = space;
    this.#shared = shared;
    this.colors = new Colors(space, page);
    this.graphics = new Graphics(space, this.colors);
  }

  rewrite(data: Uint8Array, setting: ContentSetting): { data: Uint8Array; usesInheritedFont: boolean } {
    if (++this.#nesting > MAX_NESTING) this.space.claims.refuseUnreadable('A drawing contains itself');
    const rewriter = new ContentRewriter(this, setting);
    const rewritten = rewriter.rewrite(data);
    this.#nesting--;
    return { data: rewritten, usesInheritedFont: rewriter.usesInheritedFont };
  }

  font(value: Value, resources: PdfDictionary): ImportedFont {
    const dictionary = this.space.source.dictionary(value);
    return getOrCreate(this.#shared.fonts, dictionary, () => new ImportedFont(this, dictionary, resources));
  }

  image(value: Value, resources: PdfDictionary): PdfObject {
    const image = this.space.source.stream(value) as PdfStream;
    return this.space.once(image.dictionary, () =>
      this.space.replace(value, this.graphics.image(image, resources)),
    );
  }

  shading(value: Value, resources: PdfDictionary): PdfObject {
    return this.#share(value, () => this.graphics.shading(value, resources));
  }

  state(value: Value, resources: PdfDictionary): PdfObject {
    const { source, audit, claims } = this.space;
    return this.#share(value, () => {
      const state = source.dictionary(value);
      const mask = source.dictionary(state.SMask);
      const none = state.SMask && claims.a !== 1 ? name('None') : undefined;
      const SMask = source.stream(mask.G) ? { ...mask, G: this.form(mask.G, { resources }).ref } : none;
      audit.checkOpaque({ SMask });
      return this.space.add({ ...this.graphics.state(state), SMask });
    });
  }

  pattern(value: Value, resources: PdfDictionary): PdfObject {
    const { source } = this.space;
    return this.#share(value, () => {
      const { PatternType, Matrix, Shading, ExtGState } = source.dictionary(value);
      const tile = source.stream(value);
      if (tile)
        return this.space.add(
          this.#rewriteStream(tile, pick(tile.dictionary, TILING_KEYS), { resources }).stream,
        );
      const state = ExtGState && this.state(ExtGState, resources);
      return this.space.add({
        PatternType,
        Matrix,
        Shading: this.shading(Shading, resources),
        ExtGState: state,
      });
    });
  }

  /** A form is written again only where it borrows other resources, another font or other marks than before. */
  form(value: Value, surroundings: Surroundings): Form {
    const { source, claims } = this.space;
    const original = source.stream(value) as PdfStream;
    const { dictionary } = original;
    const versions = getOrCreate(this.#shared.forms, original, (): Form[] => []);
    if (versions.length > 0 && surroundings.tagging?.parents.length)
      claims.refuseUa('7.20', '8.2.2', 'A tagged drawing is painted more than once.');
    const known = versions.find(
      ({ usesInheritedFont, surroundings: { resources, font, tagging } }) =>
        (dictionary.Resources || resources === surroundings.resources) &&
        (!usesInheritedFont || font === surroundings.font) &&
        !tagging === !surroundings.tagging &&
        tagging?.outer === surroundings.tagging?.outer,
    );
    if (known) return known;
    const entries = {
      ...FORM_XOBJECT,
      ...pick(dictionary, FORM_KEYS),
      Group: this.graphics.group(dictionary.Group, source.dictionary(dictionary.Resources)),
      OC: this.graphics.layer(dictionary.OC),
    };
    const { stream, usesInheritedFont } = this.#rewriteStream(original, entries, surroundings);
    const form = { ref: this.space.replace(value, stream), usesInheritedFont, surroundings };
    versions.push(form);
    return form;
  }

  #rewriteStream(
    original: PdfStream,
    entries: PdfDictionary,
    surroundings: Surroundings,
  ): { stream: PdfStream; usesInheritedFont: boolean } {
    const { source } = this.space;
    const resources = source.dictionary(original.dictionary.Resources ?? surroundings.resources);
    const written = new NewResources();
    const { data, usesInheritedFont } = this.rewrite(source.decode(original), {
      ...surroundings,
      resources,
      written,
    });
    return { stream: new PdfStream({ ...entries, Resources: written.dictionary }, data), usesInheritedFont };
  }

  #share(value: Value, make: () => PdfObject): PdfObject {
    return getOrCreate(this.#shared.others, this.space.source.resolve(value), make);
  }
}
