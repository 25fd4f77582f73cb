// Enforces PDF/A and PDF/UA. A document names its standards in `conformance` (see claims.ts). The writer then
// shows every object to the audit before writing it, and the render fails with the clause that would be
// broken, so that a file never claims a standard that it does not meet.
import { haveSameBytes } from '../../bytes.js';
import { NOTDEF } from '../../font/face.js';
import type { Face, Glyph } from '../../font/types.js';
import type { PaintChecks } from '../../paint/file-resources.js';
import { isDictionary } from '../../pdf/inspect.js';
import { type PdfDictionary, PdfExactNumber, PdfName, type PdfObject } from '../../pdf/objects.js';
import { decodeText } from '../../pdf/text-string.js';
import type { Color } from '../../style/color.js';
import type { Claims } from './claims.js';
import type { Intent } from './output-intent.js';

/** The clauses that set implementation limits in PDF/A-1, and in PDF/A-2 and 3. PDF/A-4 has none. */
const LIMIT_CLAUSES = ['6.1.12', '6.1.13', ''] as const;
const MAX_GRAPHICS_STATES = 28;
const MAX_STRING = 32_767;
const MAX_NAME = 127;
const MAX_INTEGER = 2 ** 31 - 1;
/** The limits on the length of an array or a dictionary and on the size of a real number apply only to PDF/A-1. */
const MAX_ARRAY = 8191;
const MAX_ENTRIES = 4095;
const MAX_REAL = 32_767;
const ICC_VERSION_OFFSET = 8;
const ACCESSIBILITY_PERMISSION = 1 << 9;
const PRINT_FLAG = 0x4;
/** The annotation flags Invisible, Hidden and NoView. */
const HIDING_FLAGS = 0x1 | 0x2 | 0x20;

const FONT_PROGRAMS = ['FontFile', 'FontFile2', 'FontFile3'];
const FORBIDDEN_ACTIONS = new Set(['Launch', 'ResetForm', 'ImportData', 'JavaScript', 'Hide', 'SetOCGState']);
const PAGE_ACTIONS = new Set(['NextPage', 'PrevPage', 'FirstPage', 'LastPage']);
/** The parser holds the bytes of a name that are not UTF-8 as these code units. */
const STRAY_BYTE = /[\udc80-\udcff]/u;
const PRIVATE_USE = /\p{Co}/u;
const READABLE_KEYS = ['Alt', 'ActualText', 'E', 'T', 'TU', 'Title', 'Subj', 'Contents', 'Desc'];
const LANGUAGE_TAG = /^[a-z]{1,8}(-[a-z\d]{1,8})*$/i;

const nameIn = (dictionary: PdfDictionary, key: string): string | undefined => {
  const value = dictionary[key];
  return value instanceof PdfName ? value.value : undefined;
};

function textIn(value: PdfObject | undefined): string | undefined {
  if (value instanceof Uint8Array) return decodeText(value);
  return typeof value === 'string' ? value : undefined;
}

export function isLanguageTag(text: string | undefined): boolean {
  return LANGUAGE_TAG.test(text ?? '');
}

function isPoint([left, bottom, right, top]: readonly number[]): boolean {
  return left === right && bottom === top;
}

/**
 * Checks every object before it is written, so that no feature can break a claimed standard unnoticed. Rules
 * that no input can break, such as those on file syntax, are checked by the tests instead.
 */
export class Audit implements PaintChecks {
  readonly standIns: PaintChecks['standIns'];
  readonly claims: Claims;
  readonly intent: Intent;
  /** A description of each spot colour, by its name. */
  readonly #inks = new Map<string, string>();
  readonly #overprinting = new Set<string>();
  /** The ids that links and actions point to. PDF/UA-2 requires each to belong to an element. */
  readonly #destinations = new Set<string>();
  #hasAttachment = false;

  constructor(claims: Claims, standIns: PaintChecks['standIns'], intent: Intent) {
    this.intent = intent;
    this.standIns = standIns;
    this.claims = claims;
  }

  checkGlyph({ id, text }: Glyph, { postscriptName }: Face): void {
    if (postscriptName === 'Symbol' || postscriptName === 'ZapfDingbats')
      this.#refuseUnembedded(postscriptName);
    if (id === NOTDEF) {
      const message = `No font has "${text}". Register one that does, and add it to fontFamily.`;
      this.claims.refuseA(['6.3.5', '6.2.11.8', '6.2.10.9'], message);
      this.claims.refuseUa('7.21.8', '8.4.5.9', message);
    }
    this.checkPrivateUse(
      text,
      "A private-use character, such as an icon font's, has no meaning as text. Draw the icon as an Svg.",
    );
  }

  checkColor({ components, spot }: Color): void {
    if ((spot?.alternate ?? components).length === 4) this.checkCmyk();
    if (spot) this.checkInk(spot.name, 'of the document');
  }

  /** Checks that all spot colours with one name have one `definition`. */
  checkInk(ink: string, definition: string): void {
    const known = this.#inks.get(ink) ?? definition;
    this.#inks.set(ink, known);
    const message = `The spot colour "${ink}" is defined in two ways. Give one of them another name.`;
    if (known !== definition) this.claims.refuseA(['', '6.2.4.4', '6.2.4.4'], message);
    if (STRAY_BYTE.test(ink))
      this.claims.refuseA(['', '6.1.8', '6.1.7'], 'The name of a spot colour is not in UTF-8.');
  }

  /** Records a use of overprinting, of overprint mode 1, or of a CMYK profile. PDF/A forbids the three together. */
  noteOverprinting(part: 'on' | 'mode' | 'profile'): void {
    if (this.#overprinting.add(part).size < 3) return;
    this.claims.refuseA(
      ['', '6.2.4.2', '6.2.4.2'],
      'Colours with a CMYK profile may not overprint in mode 1.',
    );
  }

  checkPrivateUse(text: string, message: string): void {
    if (!PRIVATE_USE.test(text)) return;
    this.claims.refuseA(['', this.claims.level === 'A' ? '6.2.11.7.3' : '', '6.2.10.8'], message);
    this.claims.refuseUa('', '8.4.3', message);
  }

  checkActualText(text: string): void {
    this.checkPrivateUse(text, 'A private-use character has no meaning as text.');
  }

  /** Checks the descriptions and titles in a dictionary, which PDF/UA-2 wants to be readable. */
  checkReadable(dictionary: PdfDictionary): void {
    if (this.claims.ua !== 2) return;
    const text = READABLE_KEYS.map((key) => textIn(dictionary[key])).find((each) =>
      PRIVATE_USE.test(each ?? ''),
    );
    if (text)
      this.claims.refuseUa('', '8.6', `"${text}" has a private-use character, which has no meaning as text.`);
  }

  checkDepth(savedStates: number): void {
    if (savedStates <= MAX_GRAPHICS_STATES) return;
    this.claims.refuseA(
      LIMIT_CLAUSES,
      `Clips and transforms may nest ${MAX_GRAPHICS_STATES} deep at most. Flatten some.`,
    );
  }

  checkForeign(what: string): void {
    this.claims.refuseUnchecked(what);
  }

  /**
   * Checks the space reserved for a signature, which is stored as one string, against PDF/A's string limit.
   */
  checkSignatureSize(reservedBytes: number): void {
    if (reservedBytes <= MAX_STRING) return;
    const message = `A signature may take ${MAX_STRING} bytes at most, and ${reservedBytes} are reserved. Lower sign.reservedBytes, or take PDF/A-4.`;
    this.claims.refuseA(LIMIT_CLAUSES, message);
  }

  /** Runs the checks that need the whole document. `isKnown` tells whether an element has the given id. */
  finish(isKnown: (id: string) => boolean): void {
    if (this.claims.level === 'F' && !this.#hasAttachment)
      this.claims.refuseA(['', '', '6.9'], 'This level needs an attached file. Add one, or take PDF/A-4.');
    for (const id of this.#destinations) {
      if (isKnown(id)) continue;
      const message = `A link must lead to an element, and none has the id "${id}". Check its spelling.`;
      this.claims.refuseUa('', '8.8', message);
    }
  }

  readonly inspect = (value: PdfObject, data?: Uint8Array): void => {
    this.checkLimits(value);
    this.#checkValue(value);
    if (data) this.#checkStream(value as PdfDictionary, data);
  };

  #checkStream({ N, Type, Filter, FunctionType }: PdfDictionary, data: Uint8Array): void {
    const isProfile = typeof N === 'number' && (Type ?? Filter ?? FunctionType) === undefined;
    if (isProfile && N === 4 && data !== this.intent.profile && haveSameBytes(data, this.intent.profile)) {
      const message = 'A picture has the profile of the output intent. Save it without a profile.';
      this.claims.refuseA(['', '', '6.2.4.2'], message);
    }
    if (isProfile && data[ICC_VERSION_OFFSET] > 2) {
      const message =
        "A picture's colour profile is of a version after 2. Convert it to sRGB, or take PDF/A-2.";
      this.claims.refuseA(['6.2.3', '', ''], message);
    }
  }

  /** Checks the implementation limits on an object and on all that is directly inside of it. */
  checkLimits(value: PdfObject | undefined): void {
    const refuseInPart1 = (message: string): void =>
      this.claims.refuseA([LIMIT_CLAUSES[0], '', ''], `${message} Take PDF/A-2.`);
    if (typeof value === 'number') {
      if (Math.abs(value) <= MAX_REAL) return;
      if (!Number.isInteger(value)) refuseInPart1(`A number is above ${MAX_REAL}.`);
    } else if (value instanceof PdfExactNumber) {
      this.checkLimits(value.exact);
      if (Number.isInteger(value.exact) && (value.exact > MAX_INTEGER || value.exact < -MAX_INTEGER - 1))
        this.claims.refuseA(LIMIT_CLAUSES, `A whole number is above ${MAX_INTEGER}.`);
    } else if (typeof value === 'string' || value instanceof Uint8Array) {
      const bytes = typeof value !== 'string' || /^[ -~]*$/.test(value) ? value.length : 2 * value.length + 2;
      if (bytes > MAX_STRING)
        this.claims.refuseA(LIMIT_CLAUSES, `A text is longer than ${MAX_STRING} bytes. Shorten it.`);
    } else if (value instanceof PdfName) {
      this.#checkName(value.value);
    } else if (Array.isArray(value)) {
      if (value.length > MAX_ARRAY) refuseInPart1(`A list has over ${MAX_ARRAY} entries.`);
      for (const item of value as PdfObject[]) this.checkLimits(item);
    } else if (isDictionary(value)) {
      const keys = Object.keys(value);
      if (keys.length > MAX_ENTRIES) refuseInPart1(`A dictionary has over ${MAX_ENTRIES} entries.`);
      for (const key of keys) {
        this.#checkName(key);
        this.checkLimits(value[key]);
      }
    }
  }

  #checkName(text: string): void {
    if (text.length * 3 > MAX_NAME && new TextEncoder().encode(text).length > MAX_NAME) {
      this.claims.refuseA(LIMIT_CLAUSES, `The name "${text}" is longer than ${MAX_NAME} bytes. Shorten it.`);
    }
  }

  #checkValue(value: PdfObject | undefined): void {
    if (value instanceof PdfName && value.value === 'DeviceCMYK') this.checkCmyk();
    else if (value instanceof PdfName && value.value === 'LZWDecode')
      this.claims.refuseA(['6.1.10', '6.1.7.2', '6.1.6.2'], 'A stream is compressed with LZW.');
    else if (Array.isArray(value)) for (const item of value as PdfObject[]) this.#checkValue(item);
    else if (isDictionary(value)) this.#checkDictionary(value);
  }

  #checkDictionary(dictionary: PdfDictionary): void {
    for (const key in dictionary) {
      // Skip `Alternate`: an ICC profile is allowed even if it names DeviceCMYK as its fallback colour space.
      if (key !== 'Alternate') this.#checkValue(dictionary[key]);
    }
    this.checkOpaque(dictionary);
    // The `Contents` of a signature are not text.
    if (!dictionary.ByteRange) this.checkReadable(dictionary);
    const { Lang } = dictionary;
    if (typeof Lang === 'string' && !isLanguageTag(Lang)) {
      if (this.claims.level === 'A')
        this.claims.refuseA(['', '6.7.4', ''], `"${Lang}" is no language tag. Give one such as 'en'.`);
      this.claims.refuseUa('7.2', '8.4.4', `"${Lang}" is no language tag. Give one such as 'en' or 'de-CH'.`);
    }
    const type = nameIn(dictionary, 'Type');
    if (type === 'FontDescriptor') this.#checkDescriptor(dictionary);
    else if (type === 'Annot') this.#checkAnnotation(dictionary);
    else if (type === 'Page') this.checkPageBox(dictionary.MediaBox as number[]);
    if (dictionary.EF) this.#checkAttachment();
    this.#checkAction(dictionary);
    if (dictionary.DisplayDocTitle === false) {
      this.claims.refuseUa(
        '7.1',
        '8.11.2',
        "A reader must show the document's title. Leave displayDocTitle on.",
      );
    }
    if (nameIn(dictionary, 'Filter') === 'Standard') {
      this.claims.refuseA(
        ['6.1.3', '6.1.3', '6.1.3'],
        'A file for an archive may not be encrypted. Remove the permissions.',
      );
      if (!((dictionary.P as number) & ACCESSIBILITY_PERMISSION)) {
        this.claims.refuseUa(
          '7.16',
          '',
          'Screen readers must be let in. Add contentAccessibility to the permissions.',
        );
      }
    }
  }

  checkOpaque(dictionary: PdfDictionary): void {
    if (this.claims.a !== 1) return;
    const { SMask, ca = 1, CA = 1, BitsPerComponent } = dictionary;
    const blendMode = nameIn(dictionary, 'BM') ?? 'Normal';
    const isTranslucent = (ca as number) < 1 || (typeof CA === 'number' && CA < 1);
    if (SMask || isTranslucent || blendMode !== 'Normal' || nameIn(dictionary, 'S') === 'Transparency') {
      const message =
        'Transparency is not allowed. Remove the opacity, alpha, shadow or blend mode, or take PDF/A-2.';
      this.claims.refuseA(['6.4', '', ''], message);
    }
    if (BitsPerComponent === 16)
      this.claims.refuseA(
        ['6.2.4', '', ''],
        'A picture has 16 bits per sample. Save it with 8, or take PDF/A-2.',
      );
  }

  checkCmyk(): void {
    if (this.intent.components === 4) return;
    const message = `The output intent is ${this.intent.name.replace(/^sRGB.*/, 'sRGB')}, so CMYK without a colour profile is not allowed. Give RGB or grey, or a CMYK outputIntent.`;
    this.claims.refuseA(['6.2.3.3', '6.2.4.3', '6.2.4.3'], message);
  }

  #checkDescriptor(descriptor: PdfDictionary): void {
    // A descriptor with no `FontBBox` belongs to a Type 3 font, which needs no embedded font file.
    if (!descriptor.FontBBox || FONT_PROGRAMS.some((key) => descriptor[key])) return;
    this.#refuseUnembedded(nameIn(descriptor, 'FontName'));
  }

  #refuseUnembedded(font: string | undefined): void {
    const message = `The font ${font} is not embedded. Register a font file in its place, and let it be embedded.`;
    this.claims.refuseA(['6.3.4', '6.2.11.4', '6.2.10.4'], message);
    this.claims.refuseUa('7.21.4', '8.4.5.5', message);
  }

  #checkAnnotation(annotation: PdfDictionary): void {
    const subtype = nameIn(annotation, 'Subtype');
    const { F = 0, A, AA, AP } = annotation;
    if (subtype === 'Widget' && (A || AA)) {
      const message = 'A form field may have no action. Remove the button or the format.';
      this.claims.refuseA(['6.6.2', '6.4.1', A ? '6.4.1' : ''], message);
    }
    if (
      subtype === 'Widget' &&
      annotation.StructParent !== undefined &&
      isPoint(annotation.Rect as number[])
    ) {
      this.claims.refuseUa('', '8.9.2.4.13', 'A form field has no size. Give it a width and a height.');
    }
    if (!((F as number) & PRINT_FLAG) || (F as number) & HIDING_FLAGS) {
      this.claims.refuseA(['6.5.3', '6.3.2', '6.3.2'], 'An annotation must be shown and printed.');
    }
    if ((annotation.C ?? annotation.IC) && this.intent.components !== 3)
      this.claims.refuseA(
        ['6.5.3', '', ''],
        'An annotation with a colour needs an RGB output intent. Take PDF/A-2.',
      );
    if (!AP && subtype !== 'Link' && subtype !== 'Popup')
      this.claims.refuseA(['', '6.3.3', '6.3.3'], 'An annotation needs an appearance.');
  }

  #checkAction(action: PdfDictionary): void {
    const type = nameIn(action, 'S') ?? '';
    if (type === 'GoTo' && typeof action.D === 'string' && this.claims.ua === 2)
      this.#destinations.add(action.D);
    if ((type === 'GoTo' && typeof action.D !== 'string' && !action.SD) || Array.isArray(action.OpenAction)) {
      this.claims.refuseUa(
        '',
        '8.8',
        "A destination must be an element, and not a page. Give the element's id.",
      );
    }
    const isAllowedName = type !== 'Named' || PAGE_ACTIONS.has(nameIn(action, 'N') ?? '');
    if (!FORBIDDEN_ACTIONS.has(type) && isAllowedName) return;
    const what = type === 'Named' ? nameIn(action, 'N') : type;
    this.claims.refuseA(['6.6.1', '6.5.1', '6.6.1'], `The action ${what} is not allowed. Remove it.`);
  }

  #checkAttachment(): void {
    this.#hasAttachment = true;
    if (this.claims.a === 3 || this.claims.level === 'F') return;
    this.claims.refuseA(
      ['6.1.11', '6.8', '6.9'],
      'Files may not be attached at this level. Take PDF/A-3b or PDF/A-4f.',
    );
  }

  checkPageBox(box: readonly (number | PdfExactNumber)[]): void {
    const [left, bottom, right, top] = box.map((edge) => (typeof edge === 'number' ? edge : edge.exact));
    const [width, height] = [right - left, top - bottom];
    if (Math.min(width, height) >= 3 && Math.max(width, height) <= 14_400) return;
    this.claims.refuseA(
      ['', '6.1.13', ''],
      'The sides of a page must be from 3 to 14,400 pt. Give it a height, so that it breaks.',
    );
  }
}
