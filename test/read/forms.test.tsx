import { decode } from 'fast-png';
import { Document, Font, Page, renderToBytes, TextInput } from 'platen-pdf';
import { openPdf } from 'platen-pdf/read';
import { expect, test } from 'vitest';
import { CHINESE, notoFile, registerSliced } from '../text/scripts/fonts.js';
import { ROBOTO } from '../support/fonts.js';
import { readPdf } from '../support/pdfium.js';
import { FORM, onePage, openWithPdfJs, stream, textOf } from './files.js';

const VALUES = {
  'person.name': 'Zoë Παπά',
  agree: true,
  size: 'L',
  country: 'fr',
  notes: 'one two three four five six seven\neight',
  code: '4711',
  days: ['Mon', 'Wed'],
  second: '12.50',
  bare: true,
};
const valuesOf = (file) => Object.fromEntries(file.fields.map(({ name, value }) => [name, value]));

async function flattened(values, options = {}, source = FORM) {
  const file = await openPdf(source, { strict: true });
  await file.fill(values, { flatten: true, ...options });
  const bytes = await file.save();
  return { ...(await readPdf(bytes)), bytes, file };
}

test('describes the fields', async () => {
  const { fields } = await openPdf(FORM);
  expect(fields.map(({ name, type, value, options }) => [name, type, value, options.join()])).toEqual([
    ['person.name', 'text', 'old', ''],
    ['agree', 'checkbox', false, 'Ja'],
    ['size', 'radio', undefined, 'S,L'],
    ['country', 'dropdown', undefined, 'de,fr'],
    ['notes', 'text', '', ''],
    ['code', 'text', '', ''],
    ['days', 'list', [], 'Mon,Tue,Wed'],
    ['second', 'text', '', ''],
    ['bare', 'checkbox', false, 'Yes'],
  ]);
  expect(fields[0]).toMatchObject({
    label: 'Your name',
    required: true,
    widgets: [{ page: 1, x: 20, y: 20, width: 120, height: 16 }],
  });
});

test.each([false, true])('filled values read back, with incremental: %s', async (incremental) => {
  const file = await openPdf(FORM, { strict: true });
  await file.fill(VALUES);
  const saved = await file.save({ incremental });
  expect(valuesOf(await openPdf(saved))).toEqual(VALUES);
  const widgets = await (await (await openWithPdfJs(saved)).getPage(1)).getAnnotations();
  expect(widgets.map(({ fieldValue }) => fieldValue)).toEqual([
    'Zoë Παπά',
    'Ja',
    'L',
    'L',
    ['fr'],
    VALUES.notes,
    '4711',
    ['Mon', 'Wed'],
    'Yes',
  ]);
  const { data, width } = decode(await file.page(1).toImage());
  expect([48, 68, 88].map((y) => data[(y * width + 28) * 3])).toEqual([0, 255, 0]);
});

test('flattening leaves the look and no form', async () => {
  const file = await openPdf(FORM);
  await file.fill(VALUES);
  const { bytes, pages, file: result } = await flattened(VALUES);
  expect(await (await openWithPdfJs(bytes)).getFieldObjects()).toBeNull();
  const [before, after] = [decode(await file.page(1).toImage()), decode(await result.page(1).toImage())];
  const differing = before.data.filter((value, at) => Math.abs(value - after.data[at]) > 40);
  expect(differing).toHaveLength(0);
  expect((await result.page(1).text()).split('\n')).toEqual([
    'Zoë Παπά',
    'France',
    'one two three four five six',
    'seven',
    'eight',
    '4 7 1 1',
    'Mon',
    'Tue',
    'Wed',
  ]);
  const [amount] = pages[1].words;
  expect(amount.x + amount.width).toBeCloseTo(137, 0);
  const digit = pages[0].words.find(({ text }) => text === '7')!;
  expect(digit.x + digit.width / 2).toBeCloseTo(65, 0);
});

test.each(['שלום עולם', 'مرحبا بالعالم'])('"%s" is set from the right', async (text) => {
  const { file } = await flattened({ 'person.name': text });
  const [first, second] = await file.page(1).textItems();
  expect(`${first.text} ${second.text}`).toBe(text);
  expect(first.x + first.width).toBeCloseTo(137, 0);
});

test('takes a registered family, and warns of what no font has', async () => {
  Font.register({ family: 'Roboto', src: ROBOTO });
  const { file } = await flattened({ 'person.name': 'Zoë' }, { fontFamily: 'Roboto' });
  expect((await file.page(1).textItems())[0].fontName).toBe('Roboto-Regular');
  await expect(flattened({ second: '\u{13000}' })).rejects.toMatchObject({
    code: 'glyph-missing',
    message: expect.stringContaining('"second"'),
  });
});

test('a long value is set smaller, and warns only when that is not enough', async () => {
  const [word] = (await flattened({ 'person.name': 'w'.repeat(25) })).pages[0].words;
  expect(word.fontSize).toBeLessThan(7);
  expect(word.x + word.width).toBeLessThan(138);
  await expect(flattened({ second: 'w'.repeat(99) })).rejects.toMatchObject({ code: 'content-overflow' });
});

test('takes labels, numbers, words for yes and no, and null', async () => {
  const file = await openPdf(FORM);
  await file.fill({ country: 'Germany', second: 5, agree: 'yes', size: 'S', days: 'Tue' });
  expect(valuesOf(file)).toMatchObject({
    'person.name': 'old',
    country: 'de',
    second: '5',
    agree: true,
    days: ['Tue'],
  });
  await file.fill({ country: null, second: undefined, agree: 'No', size: null, 'person.name': null });
  expect(valuesOf(file)).toMatchObject({
    'person.name': '',
    country: undefined,
    second: '5',
    agree: false,
    size: undefined,
  });
});

test.each([
  [{ name: 'x' }, 'unknown-field', '"person.name"'],
  [{ size: 'XL' }, 'field-value-invalid', '"S", "L"'],
  [{ country: 'it' }, 'field-value-invalid', '"de", "fr"'],
  [{ code: '12345' }, 'field-value-invalid', 'at most 4'],
  [{ agree: 'maybe' }, 'field-value-invalid', 'true or false'],
  [{ notes: new Date(0) }, 'field-value-invalid', 'a string'],
])('%j is refused, and nothing is set', async (values, code, mend) => {
  const file = await openPdf(FORM);
  await expect(file.fill({ second: 'x', ...values } as never)).rejects.toMatchObject({
    code,
    message: expect.stringContaining(mend),
  });
  expect(textOf(await file.save({ incremental: true }))).toBe(textOf(FORM));
});

test('fields follow their pages, and a repeated page shows one value twice', async () => {
  const file = await openPdf(FORM);
  file.selectPages('2,2');
  await file.fill({ second: 'twice' });
  expect(file.fields).toMatchObject([{ name: 'second', widgets: [{ page: 1 }, { page: 2 }] }]);
  const pdf = await openWithPdfJs(await file.save());
  for (const page of [1, 2]) {
    expect(await (await pdf.getPage(page)).getAnnotations()).toMatchObject([
      { fieldName: 'second', fieldValue: 'twice' },
    ]);
  }
});

test.each(['0.1 0 0 0.1 0 0 cm q q (Q) Tj', 'Q 0.1 0 0 0.1 0 0 cm'])(
  'a turned field is flattened in its place after "%s"',
  async (content) => {
    const field = '<</Subtype/Widget/T(t)/FT/Tx/Rect[50 10 70 90]/MK<</R 90>>/DA(/Helv 0 Tf)>>';
    const source = onePage(stream(content), {
      catalog: '/AcroForm<</Fields[5 0 R]>>',
      page: '/Rotate 90/Annots[5 0 R]',
      more: [field],
    });
    const { file } = await flattened({ t: 'upright' }, {}, source);
    const word = (await file.page(1).textItems()).find(({ text }) => text === 'upright');
    expect(word).toMatchObject({
      rotation: 0,
      fontSize: 12,
      x: expect.closeTo(12, 0),
      baseline: expect.closeTo(64, 0),
    });
  },
);

test('values in any script are shaped, and read back line by line', async () => {
  const scripts = ['devanagari', 'tamil', 'thai', 'arabic'];
  for (const family of scripts) Font.register({ family, src: notoFile(family) });
  registerSliced('han', CHINESE);
  const values = ['会议在三点', 'किताब हिन्दी क्षत्रिय', 'கை தமிழ்', 'สำคัญ น้ำ', 'غرفة جاهزة', 'Plain words'];
  const form = await renderToBytes(
    <Document>
      <Page size={[300, 200]}>
        {values.map((_, index) => (
          <TextInput key={index} name={`f${index}`} style={{ height: 28 }} />
        ))}
      </Page>
    </Document>,
  );
  const byName = Object.fromEntries(values.map((value, index) => [`f${index}`, value]));
  const { file } = await flattened(byName, { fontFamily: [...scripts, 'han'] }, form);
  expect((await file.page(1).text()).split('\n')).toEqual(values);
});

test('a font size past all numbers is taken as none', async () => {
  const field = `/T(notes)/FT/Tx/Ff 4096/DA(/Helv ${'9'.repeat(400)} Tf)`;
  const form = onePage(stream(''), {
    catalog: '/AcroForm<</Fields[5 0 R]>>',
    page: '/Annots[5 0 R]',
    more: [`<</Type/Annot/Subtype/Widget/F 4/Rect[10 10 190 90]${field}>>`],
  });
  const { file } = await flattened({ notes: 'word' }, {}, form);
  expect(await file.page(1).textItems()).toMatchObject([{ text: 'word', fontSize: 12 }]);
});
