import { concatBytes } from '../bytes.js';
import { IDENTITY, type Matrix, multiply } from '../geometry.js';
import { ContentStream } from '../pdf/content-stream.js';
import { name, type PdfDictionary, type PdfRef } from '../pdf/objects.js';
import type { BlendMode } from '../style/blend-mode.js';
import { BLACK, type Color, type SpotInk } from '../style/color.js';
import type { FileResources } from './file-resources.js';
import { TextWriter } from './text-writer.js';

const RESOURCE_PREFIXES = {
  Font: 'F',
  XObject: 'X',
  ExtGState: 'G',
  Pattern: 'P',
  Shading: 'S',
  ColorSpace: 'C',
};
/** The `BBox` of a form that clips nothing. */
export const UNBOUNDED = [-32767, -32767, 32767, 32767];

type ResourceKind = keyof typeof RESOURCE_PREFIXES;

/**
 * The current graphics state, tracked so that no operator is written needlessly. `undefined` means unknown.
 */
interface GraphicsState {
  matrix: Matrix;
  patternMatrix: Matrix;
  fill: Color | undefined;
  stroke: Color | undefined;
  fillAlpha: number | undefined;
  strokeAlpha: number | undefined;
}

/** The content stream of a page or a form, with its resources. The y axis points down. */
export class Surface {
  readonly file: FileResources;
  readonly text: TextWriter;
  private readonly stream: ContentStream;
  private resources: Partial<Record<ResourceKind, Record<string, PdfRef>>> = {};
  /**
   * The operators written before a blended group began. They are set aside so that `stream` can collect the
   * group's own.
   */
  private earlier: Uint8Array[] = [];
  private readonly saved: GraphicsState[] = [];
  private state: GraphicsState = {
    matrix: IDENTITY,
    patternMatrix: IDENTITY,
    fill: BLACK,
    stroke: BLACK,
    fillAlpha: 1,
    strokeAlpha: 1,
  };

  /**
   * The surface assumes PDF's default graphics state, so content that becomes a form must be painted with
   * `paintForm`. `matrix` is the transform that will be in force when that form is painted, and is used to
   * work out how large its images appear.
   */
  constructor(file: FileResources, content: ContentStream = new ContentStream(), matrix: Matrix = IDENTITY) {
    this.state.matrix = matrix;
    this.file = file;
    this.stream = content;
    this.text = new TextWriter(content, this);
  }

  /**
   * The content stream, for paths and other operators that PDF forbids inside a text object. Reading this
   * property closes any open text object.
   */
  get content(): ContentStream {
    this.text.end();
    return this.stream;
  }

  /** The matrix from the current user space to the default user space of the page or form. */
  get matrix(): Matrix {
    return this.state.matrix;
  }

  /**
   * The matrix from the current user space to the space in which this content stream began. PDF positions
   * patterns in that space.
   */
  get patternMatrix(): Matrix {
    return this.state.patternMatrix;
  }

  save(): void {
    this.content.save();
    this.text.save();
    this.saved.push({ ...this.state });
    this.file.checks?.checkDepth(this.saved.length);
  }

  restore(): void {
    const saved = this.saved.pop();
    if (!saved) return;
    this.content.restore();
    this.text.restore();
    this.state = saved;
  }

  transform(matrix: Matrix): void {
    this.content.transform(matrix);
    // The first matrix is stored without copying. Deferred content keeps a reference to the matrix until the
    // document ends, so sharing one array saves memory.
    this.state.matrix = this.state.matrix === IDENTITY ? matrix : multiply(this.state.matrix, matrix);
    this.state.patternMatrix = multiply(this.state.patternMatrix, matrix);
  }

  setFill(color: Color, opacity = 1): void {
    if (color !== this.state.fill) {
      this.file.checks?.checkColor(color);
      this.text.endGlyphs();
      if (color.spot) this.stream.setFillColorIn(this.useInk(color.spot), [color.spot.tint]);
      else this.stream.setFillColor(color.components);
      this.state.fill = color;
    }
    this.setFillAlpha(color.alpha * opacity);
  }

  setStroke(color: Color, opacity = 1): void {
    if (color !== this.state.stroke) {
      this.file.checks?.checkColor(color);
      this.text.endGlyphs();
      if (color.spot) this.stream.setStrokeColorIn(this.useInk(color.spot), [color.spot.tint]);
      else this.stream.setStrokeColor(color.components);
      this.state.stroke = color;
    }
    this.setStrokeAlpha(color.alpha * opacity);
  }

  setPattern(role: 'fill' | 'stroke', pattern: PdfRef, alpha: number): void {
    this.state[role] = undefined;
    if (role === 'fill') {
      this.content.setFillPattern(this.use('Pattern', pattern));
      this.setFillAlpha(alpha);
    } else {
      this.content.setStrokePattern(this.use('Pattern', pattern));
      this.setStrokeAlpha(alpha);
    }
  }

  setFillAlpha(alpha: number): void {
    if (alpha === this.state.fillAlpha) return;
    this.state.fillAlpha = alpha;
    this.setAlpha('ca', alpha);
  }

  setStrokeAlpha(alpha: number): void {
    if (alpha === this.state.strokeAlpha) return;
    this.state.strokeAlpha = alpha;
    this.setAlpha('CA', alpha);
  }

  /** Sets the colours and the text spacing that a new content stream starts with. */
  setDefaultState(opacity = 1): void {
    this.setFill(BLACK, opacity);
    this.setStroke(BLACK, opacity);
    this.text.reset();
  }

  /**
   * Paints a form XObject. A form inherits the graphics state, and its content was written for the default
   * state, so the default state is set first.
   */
  paintForm(form: PdfRef): void {
    this.setDefaultState();
    this.content.paintXObject(this.use('XObject', form));
  }

  /** Sets the blend mode, which stays in force until `restore` is called. */
  setBlendMode(mode: BlendMode): void {
    this.content.setExtGState(this.use('ExtGState', this.file.blendState(mode)));
  }

  /**
   * Collects everything that the `paint` callback draws into a transparency group, and blends the group as a
   * whole with what is behind it.
   */
  blend(mode: BlendMode, paint: () => void): void {
    this.save();
    this.setBlendMode(mode);
    this.setDefaultState();
    const outer = { earlier: [...this.earlier, this.content.take()], resources: this.resources };
    this.earlier = [];
    this.resources = {};

    this.save();
    this.state.patternMatrix = IDENTITY;
    paint();
    this.restore();
    const group = this.writeGroup(UNBOUNDED, { I: true });

    this.earlier = outer.earlier;
    this.resources = outer.resources;
    this.content.paintXObject(this.use('XObject', group));
    this.restore();
  }

  /** Writes what the surface holds as a transparency group (ISO 32000-1, 11.6.6). */
  writeGroup(BBox: readonly number[], entries: PdfDictionary): PdfRef {
    const { operators, resources } = this.finish();
    const Group = { S: name('Transparency'), ...entries };
    const dictionary = { Type: name('XObject'), Subtype: name('Form'), BBox, Group, Resources: resources };
    return this.file.writer.writeStream(dictionary, operators);
  }

  /** Adds an object to the resource dictionary, and returns the name by which operators refer to it. */
  use(kind: ResourceKind, ref: PdfRef, resourceName = RESOURCE_PREFIXES[kind] + ref.objectNumber): string {
    // Resource names differ from page to page. With a plain `{}`, V8 would create a new hidden class for each
    // name.
    const ofKind = this.resources[kind] ?? (Object.create(null) as Record<string, PdfRef>);
    ofKind[resourceName] = ref;
    this.resources[kind] = ofKind;
    return resourceName;
  }

  finish(): { operators: Uint8Array; resources: PdfDictionary } {
    const last = this.content.takePooled();
    const operators = this.earlier.length > 0 ? concatBytes([...this.earlier, last]) : last;
    return { operators, resources: this.resources };
  }

  private useInk(spot: SpotInk): string {
    return this.use('ColorSpace', this.file.separation(spot));
  }

  private setAlpha(key: 'ca' | 'CA', alpha: number): void {
    this.text.endGlyphs();
    this.stream.setExtGState(this.use('ExtGState', this.file.alphaState(key, alpha)));
  }
}
