// The rules for colour (ISO 19005-2, 6.2.4). A device colour needs an output intent of its own kind, or a profile.
import { decodeLatin1, haveSameBytes } from '../../bytes.js';
import { hashOfText } from '../../font/fnv.js';
import { isDictionary, mapEntries } from '../../pdf/inspect.js';
import { name, type PdfDictionary, type PdfObject, PdfStream } from '../../pdf/objects.js';
import type { Value } from '../../read/object-store.js';
import { readProfile } from '../conformance/output-intent.js';
import { srgbProfile } from '../conformance/srgb.js';
import type { Workspace } from './workspace.js';

const COMPONENTS: Readonly<Record<string, number>> = { DeviceGray: 1, DeviceRGB: 3, DeviceCMYK: 4 };
const PROCESS_INKS = ['Cyan', 'Magenta', 'Yellow', 'Black', 'None'];
const PROFILE_CLAUSES = ['6.2.3.2', '6.2.4.2', '6.2.4.2'] as const;
/** The name of sRGB in a profile's description, which is in ASCII or in UTF-16. */
const SRGB = /s.?R.?G.?B/s;
const MAX_DEPTH = 8;

/** Makes the colour spaces of one page conform. */
export class Colors {
  readonly #space: Workspace;
  /** The output intents of the page's own file, which say what its device colours mean. */
  readonly #intents: readonly PdfObject[];

  constructor(space: Workspace, page: PdfDictionary) {
    this.#space = space;
    this.#intents = space.source.array(page.OutputIntents ?? space.source.catalog.OutputIntents);
  }

  /** Returns the colour space to write for `value`, which may name one of `resources`. */
  conform(value: Value, resources: PdfDictionary, depth = 0): PdfObject {
    const { source, claims, audit } = this.#space;
    const items = source.list(value as PdfObject);
    const family = source.name(items[0]) ?? '';
    const inner = (other: Value): PdfObject => this.conform(other, resources, depth + 1);
    if (depth > MAX_DEPTH) return claims.refuseUnreadable('A colour space leads back to itself');
    if (Object.hasOwn(COMPONENTS, family)) return this.#device(family, resources, depth);
    switch (family) {
      case 'CalGray':
      case 'CalRGB':
      case 'Lab':
        return items;
      case 'ICCBased':
        return this.#profiled(items[1]);
      case 'Pattern':
        return items[1] ? [items[0], inner(items[1])] : items[0];
      case 'Indexed':
        return items.with(1, inner(items[1]));
      case 'Separation': {
        const space = items.with(2, inner(items[2]));
        audit.checkInk(source.name(items[1]) ?? '', this.#describe(space.slice(2), 0));
        return space;
      }
      case 'DeviceN':
        return [...items.slice(0, 2), inner(items[2]), items[3], ...this.#attributes(items, inner)];
    }
    const named = source.dictionary(resources.ColorSpace)[family];
    return named ? inner(named) : claims.refuseUnreadable(`The colour space ${family} is unknown`);
  }

  componentsOf(value: Value, resources: PdfDictionary): number {
    const { source } = this.#space;
    const named = source.dictionary(resources.ColorSpace)[source.name(value) ?? ''];
    const [family, second] = source.list(named ?? (value as PdfObject));
    const kind = source.name(family) ?? '';
    if (kind === 'ICCBased') return source.number(source.dictionary(second).N) ?? 1;
    if (kind === 'DeviceN') return source.array(second).length;
    return kind === 'CalRGB' || kind === 'Lab' ? 3 : (COMPONENTS[kind] ?? 1);
  }

  #device(family: string, resources: PdfDictionary, depth: number, intents = this.#intents): PdfObject {
    const { source, audit, claims } = this.#space;
    const stated = source.dictionary(resources.ColorSpace)[family.replace('Device', 'Default')];
    if (stated) return this.conform(stated, {}, depth + 1);
    const components = COMPONENTS[family];
    if (!claims.a || components === 1 || components === audit.intent.components) return name(family);
    const profile = intents
      .map((intent) => source.dictionary(intent).DestOutputProfile)
      .find((each) => source.number(source.dictionary(each).N) === components);
    if (profile) return this.#profiled(profile);
    if (components === 4) audit.checkCmyk();
    const srgb = this.#space.once(srgbProfile, () => this.#space.add(new PdfStream({ N: 3 }, srgbProfile())));
    return [name('ICCBased'), srgb];
  }

  #profiled(ref: PdfObject): PdfObject {
    const { source, claims, audit } = this.#space;
    const stream = source.stream(ref) ?? claims.refuseUnreadable('A colour profile is missing');
    return this.#space.once(stream, () => {
      const data = source.decode(stream);
      const profile = readProfile(data);
      const N = source.number(stream.dictionary.N);
      const device = Object.keys(COMPONENTS).find((family) => COMPONENTS[family] === N);
      // Viewers ignore a profile that does not fit its colours. PDF/A-1 has its own, older profile for sRGB.
      const isIgnored = profile?.components !== N;
      const isSrgb =
        claims.a === 1 && N === 3 && SRGB.test(decodeLatin1(data, 0, Math.min(data.length, 1024)));
      if (device && (isIgnored || isSrgb)) return this.#device(device, {}, 0, []);
      if (!profile || isIgnored || !/prtr|mntr|scnr|spac/.test(profile.deviceClass))
        claims.refuseA(PROFILE_CLAUSES, 'A colour profile is damaged, or of a kind that is not allowed.');
      if (profile && profile.version > (claims.a === 1 ? 2 : 4))
        claims.refuseA(
          PROFILE_CLAUSES,
          `A colour profile is of version ${profile.version}, which is too new.`,
        );
      if (N === 4 && haveSameBytes(data, audit.intent.profile)) return name('DeviceCMYK');
      if (N === 4) audit.noteOverprinting('profile');
      return [name('ICCBased'), this.#space.add(new PdfStream({ N, Range: stream.dictionary.Range }, data))];
    });
  }

  /** Checks the inks of a DeviceN colour space, and returns its optional last item. */
  #attributes(items: readonly PdfObject[], conform: (space: Value) => PdfObject): PdfObject[] {
    const { source, claims } = this.#space;
    const inks = source.array(items[1]).map((ink) => source.name(ink) ?? '');
    if (inks.length > (claims.a === 1 ? 8 : 32))
      claims.refuseA(['6.1.12', '6.1.13', ''], `A colour has ${inks.length} inks, which is too many.`);
    const { Subtype, Colorants, Process } = source.dictionary(items[4]);
    const colorants = mapEntries(source.dictionary(Colorants), conform);
    const process = source.dictionary(Process);
    const undefinedInk = inks.find((ink) => !PROCESS_INKS.includes(ink) && !colorants[ink]);
    if (undefinedInk !== undefined)
      claims.refuseA(
        ['', '6.2.4.4', '6.2.4.4'],
        `The ink "${undefinedInk}" of a mixed colour is not defined.`,
      );
    const conformed = Process && { ...process, ColorSpace: conform(process.ColorSpace) };
    return [{ Subtype, Colorants: colorants, Process: conformed }];
  }

  /** Returns a text that is the same for equal definitions of an ink, whichever file they come from. */
  #describe(value: Value, depth: number): string {
    const { target } = this.#space;
    const object = depth > MAX_DEPTH ? null : target.resolve(value);
    const describe = (item: Value): string => this.#describe(item, depth + 1);
    if (object instanceof PdfStream) return describe(object.dictionary) + hashOfText(object.data.join());
    if (Array.isArray(object)) return `[${object.map(describe).join()}]`;
    return JSON.stringify(isDictionary(object) ? mapEntries(object, describe) : object) ?? '';
  }
}
