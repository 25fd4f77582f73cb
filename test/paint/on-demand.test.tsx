import {
  Columns,
  Footer,
  Footnote,
  Image,
  Table,
  TableCell,
  TableHead,
  TableRow,
  Text,
  TotalPages,
  View,
} from 'platen-pdf';
import { expect, test, vi } from 'vitest';
import { solidPng } from '../image/files.js';
import { rasterize } from '../support/pdfium.js';
import { picture } from '../svg/picture.js';

// The code for gradients stays loaded once anything has used it. Here it is forgotten before each render.
const loader = vi.hoisted(() => ({ forget() {}, loads: 0 }));
vi.mock('../../src/paint/drawing-loader.js', async () => {
  const { OnDemand } = await import('../../src/pending.js');
  let code;
  loader.forget = () => {
    loader.loads = 0;
    code = new OnDemand(() => {
      loader.loads++;
      return import('../../src/paint/drawing.js');
    });
  };
  return { drawing: { get: () => code.get() } };
});

const style = { minHeight: 20, fontSize: 6, background: 'linear-gradient(red, red)' };
const BLUE = solidPng([0, 0, 255]);
const row = (rowStyle, cellStyle) => (
  <TableRow style={rowStyle}>
    <TableCell style={cellStyle}>a</TableCell>
  </TableRow>
);

const PLACES = {
  'a row': (
    <View style={{ flexDirection: 'row' }}>
      <Text style={[style, { flex: 1 }]}>a</Text>
    </View>
  ),
  'a wrapping column': (
    <View style={{ flexWrap: 'wrap', height: 50 }}>
      <View style={[style, { width: 50 }]} />
    </View>
  ),
  'an absolute box': <View style={[style, { position: 'absolute', width: 50 }]} />,
  'a float': (
    <View>
      <View style={[style, { float: 'left', width: 50 }]} />
      <Text>a</Text>
    </View>
  ),
  'a grid': (
    <View style={{ display: 'grid', gridTemplateColumns: '1fr 1fr' }}>
      <View style={style} />
    </View>
  ),
  'an image': <Image src={BLUE} style={[style, { padding: 10, width: 50 }]} />,
  'an image in text': (
    <Text>
      <Image src={BLUE} style={[style, { padding: 10, width: 30, height: 30 }]} />
    </Text>
  ),
  'a table': <Table style={style}>{row({}, {})}</Table>,
  'a table row': <Table>{row(style, {})}</Table>,
  'a table cell': <Table>{row({}, style)}</Table>,
  'a table head': (
    <Table>
      <TableHead style={style}>{row({}, { height: 20 })}</TableHead>
      {row({}, {})}
    </Table>
  ),
  columns: (
    <Columns count={2}>
      <View style={style} />
    </Columns>
  ),
  'a footnote': (
    <Text>
      a<Footnote style={style}>b</Footnote>
    </Text>
  ),
  'a footer with a total': (
    <Footer>
      <Text style={style}>
        <TotalPages />
      </Text>
    </Footer>
  ),
  'a render prop': <View render={() => <View style={style} />} />,
};

test.each(Object.entries(PLACES))('a gradient in %s loads its code in time', async (_place, content) => {
  loader.forget();
  const { data } = await rasterize((await picture(content)).pdf);
  const reds = data.filter((value, i) => i % 4 === 0 && value === 255 && data[i + 1] === 0);
  expect(reds.length).toBeGreaterThan(300);
});

test('colours, borders and blend modes load nothing', async () => {
  loader.forget();
  await picture(
    <View
      style={{ height: 20, background: 'cmyk(0 0 0 50)', border: '1 solid red', mixBlendMode: 'multiply' }}
    />,
  );
  expect(loader.loads).toBe(0);
});
