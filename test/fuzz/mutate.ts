import type { Random } from './random.js';

const EDGES = [
  0,
  1,
  2,
  3,
  4,
  8,
  16,
  0x7f,
  0x80,
  0xff,
  0x100,
  0x7fff,
  0x8000,
  0xffff,
  0x10000,
  2 ** 31 - 1,
  2 ** 31,
  2 ** 32 - 1,
];
const NUMBERS = [
  '0',
  '-0',
  '-1',
  '1',
  '2',
  '0.5',
  '0.0000001',
  '1e-320',
  '255',
  '1000',
  '65536',
  '4294967296',
  '-99999999',
  '1e21',
  '1e308',
  '1e999',
  '9'.repeat(400),
  'NaN',
  '',
];
const WORDS = [
  'constructor',
  '__proto__',
  'toString',
  'length',
  'null',
  'true',
  'none',
  'auto',
  'inherit',
  '',
  '\0',
  '\ud800',
  '\u202e',
  '😀',
];
const TOKEN = /-?\d*\.?\d+|[a-z][\w-]*|\s+|[^]/gi;
const ODD_VALUES = [
  null,
  true,
  false,
  0,
  -1,
  1e308,
  1e-9,
  '',
  ' ',
  'constructor',
  [],
  [[]],
  [null],
  {},
  { toString: 1 },
  { length: 1e9 },
];

/** Changes bytes as damage does, and numbers as a faulty writer does. */
export function mutateBytes(seed: Uint8Array, random: Random): Buffer {
  return random.repeat<Buffer>(Buffer.from(seed), (bytes) => {
    // Headers and directories come first, and decide the most.
    const at = random.below(random.oneIn(2) ? Math.min(bytes.length, 96) : bytes.length);
    const end = at + 1 + random.below(32);
    const kind = random.below(12);
    if (kind === 0) return bytes.subarray(0, at);
    if (kind === 1) return Buffer.concat([bytes.subarray(0, at), bytes.subarray(end)]);
    if (kind === 2) return Buffer.concat([bytes.subarray(0, end), bytes.subarray(at)]);
    if (kind === 3) bytes.copy(bytes, random.below(bytes.length), at, Math.min(end, bytes.length));
    else if (kind < 6) bytes[at] ^= 1 << random.below(8);
    else if (kind < 8) bytes[at] = random.below(256);
    else writeNumber(bytes, at, random);
    return bytes;
  });
}

function writeNumber(bytes: Buffer, at: number, random: Random): void {
  const size = random.pick([1, 2, 2, 4]);
  const start = at - (at % Math.min(size, 2));
  const value = random.pick(EDGES) % 256 ** size;
  if (start + size > bytes.length) return;
  if (random.oneIn(2)) bytes.writeUIntBE(value, start, size);
  else bytes.writeUIntLE(value, start, size);
}

/** Changes numbers, words and stretches of a text, with parts of `others` that are in the same language. */
export function mutateText(seed: string, random: Random, others: readonly string[] = [seed]): string {
  const donor = random.pick(others).match(TOKEN) ?? [];
  const isNumber = (token: string): boolean => /^[-.\d]*\d$/.test(token);
  const isWord = (token: string): boolean => /^[a-z]/i.test(token);
  const changed = random.repeat<string[]>(seed.match(TOKEN) ?? [], (tokens) => {
    const at = random.below(tokens.length);
    const stretch = tokens.slice(at, at + 1 + random.below(random.pick([2, 8, 40])));
    const replace = (isWanted: (token: string) => boolean, replacement: string): void => {
      const places = [...tokens.keys()].filter((place) => isWanted(tokens[place]));
      tokens[random.pick(places) ?? at] = replacement;
    };
    const from = random.below(donor.length);
    const kind = random.below(16);
    if (kind < 5) replace(isNumber, random.pick(NUMBERS));
    else if (kind < 7) replace(isNumber, random.pick(donor.filter(isNumber)) ?? '');
    else if (kind < 10) replace(isWord, random.pick(donor.filter(isWord)) ?? '');
    else if (kind < 12) replace(isWord, random.pick(WORDS));
    else if (kind === 12) tokens.splice(at, stretch.length);
    else if (kind === 13) tokens.splice(at, 0, ...donor.slice(from, from + stretch.length));
    else if (kind === 14)
      tokens.splice(
        at,
        0,
        stretch
          .join('')
          .slice(0, 60)
          .repeat(random.pick([1, 2, 40, 2000])),
      );
    else tokens.splice(at, 1);
    return tokens;
  });
  return changed.join('');
}

/** Changes one value somewhere in data, mostly to one of another type. */
export function mutateValue(value: unknown, random: Random): unknown {
  if (typeof value === 'object' && value !== null && !random.oneIn(6)) {
    const key = random.pick(Object.keys(value));
    return Object.assign(Array.isArray(value) ? [...value] : { ...value }, {
      [key]: mutateValue(value[key], random),
    });
  }
  if (random.oneIn(2) || typeof value === 'object') return random.pick(ODD_VALUES);
  return typeof value === 'number'
    ? Number(random.pick(NUMBERS))
    : mutateText(String(value as string), random);
}

/** Keeps the XML well-formed as a rule, so that a change reaches the code that reads its attributes. */
export function mutateXml(seed: string, random: Random, others: readonly string[] = [seed]): string {
  if (random.oneIn(5)) return mutateText(seed, random, others);
  const attributesOf = (xml: string) => [...xml.matchAll(/ ([\w:-]+)=(["'])(.*?)\2/gs)];
  return random.repeat(seed, (xml) => {
    const attribute = random.pick(attributesOf(xml));
    if (!attribute) return xml;
    const [whole, name, quote, value] = attribute;
    const donor = random.pick(attributesOf(random.pick(others)));
    const withValue = (text: string): string => ` ${name}=${quote}${text.replaceAll(quote, '')}${quote}`;
    const kind = random.below(8);
    let changed = withValue(mutateText(value, random, [donor[3]]));
    if (kind === 0) changed = '';
    if (kind === 1) changed = withValue(donor[3]);
    if (kind === 2) changed = whole + donor[0];
    if (kind > 4 && isJson(value))
      changed = withValue(JSON.stringify(mutateValue(JSON.parse(value), random)));
    return xml.slice(0, attribute.index) + changed + xml.slice(attribute.index + whole.length);
  });
}

function isJson(text: string): boolean {
  try {
    return typeof JSON.parse(text) === 'object';
  } catch {
    return false;
  }
}
