import {
  Columns,
  Figure,
  Footnote,
  Header,
  Heading,
  Stream,
  Table,
  TableCell,
  TableHead,
  TableRow,
  Text,
  View,
} from 'platen-pdf';
import { BulletList, ListItem } from 'platen-pdf/components';
import { describe, expect, test } from 'vitest';
import { numbered, readSheet } from '../../support/render.js';
import { Lines, linesOf, pageOf, placeOf } from '../../support/sheet.js';

// A sheet holds twenty lines, from y = 20 to y = 220. A figure keeps 12 pt away from the text.
function Floating({ name = 'f', lines = 4, placement = 'top', ...props }) {
  return (
    <Figure placement={placement as 'top'} {...props}>
      <Lines count={lines} prefix={name} />
    </Figure>
  );
}

const ACROSS = { columnSpan: 'all' };
const placesOf = (pdf, words: string) =>
  words.split(' ').map((word) => Object.values(placeOf(pdf, word)).join(' '));

test.each([
  ['a box that cannot split', (columns) => <View wrap={false}>{columns}</View>],
  [
    'a list item',
    (columns) => (
      <BulletList>
        <ListItem>{columns}</ListItem>
      </BulletList>
    ),
  ],
])('a figure of columns in %s does not overtake one that waits', async (_, around) => {
  const pdf = await readSheet([
    <Lines count={10} prefix="a" />,
    <Floating lines={12} />,
    around(
      <Columns>
        <Lines count={2} />
        <Floating name="g" lines={1} />
      </Columns>,
    ),
  ]);
  expect([pageOf(pdf, 'f1'), pageOf(pdf, 'g1')]).toEqual([2, 2]);
  expect(placeOf(pdf, 'g1').y).toBeGreaterThan(placeOf(pdf, 'f12').y);
});

describe('on a page', () => {
  test.each([
    ['top', ['1 20 20', '1 20 72', '1 20 122', '2 20 20']],
    ['bottom', ['1 20 180', '1 20 20', '1 20 70', '2 20 20']],
  ])('a figure floats to the %s, and the text closes up', async (placement, expected) => {
    const pdf = await readSheet([
      <Lines count={5} prefix="a" />,
      <Floating placement={placement} />,
      <Lines count={12} />,
    ]);
    expect(placesOf(pdf, 'f1 a1 w1 w10')).toEqual(expected);
  });

  test('one that would push out its anchor waits, and the text fills the page', async () => {
    const pdf = await readSheet([<Lines count={17} prefix="a" />, <Floating />, <Lines count={5} />]);
    expect(placesOf(pdf, 'w3 f1 w4')).toEqual(['1 20 210', '2 20 20', '2 20 72']);
  });

  test('auto takes the nearer edge, but does not go above the start of a section', async () => {
    const auto = (name) => <Floating name={name} placement="auto" />;
    const next = (prefix, count) => (
      <View break>
        <Lines count={count} prefix={prefix} />
      </View>
    );
    const pdf = await readSheet([
      auto('f'),
      <Text>a</Text>,
      next('b', 2),
      auto('g'),
      next('c', 12),
      auto('h'),
    ]);
    expect(placesOf(pdf, 'f1 g1 h1')).toEqual(['1 20 180', '2 20 20', '3 20 180']);
  });

  test('no figure overtakes one that waits or is at the bottom', async () => {
    const pdf = await readSheet([
      <Lines count={10} />,
      <Floating lines={12} placement="bottom" />,
      <Floating name="g" lines={1} />,
    ]);
    expect(placesOf(pdf, 'f1 g1')).toEqual(['2 20 100', '3 20 20']);
  });

  test('it stands between the header and the footnotes, and has footnotes of its own', async () => {
    const pdf = await readSheet([
      <Header style={{ marginBottom: 10 }}>head</Header>,
      <Text>
        a<Footnote>second</Footnote>
      </Text>,
      <Figure placement="top">
        <Text>
          f <Footnote>first</Footnote>
        </Text>
      </Figure>,
      <Floating name="g" lines={1} placement="bottom" />,
    ]);
    expect(placeOf(pdf, 'f').y).toBe(40);
    expect(linesOf(pdf).slice(-3).join(' ')).toMatch(/^g1 1\s*first 2\s*second$/);
  });

  test('one that is taller than a page runs over pages, before the next figure', async () => {
    const pdf = await readSheet([
      <Text>a</Text>,
      <Floating lines={45} />,
      <Floating name="g" />,
      <Lines count={21} />,
    ]);
    const words = numbered(21);
    expect(linesOf(pdf)).toEqual([
      'a',
      ...words.slice(0, 19),
      ...numbered(45, 'f'),
      ...numbered(4, 'g'),
      'w20',
      'w21',
    ]);
    expect(pdf.pages).toHaveLength(4);
  });

  test('a section of nothing but figures has no empty page', async () => {
    expect((await readSheet(<Floating lines={30} />)).pages).toHaveLength(2);
    const names = numbered(10, 'n').map((name) => `${name}x`);
    const pdf = await readSheet(<Stream source={names}>{(name) => <Floating name={name} />}</Stream>);
    expect(names.map((name) => pageOf(pdf, `${name}4`))).toEqual([1, 1, 1, 2, 2, 2, 3, 3, 3, 4]);
  });

  test('its anchor takes no gap, and does not part a heading from its text', async () => {
    const spaced = await readSheet([<Text>one</Text>, <Floating placement="bottom" />, <Text>two</Text>], {
      style: { gap: 10 },
    });
    expect(placeOf(spaced, 'two').y).toBe(40);
    const heading = (
      <Heading level={4} style={{ margin: 0 }}>
        title
      </Heading>
    );
    const pdf = await readSheet([
      <Lines count={19} />,
      <View>
        {heading}
        <Floating />
      </View>,
      <Text>two</Text>,
    ]);
    expect(['title', 'f1', 'two'].map((word) => pageOf(pdf, word))).toEqual([2, 2, 2]);
  });

  test('on a page that grows with its content, figures go before and after the text', async () => {
    const figures = [
      <Floating lines={1} />,
      <Floating name="g" lines={1} placement="bottom" />,
      <Floating name="h" lines={1} />,
    ];
    const pdf = await readSheet([<Text>one</Text>, ...figures, <Text>two</Text>], { size: [300] });
    expect(linesOf(pdf)).toEqual(['f1', 'one', 'two', 'g1', 'h1']);
  });

  test.each([
    ['a header', (figure) => <Header>{figure}</Header>],
    [
      "a table's head",
      (figure) => (
        <Table>
          <TableHead>
            <TableRow>
              <TableCell>{figure}</TableCell>
            </TableRow>
          </TableHead>
        </Table>
      ),
    ],
    ['a fixed box', (figure) => <View fixed>{figure}</View>],
    ['a positioned box', (figure) => <View style={{ position: 'absolute', top: 20 }}>{figure}</View>],
    [
      'a footnote',
      (figure) => (
        <Text>
          a<Footnote>{figure}</Footnote>
        </Text>
      ),
    ],
    ['another figure', (figure) => <Figure placement="top">{figure}</Figure>],
  ])('in %s it stays in its place', async (_, wrap) => {
    const [floating, here] = await Promise.all(
      ['bottom', 'here'].map((placement) => readSheet(wrap(<Floating placement={placement} />))),
    );
    expect(placeOf(floating, 'f1')).toEqual(placeOf(here, 'f1'));
  });

  test('it floats out of a list item', async () => {
    const pdf = await readSheet(
      <BulletList>
        <ListItem>
          <Text>item</Text>
          <Floating placement="bottom" />
        </ListItem>
      </BulletList>,
    );
    expect(placesOf(pdf, 'f1')).toEqual(['1 20 180']);
  });

  test('an unknown placement is refused', async () => {
    await expect(readSheet(<Floating placement="left" />)).rejects.toMatchObject({ code: 'invalid-prop' });
  });
});

describe('in columns', () => {
  const inColumns = (children, props = {}) =>
    readSheet(
      <Columns gap={20} {...props}>
        {children}
      </Columns>,
    );

  test('a figure floats in its own column, or waits for the next', async () => {
    const pdf = await inColumns([
      <Lines count={3} prefix="a" />,
      <Floating placement="bottom" />,
      <Floating name="g" />,
      <Lines count={30} />,
    ]);
    expect(placesOf(pdf, 'f1 g1 w11 w12')).toEqual(['1 20 180', '1 160 20', '1 20 150', '1 160 72']);
  });

  test('one that spans them goes above or below all of them, under a title that precedes them', async () => {
    const children = [
      <Lines count={15} prefix="a" />,
      <Floating style={ACROSS} />,
      <Floating name="g" lines={2} placement="bottom" style={ACROSS} />,
      <Lines count={30} />,
    ];
    const pdf = await readSheet([<Text>title</Text>, <Columns gap={20}>{children}</Columns>]);
    expect(placesOf(pdf, 'f1 a1 a11 g1 w6')).toEqual([
      '1 20 30',
      '1 20 82',
      '1 160 82',
      '1 20 200',
      '2 20 20',
    ]);
  });

  test('one that spans them does not go above an earlier figure in a column', async () => {
    const pdf = await inColumns([
      <Floating />,
      <Floating name="g" style={ACROSS} />,
      <Floating name="h" />,
      <Lines count={40} />,
    ]);
    expect(placesOf(pdf, 'f1 g1 h1 w34')).toEqual(['1 20 20', '2 20 20', '2 20 72', '1 160 210']);
  });

  test('their figures wait for one of the page that is at the bottom, and their text goes on', async () => {
    const columns = (
      <Columns gap={20}>
        <Floating name="g" />
        <Lines count={30} />
      </Columns>
    );
    const pdf = await readSheet([<Floating placement="bottom" />, columns]);
    expect(placesOf(pdf, 'f1 w28 g1')).toEqual(['1 20 180', '1 160 150', '2 20 20']);
  });

  test('what follows them keeps its distance from a figure at their end', async () => {
    const columns = (
      <Columns>
        <Text>text</Text>
        <Floating placement="bottom" />
      </Columns>
    );
    expect(placesOf(await readSheet([columns, <Text>after</Text>]), 'f1 after')).toEqual([
      '1 20 42',
      '1 20 94',
    ]);
  });

  test('balancing counts the figures, and what follows the columns comes after them', async () => {
    const columns = (
      <Columns gap={20} balance>
        <Lines count={3} prefix="a" />
        <Floating />
        <Lines count={12} />
      </Columns>
    );
    const pdf = await readSheet([columns, <Text>after</Text>]);
    expect(placesOf(pdf, 'f1 w3 after')).toEqual(['1 20 20', '1 160 20', '1 20 122']);
  });

  test('columns start level, also if the margin belongs to a nested box', async () => {
    const heading = (text) => (
      <View>
        <Heading level={4}>{text}</Heading>
      </View>
    );
    const pdf = await inColumns([heading('first'), <Lines count={18} />, heading('second'), <Text>a</Text>]);
    expect(placesOf(pdf, 'first second')).toEqual(['1 20 20', '1 160 20']);
  });
});
