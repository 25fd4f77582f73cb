import { Document, Footer, Page, Stream, Table, TableCell, TableRow, Text, View } from 'platen-pdf';
import { Html, Tailwind } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { buildCss } from '../../../components/tailwind/build-css.js';
import { SHEETS } from '../../../components/tailwind/default-sheets.js';
import { rasterize } from '../../support/pdfium.js';
import { findWord, read } from '../../support/render.js';
import { print, redBox } from '../markup/support.js';

const RED_BRAND = '@theme { --color-brand: #f00 }';
const redBoxOf = async (pdf) => redBox(await rasterize(pdf.bytes));

test('classes style primitives, from the page to its footer and its streams', async () => {
  const pdf = await read(
    <Tailwind>
      <Document>
        <Page size={[300, 200]} className="p-8 text-base">
          <View className="flex gap-4">
            <Text tw="w-20">a</Text>
            <Text className="text-2xl">b</Text>
            <Text className="hidden">gone</Text>
          </View>
          <Stream source={['c']}>{(word) => <Text className="ml-4">{word}</Text>}</Stream>
          <Text className="ml-4" style={{ marginLeft: 1 }}>
            own
          </Text>
          <Footer>
            <Text className="text-xs">foot</Text>
          </Footer>
        </Page>
      </Document>
    </Tailwind>,
  );
  const words = pdf.pages[0].words.map(({ text, x, fontSize }) => `${text} ${x} ${fontSize}`);
  expect(words.sort()).toEqual(['a 24 12', 'b 96 18', 'c 36 12', 'foot 24 9', 'own 25 12']);
});

test('classes on primitives see their siblings, and the reset spares their defaults', async () => {
  const pdf = await print(
    <Tailwind>
      <View className="space-y-8">
        <Text className="even:ml-4">a</Text>
        <Text className="even:ml-4">b</Text>
      </View>
      <Table cellStyle={{ padding: 7 }}>
        <TableRow>
          <TableCell className="font-bold">c</TableCell>
        </TableRow>
      </Table>
    </Tailwind>,
  );
  const [a, b, c] = ['a', 'b', 'c'].map((word) => findWord(pdf, word));
  expect([a.x, b.x, c.x]).toEqual([20, 32, 27]);
  expect(b.baseline - a.baseline).toBeCloseTo(34);
  expect(pdf.warnings).toEqual([]);
});

test.each([
  ['a primitive', <View key="" className="size-8 bg-brand" />],
  ['an HTML element', <Html key="" children={<div className="size-8" tw="bg-brand" />} />],
  ['a primitive in Html', <Html key="" children={<View className="size-8 bg-brand" />} />],
  [
    'a string',
    <Html key="" children={'<p class="[&amp;>i]:block"><i class="size-8" tw="bg-brand"></i></p>'} />,
  ],
  [
    'an svg',
    <svg key="" className="size-8 fill-brand" viewBox="0 0 1 1" children={<rect width={1} height={1} />} />,
  ],
])('the theme reaches %s', async (_, content) => {
  const pdf = await print(<Tailwind css={RED_BRAND}>{content}</Tailwind>);
  expect(await redBoxOf(pdf)).toEqual({ x: 20, y: 20, width: 24, height: 24 });
  expect(pdf.warnings).toEqual([]);
});

test('a theme stays with its own Tailwind, also inside Html and across renders', async () => {
  const box = <div className="size-8 bg-brand" />;
  const themed = <Tailwind css={RED_BRAND}>{box}</Tailwind>;
  const [mixed, plain, whole] = await Promise.all([
    print(
      <Tailwind
        children={
          <Html>
            {box}
            {themed}
          </Html>
        }
      />,
    ),
    print(<Tailwind children={<Html>{box}</Html>} />),
    print(<Html>{themed}</Html>),
  ]);
  expect(await redBoxOf(mixed)).toEqual({ x: 20, y: 44, width: 24, height: 24 });
  expect(await redBoxOf(plain)).toBeUndefined();
  expect(await redBoxOf(whole)).toMatchObject({ y: 20, width: 24 });
});

test('a gradient is painted on a primitive, and a url() warns', async () => {
  const pdf = await print(
    <Tailwind css={RED_BRAND}>
      <View className="size-8 bg-linear-to-r from-brand to-brand" />
      <View className="size-8 bg-[url(a.png)]" />
    </Tailwind>,
  );
  expect((await rasterize(pdf.bytes)).at(30, 30)).toEqual([255, 0, 0]);
  expect(pdf.warnings).toEqual([{ code: 'unsupported', message: expect.stringContaining('url()') }]);
});

test('an icon follows the alignment of its flex container', async () => {
  const icon = '<svg class="size-4" viewBox="0 0 1 1"><rect width="1" height="1" fill="red"/></svg>';
  const pdf = await print(
    <Tailwind children={<Html>{`<p class="flex h-12 items-center">${icon}a</p>`}</Html>} />,
  );
  expect(await redBoxOf(pdf)).toEqual({ x: 20, y: 32, width: 12, height: 12 });
});

test('a sheet holds only the classes that it was built for', async () => {
  await buildCss('', new Set(['bg-lime-300']));
  expect(await buildCss('', new Set(['p-1']))).not.toContain('lime');
});

test("the copy of Tailwind's sheets for browsers gives the rules that its files give", async () => {
  const classes = new Set(['p-1', 'rounded-lg', 'text-sky-700']);
  const squeezed = (css) => css.replace(/\s+/g, '').replaceAll('"', "'");
  expect(squeezed(await buildCss(SHEETS.index, classes))).toBe(squeezed(await buildCss('', classes)));
});

test.each([
  ['@import "./other.css";', /imports "\.\/other\.css", and no file is read/],
  ['@plugin "some-plugin";', /no script is run/],
  ['.a { @apply no-such-class }', /no-such-class/],
])('the css %s is an error that names the cause', async (css, message) => {
  await expect(print(<Tailwind css={css} children={<View className="p-1" />} />)).rejects.toThrow(message);
});

test('a class of more than 1,000 characters is refused', async () => {
  const content = <Html>{`<p class="${'hover:'.repeat(200)}p-1">a</p>`}</Html>;
  await expect(print(<Tailwind>{content}</Tailwind>)).rejects.toMatchObject({ code: 'limit-exceeded' });
});
