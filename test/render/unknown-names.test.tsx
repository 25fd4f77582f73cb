import {
  Document,
  Font,
  Footer,
  measureText,
  Page,
  pdf,
  Rect,
  renderToBytes,
  renderToResponse,
  renderToStream,
  renderToString,
  Svg,
  Table,
  TableCell,
  TableRow,
  Text,
  View,
} from 'platen-pdf';
import type { ReactNode } from 'react';
import { expect, test } from 'vitest';

/** Hides a mistake from the compiler, as plain JavaScript or data would. */
const loose = (values: object): {} => values;

const documentOf = (content: ReactNode) => (
  <Document>
    <Page>{content}</Page>
    <Page size="A5">{content}</Page>
  </Document>
);

async function warningsOf(content: ReactNode): Promise<string[]> {
  const warnings: string[] = [];
  await renderToBytes(documentOf(content), {
    onWarning: ({ code, message }) => warnings.push(`${code} ${message}`),
  });
  return warnings;
}

test.each([renderToBytes, renderToResponse, renderToStream, renderToString])(
  '%o refuses an unknown option',
  async (render) => {
    await expect(render(documentOf(null), loose({ stritc: true }))).rejects.toMatchObject({
      code: 'invalid-option',
      message: expect.stringContaining('no option stritc. Did you mean strict?'),
    });
  },
);

test('so do the other functions', async () => {
  await expect(pdf(documentOf(null)).toBlob(loose({ userPassword: 'x' }))).rejects.toThrow(
    'no option userPassword',
  );
  await expect(renderToBytes(documentOf(null), loose({ filename: 'a.pdf' }))).rejects.toThrow(
    'no option filename',
  );
  await expect(Font.registerSystemFonts(loose({ folder: '.' }))).rejects.toThrow('Did you mean folders?');
  expect(() => measureText('a', {}, loose({ widht: 9 }))).toThrow('Did you mean width?');
  expect(() => Font.register({ family: 'F', src: 'f.ttf', ...loose({ weight: 700 }) })).toThrow(
    'no option weight',
  );
});

test('an unknown style warns once in each render, with the nearest name', async () => {
  const content = [1, 2].map((key) => (
    <View key={key} style={loose({ margin: key, paddingLfet: 4 })}>
      <Text style={loose({ paddingLfet: 1, 'font-size': 9 })}>a</Text>
    </View>
  ));
  const expected = [
    'invalid-style <View>: The style paddingLfet is not known, and is ignored. Did you mean paddingLeft?',
    'invalid-style <Text>: The style font-size is not known, and is ignored. Did you mean fontSize?',
  ];
  expect([await warningsOf(content), await warningsOf(content)]).toEqual([expected, expected]);
});

test('a border style that cannot be drawn warns', async () => {
  expect(await warningsOf(<View style={{ borderBottom: '3 groove red' }} />)).toEqual([
    expect.stringContaining('The border style groove is drawn solid'),
  ]);
});

test.each([
  [
    <View {...loose({ className: 'p-4' })}>
      <Text {...loose({ className: 'b' })}>a</Text>
    </View>,
    'className is not known, and is ignored. Give a style, or put it inside <Tailwind>.',
  ],
  [
    <Table>
      <TableRow>
        <TableCell {...loose({ colspan: 2 })}>a</TableCell>
      </TableRow>
    </Table>,
    'Did you mean colSpan?',
  ],
  [
    <Footer>
      <Text {...loose({ color: 'red' })}>a</Text>
    </Footer>,
    '<Text>: The prop color is not known',
  ],
  [
    <Svg width={9} height={9}>
      <Rect width={5} height={5} {...loose({ strokeWidht: 2 })} />
    </Svg>,
    'Did you mean strokeWidth?',
  ],
])('an unknown prop warns once, and rejects under strict: %#', async (content, message) => {
  expect(await warningsOf(content)).toEqual([expect.stringContaining(message)]);
  await expect(renderToBytes(documentOf(content), { strict: true })).rejects.toMatchObject({
    code: 'invalid-prop',
  });
});

test('a mounted document stops warning of a prop that it has lost', async () => {
  const instance = pdf(documentOf(<View {...loose({ fixd: true })} />));
  await expect(instance.toBlob({ strict: true })).rejects.toThrow('Did you mean fixed?');
  instance.updateContainer(documentOf(<View />));
  expect((await instance.toBlob({ strict: true })).type).toBe('application/pdf');
});

test("what react-pdf's add-ons, icons and test tools emit stays silent", async () => {
  const style = loose({
    borderCollapse: 'collapse',
    borderSpacing: 0,
    listStyleType: 'none',
    order: 1,
    fontFamily: NaN,
    cursor: undefined,
  });
  const content = (
    <View style={style} {...loose({ 'data-testid': 'a', title: undefined })} ref={() => {}}>
      <Svg
        {...loose({ xmlns: 'http://www.w3.org/2000/svg', class: 'icon', version: '1.1' })}
        width={20}
        height={20}
      >
        <Text x={0} y={9} fill="red" {...loose({ class: 'label' })}>
          a
        </Text>
      </Svg>
    </View>
  );
  expect(await warningsOf(content)).toEqual([]);
});

test('a misspelt limit rejects', async () => {
  const limits = { pagez: 3 } as never;
  await expect(renderToBytes(documentOf(null), { limits })).rejects.toThrow('limits has no option pagez.');
});
