import { latin1 } from './binary.js';

/** A `?` stands for any byte. */
const SIGNATURES = [
  ['JPEG', '\xff\xd8\xff'],
  ['PNG', '\x89PNG'],
  ['GIF', 'GIF8'],
  ['WebP', 'RIFF????WEBP'],
  ['TIFF', 'II*\0'],
  ['TIFF', 'MM\0*'],
  ['TIFF', 'II+\0'],
  ['TIFF', 'MM\0+'],
  ['BMP', 'BM?????????????\0\0\0'],
  ['BMP', 'BM????\0\0\0\0'],
  ['AVIF', '????ftypavi'],
  ['HEIC', '????ftyphei'],
  ['HEIC', '????ftypmif1'],
  ['JPEG 2000', '????jP  '],
  ['JPEG XL', '????JXL '],
  ['JPEG XL', '\xff\x0a'],
  ['ICO', '\0\0\x01\0'],
  ['PDF', '%PDF-'],
  ['gzip', '\x1f\x8b'],
] as const;

export type Format = (typeof SIGNATURES)[number][0] | 'SVG' | 'HTML';

/** How much of a file is searched for its root element, behind any licence comments. */
const MAX_PROLOG_BYTES = 65_536;
const COMMENT_OR_TAG = /<!--.*?(?:-->|$)|<(?:[\w.-]+:)?([a-z][\w.-]*)/gis;

export function sniffFormat(bytes: Uint8Array): Format | undefined {
  for (const [format, signature] of SIGNATURES) {
    const start = latin1(bytes, 0, signature.length);
    if (signature.split('').every((expected, i) => expected === '?' || expected === start[i])) return format;
  }
  const prolog = decodeText(bytes.subarray(0, MAX_PROLOG_BYTES)).trimStart();
  // A PDF may have other bytes before its header.
  if (!prolog.startsWith('<')) return prolog.slice(0, 1024).includes('%PDF-') ? 'PDF' : undefined;
  if (/^<!doctype\s+html/i.test(prolog)) return 'HTML';
  if (/<!doctype\s+svg/i.test(prolog)) return 'SVG';
  for (const [, tag] of prolog.matchAll(COMMENT_OR_TAG)) {
    if (tag === 'svg') return 'SVG';
    if (tag) return /^(html|head|body)$/i.test(tag) ? 'HTML' : undefined;
  }
  return undefined;
}

/** XML names its encoding by a byte order mark or in its declaration, and is UTF-8 otherwise. */
export function decodeText(bytes: Uint8Array): string {
  const start = latin1(bytes, 0, 100);
  if (start.startsWith('\xff\xfe')) return new TextDecoder('utf-16le').decode(bytes);
  if (start.startsWith('\xfe\xff')) return new TextDecoder('utf-16be').decode(bytes);
  const isLatin1 = /^<\?xml[^>]*encoding\s*=\s*["'](iso-8859-1|windows-1252)["']/i.test(start);
  return new TextDecoder(isLatin1 ? 'windows-1252' : 'utf-8').decode(bytes);
}
