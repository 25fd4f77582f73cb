// The output intent (ISO 32000-1, 14.11.5) is the ICC profile that says what a file's device colours mean.
import type { AssetLoader } from '../../assets/loader.js';
import { decodeLatin1 } from '../../bytes.js';
import { locate, type Origin, PlatenError } from '../../errors.js';
import { isDictionary, isName, mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject } from '../../pdf/objects.js';
import type { PdfWriter } from '../../pdf/writer.js';
import type { OutputIntent } from '../../react/file-props.js';
import type { Claims } from './claims.js';
import { SRGB_NAME, srgbProfile } from './srgb.js';

export interface Intent {
  readonly name: string;
  readonly profile: Uint8Array;
  /** 1 for grey, 3 for RGB and 4 for CMYK. */
  readonly components: number;
}

interface ProfileHeader {
  readonly version: number;
  readonly deviceClass: string;
  readonly colorSpace: string;
  readonly components: number;
}

const COMPONENTS = new Map(Object.entries({ GRAY: 1, 'RGB ': 3, 'Lab ': 3, CMYK: 4 }));
const HEADER_BYTES = 128;

/** Reads the header of an ICC profile (ICC.1, 7.2). Returns `undefined` if it is none that PDF can use. */
export function readProfile(data: Uint8Array): ProfileHeader | undefined {
  const field = (at: number): string => decodeLatin1(data, at, at + 4);
  if (data.length < HEADER_BYTES || field(36) !== 'acsp') return undefined;
  const components = COMPONENTS.get(field(16));
  return components
    ? { version: data[8], deviceClass: field(12), colorSpace: field(16), components }
    : undefined;
}

export function srgbIntent(): Intent {
  return { name: SRGB_NAME, profile: srgbProfile(), components: 3 };
}

/** Loads and checks the `outputIntent` prop. */
export async function loadIntent(
  given: OutputIntent,
  claims: Claims,
  assets: AssetLoader,
  origin: Origin,
): Promise<Intent> {
  const invalid = (message: string): Error => new PlatenError('invalid-prop', message, { origin });
  if (!given.profile || typeof given.name !== 'string' || !given.name.trim())
    throw invalid(
      "outputIntent needs an ICC profile and its name, as in { profile: 'coated.icc', name: 'FOGRA39' }.",
    );
  const { bytes, label } = await assets.load(given.profile).catch((error: unknown) => {
    throw locate(error, origin);
  });
  const header = readProfile(bytes);
  if (!header || header.colorSpace === 'Lab ' || !/prtr|mntr/.test(header.deviceClass))
    throw invalid(
      `The profile of outputIntent, ${label}, is not the ICC profile of a printer or a screen in CMYK, RGB or grey.`,
    );
  if (header.version > (claims.a === 1 ? 2 : 4)) {
    const message = `The profile of outputIntent is of version ${header.version}, which is too new. Give one of version 2.`;
    claims.refuseA(['6.2.2', '6.2.3', '6.2.3'], message, origin);
  }
  return { name: given.name, profile: new Uint8Array(bytes), components: header.components };
}

/** Returns the catalog's `OutputIntents`. */
export function writeIntent(writer: PdfWriter, intent: Intent): PdfObject {
  return [
    {
      Type: name('OutputIntent'),
      S: name('GTS_PDFA1'),
      OutputConditionIdentifier: intent.name,
      Info: intent.name === SRGB_NAME ? undefined : intent.name,
      DestOutputProfile: writer.writeStream({ N: intent.components }, intent.profile),
    },
  ];
}

/**
 * Returns an object in which RGB colours are in the colour space `srgb`. They need one under an output intent that
 * is not RGB. For the colours of a content stream, that is done by `DefaultRGB` in its resources.
 */
export function withRgbSpace(value: PdfObject, srgb: PdfObject): PdfObject {
  if (isName(value, 'DeviceRGB')) return srgb;
  if (Array.isArray(value)) return value.map((item: PdfObject) => withRgbSpace(item, srgb));
  if (!isDictionary(value)) return value;
  return mapEntries(value, (entry, key) => {
    const converted = key === 'Alternate' ? entry : withRgbSpace(entry, srgb);
    if (key !== 'Resources' || !isDictionary(converted)) return converted;
    return { ...converted, ColorSpace: { DefaultRGB: srgb, ...(converted.ColorSpace as PdfDictionary) } };
  });
}
