import { Figure, Heading, Ref, Table, TableCell, TableRow, Text, View } from 'platen-pdf';
import { Formula, ListOfFigures, TableOfContents } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { rasterize } from '../support/pdfium.js';
import { findWord } from '../support/render.js';
import { html, markdown, print } from './markup/support.js';

const tex = String.raw;
const RED = { color: 'red' };
const SCALE = 2;

/** Returns the box of all red ink, in points. */
async function inkOf({ bytes }) {
  const { width, height, at } = await rasterize(bytes, { scale: SCALE });
  const box = { left: Infinity, top: Infinity, right: 0, bottom: 0 };
  for (let y = 0; y < height / SCALE; y += 1 / SCALE) {
    for (let x = 0; x < width / SCALE; x += 1 / SCALE) {
      const [red, green] = at(x, y);
      if (red - green < 100) continue;
      [box.left, box.top] = [Math.min(box.left, x), Math.min(box.top, y)];
      [box.right, box.bottom] = [Math.max(box.right, x + 1 / SCALE), Math.max(box.bottom, y + 1 / SCALE)];
    }
  }
  return { x: box.left, y: box.top, width: box.right - box.left, height: box.bottom - box.top };
}

const displayed = (source, props) =>
  print(
    <Formula display {...props}>
      {source}
    </Formula>,
  );

describe('layout', () => {
  test('an inline formula has the baseline, size and colour of its text', async () => {
    const pdf = await print(
      <Text>
        before{' '}
        <Text style={{ ...RED, fontSize: 20 }}>
          <Formula>{tex`\rule[-0.5em]{2em}{1.5em}`}</Formula>
        </Text>
      </Text>,
    );
    const ink = await inkOf(pdf);
    expect(ink.width).toBeCloseTo(40, -0.3);
    expect(ink.y).toBeCloseTo(findWord(pdf, 'before').baseline - 20, -0.3);
    expect(ink.height).toBeCloseTo(30, -0.3);
  });

  test('a numbered formula is centred, and a Ref finds it', async () => {
    const pdf = await print(
      <>
        <Text>
          <Ref to="second" />
        </Text>
        <Formula numbered>a</Formula>
        <Formula numbered id="second">{tex`\color{red}\rule{4em}{1em}`}</Formula>
      </>,
    );
    expect((await inkOf(pdf)).x).toBeCloseTo(130, -0.3);
    expect(pdf.text.replace(/\s/g, '')).toBe('Equation2(1)(2)');
  });

  test.each([
    ['a sum', Array(60).fill('x').join('+')],
    ['a matrix', tex`\begin{matrix}${Array(20).fill('x').join('&')}\end{matrix}`],
    ['a tagged row', tex`\begin{align}\rule{40em}{1em}\tag{7}\end{align}`],
  ])('%s that is too wide stays in its column', async (_, source) => {
    for (const display of [true, false]) {
      const formula = (
        <Formula display={display} style={RED}>
          {source}
        </Formula>
      );
      const ink = await inkOf(
        await print(<View style={{ width: 150 }}>{display ? formula : <Text>{formula}</Text>}</View>),
      );
      expect(ink.x).toBeGreaterThan(19);
      expect(ink.x + ink.width).toBeLessThan(171);
      expect(ink.width).toBeGreaterThan(80);
    }
  });

  test('in a cell it stands in the line of the text beside it', async () => {
    const cell = (
      <TableCell>
        before <Formula>x</Formula> after
      </TableCell>
    );
    const pdf = await print(
      <Table>
        <TableRow>{cell}</TableRow>
      </Table>,
    );
    expect(findWord(pdf, 'after').baseline).toBe(findWord(pdf, 'before').baseline);
  });

  test('an outline is written once', async () => {
    const forms = async (source) =>
      Buffer.from((await displayed(source)).bytes)
        .toString('latin1')
        .match(/\/Subtype\s*\/Form/g);
    expect(await forms(tex`x+x^x+\frac{x}{x}`)).toHaveLength(2);
  });

  test('characters that the font lacks are text, and those of its other files are not', async () => {
    const pdf = await displayed(tex`\text{Привет}\in\mathbb{R}\mathcal{L}`);
    expect([pdf.text.trim(), pdf.warnings.filter(({ code }) => code !== 'font-fallback')]).toEqual([
      'Привет',
      [],
    ]);
  });
});

describe('bad input', () => {
  test('an error has its line and column', async () => {
    await expect(displayed('a +\n\\frac{1}{\\nope + 2}')).rejects.toThrow(/line 2, column 14.*\\nope/);
  });

  test.each([
    tex`\def\a{\a}\a`,
    tex`\def\a{\sqrt{\a}}\a`,
    tex`\def\a#1{\a{#1#1}}\a x`,
    tex`\begin{alignat}{999999999}a\end{alignat}`,
    tex`\begin{array}{*{99999999}{c}}a\end{array}`,
    'x'.repeat(20_001),
  ])('case %# meets a limit', async (source) => {
    await expect(displayed(source)).rejects.toMatchObject({ code: 'limit-exceeded' });
  });

  test.each([
    tex`\require{html}`,
    tex`\href{a.html}{a}`,
    tex`\style{color:red}{a}`,
    '<math><mi><mglyph src="a.png"/></mi></math>',
  ])('%s is refused', async (source) => {
    await expect(displayed(source)).rejects.toMatchObject({ code: 'markup-invalid' });
  });

  test.each([
    [tex`\newcommand\mine{1}\mine`, tex`\mine`],
    [tex`\DeclareMathOperator\trace{tr}`, tex`\trace`],
    [tex`\text{$\def\inner{1}$}`, tex`\inner`],
    [tex`\newenvironment{own}{}{}`, tex`\begin{own}\end{own}`],
  ])('%s lasts for one formula', async (definition, use) => {
    await displayed(definition);
    await expect(displayed(use)).rejects.toMatchObject({ code: 'markup-invalid' });
  });
});

test.each([
  ['the contents', <TableOfContents style={RED} leaders={false} />],
  ['the list of figures', <ListOfFigures style={RED} leaders={false} />],
  ['a Ref', <Ref to="f" show="title" style={RED} />],
])('a formula in a title is drawn in %s too', async (_, list) => {
  const title = <Formula>{tex`\rule{1em}{3em}`}</Formula>;
  const pdf = await print([list, <Heading>a {title}</Heading>, <Figure id="f" caption={<>a {title}</>} />]);
  expect((await inkOf(pdf)).height).toBeGreaterThan(20);
  expect(pdf.warnings).toEqual([]);
});

describe('in markup', () => {
  test.each([
    '$5 and $6',
    'US$5, US$6',
    '$5-$6 or $7/$8',
    '5$ and 6$',
    'from $5 to 9$',
    '$HOME/$USER and $A:$B',
    '${a}${b}',
    'rated $$ or $$$',
    '$20,000 and $30,000',
    'Amount ($) and tax ($).',
    'In $/kg or €/$.',
    '$5/$.99 or $5+$ tax',
    '$5.00 (in US$) and $20 (CA$)',
    '$(foo)/$(bar) and $(CC)$(FLAGS)',
    '$[amount]/$[total]',
    '$?/$! and $#,$@',
    'rated $$-$$ or $$/$$',
    '$$ is the pid and so is $$',
  ])('%s is text', async (source) => {
    expect((await markdown(source)).text).toBe(source);
  });

  test.each([
    'a $x_1 * y_2 * z$ b',
    'a $2x$ b',
    'a $[0,1)$ b',
    'a $n log n$ b',
    'a $x^*$ b',
    "a $f'$ b",
    'a $x = 1,$ b',
    'a $+$ b',
    'a $$ x y $$ b',
    'a $$x^2$$ b',
    'a\n$$\nx\n- y\n$$\nb',
    'a\n```math\nx\n```\nb',
  ])('%j has a formula', async (source) => {
    const pdf = await markdown(source, { styles: { math: RED } });
    expect([pdf.text.replace(/\s/g, ''), pdf.warnings]).toEqual(['ab', []]);
    expect((await inkOf(pdf)).width).toBeGreaterThan(3);
  });

  test('prices keep the markup between them', async () => {
    const pdf = await markdown('**$5**/**$.60** and [$5](https://example.com/a$)');
    expect(pdf.text).toBe('$5/$.60 and $5');
  });

  test('bad TeX warns and prints its source', async () => {
    const pdf = await markdown(tex`a $\nope$ b`);
    expect([pdf.text, pdf.warnings[0].code]).toEqual([tex`a \nope b`, 'markup-invalid']);
  });

  test('math in HTML is typeset', async () => {
    const pdf = await html('<math style="color: red"><mfrac><mi>a</mi><mi>b</mi></mfrac></math>');
    const ink = await inkOf(pdf);
    expect([pdf.text, ink.height > 2 * ink.width - 4]).toEqual(['', true]);
  });
});
