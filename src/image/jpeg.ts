import { platform } from '#platform';
import { concatBytes, haveSameBytes, viewOf } from '../bytes.js';
import { bytesAt, textAt } from './format.js';
import { readOrientation, usableProfile } from './metadata.js';
import type { CheckSize, DecodedImage } from './types.js';

// Markers of ITU-T T.81, table B.1.
const SOF_BASELINE = 0xc0;
const SOF_PROGRESSIVE = 0xc2;
const SOF_LAST = 0xcf;
const NOT_FRAMES = [0xc4, 0xc8, 0xcc];
const RST_FIRST = 0xd0;
const SOI = 0xd8;
const EOI = 0xd9;
const SOS = 0xda;
const DQT = 0xdb;
const DNL = 0xdc;
const DRI = 0xdd;
const DHT = 0xc4;
const APP0 = 0xe0;
const APP1 = 0xe1;
const APP2 = 0xe2;
const APP14 = 0xee;

/** The segments that a decoder needs, beside the frame and the scans. */
const TABLES = [DHT, DQT, DNL, DRI];
const MARKER_BYTES = 2;
/** The size of a segment's marker and length field. */
const SEGMENT_HEAD_BYTES = 4;
/**
 * How many bytes of the JFIF and Adobe segments to keep: enough to tell a decoder how colours are stored, but not
 * JFIF's thumbnail.
 */
const JFIF_BYTES = 12;
const ADOBE_BYTES = 12;

const EXIF = 'Exif\0\0';
const ICC = 'ICC_PROFILE\0';
/**
 * The most metadata segments to examine. An ICC profile has at most 255, and each other kind normally occurs once.
 */
const MAX_METADATA_SEGMENTS = 1000;
const METADATA = [APP0, APP1, APP2, APP14];

interface Segment {
  marker: number;
  data: Uint8Array;
  /** The offset of the segment's marker in the file. */
  start: number;
}

/**
 * Reads a JPEG file's size, colour space and orientation. The pixels are not decoded, because PDF can hold JPEG data
 * as it is.
 */
export function decodeJpeg(bytes: Uint8Array, checkSize: CheckSize): DecodedImage {
  const segments: Segment[] = [];
  const markers = new Set<number>();
  const stripped = new StrippedFile(bytes);
  let frame: Frame | undefined;
  for (const segment of readSegments(bytes)) {
    stripped.add(segment);
    markers.add(segment.marker);
    if (METADATA.includes(segment.marker) && segments.length < MAX_METADATA_SEGMENTS) segments.push(segment);
    if (frame || !isFrame(segment.marker)) continue;
    frame = readFrame(segment);
    checkSize(frame.width, frame.height);
  }
  if (!frame || !markers.has(DQT) || !markers.has(SOS)) throw new Error('holds no picture');

  const tagged = (wanted: number, tag: string) =>
    segments
      .filter(({ marker, data }) => marker === wanted && textAt(data, 0, tag.length) === tag)
      .map(({ data }) => data.subarray(tag.length));
  const { width, height, components, componentIds } = frame;
  const [exif] = tagged(APP1, EXIF);
  const namesItsColors = tagged(APP0, 'JFIF').length > 0 || tagged(APP14, 'Adobe').length > 0;
  return {
    orientation: (exif && readOrientation(exif)) ?? 1,
    color: {
      width,
      height,
      bitsPerComponent: 8,
      colorSpace: { components, iccProfile: usableProfile(joinProfile(tagged(APP2, ICC)), components) },
      // Photoshop stores CMYK inverted, and other programs do the same.
      isInverted: components === 4,
      filter: 'DCTDecode',
      decodeParms: componentIds === 'RGB' && !namesItsColors ? { ColorTransform: 0 } : undefined,
      data: stripped.bytes,
    },
  };
}

/**
 * Collects only the segments that are needed to draw a file. Exif, XMP, comments, thumbnails and data after the end
 * marker may reveal where a photo was taken, or what was cropped from it. The orientation and the ICC profile go into
 * the PDF's own objects.
 */
class StrippedFile {
  readonly #file: Uint8Array;
  /**
   * Holds the result, from the first change on. Until then the result is the start of the file, so a file without
   * metadata is never copied.
   */
  #copy: Uint8Array | undefined;
  #length = MARKER_BYTES;
  /** Where the coded data of a scan begins, if the last segment was the header of that scan. */
  #scanStart: number | undefined;

  constructor(file: Uint8Array) {
    this.#file = file;
  }

  get bytes(): Uint8Array {
    const whole = this.#copy ?? this.#file;
    // A view is enough unless it would keep much unused memory alive in the image cache.
    const isMostlyKept = this.#length >= whole.length * 0.9;
    return isMostlyKept ? whole.subarray(0, this.#length) : whole.slice(0, this.#length);
  }

  add({ marker, data, start }: Segment): void {
    // The coded data of a scan runs up to the next segment.
    if (this.#scanStart !== undefined) this.#keep(this.#scanStart, start);
    const end = marker === EOI ? start + MARKER_BYTES : start + SEGMENT_HEAD_BYTES + data.length;
    this.#scanStart = marker === SOS ? end : undefined;
    if (marker === SOS || marker === EOI || isFrame(marker) || TABLES.includes(marker)) {
      this.#keep(start, end);
      return;
    }
    const needed = colorHeaderOf(marker, data);
    if (!needed) return;
    if (haveSameBytes(needed, data)) this.#keep(start, end);
    else this.#append(Uint8Array.of(0xff, marker, 0, needed.length + 2, ...needed));
  }

  #keep(start: number, end: number): void {
    if (!this.#copy && start === this.#length) this.#length = end;
    else this.#append(this.#file.subarray(start, end));
  }

  #append(part: Uint8Array): void {
    if (!this.#copy) {
      this.#copy = new Uint8Array(this.#file.length);
      this.#copy.set(this.#file.subarray(0, this.#length));
    }
    this.#copy.set(part, this.#length);
    this.#length += part.length;
  }
}

/** Returns the part of an Adobe or JFIF segment that says how colours are stored, or `undefined` for any other. */
function colorHeaderOf(marker: number, data: Uint8Array): Uint8Array | undefined {
  if (marker === APP14 && textAt(data, 0, 5) === 'Adobe') return data.subarray(0, ADOBE_BYTES);
  if (marker !== APP0 || textAt(data, 0, 5) !== 'JFIF\0' || data.length < JFIF_BYTES + 2) return undefined;
  // The last two bytes give the thumbnail's width and height, so they are set to 0.
  return Uint8Array.of(...data.subarray(0, JFIF_BYTES), 0, 0);
}

/**
 * Checks the size in every frame header. Call it before using a decoder that allocates whatever size a header states.
 */
export function checkFrames(bytes: Uint8Array, checkSize: CheckSize): void {
  for (const segment of readSegments(bytes)) {
    if (!isFrame(segment.marker)) continue;
    const view = viewOf(bytesAt(segment.data, 0, 5));
    checkSize(view.getUint16(3), view.getUint16(1));
  }
}

/** Yields the segments up to the end marker. Throws if the file ends before that marker. */
function* readSegments(bytes: Uint8Array): Generator<Segment> {
  const view = viewOf(bytes);
  const searched = platform.searchable?.(bytes) ?? bytes;
  let offset = searched.indexOf(0xff);
  while (offset >= 0 && offset + 1 < bytes.length) {
    const marker = bytes[offset + 1];
    if (marker === EOI) {
      yield { marker, data: new Uint8Array(), start: offset };
      return;
    }
    // Stuffed zeros, fill bytes, restart markers and SOI have no length field, so skip to the next marker.
    if (marker < SOF_BASELINE || marker === 0xff || (marker >= RST_FIRST && marker <= SOI)) {
      offset = searched.indexOf(0xff, offset + 1);
      continue;
    }
    if (offset + 4 > bytes.length) break;
    if (view.getUint16(offset + 2) < 2) throw new Error('has a damaged segment');
    const end = offset + 2 + view.getUint16(offset + 2);
    if (end > bytes.length) break;
    yield { marker, data: bytes.subarray(offset + 4, end), start: offset };
    offset = searched.indexOf(0xff, end);
  }
  throw new Error('is truncated');
}

function isFrame(marker: number): boolean {
  return marker >= SOF_BASELINE && marker <= SOF_LAST && !NOT_FRAMES.includes(marker);
}

interface Frame {
  width: number;
  height: number;
  components: 1 | 3 | 4;
  componentIds: string;
}

function readFrame({ marker, data }: Segment): Frame {
  if (marker > SOF_PROGRESSIVE) throw new Error('uses lossless or arithmetic coding, which PDF readers lack');
  const components = data[5];
  if ((components !== 1 && components !== 3 && components !== 4) || data.length < 6 + components * 3) {
    throw new Error('has a damaged frame header');
  }
  if (data[0] !== 8) throw new Error(`has ${data[0]} bits per sample, where PDF takes 8`);
  const height = viewOf(data).getUint16(1);
  const width = viewOf(data).getUint16(3);
  if (width === 0 || height === 0) throw new Error('states no size');
  const ids = Array.from({ length: components }, (_, i) => data[6 + i * 3]);
  return { width, height, components, componentIds: String.fromCharCode(...ids) };
}

/** Joins the parts of an ICC profile in order. Each part starts with two bytes: its number and the count of parts. */
function joinProfile(parts: Uint8Array[]): Uint8Array {
  return concatBytes(parts.sort((a, b) => a[0] - b[0]).map((part) => part.subarray(2)));
}
