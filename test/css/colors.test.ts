import { expect, test } from 'vitest';
import { parseColor } from '../../src/style/color.js';

// The expected values are those that Chromium computes, clipped to sRGB.
test.each<[string, number[]]>([
  ['color-mix(in srgb, red, blue)', [128, 0, 128, 1]],
  ['color-mix(in oklab, red 25%, white)', [255, 209, 200, 1]],
  ['color-mix(in oklab, teal 15%, transparent)', [0, 128, 128, 0.15]],
  ['color-mix(in oklch, white, blue)', [115, 163, 255, 1]],
  ['color-mix(in hsl longer hue, red, 30% lime)', [204, 0, 255, 1]],
  ['color-mix(in lch, peru 40%, palegoldenrod 20%)', [215, 167, 93, 0.6]],
  ['color-mix(in srgb-linear, rgb(255 0 0 / 0.2), blue)', [114, 0, 235, 0.6]],
  ['color-mix(in hwb, color-mix(in xyz, red, gold), navy)', [191, 0, 132, 1]],
  ['rgb(from teal b g r / 50%)', [128, 128, 0, 0.5]],
  ['rgb(from #123456 calc(r * 2) g calc(255 - b))', [36, 52, 169, 1]],
  ['hsl(from coral calc(h + 180) s calc(l - 20))', [0, 170, 233, 1]],
  ['hwb(from peru h calc(w + 10) b)', [205, 146, 89, 1]],
  ['oklch(from teal calc(l + 0.2) c h / calc(alpha / 4))', [91, 190, 190, 0.25]],
  ['lab(from peru l b a)', [234, 111, 111, 1]],
  ['color(from orange srgb-linear g r b)', [165, 255, 0, 1]],
  ['rgba(calc(10 + 20), 40, 50, calc(1 / 2))', [30, 40, 50, 0.5]],
  ['hsl(calc(0.25turn + 30deg) calc(20% * 3) 50%)', [51, 204, 51, 1]],
  ['light-dark(rgb(1, 2, 3), white)', [1, 2, 3, 1]],
  ['oklch(62.3% 0.214 259.815)', [43, 127, 255, 1]],
])('%s', (text, expected) => {
  const { components = [], alpha } = parseColor(text) ?? {};
  expect([...components.map((value) => value * 255), alpha]).toEqual(
    expected.map((value, at) => expect.closeTo(value, at < 3 ? -0.2 : 2)),
  );
});

test.each([
  'color-mix(in nowhere, red, blue)',
  'color-mix(in srgb, red 0%, blue 0%)',
  'color-mix(in srgb, red 120%, blue)',
  'color-mix(in srgb, red)',
  'rgb(from red x g b)',
  'light-dark(red)',
])('%s is no colour', (text) => {
  expect(parseColor(text)).toBeUndefined();
});

test('colours that nest without end are no colour', () => {
  expect(parseColor(`${'light-dark('.repeat(9000)}red${',red)'.repeat(9000)}`)).toBeUndefined();
});
