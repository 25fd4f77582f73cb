import MarkdownIt from 'markdown-it';
import { Html, Markdown, TableOfContents, Xml } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { toHtml } from '../../../components/markdown/to-html.js';
import { Expansion } from '../../../components/markup/expansion.js';
import { casesOfThisRun } from '../../support/half.js';
import { numbered } from '../../support/render.js';
import { dataUri, html, markdown, print, redPng } from './support.js';

/** Makes a source long without making its document so. */
const BALLAST = `<!-- ${'x'.repeat(600_000)} -->\n\n`;
/** Empty elements. After very many, the elements of a long source are stored as bytes. */
const crowd = (count) => `<div>${'<i></i>'.repeat(count)}</div>\n\n`;
const chapter = (name) => `
## ${name}

Text with a [link][site] and a note.[^${name}]

- one
- two

> quoted

| a | b |
|---|---|
| 1 | 2 |

<div style="break-before: page; margin: 9px" id="end-${name}">end</div>

[^${name}]: About ${name}, see [here](#end-${name}).
`;

const repeated = (count, write) => numbered(count, 'c').map(write).join('');
const FILLER = 'The ferry leaves at dawn and calls at every quay. '.repeat(6);
const STYLES = `
  body { counter-reset: part } h2 { counter-increment: part } h2::before { content: counter(part) ' ' }
  h2 + p { margin: 14px } p:nth-child(7n) { margin-left: 9px } p:has(em) + p { text-indent: 2em }
  body > :last-child, li:last-child { padding-left: 20px } p:nth-of-type(5n) { margin-top: -3px }`;

const SOURCES = {
  'links, notes and breaks': `${repeated(40, chapter)}\n[site]: https://example.org`,
  'equal headings, counters and sibling selectors': `${repeated(
    70,
    (name) => `## Same *one*\n\n*${name}* [on](#same-one-69) [back](#same-one)\n\n${FILLER}\n\n<p></p>\n\n`,
  )}<style>${STYLES}</style>`,
  'notes that are called twice, and by notes': `${repeated(
    70,
    (name) => `${FILLER}[^${name}] [^all]\n\n[^${name}]: ${name} ${FILLER} [^inner]\n\n`,
  )}[^all]: For all.\n[^inner]: Within.`,
  'HTML that spans blocks': `<div style="padding: 9px"><section>\n\n${repeated(
    60,
    (name) =>
      `### ${name}<br>x\n\n<b>\n\n${FILLER}\n\n</b>loose\n\n<div style="float: right">${name}</div>\n\n`,
  )}</section>after</div>\n\n<b><div>\n\n${repeated(50, () => `${FILLER}\n\n`)}</b>end</div>`,
  'one list and one table': `${repeated(90, (name) => `3. ${name} ${FILLER}\n   - inner\n`)}
| a | b |\n|-|-|\n${repeated(200, (name) => `| ${name} | x |\n`)}`,
};

const CASES = [0, 51_000].flatMap((count) =>
  Object.entries(SOURCES).map(([name, source]) => [name, count, source]),
);

test.each(casesOfThisRun(CASES.length).map((index) => CASES[index]))(
  'a long source gives the pages that a short one does: %s, after %i elements',
  async (_, count, source) => {
    const printed = (text) => print([<TableOfContents key={1} />, <Markdown key={2}>{text}</Markdown>]);
    const [short, long] = [await printed(crowd(0) + source), await printed(BALLAST + crowd(count) + source)];
    const placesOf = ({ pages }) =>
      pages.map(({ words }) => words.map(({ text, x, y }) => [text, Math.round(x), y]));
    const targetsOf = ({ links }) => links.map(({ uri, target }) => uri ?? target);
    expect(short.pages.length).toBeGreaterThan(2);
    expect(placesOf(long)).toEqual(placesOf(short));
    expect([long.outline, targetsOf(long)]).toEqual([short.outline, targetsOf(short)]);
    expect(long.warnings.map(({ code }) => code)).toEqual(short.warnings.map(({ code }) => code));
  },
  60_000,
);

test.each([
  ['tight', ''],
  ['loose only at its end', '\n- last\n'],
])('a list that is converted in parts gives the HTML of the whole: %s', (_, end) => {
  const list = repeated(700, (name) => `- *${name}*\n${name.endsWith('7') ? '  - inner\n' : ''}`) + end;
  const source = `before\n\n${list}\nbetween\n\n${list.replaceAll('- ', '1. ').replaceAll('  ', '   ')}\nafter`;
  const withoutLineFeeds = (text: string): string => text.replaceAll('\n', '');
  const converted = toHtml(source, new Expansion(source), {}).read();
  expect(withoutLineFeeds(converted)).toBe(withoutLineFeeds(new MarkdownIt().render(source)));
});

test.each(['', '\n', '\n  ', 'last'])(
  'the lines of a very long source are read as those of a short one, up to %j',
  (end) => {
    const part = (name) => `> ${name}\nlazy\n\n\tcode\n\n-\ta\n\n    b\n  \n${name}\n===\n${FILLER}\n\n`;
    const source = repeated(1600, part) + end;
    expect(source.length).toBeGreaterThan(500_000);
    expect(toHtml(source, new Expansion(source), {}).read()).toBe(new MarkdownIt().render(source));
  },
);

test('a giant table is streamed, with the columns and spans that it would have whole', async () => {
  const rows = numbered(1100, 'r').map((name, at) => {
    if (at === 700) return `<tr><td rowspan="2">${name}</td><td>spans</td><td>x</td></tr>`;
    if (at === 701) return '<tr><td colspan="9">beside</td></tr>';
    const note = at === 1050 ? 'A late remark of some length' : '';
    return `<tr><td>${name}</td><td>${note}</td><td style="border-image: a">${at === 1090 ? '1,000,000,000.00' : 1}</td></tr>`;
  });
  const table = `<table><thead><tr><th>Name</th></tr></thead><tbody style="border: 1px solid">${rows.join('\n')}</tbody></table>after`;
  const [whole, streamed] = [await html(crowd(0) + table), await html(BALLAST + crowd(51_000) + table)];
  expect(streamed.pages.map(({ words }) => words)).toEqual(whole.pages.map(({ words }) => words));
  expect(streamed.warnings.map(({ code }) => code)).toEqual(['unsupported']);
}, 60_000);

test('the rows of a giant table are made as its pages are', async () => {
  let made = 0;
  const Mark = () => {
    made++;
    return null;
  };
  const source = `${BALLAST}| a | b |\n|-|-|\n${'| text <x-mark/> | x |\n'.repeat(15_000)}`;
  const failure = markdown(source, { components: { 'x-mark': Mark } }, { limits: { pages: 2 } });
  await expect(failure).rejects.toMatchObject({ code: 'limit-exceeded' });
  expect(made).toBeLessThan(500);
}, 60_000);

test('the boxes of a long source are made as its pages are', async () => {
  let made = 0;
  const Mark = () => {
    made++;
    return null;
  };
  const source = BALLAST + '## Heading\n\ntext <x-mark/>\n\n'.repeat(3000);
  const failure = markdown(source, { components: { 'x-mark': Mark } }, { limits: { pages: 2 } });
  await expect(failure).rejects.toMatchObject({ code: 'limit-exceeded' });
  expect(made).toBeLessThan(300);
});

test.each([Markdown, Html, Xml])(
  'a source past the limit is refused before it is parsed',
  async (Component) => {
    await expect(print(<Component>{'word '.repeat(2_000_001)}</Component>)).rejects.toMatchObject({
      code: 'limit-exceeded',
      message: expect.stringContaining('10,000,000 characters'),
    });
  },
);

test('the pictures in a source do not count towards that limit', async () => {
  const picture = dataUri(Buffer.concat([redPng(2, 2), Buffer.alloc(8_000_000)]));
  expect((await html(`<img src="${picture}">seen`)).text).toBe('seen');
});
