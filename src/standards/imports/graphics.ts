// The rules for images, graphics states, shadings and transparency groups (ISO 19005-2, 6.2.5 to 6.2.10).
import { decodeLatin1, viewOf } from '../../bytes.js';
import { mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, PdfStream } from '../../pdf/objects.js';
import type { Value } from '../../read/object-store.js';
import { decodeStream } from '../../read/syntax/decode-stream.js';
import type { Colors } from './colors.js';
import type { Workspace } from './workspace.js';

const BLEND_MODE =
  /^(Normal|Compatible|Multiply|Screen|Overlay|Darken|Lighten|Color(Dodge|Burn)?|(Hard|Soft)Light|Difference|Exclusion|Hue|Saturation|Luminosity)$/;
const INTENT = /^(RelativeColorimetric|AbsoluteColorimetric|Perceptual|Saturation)$/;
/** The entries of a graphics state that are kept as they are. Halftones only tune a press, and are left out. */
const STATE_KEYS = 'LW LC LJ ML D OP op OPM BG BG2 UCR UCR2 FL SM SA CA ca AIS TK UseBlackPtComp'.split(' ');
const IMAGE_KEYS = 'Width Height ImageMask Decode Filter DecodeParms Matte SMaskInData F'.split(' ');
const JPX_CLAUSES = ['6.1.10', '6.2.8.3', '6.2.7.3'] as const;
/** The numbers by which a JPEG 2000 file names sRGB, grey and sYCC. */
const JPX_SPACES = [16, 17, 18];
const JPX_HEADER_BYTES = 4096;

export function pick(dictionary: PdfDictionary, keys: readonly string[]): PdfDictionary {
  return mapEntries(dictionary, (value, key) => (keys.includes(key) ? value : undefined));
}

/** Viewers take an unknown rendering intent for the default one (ISO 32000-1, 8.6.5.8). */
export function knownIntent(intent: string | undefined): PdfObject {
  return name(intent && INTENT.test(intent) ? intent : 'RelativeColorimetric');
}

export class Graphics {
  readonly #space: Workspace;
  readonly #colors: Colors;

  constructor(space: Workspace, colors: Colors) {
    this.#space = space;
    this.#colors = colors;
  }

  /** Returns the entries of a graphics state, except for its font and its soft mask. */
  state(state: PdfDictionary): PdfDictionary {
    const { source, audit } = this.#space;
    this.checkTransfer(state.TR2 ?? state.TR);
    const modes = source.list(state.BM).map((mode) => source.name(mode) ?? '');
    const mode = modes.find((each) => BLEND_MODE.test(each) && each !== 'Compatible') ?? 'Normal';
    const entries: Record<string, PdfObject | undefined> = {
      ...mapEntries(pick(state, STATE_KEYS), (value) => source.number(value) ?? value),
      BM: state.BM && name(mode),
      RI: state.RI && knownIntent(source.name(state.RI)),
    };
    // The overprint mode acts only on DeviceCMYK, which no page has under another output intent.
    if (audit.intent.components !== 4) entries.OPM = undefined;
    if (entries.OPM === 1) audit.noteOverprinting('mode');
    if (source.resolve(state.OP) === true || source.resolve(state.op) === true) audit.noteOverprinting('on');
    audit.checkOpaque(entries);
    return entries;
  }

  checkTransfer(functions: PdfObject | undefined): void {
    const { source, claims } = this.#space;
    if (source.list(functions).every((each) => /^(Identity|Default)$/.test(source.name(each) ?? ''))) return;
    claims.refuseA(['6.2.8', '6.2.5', '6.2.5'], 'A transfer function changes its colours.');
  }

  shading(value: Value, resources: PdfDictionary): PdfObject {
    const { source } = this.#space;
    const shading = source.dictionary(value);
    const entries = { ...shading, ColorSpace: this.#colors.conform(shading.ColorSpace, resources) };
    const data = source.stream(value)?.data;
    return this.#space.add(data ? new PdfStream(entries, data) : entries);
  }

  /** PDF/A-1 has no groups. They change nothing there, since everything in them must be opaque. */
  group(value: Value, resources: PdfDictionary): PdfDictionary | undefined {
    const { source, claims } = this.#space;
    const { S, CS, I, K } = source.dictionary(value);
    if (!S || claims.a === 1) return undefined;
    return { S, I, K, CS: CS && this.#colors.conform(CS, resources) };
  }

  /** Checks the `OC` entry of an XObject or an annotation, or the layer of marked content. */
  layer(value: PdfObject | undefined): PdfObject | undefined {
    if (value) this.#space.claims.refuseA(['6.1.13', '', ''], 'Layers are not allowed. Take PDF/A-2.');
    return value;
  }

  image(image: PdfStream, resources: PdfDictionary, isMask = false): PdfStream {
    const { source, claims, audit } = this.#space;
    const { dictionary } = image;
    const isStencil = source.resolve(dictionary.ImageMask) === true;
    const bits = isStencil ? 1 : source.number(dictionary.BitsPerComponent);
    if (bits !== undefined && ![1, 2, 4, 8, 16].includes(bits))
      claims.refuseA(['6.2.4', '6.2.8', '6.2.7.1'], `A picture has ${bits} bits per sample.`);
    if (source.list(dictionary.Filter).some((filter) => source.name(filter) === 'JPXDecode'))
      this.#checkJpeg2000(image);
    const maskOf = (value: Value): PdfObject | undefined => {
      const mask = isMask ? undefined : source.stream(value);
      return mask && this.#space.once(mask, () => this.#space.add(this.image(mask, {}, true)));
    };
    const { ColorSpace, Mask, SMask, Intent, OC, StructParent } = dictionary;
    const entries = {
      Type: name('XObject'),
      Subtype: name('Image'),
      ...pick(dictionary, IMAGE_KEYS),
      BitsPerComponent: bits,
      ColorSpace: ColorSpace && !isStencil ? this.#colors.conform(ColorSpace, resources) : undefined,
      Mask: source.stream(Mask) ? maskOf(Mask) : Mask,
      SMask: maskOf(SMask),
      Intent: Intent && knownIntent(source.name(Intent)),
      OC: this.layer(OC),
      StructParent,
    };
    audit.checkOpaque(entries);
    return new PdfStream(entries, image.data);
  }

  #checkJpeg2000(image: PdfStream): void {
    const { source, claims } = this.#space;
    if (claims.a === 1) claims.refuseA(JPX_CLAUSES, 'A picture is in JPEG 2000. Take PDF/A-2.');
    const { data } = decodeStream(image, source);
    const header = decodeLatin1(data, 0, Math.min(data.length, JPX_HEADER_BYTES));
    const [size, color] = ['ihdr', 'colr'].map((box) => header.indexOf(box) + box.length);
    const view = viewOf(data);
    const hasBoxes = header.includes('ihdr') && header.includes('colr', 0) && color + 7 <= data.length;
    const hasPlainSamples =
      hasBoxes && [1, 3, 4].includes(view.getUint16(size + 8)) && (data[size + 10] & 0x7f) < 38;
    const hasOwnColors = (): boolean =>
      !header.includes('colr', color) &&
      (data[color] === 2 || JPX_SPACES.includes(view.getUint32(color + 3)));
    if (hasPlainSamples && !header.includes('bpcc') && (image.dictionary.ColorSpace || hasOwnColors()))
      return;
    claims.refuseA(JPX_CLAUSES, 'A JPEG 2000 picture has channels or colours that are not allowed.');
  }
}
