import { IDENTITY, type Matrix, multiply } from '../geometry.js';
import { ContentStream } from '../pdf/content-stream.js';
import type { PdfDictionary, PdfRef } from '../pdf/objects.js';
import { BLACK, type Color } from '../style/color.js';
import type { FileResources } from './file-resources.js';
import { TextWriter } from './text-writer.js';

const RESOURCE_PREFIXES = { Font: 'F', XObject: 'X', ExtGState: 'G', Pattern: 'P', Shading: 'S' };

export type ResourceKind = keyof typeof RESOURCE_PREFIXES;

/** What is known of the graphics state, so that nothing is set twice. `undefined` means unknown. */
interface GraphicsState {
  matrix: Matrix;
  fill: Color | undefined;
  stroke: Color | undefined;
  fillAlpha: number | undefined;
  strokeAlpha: number | undefined;
}

/** The content stream of a page or a form, with its resources. The y axis points down. */
export class Surface {
  readonly file: FileResources;
  readonly text: TextWriter;
  readonly #content: ContentStream;
  readonly #resources: Partial<Record<ResourceKind, Record<string, PdfRef>>> = {};
  readonly #saved: GraphicsState[] = [];
  #state: GraphicsState = { matrix: IDENTITY, fill: BLACK, stroke: BLACK, fillAlpha: 1, strokeAlpha: 1 };

  /** A form that is painted with this surface's content starts from the default state: see `paintForm`. */
  constructor(file: FileResources, content: ContentStream = new ContentStream()) {
    this.file = file;
    this.#content = content;
    this.text = new TextWriter(content, this);
  }

  /** The operators, for paths and whatever else cannot stand inside a text object. */
  get content(): ContentStream {
    this.text.end();
    return this.#content;
  }

  /** From the current user space to the default space of the page or form. */
  get matrix(): Matrix {
    return this.#state.matrix;
  }

  save(): void {
    this.content.save();
    this.text.save();
    this.#saved.push({ ...this.#state });
  }

  restore(): void {
    const saved = this.#saved.pop();
    if (!saved) return;
    this.content.restore();
    this.text.restore();
    this.#state = saved;
  }

  transform(matrix: Matrix): void {
    this.content.transform(matrix);
    this.#state.matrix = multiply(this.#state.matrix, matrix);
  }

  setFill(color: Color, opacity = 1): void {
    if (color !== this.#state.fill) {
      this.text.endGlyphs();
      this.#content.setFillColor(color.components);
      this.#state.fill = color;
    }
    this.setFillAlpha(color.alpha * opacity);
  }

  setStroke(color: Color, opacity = 1): void {
    if (color !== this.#state.stroke) {
      this.text.endGlyphs();
      this.#content.setStrokeColor(color.components);
      this.#state.stroke = color;
    }
    this.setStrokeAlpha(color.alpha * opacity);
  }

  setFillPattern(pattern: PdfRef): void {
    this.content.setFillPattern(this.use('Pattern', pattern));
    this.#state.fill = undefined;
  }

  setStrokePattern(pattern: PdfRef): void {
    this.content.setStrokePattern(this.use('Pattern', pattern));
    this.#state.stroke = undefined;
  }

  setFillAlpha(alpha: number): void {
    if (alpha === this.#state.fillAlpha) return;
    this.#state.fillAlpha = alpha;
    this.#setAlpha('ca', alpha);
  }

  setStrokeAlpha(alpha: number): void {
    if (alpha === this.#state.strokeAlpha) return;
    this.#state.strokeAlpha = alpha;
    this.#setAlpha('CA', alpha);
  }

  /** A form inherits the graphics state, so this first sets the one that a new `Surface` counts on. */
  paintForm(form: PdfRef): void {
    this.setFill(BLACK);
    this.setStroke(BLACK);
    this.text.reset();
    this.content.paintXObject(this.use('XObject', form));
  }

  /** Enters an object in the resource dictionary, and gives its name there. */
  use(kind: ResourceKind, ref: PdfRef): string {
    const resourceName = RESOURCE_PREFIXES[kind] + ref.objectNumber;
    const ofKind = this.#resources[kind] ?? {};
    ofKind[resourceName] = ref;
    this.#resources[kind] = ofKind;
    return resourceName;
  }

  finish(): { operators: Uint8Array; resources: PdfDictionary } {
    return { operators: this.content.take(), resources: this.#resources };
  }

  #setAlpha(key: 'ca' | 'CA', alpha: number): void {
    this.text.endGlyphs();
    this.#content.setExtGState(this.use('ExtGState', this.file.alphaState(key, alpha)));
  }
}
