// Describes a colour glyph as a scene: a list of layers and groups to paint. Glyphs from COLR versions 0 and 1, CBDT
// and sbix tables are all converted to this form.
import { IDENTITY, type Matrix, multiply } from '../../geometry.js';
import type { HarfBuzz, HarfBuzzFont } from '../harfbuzz/font.js';
import type { Callback } from '../harfbuzz/runtime.js';
import { type Box, type GlyphOutline, rectangleOutline, transformOutline } from '../outline.js';

export interface Color {
  /** Red, green and blue, each from 0 to 1. */
  readonly rgb: readonly number[];
  readonly alpha: number;
}

export interface ColorStop extends Color {
  readonly offset: number;
}

export interface Gradient {
  readonly kind: 'linear' | 'radial' | 'sweep';
  /** The coordinates: three points if linear, two circles if radial, or a centre and two angles for a sweep. */
  readonly geometry: readonly number[];
  /** The colour stops, sorted by their offsets. */
  readonly stops: readonly ColorStop[];
  readonly extend: 'pad' | 'repeat' | 'reflect';
}

export type Paint =
  | Gradient
  | { readonly kind: 'solid'; readonly color: Color; readonly isTextColor: boolean }
  | { readonly kind: 'png'; readonly bytes: Uint8Array };

export interface Layer {
  /** Outlines in font units. The paint covers the area that lies inside all of them. */
  readonly clips: readonly GlyphOutline[];
  readonly paint: Paint;
  /** Maps the paint's coordinates to font units. A bitmap fills the unit square of the paint's space. */
  readonly matrix: Matrix;
}

/** Items that are painted together first, and then composited with what was painted before them. */
export interface Group {
  readonly items: readonly Item[];
  /** How the group is composited, as a value of HarfBuzz's `hb_paint_composite_mode_t`. */
  readonly mode: number;
}

export type Item = Layer | Group;

const EXTEND_MODES = ['pad', 'repeat', 'reflect'] as const;
const OPAQUE_BLACK = 0xff;
const STOP_SIZE = 12;

/** Unpacks an `hb_color_t`, whose bytes from high to low are blue, green, red and alpha. */
function colorOf(packed: number): Color {
  const channel = (shift: number): number => ((packed >>> shift) & 0xff) / 0xff;
  return { rgb: [channel(8), channel(16), channel(24)], alpha: channel(0) };
}

/** Records HarfBuzz's paint calls for a COLR glyph as a scene. */
export class SceneRecorder {
  readonly #harfBuzz: HarfBuzz;
  readonly #callbacks: number;
  #font: HarfBuzzFont | undefined;
  #matrices: Matrix[] = [];
  #clips: GlyphOutline[] = [];
  #groups: Item[][] = [];

  constructor(harfBuzz: HarfBuzz) {
    this.#harfBuzz = harfBuzz;
    // HarfBuzz passes two pointers before each callback's own parameters, and one after them.
    const callback =
      (run: (...own: number[]) => unknown): Callback =>
      (...all) =>
        void run(...all.slice(2, -1));
    this.#callbacks = harfBuzz.runtime.createCallbacks('paint', {
      push_transform: callback((a, b, c, d, e, f) =>
        this.#matrices.push(multiply(this.#matrix, [a, b, c, d, e, f])),
      ),
      pop_transform: callback(() => this.#matrices.pop()),
      push_clip_glyph: callback((id) => this.#clip(harfBuzz.outline(this.#font as HarfBuzzFont, id))),
      push_clip_rectangle: callback((...edges) => this.#clip(rectangleOutline(edges as unknown as Box))),
      pop_clip: callback(() => this.#clips.pop()),
      color: callback((isTextColor, color) =>
        this.#add({ kind: 'solid', color: colorOf(color), isTextColor: isTextColor !== 0 }),
      ),
      linear_gradient: callback((line, ...geometry) => this.#addGradient('linear', line, geometry)),
      radial_gradient: callback((line, ...geometry) => this.#addGradient('radial', line, geometry)),
      sweep_gradient: callback((line, ...geometry) => this.#addGradient('sweep', line, geometry)),
      push_group: callback(() => this.#groups.push([])),
      pop_group: callback((mode) => {
        const items = this.#groups.pop() ?? [];
        this.#groups.at(-1)?.push({ items, mode });
      }),
    });
  }

  /** Returns the scene of a glyph, or `undefined` if the glyph has no colours. */
  record(font: HarfBuzzFont, id: number): readonly Item[] | undefined {
    const scene: Item[] = [];
    [this.#font, this.#matrices, this.#clips, this.#groups] = [font, [], [], [scene]];
    const { c } = this.#harfBuzz.runtime;
    const isPainted = c.hb_font_paint_glyph_or_fail(font.pointer, id, this.#callbacks, 0, 0, OPAQUE_BLACK);
    [this.#font, this.#groups] = [undefined, []];
    return isPainted ? scene : undefined;
  }

  get #matrix(): Matrix {
    return this.#matrices.at(-1) ?? IDENTITY;
  }

  #clip(outline: GlyphOutline): void {
    this.#clips.push(transformOutline(outline, this.#matrix));
  }

  #add(paint: Paint): void {
    this.#groups.at(-1)?.push({ clips: [...this.#clips], paint, matrix: this.#matrix });
  }

  #addGradient(kind: Gradient['kind'], colorLine: number, geometry: number[]): void {
    const { runtime } = this.#harfBuzz;
    const length = runtime.c.hb_color_line_get_color_stops(colorLine, 0, 0, 0);
    const countAndStops = new Uint32Array(1 + (length * STOP_SIZE) / 4).fill(length, 0, 1);
    const stops = runtime.withCopy(countAndStops, (count) => {
      runtime.c.hb_color_line_get_color_stops(colorLine, 0, count, count + 4);
      const { view } = runtime;
      return Array.from({ length }, (_, i): ColorStop => {
        const stop = count + 4 + i * STOP_SIZE;
        return { offset: view.getFloat32(stop, true), ...colorOf(view.getUint32(stop + 8, true)) };
      });
    });
    const extend = EXTEND_MODES[runtime.c.hb_color_line_get_extend(colorLine)] ?? 'pad';
    if (length > 0) this.#add({ kind, geometry, stops: stops.sort((a, b) => a.offset - b.offset), extend });
  }
}
