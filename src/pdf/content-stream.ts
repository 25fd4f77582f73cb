import type { Matrix } from '../geometry.js';
import { ByteBuffer } from './byte-buffer.js';
import type { PdfDictionary } from './objects.js';
import { serialize, serializeName } from './serialize.js';

/** Which parts of a path are inside it (8.5.3.3). */
export type FillRule = 'nonzero' | 'evenodd';
/** How a stroke ends (8.4.3.3). */
export type LineCap = 'butt' | 'round' | 'square';
/** How a stroke turns a corner (8.4.3.4). */
export type LineJoin = 'miter' | 'round' | 'bevel';

const LINE_CAPS = { butt: 0, round: 1, square: 2 };
const LINE_JOINS = { miter: 0, round: 1, bevel: 2 };
const SPACE = 0x20;
const NEWLINE = 0x0a;
/** The scale factors of a matrix multiply lengths, so they need more decimal places than a length does. */
const FACTOR_DECIMALS = 6;
const COLOR_DECIMALS = 4;

/**
 * Writes the content stream operators that the renderer uses (ISO 32000-1, clauses 8 and 9). It keeps no
 * graphics state, so it does not drop an operator that changes nothing.
 */
export class ContentStream {
  private readonly out: ByteBuffer;
  private inString = false;

  constructor(capacity?: number) {
    this.out = new ByteBuffer(capacity);
  }

  /** Returns the bytes of the operators written so far, and empties the stream. */
  take(): Uint8Array {
    return this.out.take();
  }

  /** @internal Like `take`, for bytes that go to a writer and nowhere else. */
  takePooled(): Uint8Array {
    return this.out.takePooled();
  }

  // Graphics state (8.4.4)

  save(): void {
    this.operator('q');
  }

  restore(): void {
    this.operator('Q');
  }

  transform(matrix: Matrix): void {
    this.matrix(matrix);
    this.operator('cm');
  }

  setLineWidth(width: number): void {
    this.number(width);
    this.operator('w');
  }

  setLineCap(cap: LineCap): void {
    this.number(LINE_CAPS[cap]);
    this.operator('J');
  }

  setLineJoin(join: LineJoin): void {
    this.number(LINE_JOINS[join]);
    this.operator('j');
  }

  setMiterLimit(limit: number): void {
    this.number(limit);
    this.operator('M');
  }

  setDashPattern(dashes: readonly number[], phase: number): void {
    serialize(this.out, dashes);
    this.number(phase);
    this.operator('d');
  }

  setExtGState(resource: string): void {
    this.name(resource);
    this.operator('gs');
  }

  // Paths (8.5)

  moveTo(x: number, y: number): void {
    this.point(x, y);
    this.operator('m');
  }

  lineTo(x: number, y: number): void {
    this.point(x, y);
    this.operator('l');
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): void {
    this.point(x1, y1);
    this.point(x2, y2);
    this.point(x, y);
    this.operator('c');
  }

  /** @internal Writes the operator `m`, `l`, `c` or `h` with its coordinates, for the many segments of a drawing. */
  segment(operator: string, coordinates: readonly number[]): void {
    this.out.numbers(coordinates);
    this.operator(operator);
  }

  closePath(): void {
    this.operator('h');
  }

  rectangle(x: number, y: number, width: number, height: number): void {
    this.point(x, y);
    this.point(width, height);
    this.operator('re');
  }

  stroke(): void {
    this.operator('S');
  }

  fill(rule: FillRule = 'nonzero'): void {
    this.operator(rule === 'evenodd' ? 'f*' : 'f');
  }

  fillAndStroke(rule: FillRule = 'nonzero'): void {
    this.operator(rule === 'evenodd' ? 'B*' : 'B');
  }

  endPath(): void {
    this.operator('n');
  }

  /** Clips to the current path. The clip takes effect after the next painting operator, usually `endPath`. */
  clip(rule: FillRule = 'nonzero'): void {
    this.operator(rule === 'evenodd' ? 'W*' : 'W');
  }

  // Colour (8.6.8), shadings (8.7.4.2) and external objects (8.8)

  /** Sets the fill colour: one component is DeviceGray, three are DeviceRGB, and four are DeviceCMYK. */
  setFillColor(components: readonly number[]): void {
    this.components(components);
    this.operator(components.length === 3 ? 'rg' : components.length === 1 ? 'g' : 'k');
  }

  setStrokeColor(components: readonly number[]): void {
    this.components(components);
    this.operator(components.length === 3 ? 'RG' : components.length === 1 ? 'G' : 'K');
  }

  /** @internal Sets the fill colour in a colour space that is named in the resources, such as a Separation. */
  setFillColorIn(space: string, components: readonly number[]): void {
    this.name(space);
    this.operator('cs');
    this.components(components);
    this.operator('scn');
  }

  /** @internal */
  setStrokeColorIn(space: string, components: readonly number[]): void {
    this.name(space);
    this.operator('CS');
    this.components(components);
    this.operator('SCN');
  }

  setFillPattern(resource: string): void {
    this.out.ascii('/Pattern cs ');
    this.name(resource);
    this.operator('scn');
  }

  setStrokePattern(resource: string): void {
    this.out.ascii('/Pattern CS ');
    this.name(resource);
    this.operator('SCN');
  }

  paintShading(resource: string): void {
    this.name(resource);
    this.operator('sh');
  }

  paintXObject(resource: string): void {
    this.name(resource);
    this.operator('Do');
  }

  // Text (9.3 and 9.4)

  beginText(): void {
    this.operator('BT');
  }

  endText(): void {
    this.operator('ET');
  }

  setFont(resource: string, size: number): void {
    this.name(resource);
    this.number(size);
    this.operator('Tf');
  }

  setCharacterSpacing(spacing: number): void {
    this.number(spacing);
    this.operator('Tc');
  }

  setWordSpacing(spacing: number): void {
    this.number(spacing);
    this.operator('Tw');
  }

  setTextRise(rise: number): void {
    this.number(rise);
    this.operator('Ts');
  }

  setTextRenderingMode(mode: number): void {
    this.number(mode);
    this.operator('Tr');
  }

  setTextMatrix(matrix: Matrix): void {
    this.matrix(matrix);
    this.operator('Tm');
  }

  moveText(x: number, y: number): void {
    this.point(x, y);
    this.operator('Td');
  }

  /** @internal Opens the array of a `TJ`, to be filled by `glyphByte` and `glyphAdjustment`. */
  beginGlyphs(): void {
    this.out.byte(0x5b);
  }

  /** @internal */
  glyphByte(code: number): void {
    if (!this.inString) {
      this.out.byte(0x28);
      this.inString = true;
    }
    this.out.stringByte(code);
  }

  /** @internal Moves the next glyph to the left, by thousandths of the font size. */
  glyphAdjustment(amount: number): void {
    if (this.inString) this.closeString();
    else this.out.byte(SPACE);
    this.out.number(amount, 1);
  }

  /** @internal */
  endGlyphs(): void {
    if (this.inString) this.closeString();
    this.operator(']TJ');
  }

  // Marked content (14.6)

  beginMarkedContent(tag: string, properties?: PdfDictionary): void {
    this.name(tag);
    if (properties) serialize(this.out, properties);
    this.operator(properties ? 'BDC' : 'BMC');
  }

  /** @internal Like `beginMarkedContent`, for a property list that holds only an `MCID` (14.7.4.2). */
  beginStructureContent(tag: string, id: number): void {
    serializeName(this.out, tag);
    this.out.ascii('<</MCID ');
    this.out.count(id);
    this.operator('>>BDC');
  }

  endMarkedContent(): void {
    this.operator('EMC');
  }

  /** @internal Lets the subclass `AllOperators` write the operators that the renderer does not use. */
  protected get buffer(): ByteBuffer {
    return this.out;
  }

  private closeString(): void {
    this.out.byte(0x29);
    this.inString = false;
  }

  private matrix(matrix: Matrix): void {
    for (let i = 0; i < 4; i++) this.number(matrix[i], FACTOR_DECIMALS);
    this.point(matrix[4], matrix[5]);
  }

  private components(components: readonly number[]): void {
    for (let i = 0; i < components.length; i++) this.number(components[i], COLOR_DECIMALS);
  }

  private point(x: number, y: number): void {
    this.number(x);
    this.number(y);
  }

  private number(value: number, decimals?: number): void {
    this.out.number(value, decimals);
    this.out.byte(SPACE);
  }

  private name(value: string): void {
    serializeName(this.out, value);
    this.out.byte(SPACE);
  }

  private operator(operator: string): void {
    this.out.ascii(operator);
    this.out.byte(NEWLINE);
  }
}
