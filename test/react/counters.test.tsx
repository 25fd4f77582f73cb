import {
  Document,
  Figure,
  Footnote,
  Header,
  Heading,
  IndexEntry,
  pdf as instance,
  Ref,
  Stream,
  Svg,
  Text,
  View,
} from 'platen-pdf';
import {
  BulletList,
  Html,
  ListItem,
  Markdown,
  NumberedList,
  TableOfContents,
  Xml,
} from 'platen-pdf/components';
import type { ReactNode } from 'react';
import { describe, expect, test } from 'vitest';
import { readPdf } from '../support/pdfium.js';
import { findWord, numbered, read, Sheet } from '../support/render.js';

const render = (content: ReactNode, props = {}) =>
  read(
    <Document {...props}>
      <Sheet>{content}</Sheet>
    </Document>,
  );
const textOf = ({ pages }: { pages: { text: string }[] }) =>
  pages
    .map(({ text }) => text)
    .join(' ')
    .replace(/\s+/g, ' ')
    .trim();
const printed = async (content: ReactNode, props = {}) => textOf(await render(content, props));
const refs = (...ids: string[]) => (
  <Text>
    {ids.map((id) => (
      <Text key={id}>
        <Ref to={id} />;{' '}
      </Text>
    ))}
  </Text>
);
const figure = (id: string, props = {}) => <Figure key={id} id={id} caption={`about ${id}`} {...props} />;
const NUMBERED = { headingNumbers: ['1', '1.1'] };

describe('Ref', () => {
  test('before its target is a link of the right width, and shows a number, a title or a page', async () => {
    const body = [<View key="break" break />, ...numbered(12, 'f').map((id) => figure(id))];
    const pdf = await render([
      <Text key="ref">
        <Ref to="f12" /> end <Ref to="f2" show="number" /> <Ref to="f2" show="title" />{' '}
        <Ref to="f1" show="page" />
      </Text>,
      ...body,
    ]);
    const typed = await render(<Text>Figure 12 end</Text>);
    expect(pdf.pages[0].text).toBe('Figure 12 end 2 about f2 2');
    expect(findWord(pdf, 'end').x).toBeCloseTo(findWord(typed, 'end').x, 1);
    expect(pdf.pages[0].links[0].target?.page).toBe(findWord(pdf, 'f12').page);
  });

  test('labels follow the language, and can be replaced', async () => {
    const content = (
      <>
        {refs('a', 'b', 'c')}
        {figure('a')}
        {figure('b', { kind: 'table' })}
        {figure('c', { kind: 'map' })}
      </>
    );
    expect(await printed(content, { language: 'de-CH', labels: { table: 'Tab.' } })).toBe(
      'Abbildung 1; Tab. 1; Map 1; Abbildung 1: about a Tab. 1: about b Map 1: about c',
    );
    expect(await printed(content, { language: 'hu' })).toContain('1. ábra; 1. táblázat;');
    expect(
      await printed(
        <>
          <Ref to="a" label="fig." />
          {figure('a')}
        </>,
      ),
    ).toBe('fig. 1 Figure 1: about a');
  });

  test.each([undefined, 'page'] as const)('rejects an unknown id when it shows %s', async (show) => {
    await expect(
      render(
        <>
          <Ref to="salse" show={show} />
          {figure('sales')}
        </>,
      ),
    ).rejects.toMatchObject({
      code: 'unknown-id',
      message: expect.stringContaining('Did you mean sales?'),
    });
  });

  test('rejects a target that has no number, and gives the title of a heading that has none', async () => {
    await expect(
      render(
        <View id="box">
          <Ref to="box" />
        </View>,
      ),
    ).rejects.toThrow('has no number');
    expect(
      await printed(
        <>
          <Heading id="h">Plain</Heading>
          <Ref to="h" />
        </>,
      ),
    ).toBe('Plain Plain');
  });

  test('gives the number that layout gives a footnote', async () => {
    const pdf = await read(
      <Document>
        <Sheet>
          <Text>
            note <Ref to="n" />.<Footnote>a</Footnote>
          </Text>
        </Sheet>
        <Sheet restartFootnotes="section">
          <Text>
            b<Footnote id="n">c</Footnote>
          </Text>
        </Sheet>
      </Document>,
    );
    expect(pdf.pages[0].text).toContain('note 1.');
  });

  test('works in a header, a heading and a caption, and follows an update', async () => {
    const document = (ids: string[]) => (
      <Document>
        <Sheet>
          <Header>
            <Ref to="b" />
          </Header>
          <Heading>
            On <Ref to="b" />
          </Heading>
          {ids.map((id) => figure(id))}
        </Sheet>
      </Document>
    );
    const live = instance(document(['a', 'b']));
    const result = async () => readPdf(new Uint8Array(await (await live.toBlob()).arrayBuffer()));
    expect((await result()).outline[0].title).toBe('On Figure 2');
    live.updateContainer(document(['b']));
    expect(textOf(await result()).match(/Figure \d/g)).toEqual(['Figure 1', 'Figure 1', 'Figure 1']);
  });
});

describe('headings', () => {
  test('have their numbers in the text, the contents and the outline, and appendices have letters', async () => {
    const pdf = await render(
      <>
        <Heading>Contents</Heading>
        <TableOfContents leaders={false} />
        {refs('two', 'sub')}
        <Heading break>One</Heading>
        <Heading numbered={false}>Aside</Heading>
        <Markdown>{'## Marked'}</Markdown>
        <Heading id="two" level={2}>
          Two
        </Heading>
        <View headingNumbers={['A', 'A.1']}>
          <Html>{'<h1>Data</h1>'}</Html>
          <Heading id="sub" level={2}>
            Sub
          </Heading>
        </View>
      </>,
      NUMBERED,
    );
    expect(textOf(pdf)).toBe(
      'Contents 1 One 2 Aside 2 1.1 Marked 2 1.2 Two 2 A Data 2 A.1 Sub 2 Section 1.2; Appendix A.1; ' +
        '1 One Aside 1.1 Marked 1.2 Two A Data A.1 Sub',
    );
    expect(pdf.outline.map(({ title }) => title)).toEqual(['Contents', '1 One', 'Aside', 'A Data']);
  });

  test('of a long source are counted before they are rendered', async () => {
    const source = numbered(300, 'h')
      .map((title) => `# ${title}\n\n${'word '.repeat(100)}`)
      .join('\n\n');
    const text = await printed(
      <>
        {refs('last')}
        <Markdown>{source}</Markdown>
        <Heading id="last">Last</Heading>
      </>,
      NUMBERED,
    );
    expect(text).toMatch(/^Section 301; 1 h1 .* 300 h300 .* 301 Last$/);
  });

  test('with words in their format are cited by them', async () => {
    const content = (
      <>
        {refs('a', 'b')}
        <Heading id="a">A</Heading>
        <Heading id="b" level={2}>
          B
        </Heading>
      </>
    );
    expect(await printed(content, { headingNumbers: ['Part I:', '(a)'] })).toBe(
      'Part I; Section I(a); Part I: A (a) B',
    );
  });
});

test('a legal list goes to any depth, and its items are cited whole', async () => {
  const nest = (depth: number): ReactNode =>
    depth < 5 && (
      <NumberedList>
        <ListItem>x</ListItem>
        <ListItem id={`d${depth}`}>y{nest(depth + 1)}</ListItem>
      </NumberedList>
    );
  const text = await printed(
    <>
      {refs('d0', 'd1', 'd2', 'd4', 'beside', 'bullet')}
      <NumberedList format={['1.', '1.1', '(a)']} start={4}>
        <ListItem id="d0">top{nest(1)}</ListItem>
        <ListItem>next</ListItem>
        <NumberedList>
          <ListItem id="beside">
            z
            <BulletList>
              <ListItem id="bullet">b</ListItem>
            </BulletList>
          </ListItem>
        </NumberedList>
      </NumberedList>
    </>,
  );
  expect(text).toContain(
    '4; 4.2; 4.2(b); 4.2(b)(ii)(B); 5.1; 5.1; 4. top 4.1 x 4.2 y (a) x (b) y (i) x (ii) y (A) x',
  );
});

describe('a Stream', () => {
  const stream = (prefix: string) => <Stream source={numbered(30, prefix)}>{(id) => figure(id)}</Stream>;

  test('goes on with the count, and its figures can be referred to from anywhere', async () => {
    const text = await printed(
      <>
        {refs('b30')}
        {figure('first')}
        {stream('a')}
        {stream('b')}
        {refs('a1')}
      </>,
    );
    expect(text).toMatch(
      /^Figure 61; Figure 1: about first Figure 2: about a1 .* Figure 61: about b30 Figure 2;$/,
    );
  });

  test('keeps the number of a list item for a reference in a later batch', async () => {
    const item = (id: string) => (
      <ListItem id={id}>
        {id === 'w40' ? (
          <>
            see <Ref to="w2" />
          </>
        ) : (
          'x'
        )}
      </ListItem>
    );
    expect(
      await printed(
        <NumberedList>
          <Stream source={numbered(40)}>{item}</Stream>
        </NumberedList>,
      ),
    ).toMatch(/40\. see 2$/);
  });

  test('rejects where a number would be wrong or missing', async () => {
    await expect(
      render(
        <>
          {stream('a')}
          {figure('after')}
        </>,
      ),
    ).rejects.toThrow('Put the later ones in a Stream');
    await expect(
      render(
        <>
          {refs('none')}
          {stream('a')}
        </>,
      ),
    ).rejects.toMatchObject({ code: 'unknown-id' });
    await expect(render(<View render={() => figure('a')} />)).rejects.toThrow('rendered for each page');
  });
});

test.each(['figure', 'table'])('the caption of a %s stays with it', async (kind) => {
  for (const height of [165, 175, 185]) {
    const pdf = await render(
      <>
        <View style={{ height }} />
        <Figure kind={kind} caption="cap">
          <Text>body</Text>
        </Figure>
      </>,
    );
    expect(findWord(pdf, 'cap').page).toBe(findWord(pdf, 'body').page);
  }
  // Content that fills whole pages leaves its last lines to the caption.
  for (const count of [38, 39, 40]) {
    const pdf = await render(
      <Figure kind={kind} caption="cap" style={{ margin: 0 }}>
        <Text>{numbered(count).join('\n')}</Text>
      </Figure>,
    );
    expect(findWord(pdf, 'cap').page).toBe(findWord(pdf, kind === 'table' ? 'w1' : `w${count}`).page);
  }
  const tall = await render(
    <Figure kind={kind} caption="cap">
      <Svg width={100} height={900} />
    </Figure>,
  );
  expect(tall.pages.map(({ text }) => text.includes('cap'))).toEqual([true]);
});

test.each([
  ['figure', 195],
  ['figure', 300],
  ['table', 195],
])('a %s that is a box %i pt tall is scaled to share a page with its caption', async (kind, height) => {
  const pdf = await render([
    <Text key="before">before</Text>,
    <Figure key="figure" kind={kind} caption="cap">
      <View wrap={false} style={{ height, justifyContent: 'space-between' }}>
        <Text>first</Text>
        <Text>last</Text>
      </View>
    </Figure>,
  ]);
  expect(pdf.pages.map(({ text }) => text.match(/first|last|cap/g)?.length)).toEqual([undefined, 3]);
});

test.each([{}, { textWrap: 'balance' }, { textAlign: 'justify' }] as const)(
  'a numbered heading hangs under its first word (%j)',
  async (style) => {
    const pdf = await render(<Heading style={style}>{numbered(12, 'word').join(' ')}</Heading>, NUMBERED);
    const [first, ...others] = numbered(12, 'word').map((word) => findWord(pdf, word));
    const second = others.find(({ baseline }) => baseline !== first.baseline);
    expect(second?.x).toBeCloseTo(first.x, 0);
  },
);

test('a Ref and an IndexEntry stay in their line of HTML', async () => {
  const pdf = await render(
    <Html>
      <p>
        a<IndexEntry term="t" /> <Ref to="f" /> b
      </p>
      {figure('f')}
    </Html>,
  );
  expect(findWord(pdf, 'b').baseline).toBeCloseTo(findWord(pdf, 'a').baseline);
  expect(textOf(pdf)).toMatch(/^a Figure 1 b /);
});

test('Xml has the same elements', async () => {
  const source = `<Document headingNumbers='["1"]'><Page><Heading>H</Heading><Text><Ref to="i"/> <Ref to="f"/></Text>
    <NumberedList format='["(a)"]'><ListItem id="i">x<IndexEntry term='["a", "b"]'/></ListItem></NumberedList>
    <Figure id="f" caption="C"/><ListOfFigures/><Index/></Page></Document>`;
  expect(textOf(await read(<Xml>{source}</Xml>))).toBe(
    '1 H (a) Figure 1 (a) x Figure 1: C Figure 1 C 1 a b, 1',
  );
});
