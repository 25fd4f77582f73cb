import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import {
  Columns,
  Figure,
  Footer,
  Footnote,
  Heading,
  Image,
  Link,
  PageNumber,
  renderToBytes,
  Stream,
  Table,
  TableCell,
  TableFoot,
  TableHead,
  TableRow,
  Text,
  TextInput,
  TotalPages,
  View,
} from 'platen-pdf';
import { ListItem, NumberedList } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { lines, Row, rows } from '../support/long-documents.js';
import { rasterize } from '../support/pdfium.js';
import { numbered } from '../support/render.js';
import { OPAQUE, titled, varied } from './documents.js';

/** The structure of each page as pdf.js reads it, such as `P(text Link(more @))`, where `@` is an annotation. */
async function structureOf(content): Promise<string[]> {
  const data = await renderToBytes(titled(content, { tagged: true }), { strict: true });
  const document = await getDocument({ data, verbosity: 0 }).promise;
  const pages: string[] = [];
  for (let number = 1; number <= document.numPages; number++) {
    const page = await document.getPage(number);
    const texts = new Map<string, string>();
    let id = '';
    for (const item of (await page.getTextContent({ includeMarkedContent: true })).items) {
      if ('str' in item) texts.set(id, `${texts.get(id) ?? ''}${item.str}${item.hasEOL ? ' ' : ''}`);
      else id = item.id ?? '';
    }
    const describe = (node): string => {
      if (!node.role) return node.type === 'content' ? (texts.get(node.id)?.trim() ?? '') : '@';
      const details = [node.alt, node.lang]
        .filter(Boolean)
        .map((detail) => `[${detail}]`)
        .join('');
      const inside = node.children.map(describe).filter(Boolean).join(' ');
      // pdf.js gives all of a table, with no content for what is on other pages.
      return inside || details ? `${node.role}${details}(${inside})` : '';
    };
    const [root] = (await page.getStructTree()).children as { children: unknown[] }[];
    pages.push(root.children.map(describe).join(' '));
  }
  await document.destroy();
  return pages;
}

test('headings, paragraphs, figures, links, fields and languages come from the components', async () => {
  const content = (
    <>
      <Footer>
        Page <PageNumber /> of <TotalPages />
      </Footer>
      <Heading level={2}>Title</Heading>
      <View style={{ border: '1 solid red' }}>
        <Text>
          See <Link src="https://example.com">this</Link> or <Text language="de">das</Text>
        </Text>
      </View>
      <Image src={OPAQUE} alt="Flag" style={{ width: 20 }} />
      <Image src={OPAQUE} alt="" style={{ width: 20 }} />
      <View role="BlockQuote">
        <Text>Quoted</Text>
      </View>
      <Text role="Artifact">Unread</Text>
      <TextInput name="name" style={{ height: 12 }} />
    </>
  );
  expect(await structureOf(content)).toEqual([
    'H2(Title) P(See Link(this @) or Span[de](das)) Figure[Flag]() BlockQuote(P(Quoted)) Form(@)',
  ]);
});

test('a table has header cells, and its repeated head and foot are read once', async () => {
  const [first, second] = await structureOf(
    <Table columns={[50, 50]}>
      <TableHead>
        <Row cells={['one', 'two']} />
      </TableHead>
      <TableRow>
        <TableCell rowSpan={2} role="TH">
          both
        </TableCell>
        <TableCell>up</TableCell>
      </TableRow>
      <Row cells={['down']} />
      <Stream source={rows(11)}>{(row) => row}</Stream>
      <TableFoot repeat>
        <Row cells={['foot']} />
      </TableFoot>
    </Table>,
  );
  expect(first).toMatch(
    /^Table\(THead\(TR\(TH\(one\) TH\(two\)\)\) TBody\(TR\(TH\(both\) TD\(up\)\) TR\(TD\(down\)\) TR\(TD\(r1\)\).*\(r10\)\)\)\)$/,
  );
  expect(second).toBe('Table(TBody(TR(TD(r11))) TFoot(TR(TD(foot))))');
});

test('rows of plain cells are read as any others are', async () => {
  const table = (cellProps) => (
    <Table columns={[50, 50]}>
      {numbered(20, 'r').map((name, at) => (
        <TableRow key={name} style={at === 3 && { backgroundColor: 'gray' }}>
          <TableCell {...cellProps}>{name}</TableCell>
          <TableCell style={at === 5 && { language: 'de' }}>
            {at === 7 ? 'one more line of text' : 'b'}
          </TableCell>
        </TableRow>
      ))}
    </Table>
  );
  const plain = await structureOf(table({}));
  expect(plain[0]).toMatch(/^Table\(TBody\(TR\(TD\(r1\) TD\(b\)\) .* TR\(TD\(r6\) TD\[de\]\(b\)\) /);
  expect(plain).toEqual(await structureOf(table({ role: 'TD' })));
});

test('lists have labels and bodies, and notes a reference', async () => {
  const content = (
    <NumberedList>
      <ListItem>
        First<Footnote>Aside</Footnote>
      </ListItem>
      <Text>Second</Text>
    </NumberedList>
  );
  expect(await structureOf(content)).toEqual([
    'L(LI(Lbl(1.) LBody(First Reference(1))) LI(Lbl(2.) LBody(P(Second)))) Note(Lbl(1) P(Aside))',
  ]);
});

test('the reading order is that of the source, across columns and whatever is painted first', async () => {
  const content = (
    <>
      <Text style={{ zIndex: 2 }}>above</Text>
      <Text style={{ zIndex: -1 }}>below</Text>
      <Columns>
        <Text>{numbered(38).join('\n')}</Text>
        {lines(1, 'x')}
      </Columns>
    </>
  );
  expect(await structureOf(content)).toEqual([
    `P(above) P(below) P(${numbered(36).join(' ')})`,
    'P(w37 w38) P(x1)',
  ]);
});

test('tags change nothing that is seen', async () => {
  const [plain, tagged] = [await renderToBytes(varied({})), await renderToBytes(varied({ tagged: true }))];
  for (const page of [1, 2, 5]) {
    const [a, b] = [await rasterize(plain, { page }), await rasterize(tagged, { page })];
    expect(a.data.filter((value, index) => Math.abs(value - b.data[index]) > 100).length).toBeLessThan(30);
  }
  expect(Buffer.from(await renderToBytes(varied({}), { compress: false })).toString('latin1')).not.toMatch(
    /BDC|BMC|StructTreeRoot/,
  );
});

test('a floating figure is read where it is written, whether it is painted before or after that place', async () => {
  const figure = (placement, text) => (
    <Figure placement={placement}>
      <Text>{text}</Text>
    </Figure>
  );
  const [page] = await structureOf(
    <>
      <Text>one</Text>
      <View role="Sect">
        {figure('top', 'two')}
        <Text>three</Text>
      </View>
      {figure('bottom', 'four')}
      <Text>five</Text>
    </>,
  );
  expect(page).toContain('P(one) Sect(Sect(Sect(P(two))) P(three)) Sect(Sect(P(four))) P(five)');
});
