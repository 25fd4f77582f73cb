import { Code, Formula } from 'platen-pdf/components';
import { describe, expect, test, vi } from 'vitest';
import { html, markdown, print } from './support.js';

const asked = vi.hoisted(() => []);
vi.mock(
  '@mathjax/src/js/adaptors/liteAdaptor.js',
  () => asked.push('mathjax') && Promise.reject(new Error('Missing')),
);
vi.mock('shiki/core', () => asked.push('shiki') && Promise.reject(new Error('Missing')));

test('Markdown with no formula and no language loads neither package', async () => {
  await markdown('It costs $5 and $6.\n\n```\nplain\n```');
  expect(asked).toEqual([]);
});

test('Formula says what to install', async () => {
  await expect(print(<Formula>x</Formula>)).rejects.toThrow('npm install @mathjax/src@4');
});

test('Markdown prints TeX as it is written', async () => {
  const pdf = await markdown('a $x_1 < y_2$ b\n\n$$\\frac{1}{2}$$');
  expect([pdf.text.split(/\r?\n/), pdf.warnings]).toEqual([['a x_1 < y_2 b', '\\frac{1}{2}'], []]);
});

test('Code is plain', async () => {
  const pdf = await print(<Code language="ts">let a</Code>);
  expect([pdf.text, pdf.warnings]).toEqual(['let a', []]);
});

describe('MathML in linear form', () => {
  const [a, b, two, three] = ['<mi>a</mi>', '<mi>b</mi>', '<mn>2</mn>', '<mn>3</mn>'];
  const sum = `<mrow>${a}<mo>+</mo>${b}</mrow>`;
  test.each([
    [`<mfrac>${three}<mn>4</mn></mfrac><mo>−</mo><msup>${two}<mn>10</mn></msup>`, '3/4 − 2^10'],
    [`<mfrac>${sum}<mrow>${two}${a}</mrow></mfrac>`, '(a + b)/(2a)'],
    [`<mfrac>${a}${two}</mfrac>${b}`, '(a/2) b'],
    [`<mn>5</mn><mfrac>${two}${three}</mfrac>`, '(5 2/3)'],
    [`<mn>5</mn><mo>&it;</mo><mfrac>${two}${three}</mfrac>`, '5(2/3)'],
    [`${two}<mo>&it;</mo>${three}`, '2 · 3'],
    [`<msup><mrow><mo>(</mo>${sum}<mo>)</mo></mrow><mrow><mo>−</mo>${two}</mrow></msup>`, '(a + b)^(−2)'],
    [`<msup><msup>${a}${two}</msup>${three}</msup>`, '(a^2)^3'],
    [`<msqrt>${a}<mo>+</mo>${b}</msqrt><mo>=</mo><mroot>${a}${three}</mroot>`, '√(a + b) = a^(1/3)'],
    [`<msubsup>${a}${b}${two}</msubsup>${b}`, 'a_b^2 b'],
    [`<mover>${a}<mo>¯</mo></mover>`, 'bar(a)'],
    [`<mo>(</mo><mfrac linethickness="0">${a}${b}</mfrac><mo>)</mo>`, '(a atop b)'],
    [`<mtable><mtr><mtd>${a}</mtd><mtd>${b}</mtd></mtr><mtr><mtd>${two}</mtd></mtr></mtable>`, '[a, b; 2]'],
    [`<semantics>${a}<annotation>\\alpha</annotation></semantics><mphantom>${b}</mphantom>`, 'a'],
  ])('%s', async (math, expected) => {
    const pdf = await html(`<math>${math}</math>`);
    expect([pdf.text, pdf.warnings]).toEqual([expected, []]);
  });

  test('KaTeX’s formula is printed once', async () => {
    const math = `<span class="katex-mathml"><math><mfrac>${a}${b}</mfrac></math></span>`;
    expect((await html(`<span class="katex">${math}<span class="katex-html">ba</span></span>`)).text).toBe(
      'a/b',
    );
  });
});
