import { readdir, readFile } from 'node:fs/promises';
import { Checkbox, Document, Page, renderToBytes, Text, TextInput } from 'platen-pdf';
import { describe, expect, test, vi } from 'vitest';
import { main } from '../../src/cli/main.js';
import { version } from '../../src/version.js';
import { handMade, stream, textOf } from '../read/files.js';
import { enterFolder, fakeStreams, textsOf } from './support.js';

async function platen(line: string, given?: Parameters<typeof fakeStreams>[0]) {
  const streams = fakeStreams(given);
  const code = await main(line.split(' ').filter(Boolean), streams);
  return { code, out: streams.stdout.text(), bytes: streams.stdout.bytes(), said: streams.stderr.text() };
}

function book(texts: string[], props = {}) {
  const pages = texts.map((text) => (
    <Page key={text} bookmark={text}>
      <Text>{text}</Text>
    </Page>
  ));
  return renderToBytes(<Document {...props}>{pages}</Document>);
}

const ABC = await book(['A', 'B', 'C'], { title: 'Letters' });
const FORM = await renderToBytes(
  <Document>
    <Page>
      <TextInput name="name" style={{ width: 200, height: 20 }} />
      <Checkbox name="agree" style={{ width: 20, height: 20 }} />
    </Page>
  </Document>,
);

describe('the command line', () => {
  test.each([
    'render',
    'preview',
    'serve',
    'worker',
    'merge',
    'split',
    'fill',
    'stamp',
    'diff',
    'text',
    'info',
  ])('%s has help, and the manual has all its options', async (name) => {
    const { code, out } = await platen(`${name} --help`);
    expect([code, out]).toEqual([0, expect.stringContaining(`Usage: platen ${name} `)]);
    expect((await platen(`help ${name}`)).out).toBe(out);
    expect((await platen('--help')).out).toContain(`\n  ${name} `);
    const pages = ['command', 'preview'].map((page) =>
      readFile(new URL(`../../docs/${page}.md`, import.meta.url), 'utf8'),
    );
    const manual = (await Promise.all(pages)).join();
    expect(out.match(/--[a-z-]+/g)?.filter((option) => !manual.includes(option))).toEqual([]);
  });

  test('--version', async () => {
    expect(await platen('--version')).toMatchObject({ code: 0, out: `${version}\n` });
  });

  test.each([
    ['', 'Usage: platen COMMAND'],
    ['rendr', 'Did you mean render?'],
    ['a.tsx', 'as in "platen render FILE"'],
    ['render a.tsx a.json', 'as in --data a.json'],
    ['render a.md --password secret', 'locks none'],
    ['render a.tsx --dta x', 'Did you mean --data?'],
    ['render a.tsx -o', '-o needs a value'],
    ['render a.tsx -o --each', '-o needs a value'],
    ['render a.tsx --each', '--each needs records'],
    ['render a.tsx --each -d a.csv -o a.pdf', '-o needs a field'],
    ['render a.tsx -o {id}.pdf', 'needs --each'],
    ['render a.tsx --timeout 5', 'are for --each'],
    ['render a.tsx --size A5', 'makes its own pages'],
    ['render a.md --data a.json', 'one .tsx or .jsx file'],
    ['render a.png -o a.png', 'is an input'],
    ['render a.md -o a.docx', 'No .docx file can be made'],
    ['render a.md --dpi high', 'Give a whole number'],
    ['merge a.pdf', 'Name the file to write'],
    ['split a.pdf -o b.pdf', '-o needs {page} or {#}'],
    ['serve', 'Name the folder of templates'],
    ['worker . --redis redis://127.0.0.1', 'Name the folder for the PDFs'],
  ])('"%s" is wrong', async (line, cause) => {
    expect(await platen(line)).toMatchObject({ code: 2, out: '', said: expect.stringContaining(cause) });
  });

  test('a terminal gets a progress bar, and never a PDF', async () => {
    vi.stubEnv('TERM', 'xterm');
    await enterFolder({ 'abc.pdf': ABC });
    expect((await platen('split abc.pdf', { isTTY: true })).said).toContain(
      '████████░░░░░░░░░░░░░░░░ 1 of 3',
    );
    expect((await platen('split abc.pdf')).said).toBe('Wrote 3 files as abc-{page}.pdf\n');
    expect(await platen('merge abc.pdf -o -', { isTTY: true })).toMatchObject({ code: 2, out: '' });
  });
});

describe('existing PDFs', () => {
  test('merge takes files, pages and standard input', async () => {
    await enterFolder({ 'abc.pdf': ABC });
    const input = await book(['Z']);
    expect(await platen('merge abc.pdf:last,1 - abc.pdf -o new/all.pdf -q', { input })).toMatchObject({
      code: 0,
      said: '',
    });
    expect(await textsOf('new/all.pdf')).toEqual(['C', 'A', 'Z', 'A', 'B', 'C']);
    expect(await textsOf((await platen('merge abc.pdf:2 -o -')).bytes)).toEqual(['B']);
  });

  test('a failure is one line, and leaves no file', async () => {
    await enterFolder({ 'abc.pdf': ABC, 'note.pdf': 'Not one' });
    const { code, said } = await platen('merge abc.pdf note.pdf -o all.pdf');
    expect([code, said]).toEqual([1, expect.stringMatching(/^platen: error: .*note\.pdf.*not a PDF.*\n$/)]);
    expect((await platen('merge abc.pdf -o note.pdf/all.pdf')).said).toContain(
      'A part of its path is a file',
    );
    expect(await readdir('.')).toEqual(['abc.pdf', 'note.pdf']);
  });

  test('split', async () => {
    await enterFolder({ 'abc.pdf': ABC });
    await platen('split abc.pdf --pages 2- -o pages/');
    expect(await readdir('pages')).toEqual(['abc-2.pdf', 'abc-3.pdf']);
    expect(await textsOf('pages/abc-3.pdf')).toEqual(['C']);
    await platen('split abc.pdf --every 2 -o {#}.pdf');
    expect([await textsOf('1.pdf'), await textsOf('2.pdf')]).toEqual([['A', 'B'], ['C']]);
    await platen('split abc.pdf --pages 3,1 -o extract.pdf');
    expect(await textsOf('extract.pdf')).toEqual(['C', 'A']);
  });

  test('an extract has no resource that only the other pages use', async () => {
    const source = handMade([
      '<</Type/Catalog/Pages 2 0 R>>',
      '<</Type/Pages/Kids[3 0 R 4 0 R]/Count 2/MediaBox[0 0 9 9]/Resources<</XObject<</A 7 0 R/B 8 0 R>>>>>>',
      ...[5, 6].map((content) => `<</Type/Page/Parent 2 0 R/Contents ${content} 0 R>>`),
      ...['/A Do', '/B Do'].map((content) => stream(content)),
      ...['% Picture1', '% Picture2'].map((content) => stream(content, '/Subtype/Form/BBox[0 0 9 9]')),
    ]);
    await enterFolder({ 'two.pdf': source });
    for (const output of ['extract.pdf', '{page}.pdf']) await platen(`split two.pdf --pages 2 -o ${output}`);
    for (const path of ['extract.pdf', '2.pdf'])
      expect(textOf(await readFile(path)).match(/Picture\d/g)).toEqual(['Picture2']);
  });

  test('text', async () => {
    expect((await platen('text -', { input: ABC })).out).toBe('A\n\fB\n\fC\n');
    expect(JSON.parse((await platen('text - --pages 3,1 --json', { input: ABC })).out)).toEqual([
      { page: 3, text: 'C' },
      { page: 1, text: 'A' },
    ]);
    expect((await platen('text - --pages 9', { input: ABC })).said).toContain('There is no page 9');
  });

  test.each(['text form.pdf -o ./form.pdf', 'fill form.pdf -d a.json -o a.json'])(
    '%s keeps its input',
    async (line) => {
      await enterFolder({ 'form.pdf': FORM, 'a.json': '{}' });
      const said = expect.stringContaining('is an input, and would be lost');
      expect(await platen(line)).toMatchObject({ code: 2, said });
      expect([await readFile('form.pdf'), await readFile('a.json', 'utf8')]).toEqual([
        Buffer.from(FORM),
        '{}',
      ]);
    },
  );

  test('info', async () => {
    const { out } = await platen('info -', { input: ABC });
    expect(out).toMatch(/^Pages +3\nPage size +595 × 842 pt \(210 × 297 mm\)\n/);
    expect(out).toMatch(/Title +Letters\n.*Bookmarks\n {2}A {2}page 1\n/s);
    expect(JSON.parse((await platen('info - --json', { input: FORM })).out)).toMatchObject({
      pageCount: 1,
      pages: [{ number: 1, rotation: 0 }],
      fields: [
        { name: 'name', type: 'text' },
        { name: 'agree', value: false },
      ],
    });
  });

  test('a password', async () => {
    const input = await book(['Secret'], { userPassword: 'open' });
    expect(await platen('text -', { input })).toMatchObject({
      code: 1,
      said: expect.stringContaining('with --password'),
    });
    expect((await platen('text - --password open', { input })).out).toBe('Secret\n');
  });

  test('fill', async () => {
    await enterFolder({ 'form.pdf': FORM, 'one.csv': 'name,agree\n007,no' });
    await platen('fill form.pdf -d one.csv --set agree=yes -o filled.pdf');
    expect((await platen('info filled.pdf')).out).toMatch(/name +text = "007"\n +agree +checkbox = true/);
    expect(await platen('fill form.pdf --set nam=A -o x.pdf')).toMatchObject({
      code: 1,
      said: expect.stringContaining('There is no field "nam"'),
    });
  });

  test('fill --each goes on past a bad record', async () => {
    await enterFolder({ 'form.pdf': FORM, 'all.csv': 'file,name,agree\na,Zoë,\nb,Max,maybe\nc,Eva,\n' });
    const { code, said } = await platen('fill form.pdf -d all.csv --each --flatten -o out/{file}.pdf');
    expect([code, said]).toEqual([1, expect.stringMatching(/^all\.csv:3: error: .*"maybe"/)]);
    expect(await readdir('out')).toEqual(['a.pdf', 'c.pdf']);
    expect(await textsOf('out/a.pdf')).toEqual(['Zoë']);
    expect((await platen('fill form.pdf -d all.csv -o x.pdf')).said).toContain('give --each');
  });
});
