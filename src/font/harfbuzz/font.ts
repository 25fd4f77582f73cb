import type { Features, Variations } from '../face.js';
import { type GlyphOutline, OutlinePen } from '../outline.js';
import { Runtime, tagToNumber } from './runtime.js';

/** The bytes of a font file, and the index of one face in it, which is 0 unless the file is a collection. */
export interface FaceInFile {
  readonly bytes: Uint8Array;
  readonly index: number;
}

interface RunSettings {
  readonly rightToLeft: boolean;
  /** The script's ISO 15924 code. If it is `undefined`, HarfBuzz guesses the script from the text. */
  readonly script: string | undefined;
  readonly language: string | undefined;
  readonly features: Features;
}

/** A glyph as HarfBuzz has positioned it. Lengths are in font units. */
export interface PlacedGlyph {
  readonly id: number;
  /** The offset in the text of the first character that the glyph was made from. */
  readonly cluster: number;
  readonly advance: number;
  readonly x: number;
  readonly y: number;
}

const MEMORY_MODE_WRITABLE = 2;
const DIRECTION_LTR = 4;
const DIRECTION_RTL = 5;
const CLUSTER_LEVEL_MONOTONE_CHARACTERS = 1;
const REMOVE_DEFAULT_IGNORABLES = 0x8;
const WHOLE_TEXT = [0, -1];
/** The size in bytes of an `hb_glyph_info_t`, which is also that of an `hb_glyph_position_t`. */
const RECORD_SIZE = 20;

interface LoadedFace {
  readonly pointer: number;
}

/** The loaded HarfBuzz library. Its C objects are freed when their JavaScript counterparts are garbage-collected. */
export class HarfBuzz {
  readonly runtime: Runtime;
  readonly #faces = new WeakMap<FaceInFile, LoadedFace>();
  readonly #cleanUp = new FinalizationRegistry<() => void>((free) => free());
  readonly #buffer: number;
  readonly #drawCallbacks: number;
  #pen = new OutlinePen();

  static async load(): Promise<HarfBuzz> {
    return new HarfBuzz(await Runtime.start());
  }

  private constructor(runtime: Runtime) {
    this.runtime = runtime;
    this.#buffer = runtime.c.hb_buffer_create();
    // Each callback gets three pointers, then its coordinates, then one more pointer.
    this.#drawCallbacks = runtime.createCallbacks('draw', {
      move_to: (...all) => this.#pen.moveTo(all[3], all[4]),
      line_to: (...all) => this.#pen.lineTo(all[3], all[4]),
      quadratic_to: (...all) => this.#pen.quadraticCurveTo(all[3], all[4], all[5], all[6]),
      cubic_to: (...all) => this.#pen.bezierCurveTo(...all.slice(3, 9)),
    });
  }

  createFont(file: FaceInFile, variations: Variations = {}): HarfBuzzFont {
    const { c } = this.runtime;
    const face = this.#faces.get(file) ?? this.#loadFace(file);
    const font = { pointer: c.hb_font_create(face.pointer), face };
    const settings = Object.entries(variations);
    const records = new DataView(new ArrayBuffer(settings.length * 8));
    for (const [index, [axis, position]] of settings.entries()) {
      records.setInt32(index * 8, tagToNumber(axis), true);
      records.setFloat32(index * 8 + 4, position, true);
    }
    this.runtime.withCopy(records, (pointer) =>
      c.hb_font_set_variations(font.pointer, pointer, settings.length),
    );
    this.#cleanUp.register(font, c.hb_font_destroy.bind(undefined, font.pointer));
    return font;
  }

  advance(font: HarfBuzzFont, id: number): number {
    return this.runtime.c.hb_font_get_glyph_h_advance(font.pointer, id);
  }

  outline(font: HarfBuzzFont, id: number): GlyphOutline {
    this.#pen = new OutlinePen();
    this.runtime.c.hb_font_draw_glyph(font.pointer, id, this.#drawCallbacks, 0);
    return this.#pen.segments;
  }

  /**
   * Shapes `text` from `start` to `end`, and returns the glyphs from left to right. The rest of the text serves as
   * context.
   */
  shape(font: HarfBuzzFont, text: string, start: number, end: number, settings: RunSettings): PlacedGlyph[] {
    const { runtime } = this;
    const { c } = runtime;
    const buffer = this.#buffer;
    const units = new Uint16Array(text.length).map((_, i) => text.charCodeAt(i));
    c.hb_buffer_reset(buffer);
    runtime.withCopy(units, (pointer) =>
      c.hb_buffer_add_utf16(buffer, pointer, units.length, start, end - start),
    );
    this.#describeRun(settings);
    const features = Object.entries(settings.features ?? {});
    const records = Int32Array.from(
      features.flatMap(([tag, value]) => [tagToNumber(tag), value, ...WHOLE_TEXT]),
    );
    runtime.withCopy(records, (pointer) => c.hb_shape(font.pointer, buffer, pointer, features.length));

    const length = c.hb_buffer_get_length(buffer);
    const infos = c.hb_buffer_get_glyph_infos(buffer, 0);
    const positions = c.hb_buffer_get_glyph_positions(buffer, 0);
    const { view } = runtime;
    return Array.from({ length }, (_, i) => ({
      id: view.getUint32(infos + i * RECORD_SIZE, true),
      cluster: view.getUint32(infos + i * RECORD_SIZE + 8, true),
      advance: view.getInt32(positions + i * RECORD_SIZE, true),
      x: view.getInt32(positions + i * RECORD_SIZE + 8, true),
      y: view.getInt32(positions + i * RECORD_SIZE + 12, true),
    }));
  }

  #describeRun({ rightToLeft, script, language }: RunSettings): void {
    const { c } = this.runtime;
    const buffer = this.#buffer;
    c.hb_buffer_set_direction(buffer, rightToLeft ? DIRECTION_RTL : DIRECTION_LTR);
    c.hb_buffer_set_cluster_level(buffer, CLUSTER_LEVEL_MONOTONE_CHARACTERS);
    c.hb_buffer_set_flags(buffer, REMOVE_DEFAULT_IGNORABLES);
    if (script) c.hb_buffer_set_script(buffer, tagToNumber(script));
    if (language) {
      const tag = new TextEncoder().encode(language);
      this.runtime.withCopy(tag, (pointer) =>
        c.hb_buffer_set_language(buffer, c.hb_language_from_string(pointer, tag.length)),
      );
    }
    c.hb_buffer_guess_segment_properties(buffer);
  }

  #loadFace(file: FaceInFile): LoadedFace {
    const { c } = this.runtime;
    const data = this.runtime.copy(file.bytes);
    const blob = c.hb_blob_create(data, file.bytes.length, MEMORY_MODE_WRITABLE, 0, 0);
    const face = { pointer: c.hb_face_create(blob, file.index) };
    c.hb_blob_destroy(blob);
    // Use `bind`, because a closure made here would refer to the face and keep it from being collected.
    this.#cleanUp.register(face, c.hb_face_destroy.bind(undefined, face.pointer));
    this.#cleanUp.register(face, c.free.bind(undefined, data));
    this.#faces.set(file, face);
    return face;
  }
}

/** A HarfBuzz font object: a face at one position of its variation axes. */
export interface HarfBuzzFont {
  readonly pointer: number;
  /** This reference keeps the face's memory from being freed while the font is in use. */
  readonly face: LoadedFace;
}
