import type { Size } from '../geometry.js';
import type { PdfDictionary } from '../pdf/objects.js';

/** How the stored pixels must be rotated or mirrored, as an Exif orientation number. 1 is upright. */
export type Orientation = 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8;

export interface ColorSpace {
  /** The number of colour components: 1 for grey, 3 for RGB, 4 for CMYK. */
  readonly components: 1 | 3 | 4;
  readonly iccProfile?: Uint8Array;
  /** When set, each sample is an index into these colours. */
  readonly palette?: Uint8Array;
}

/** Pixels, encoded as the stream of an image XObject (ISO 32000-1, 8.9.5). */
export interface Samples {
  readonly width: number;
  readonly height: number;
  readonly bitsPerComponent: number;
  readonly colorSpace: ColorSpace;
  /** Whether the largest sample stands for 0 and the smallest for 1. */
  readonly isInverted?: boolean;
  /** The PDF filter that decodes `data`. If there is none, `data` holds the plain samples. */
  readonly filter?: 'CCITTFaxDecode' | 'DCTDecode' | 'FlateDecode';
  readonly decodeParms?: PdfDictionary;
  readonly data: Uint8Array;
}

/** The result of decoding an image file: its colours, and its alpha channel if any pixel is not opaque. */
export interface DecodedImage {
  readonly orientation: Orientation;
  readonly color: Samples;
  readonly alpha?: Samples;
}

/**
 * A decoder calls this with the size in the header, before it allocates pixels. It throws if the size is past the
 * limit.
 */
export type CheckSize = (width: number, height: number) => void;

/**
 * Decodes one page, counted from 1, that the file is known to have. An error's message is only the cause, such as "is
 * truncated".
 */
export type Decoder = (
  bytes: Uint8Array,
  checkSize: CheckSize,
  page: number,
) => DecodedImage | Promise<DecodedImage>;

/** Makes images smaller, as a render's `images` option asks. Sizes are those of the pixels as they are stored. */
export interface Reducer {
  /** Returns the size in pixels that an image needs when it is drawn at the size `drawn`, in points. */
  sizeFor(image: DecodedImage, drawn: Size): Size;
  reduce(image: DecodedImage, size: Size): DecodedImage;
}

export interface RasterImage extends DecodedImage {
  readonly kind: 'raster';
  /** A key that is equal for two images exactly when they are the same page of files with the same bytes. */
  readonly digest: string;
  /** The size in pixels, after the orientation is applied. */
  readonly width: number;
  readonly height: number;
  /** Whether a reader should blend the pixels when it enlarges the image. */
  readonly isSmooth?: boolean;
  /** Is set only if the render has the `images` option, on that render's own copy of the image. */
  readonly reducer?: Reducer;
}

export interface SvgFile {
  readonly kind: 'svg';
  readonly text: string;
  /** Names the file in a message. */
  readonly label: string;
}

/** A PDF that has not been opened yet. */
export interface PdfBytes {
  readonly kind: 'pdf';
  readonly bytes: Uint8Array;
  readonly label: string;
  readonly digest: string;
}

/** A loaded image of any kind. It is immutable, because renders share it. */
export type Picture = RasterImage | SvgFile | PdfBytes;
