// Writes the content of a page anew, operator by operator. Only what is understood and checked is written, with
// only the resources that it uses, so nothing unchecked can come along.
import { getOrCreate } from '../../font/bounded-cache.js';
import { ByteBuffer } from '../../pdf/byte-buffer.js';
import { isDictionary, keepDigits } from '../../pdf/inspect.js';
import { name, type PdfDictionary, PdfName, type PdfObject, PdfStream } from '../../pdf/objects.js';
import { serialize } from '../../pdf/serialize.js';
import type { ImportedFont } from './fonts.js';
import { knownIntent } from './graphics.js';
import { Marks, type Tagging } from './marks.js';
import { type OperationVisitor, readOperations } from './operations.js';
import type { PageResources } from './resources.js';

const words = (list: string): Set<string> => new Set(list.split(' '));
const PATH_PARTS = words('m l c v y h re W W*');
const PATH_ENDS = words('S s f F f* B B* b b* n');
/** The other operators of ISO 32000-1, table 51, that have no rules. Viewers skip unknown operators, and so do we. */
const PLAIN = words('w J j M d i cm BT ET Tc Tw Tz TL Ts Td TD Tm T* sc SC');
const DEVICE_SPACES = new Map([
  ['g', 'DeviceGray'],
  ['rg', 'DeviceRGB'],
  ['k', 'DeviceCMYK'],
]);
const INVISIBLE = 3;

/** The resource dictionary of rewritten content. Each resource gets a new, short name. */
export class NewResources {
  readonly dictionary: Record<string, Record<string, PdfObject>> = {};
  readonly #names = new Map<PdfObject, PdfName>();

  nameOf(kind: string, resource: PdfObject): PdfName {
    return getOrCreate(this.#names, resource, () => this.set(kind, `R${this.#names.size}`, resource));
  }

  set(kind: string, key: string, resource: PdfObject): PdfName {
    this.dictionary[kind] ??= {};
    this.dictionary[kind][key] = resource;
    return name(key);
  }
}

export interface ContentSetting {
  readonly resources: PdfDictionary;
  readonly written: NewResources;
  /** The font that a form XObject inherits from the content that paints it. */
  readonly font?: ImportedFont;
  /** Is left out for content whose tags are dropped. */
  readonly tagging?: Tagging;
  /** The width of a Type 3 glyph, which its content must repeat. */
  readonly glyphWidth?: number;
}

export class ContentRewriter implements OperationVisitor {
  /** Whether the content shows text in the font that it inherits. */
  usesInheritedFont = false;
  readonly #page: PageResources;
  readonly #setting: ContentSetting;
  readonly #out = new ByteBuffer(1024);
  readonly #marks: Marks;
  readonly #colorSpaces = new Map<string, PdfObject>();
  #text: { font?: ImportedFont; isInvisible?: boolean } = {};
  readonly #saved: { font?: ImportedFont; isInvisible?: boolean }[] = [];
  /** The operators of the path that is being built are kept back, since a mark cannot start inside of a path. */
  #path: [string, PdfObject[]][] = [];

  constructor(page: PageResources, setting: ContentSetting) {
    this.#page = page;
    this.#setting = setting;
    this.#marks = new Marks(page.space, setting.tagging, (operator, operands) =>
      this.#write(operator, operands),
    );
  }

  rewrite(data: Uint8Array): Uint8Array {
    readOperations(data, this);
    this.#marks.finish();
    for (let open = this.#saved.length; open > 0; open--) this.#write('Q', []);
    return this.#out.take();
  }

  componentsOf(colorSpace: PdfObject | undefined): number {
    return this.#page.colors.componentsOf(colorSpace, this.#setting.resources);
  }

  inlineImage(entries: PdfDictionary, data: Uint8Array): void {
    const image = this.#page.graphics.image(new PdfStream(entries, data), this.#setting.resources);
    this.#marks.checkTagged('A picture');
    this.#write('Do', [this.#setting.written.nameOf('XObject', this.#page.space.add(image))]);
  }

  operation(operator: string, operands: PdfObject[]): void {
    if (PATH_PARTS.has(operator)) return void this.#path.push([operator, operands]);
    if (PATH_ENDS.has(operator)) return this.#endPath(operator);
    if (PLAIN.has(operator)) return this.#write(operator, operands);
    const page = this.#page;
    const { resources, glyphWidth } = this.#setting;
    const [first, second] = operands;
    switch (operator) {
      case 'q':
        page.space.audit.checkDepth(this.#saved.push(this.#text));
        return this.#write('q', []);
      case 'Q':
        if (this.#saved.length > 0) this.#write('Q', []);
        this.#text = this.#saved.pop() ?? this.#text;
        return;
      case 'd0':
      case 'd1':
        return glyphWidth === undefined
          ? undefined
          : this.#write(operator, [glyphWidth, ...operands.slice(1)]);
      case 'ri':
        return this.#write('ri', [knownIntent(page.space.source.name(first))]);
      case 'g':
      case 'G':
      case 'rg':
      case 'RG':
      case 'k':
      case 'K':
        return this.#setDeviceColor(operator, operands);
      case 'cs':
      case 'CS':
        return this.#write(operator, [this.#colorSpace(page.space.source.name(first) ?? '')]);
      case 'scn':
      case 'SCN': {
        if (!(operands.at(-1) instanceof PdfName)) return this.#write(operator, operands);
        const pattern = this.#use('Pattern', operands.at(-1), (value) => page.pattern(value, resources));
        return pattern && this.#write(operator, operands.with(-1, pattern));
      }
      case 'sh': {
        const shading = this.#use('Shading', first, (value) => page.shading(value, resources));
        return shading && this.#marks.decorate(() => this.#write('sh', [shading]));
      }
      case 'gs':
        return this.#setState(first);
      case 'Do':
        return this.#paintXObject(first);
      case 'BMC':
      case 'BDC':
        return this.#beginMark(first, second);
      case 'EMC':
        return this.#marks.end();
      default:
        return this.#textOperation(operator, operands);
    }
  }

  #textOperation(operator: string, operands: PdfObject[]): void {
    const [first, second] = operands;
    if (operator === 'Tf') return this.#setFont(this.#find('Font', first), second);
    if (operator === 'Tr') {
      this.#text = { ...this.#text, isInvisible: first === INVISIBLE };
      return this.#write('Tr', operands);
    }
    if (operator === '"') {
      this.#write('Tw', [first ?? 0]);
      this.#write('Tc', [second ?? 0]);
    }
    if (operator === '"' || operator === "'") this.#write('T*', []);
    else if (operator !== 'Tj' && operator !== 'TJ') return;

    const items = [operands.at(-1) ?? []].flat() as PdfObject[];
    if (!items.some((item) => typeof item === 'number' || (item instanceof Uint8Array && item.length > 0)))
      return;
    const font = this.#currentFont() ?? this.#page.space.claims.refuseUnreadable('Some text has no font');
    const use = { isInvisible: this.#text.isInvisible === true, hasActualText: this.#marks.hasActualText };
    const shown = items.flatMap((item) => {
      if (item instanceof Uint8Array) return font.show(item, use);
      return typeof item === 'number' ? [item] : [];
    });
    this.#marks.checkTagged('Some text');
    this.#write('TJ', [shown]);
  }

  #currentFont(): ImportedFont | undefined {
    if (!this.#text.font) this.usesInheritedFont = true;
    return this.#text.font ?? this.#setting.font;
  }

  #setFont(value: PdfObject | undefined, size: PdfObject | undefined): void {
    const font = this.#page.font(value, this.#setting.resources);
    this.#text = { ...this.#text, font };
    this.#write('Tf', [this.#setting.written.nameOf('Font', font.ref), size ?? 0]);
  }

  #endPath(operator: string): void {
    const draw = (): void => {
      for (const [part, operands] of this.#path) this.#write(part, operands);
      this.#write(operator, []);
    };
    if (operator === 'n') draw();
    else this.#marks.decorate(draw);
    this.#path = [];
  }

  #setDeviceColor(operator: string, components: PdfObject[]): void {
    const isFill = DEVICE_SPACES.has(operator);
    const family = DEVICE_SPACES.get(operator.toLowerCase()) as string;
    const space = this.#colorSpace(family);
    if (space.value === family) return this.#write(operator, components);
    this.#write(isFill ? 'cs' : 'CS', [space]);
    this.#write(isFill ? 'scn' : 'SCN', components);
  }

  #colorSpace(key: string): PdfName {
    const { resources, written } = this.#setting;
    const space = getOrCreate(this.#colorSpaces, key, () => this.#page.colors.conform(name(key), resources));
    return space instanceof PdfName ? space : written.nameOf('ColorSpace', space);
  }

  #setState(key: PdfObject): void {
    const { source } = this.#page.space;
    const state = this.#use('ExtGState', key, (value) => this.#page.state(value, this.#setting.resources));
    if (state) this.#write('gs', [state]);
    const [font, size] = source.array(source.dictionary(this.#find('ExtGState', key)).Font);
    if (font) this.#setFont(font, source.number(size));
  }

  #paintXObject(key: PdfObject): void {
    const page = this.#page;
    const { resources, written } = this.#setting;
    const value = this.#find('XObject', key);
    const stream = page.space.source.stream(value);
    const subtype = page.space.source.name(stream?.dictionary.Subtype);
    const tagging = this.#marks.within(stream?.dictionary ?? {});
    if (subtype === 'Image') {
      if (!tagging?.outer) this.#marks.checkTagged('A picture');
      this.#write('Do', [written.nameOf('XObject', page.image(value, resources))]);
    } else if (subtype === 'Form') {
      const form = page.form(value, { resources, tagging, font: this.#text.font ?? this.#setting.font });
      if (form.usesInheritedFont) this.#currentFont();
      this.#write('Do', [written.nameOf('XObject', form.ref)]);
    }
  }

  #beginMark(tag: PdfObject, properties: PdfObject | undefined): void {
    const { source } = this.#page.space;
    const value = isDictionary(properties) ? properties : this.#find('Properties', properties);
    if (source.name(tag) !== 'OC' || !value)
      return this.#marks.begin(source.name(tag), source.dictionary(value));
    this.#page.graphics.layer(value);
    this.#marks.beginLayer(this.#setting.written.nameOf('Properties', value));
  }

  #find(kind: string, key: PdfObject | undefined): PdfObject | undefined {
    const { source } = this.#page.space;
    const value = source.dictionary(this.#setting.resources[kind])[source.name(key) ?? ''];
    return source.resolve(value) === undefined ? undefined : value;
  }

  /** Returns the new name of a resource, or `undefined` if it is missing, in which case viewers skip the operator. */
  #use(
    kind: string,
    key: PdfObject | undefined,
    conform: (value: PdfObject) => PdfObject,
  ): PdfName | undefined {
    const value = this.#find(kind, key);
    return value ? this.#setting.written.nameOf(kind, conform(value)) : undefined;
  }

  #write(operator: string, operands: readonly PdfObject[]): void {
    for (const operand of operands) {
      const exact = keepDigits(operand);
      this.#page.space.audit.checkLimits(exact);
      serialize(this.#out, exact);
      this.#out.ascii(' ');
    }
    this.#out.ascii(`${operator}\n`);
  }
}
