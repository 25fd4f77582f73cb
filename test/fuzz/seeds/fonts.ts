import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { viewOf } from '../../../src/bytes.js';
import { buildSfnt } from '../../../src/font/opentype/sfnt.js';
import * as color from '../../font/color-fonts.js';
import { collectionOf, parseFace } from '../../font/font-files.js';
import { ROBOTO, ROBOTO_BOLD, SOURCE_SANS_OTF, SOURCE_SANS_VARIABLE_OTF } from '../../support/fonts.js';
import { mutateBytes, mutateText } from '../mutate.js';
import type { Random } from '../random.js';

const { resolve } = createRequire(import.meta.url);
const noto = (script: string, subset: string, format: string) =>
  readFileSync(
    resolve(`@fontsource/noto-sans-${script}/files/noto-sans-${script}-${subset}-400-normal.${format}`),
  );

type Tables = ReadonlyMap<string, Uint8Array>;
const tablesOf = async (file: string | Uint8Array | Promise<Uint8Array>): Promise<Tables> =>
  (await parseFace(await file)).tables;

export const FONT_FILES = [
  noto('thai', 'latin', 'woff'),
  noto('thai', 'latin', 'woff2'),
  collectionOf([ROBOTO, ROBOTO_BOLD]),
];

export const PLAIN_FONTS = await Promise.all(
  [
    noto('thai', 'latin', 'woff'),
    noto('arabic', 'arabic', 'woff'),
    noto('devanagari', 'devanagari', 'woff'),
    readFileSync(resolve('@fontsource-variable/noto-sans-sc/files/noto-sans-sc-latin-wght-normal.woff2')),
    ROBOTO,
    SOURCE_SANS_OTF,
    SOURCE_SANS_VARIABLE_OTF,
  ].map(tablesOf),
);

export const COLOR_FONTS = await Promise.all(
  [
    color.colrFont(color.inLetter('A', color.linear(0, 300, color.Extend.Reflect, 0.5))),
    color.colrFont(
      color.composite(
        color.inLetter('O', color.radial(500, 500, 300)),
        color.Mode.SourceIn,
        color.inLetter('A', color.sweep(500, 500)),
      ),
    ),
    color.sbixFont(),
    ...([1, 2, 4, 5] as const).map(color.cbdtFont),
  ].map(tablesOf),
);
export const COLOR_TABLES = /COLR|CPAL|CBDT|CBLC|sbix/;

export function sfntOf(tables: Tables): Uint8Array {
  const version = tables.has('CFF ') || tables.has('CFF2') ? 'OTTO' : '\0\x01\0\0';
  return buildSfnt(viewOf(Buffer.from(version, 'latin1')).getUint32(0), tables);
}

/** A large table gets many changes, as the text uses only a few of its glyphs. */
export function mutateTable(tables: Tables, random: Random, among = /./): Uint8Array {
  const [tag, table] = random.pick([...tables].filter(([name]) => among.test(name)));
  const changed = mutateBytes(table, random);
  const more = random.pick([0, 0.002, 0.02]) * changed.length;
  for (let count = 1; count < more; count++) changed[random.below(changed.length)] = random.below(256);
  const result = new Map(tables).set(tag, changed);
  if (random.oneIn(20) || changed.length < 12) result.delete(tag);
  return sfntOf(result);
}

export const TYPE_1 = readFileSync(new URL('../../font/fixtures/charter.pfb', import.meta.url));

/** Its cipher spreads a change over all that follows, so the change is made to the plain text. */
export function mutateType1(file: Buffer, random: Random): Buffer {
  const secretStart = 12 + file.readUInt32LE(2);
  const header = file.toString('latin1', 6, secretStart - 6);
  const secret = file.subarray(secretStart, secretStart + file.readUInt32LE(secretStart - 4));
  const kind = random.below(4);
  if (kind === 0) return mutateBytes(file, random);
  if (kind === 1) return Buffer.concat([Buffer.from(mutateText(header, random), 'latin1'), secret]);
  const plain = eexec(secret, true);
  for (let count = random.pick([1, 4]); count > 0; count--)
    plain[random.below(plain.length)] = random.below(256);
  return Buffer.concat([Buffer.from(header, 'latin1'), eexec(plain, false)]);
}

function eexec(bytes: Uint8Array, decrypts: boolean): Uint8Array {
  let key = 55665;
  return Uint8Array.from(bytes, (byte) => {
    const result = byte ^ (key >> 8);
    key = (((decrypts ? byte : result) + key) * 52845 + 22719) % 0x10000;
    return result;
  });
}
