import { readdir, readFile, symlink } from 'node:fs/promises';
import { renderToBytes } from 'platen-pdf';
import { type ComponentType, createElement } from 'react';
import { expect, test } from 'vitest';
import { main } from '../../src/cli/main.js';
import Invoice from '../../src/cli/starters/invoice.js';
import Label from '../../src/cli/starters/label.js';
import Report from '../../src/cli/starters/report.js';
import { enterFolder, fakeStreams, textsOf } from './support.js';

async function init(...names: string[]) {
  const streams = fakeStreams();
  return { code: await main(['init', ...names], streams), said: streams.stderr.text() };
}

async function textOf(template: unknown, props: object) {
  const pdf = await renderToBytes(createElement(template as ComponentType, props), { strict: true });
  return (await textsOf(pdf)).join('\n');
}

test.each([
  ['invoice', [], Invoice, 'Amount due €11,582.12'],
  ['report', ['report'], Report, 'Total €328,200 €230,800 €97,400'],
  ['label', ['label'], Label, 'NL2700419001'],
])('the %s renders its data without a warning', async (name, names, template, expected) => {
  await enterFolder();
  expect(await init(...names)).toEqual({ code: 0, said: expect.stringContaining('platen preview .') });
  expect(await readdir('.')).toEqual([`${name}.json`, `${name}.tsx`]);
  const source = new URL(`../../src/cli/starters/${name}.tsx`, import.meta.url);
  expect(await readFile(`${name}.tsx`, 'utf8')).toBe(await readFile(source, 'utf8'));
  expect(await textOf(template, JSON.parse(await readFile(`${name}.json`, 'utf8')))).toContain(expected);
});

test('the amounts of a long invoice add up as they are printed', async () => {
  await enterFolder();
  await init();
  const items = Array.from({ length: 100 }, () => ({ description: 'Bolt', quantity: 1, price: 1.005 }));
  const text = await textOf(Invoice, { ...JSON.parse(await readFile('invoice.json', 'utf8')), items });
  expect(text).toContain('Bolt 1 €1.01 €1.01');
  expect(text).toContain('Subtotal €101.00\nTax, 21% €21.21\nAmount due €122.21');
});

test.each(['invoice.tsx', 'invoice.json'])('nothing is written if %s exists', async (file) => {
  await enterFolder({ [file]: 'Mine' });
  expect(await init()).toEqual({ code: 1, said: expect.stringContaining(`"${file}" exists already`) });
  expect([await readdir('.'), await readFile(file, 'utf8')]).toEqual([[file], 'Mine']);
});

test.skipIf(process.platform === 'win32')('nothing is written through a link', async () => {
  await enterFolder();
  await symlink('elsewhere', 'invoice.json');
  expect([(await init()).code, await readdir('.')]).toEqual([1, ['invoice.json']]);
});

test('an unknown name is refused, with the names that there are', async () => {
  await enterFolder();
  expect(await init('../quote')).toEqual({
    code: 2,
    said: expect.stringContaining('invoice, report or label'),
  });
  expect(await readdir('.')).toEqual([]);
});
