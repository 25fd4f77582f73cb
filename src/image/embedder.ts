import { haveSameBytes } from '../bytes.js';
import type { Size } from '../geometry.js';
import { name, type PdfObject, type PdfRef } from '../pdf/objects.js';
import type { PdfWriter } from '../pdf/writer.js';
import type { ColorSpace, RasterImage, Samples } from './types.js';

const DEVICE_SPACES = { 1: name('DeviceGray'), 3: name('DeviceRGB'), 4: name('DeviceCMYK') };
/**
 * How many ICC profiles to remember, so that photos from one camera share one. Further profiles are written each
 * time.
 */
const REMEMBERED_PROFILES = 16;

/** Writes each image of a PDF once, as an image XObject (ISO 32000-1, 8.9.5). It keeps no pixels afterwards. */
export class ImageEmbedder {
  readonly #writer: PdfWriter;
  readonly #images = new Map<string, (Size & { ref: PdfRef })[]>();
  readonly #profiles: { profile: Uint8Array; ref: PdfRef }[] = [];

  constructor(writer: PdfWriter) {
    this.#writer = writer;
  }

  /**
   * Returns the XObject of an image, and writes it if needed. `drawn` is the size in points at which the stored
   * pixels are drawn. A downsampled image is written again only if it is needed at a larger size.
   */
  embed(image: RasterImage, drawn?: Size): PdfRef {
    const { reducer, isSmooth } = image;
    const digest = isSmooth ? `${image.digest} smooth` : image.digest;
    const size = (drawn && reducer?.sizeFor(image, drawn)) ?? image.color;
    const written = this.#images.get(digest) ?? [];
    const known = written.find(({ width, height }) => width >= size.width && height >= size.height);
    if (known) return known.ref;

    const { color, alpha } = reducer?.reduce(image, size) ?? image;
    const ref = this.#write(color, isSmooth, alpha);
    this.#images.set(digest, [...written, { width: color.width, height: color.height, ref }]);
    return ref;
  }

  #write(samples: Samples, isSmooth: boolean | undefined, alpha?: Samples): PdfRef {
    const { colorSpace } = samples;
    const inverted = Array.from({ length: colorSpace.components }, () => [1, 0]).flat();
    const dictionary = {
      Type: name('XObject'),
      Subtype: name('Image'),
      Width: samples.width,
      Height: samples.height,
      BitsPerComponent: samples.bitsPerComponent,
      ColorSpace: this.#colorSpace(colorSpace),
      Decode: samples.isInverted ? inverted : undefined,
      Interpolate: isSmooth || undefined,
      SMask: alpha && this.#write(alpha, isSmooth),
      Filter: samples.filter && name(samples.filter),
      DecodeParms: samples.decodeParms,
    };
    return this.#writer.writeStream(dictionary, samples.data);
  }

  #colorSpace({ components, iccProfile, palette }: ColorSpace): PdfObject {
    const base = iccProfile
      ? [name('ICCBased'), this.#profile(iccProfile, components)]
      : DEVICE_SPACES[components];
    return palette ? [name('Indexed'), base, palette.length / components - 1, palette] : base;
  }

  #profile(profile: Uint8Array, components: ColorSpace['components']): PdfRef {
    const known = this.#profiles.find((other) => haveSameBytes(other.profile, profile));
    if (known) return known.ref;
    const ref = this.#writer.writeStream({ N: components, Alternate: DEVICE_SPACES[components] }, profile);
    if (this.#profiles.length < REMEMBERED_PROFILES) this.#profiles.push({ profile, ref });
    return ref;
  }
}
