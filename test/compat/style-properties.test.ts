import { describe, expect, test } from 'vitest';
import { expectSamePages } from './compare.js';
import { PLATEN, renderWith, type Sample } from './libraries.js';
import { countChangedPixels, STRAY_PIXELS } from './pictures.js';
import { registerRoboto } from './fonts.js';
import { MENDED, SAME, type StyleCase } from './style-cases.js';

registerRoboto();

function samplesOf(cases: Record<string, StyleCase>) {
  return Object.entries(cases).flatMap(([property, { scene, values, base }]) =>
    values.map((value) => {
      const name = `${property}: ${JSON.stringify(value)}`;
      return [name, scene({ ...base, [property]: value }), scene(base)] as const;
    }),
  );
}

async function expectChange(sample: Sample, control: Sample): Promise<void> {
  const changed = await renderWith(PLATEN, sample);
  const unchanged = await renderWith(PLATEN, control);
  expect(await countChangedPixels(changed.bytes, unchanged.bytes)).toBeGreaterThan(STRAY_PIXELS);
}

describe('changes the page as in react-pdf', () => {
  test.each(samplesOf(SAME))('%s', async (_, sample, control) => {
    await expectChange(sample, control);
    await expectSamePages(sample);
  });
});

describe('changes the page, in its own way', () => {
  test.each(samplesOf(MENDED))('%s', (_, sample, control) => expectChange(sample, control));
});
