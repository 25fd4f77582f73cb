import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { Link, Note, renderToBuffer, renderToBytes, Text, View } from 'platen-pdf';
import { describe, expect, onTestFinished, test } from 'vitest';
import { findWord, numbered, read, readSheet } from '../support/render.js';
import { Block, Lines, onSheet, pictureOf, readWarned, round } from '../support/sheet.js';

const HOME = 'https://example.com/';
test('a bookmark opens a URL, and its id still leads to the element', async () => {
  const pdf = await openInPdfJs(
    onSheet(
      <Text id="shop" bookmark={{ title: 'Shop', url: `${HOME}ä (b)` }}>
        a
      </Text>,
    ),
  );
  expect(await pdf.getOutline()).toMatchObject([{ title: 'Shop', url: `${HOME}%C3%A4%20(b)`, dest: null }]);
  expect(await pdf.getDestination('shop')).toHaveLength(5);
});

const rectsOf = (page) => page.links.map(({ rect }) => Object.values(rect).map(round));

async function openInPdfJs(document) {
  const task = getDocument({ data: await renderToBytes(document, { strict: true }), verbosity: 0 });
  onTestFinished(() => task.destroy());
  return task.promise;
}

describe('a link', () => {
  test.each([
    [{ src: HOME }, HOME],
    [{ href: 'mailto:a@example.com' }, 'mailto:a@example.com'],
    [{ src: HOME, href: 'https://example.org/' }, HOME],
    [{ src: `${HOME}straße (1)?q=a%20b\\` }, `${HOME}stra%C3%9Fe%20(1)?q=a%20b\\`],
  ])('with %j leads to %s', async (props, uri) => {
    expect((await readSheet(<Link {...props}>go</Link>)).pages[0].links).toMatchObject([{ uri }]);
  });

  test.each([
    [{}, [20, 20, 40, 30]],
    [{ hitSlop: 5 }, [15, 15, 50, 40]],
    [{ hitSlop: { top: 1, right: 2 } }, [20, 19, 42, 31]],
    [{ style: { width: 40, transform: 'translate(100, 50) scale(2)' } }, [100, 55, 80, 60]],
  ])('around a box, with %j, covers %j', async (props, rect) => {
    const pdf = await readSheet(
      <Link src={HOME} style={{ width: 40 }} {...props}>
        {<Block height={30} />}
      </Link>,
    );
    expect(rectsOf(pdf.pages[0])).toEqual([rect]);
  });

  test('in a paragraph covers its own words, on each line and page', async () => {
    const pdf = await readSheet(
      <Text>
        see <Link src={HOME}>{numbered(22).join('\n')}</Link> there
      </Text>,
    );
    const [first, last] = [findWord(pdf, 'w1'), findWord(pdf, 'w22')];
    expect(pdf.pages.map(({ links }) => links.length)).toEqual([20, 2]);
    expect(rectsOf(pdf.pages[0])[0]).toEqual([round(first.x), 20, round(first.width), 10]);
    expect(rectsOf(pdf.pages[1])[1]).toEqual([20, 30, round(last.width), 10]);
  });

  test('is blue and underlined, unless its own style says otherwise', async () => {
    const paintLink = async (style) =>
      pictureOf(
        await readSheet(
          <Link src={HOME} style={style}>
            HH
          </Link>,
          { style: { color: 'lime', fontSize: 40, lineHeight: 1.2 } },
        ),
      );
    const [, top, , height] = (await paintLink()).boundsOf('blue');
    expect(top + height).toBeGreaterThan(58);
    const [, ownTop, , ownHeight] = (await paintLink({ color: 'red', textDecoration: 'none' })).boundsOf(
      'red',
    );
    expect(ownTop + ownHeight).toBeCloseTo(56, 0);
  });

  test.each(['top', 'Kapitel 1 – Übersicht', '日本 (1)'])(
    'finds the id %s on an earlier page',
    async (id) => {
      const pdf = await readSheet(
        <>
          <Lines count={2} />
          <Text id={id}>here</Text>
          <Link break src={`#${id}`}>
            back
          </Link>
        </>,
      );
      expect(pdf.pages[1].links).toMatchObject([{ target: { page: 1, x: 20, y: 40 } }]);
    },
  );

  test('warns of an id that nothing has, or that two have', async () => {
    const pdf = await readWarned(
      onSheet(
        <>
          <Link src="#lost">go</Link>
          <View id="twice" />
          <View id="twice" />
        </>,
      ),
    );
    expect(pdf.warnings).toEqual([
      { code: 'duplicate-id', message: expect.stringContaining('"twice"') },
      { code: 'unknown-id', message: expect.stringContaining('"lost"') },
    ]);
  });
});

test('a bookmark takes a place, a zoom, fit and expanded', async () => {
  const file = await openInPdfJs(
    onSheet(
      <>
        <View bookmark={{ title: 'Überblick 日本', top: 40, left: 5, zoom: 2, expanded: true }}>
          {<View bookmark="a" />}
        </View>
        <View bookmark={{ title: 'Whole', fit: true }}>{<View bookmark="b" />}</View>
      </>,
    ),
  );
  expect(await file.getOutline()).toMatchObject([
    { title: 'Überblick 日本', dest: [{}, { name: 'XYZ' }, 5, 200, 2], count: 1 },
    { title: 'Whole', dest: [{}, { name: 'Fit' }], count: -1 },
  ]);
});

test('a bookmark with a meaningless place leads to its element', async () => {
  const pdf = await readSheet(<View bookmark={{ title: 'Odd', top: Number.NaN, left: null }} />);
  expect(pdf.outline).toMatchObject([{ page: 1, x: 20, y: 20 }]);
});

test('a Note is a comment at the top left of its box, in its background colour', async () => {
  const file = await openInPdfJs(
    onSheet(
      <>
        <Lines count={2} />
        <Note style={{ backgroundColor: 'red' }}>Prüfen (2)</Note>
      </>,
    ),
  );
  const [note] = await (await file.getPage(1)).getAnnotations();
  expect(note).toMatchObject({ subtype: 'Text', contentsObj: { str: 'Prüfen (2)' } });
  expect([note.rect[0], note.rect[3], ...note.color]).toEqual([20, 200, 255, 0, 0]);
});

describe('metadata', () => {
  const withProps = (props) => onSheet(<Text>text</Text>, {}, props);

  test('is stored as it was given', async () => {
    const texts = {
      title: 'Año (1) \\ 日本 😀',
      author: 'A',
      subject: 'S',
      keywords: 'k, l',
      creator: 'C',
      producer: 'P',
    };
    const dates = {
      creationDate: new Date('2020-01-02T03:04:05Z'),
      modificationDate: new Date('2021-06-07T08:09:10Z'),
    };
    expect((await read(withProps({ ...texts, ...dates }))).info).toEqual({
      Title: texts.title,
      Author: 'A',
      Subject: 'S',
      Keywords: 'k, l',
      Creator: 'C',
      Producer: 'P',
      CreationDate: 'D:20200102030405Z',
      ModDate: 'D:20210607080910Z',
    });
  });

  test('has defaults', async () => {
    expect((await read(withProps({}))).info).toEqual({
      Creator: 'Platen',
      Producer: 'Platen',
      CreationDate: expect.stringMatching(/^D:\d{14}Z$/),
    });
  });

  test('tells a viewer the language and how to open the file', async () => {
    const file = await openInPdfJs(
      withProps({ language: 'de-CH', pageMode: 'useThumbs', pageLayout: 'twoPageRight' }),
    );
    expect((await file.getMetadata()).info.Language).toBe('de-CH');
    expect([await file.getPageMode(), await file.getPageLayout()]).toEqual(['UseThumbs', 'TwoPageRight']);
    expect(await file.getViewerPreferences()).toEqual({ DisplayDocTitle: true });
  });

  test.each([
    [undefined, 17, false],
    ['1.3', 13, true],
    ['1.4', 14, true],
    ['1.5', 15, false],
    ['1.7ext3', 17, false],
    ['2.0', 20, false],
  ])('pdfVersion %s is %d; classic cross-reference table: %s', async (pdfVersion, version, isClassic) => {
    expect(await read(withProps({ pdfVersion }))).toMatchObject({ version, intact: true });
    const file = await renderToBuffer(withProps({ pdfVersion }));
    expect([file.includes('\nxref\n'), file.includes('/ObjStm')]).toEqual([isClassic, !isClassic]);
  });

  test.each([
    { pdfVersion: '1.8' },
    { pageMode: 'big' },
    { pageLayout: 'wide' },
    { creationDate: new Date(Number.NaN) },
  ])('%o is refused', async (props) => {
    const [[name, value]] = Object.entries(props);
    await expect(read(withProps(props))).rejects.toMatchObject({
      code: 'invalid-prop',
      message: expect.stringMatching(new RegExp(`${name} is '?${value}`)),
    });
  });
});
