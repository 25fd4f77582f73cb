import { Check } from 'lucide-react';
import {
  Document,
  Footer,
  Heading,
  PageNumber,
  Path,
  pdf as createInstance,
  Stream,
  Svg,
  Table,
  TableCell,
  TableHead,
  TableRow,
  Text,
  View,
} from 'platen-pdf';
import { Html, HtmlPages, TableOfContents } from 'platen-pdf/components';
import {
  Component,
  createContext,
  forwardRef,
  lazy,
  memo,
  Suspense,
  useContext,
  useEffect,
  useState,
} from 'react';
import { getDocument } from 'pdfjs-dist/legacy/build/pdf.mjs';
import { describe, expect, test } from 'vitest';
import { rasterize, readPdf } from '../../support/pdfium.js';
import { findWord, numbered, read, Sheet } from '../../support/render.js';
import { html, print, redBox } from '../markup/support.js';

const Name = createContext('nobody');
const Who = () => <b>{useContext(Name)}</b>;
const redBoxOf = async (pdf) => redBox(await rasterize(pdf.bytes));

describe('React DOM elements in Html', () => {
  test('give the same bytes as their markup', async () => {
    const css = 'li:nth-child(2) { color: red } td + td { padding-left: 20px }';
    const fromText = await html(
      '<h2>A</h2><ul><li>b</li><li>c 1</li></ul><table><tbody><tr><td colspan="2">d</td><td>e</td></tr></tbody></table>',
      { css },
    );
    const fromElements = await html(
      <>
        <h2>A</h2>
        <ul>
          <li>b</li>
          <li>c {1}</li>
        </ul>
        <table>
          <tbody>
            <tr>
              <td colSpan={2}>d</td>
              <td>e</td>
            </tr>
          </tbody>
        </table>
      </>,
      { css },
    );
    expect(fromElements.pages).toEqual(fromText.pages);
    expect((await rasterize(fromElements.bytes)).data).toEqual((await rasterize(fromText.bytes)).data);
  });

  test('keep their hooks, context and Suspense', async () => {
    const Loaded = lazy(async () => ({ default: () => <p>loaded</p> }));
    const Async = async () => <p>{await Promise.resolve('awaited')}</p>;
    const Counter = memo(
      forwardRef((_props, ref) => {
        const [count, setCount] = useState(0);
        useEffect(() => setCount(Math.min(3, count + 1)), [count]);
        return <p ref={ref}>count {count}</p>;
      }),
    );
    class Greeting extends Component {
      static contextType = Name;
      render() {
        return <p>hello {this.context}</p>;
      }
    }
    const { text } = await print(
      <Name.Provider value="Ann">
        <Html>
          <Counter />
          <Greeting />
          <Suspense fallback={<p>waiting</p>}>
            <Loaded />
          </Suspense>
          <Async />
        </Html>
      </Name.Provider>,
    );
    expect(text.split(/\s+/).join(' ')).toBe('count 3 hello Ann loaded awaited');
  });

  test('take numbers in a style as px, but for the unitless properties', async () => {
    const style = { marginLeft: 40, fontSize: 16, lineHeight: 2, color: 'red; margin-left: 0' };
    const pdf = await html(
      <div style={style}>
        one
        <br />
        two
      </div>,
    );
    expect(findWord(pdf, 'one')).toMatchObject({ x: 50, fontSize: 12 });
    expect(findWord(pdf, 'two').baseline - findWord(pdf, 'one').baseline).toBeCloseTo(24);
  });

  test('keep text as text, and inner HTML as closed as any markup', async () => {
    const __html =
      '<i>in</i><img src="/etc/hostname" alt="pic"><script>x()</script><a href="file:///a">link</a>';
    const pdf = await html(
      <>
        <p>{'<b>&amp;'}</p>
        <div dangerouslySetInnerHTML={{ __html }} />
      </>,
    );
    expect(pdf.text.replace(/\s+/g, '')).toBe('<b>&amp;inpiclink');
    expect(pdf.links).toEqual([]);
    expect(pdf.warnings.map(({ code }) => String(code)).sort()).toEqual([
      'asset-denied',
      'asset-denied',
      'unsupported',
    ]);
  });

  test('print the values of controls', async () => {
    const { text } = await html(
      <div>
        <input defaultValue="typed" />{' '}
        <select value="b" onChange={() => {}}>
          <option value="a">first</option>
          <option value="b">second</option>
        </select>
        <textarea defaultValue="long" />
        <p hidden={false}>shown</p>
        <p hidden>gone</p>
      </div>,
    );
    expect(text.split(/\s+/)).toEqual(['typed', 'second', 'long', 'shown']);
  });

  test('mix with primitives in both directions, and selectors see through them', async () => {
    const pdf = await html(
      <section>
        <View style={{ flexDirection: 'row' }} className="inset">
          <div style={{ width: 80 }}>left</div>
          <Text>
            page <PageNumber /> <em>of</em> it
          </Text>
        </View>
        <p>
          by <Text style={{ fontSize: 20 }}>big</Text> end
        </p>
      </section>,
      { css: '.inset { padding-left: 40px } section em { font-size: 8px }' },
    );
    expect(pdf.pages[0].lines.map(({ text }) => text).join(' ')).toBe('left page 1 of it by big end');
    expect([findWord(pdf, 'left').x, findWord(pdf, 'page').x]).toEqual([50, 110]);
    expect(findWord(pdf, 'of').fontSize).toBe(6);
    expect(findWord(pdf, 'big').baseline).toBeCloseTo(findWord(pdf, 'end').baseline);
    expect(pdf.warnings).toEqual([]);
  });

  test('stand in content that renders as pages are laid out', async () => {
    const row = (content) => (
      <TableRow>
        <TableCell>{content}</TableCell>
      </TableRow>
    );
    const pdf = await html(
      <Name.Provider value="Ann">
        <style>{'main b { font-size: 8px }'}</style>
        <main>
          <Table>
            <TableHead>{row(<Who />)}</TableHead>
            <Stream source={numbered(30)}>{(word) => row(<i>{word}</i>)}</Stream>
          </Table>
          <View render={({ pageNumber }) => <p>on{pageNumber}</p>} />
        </main>
      </Name.Provider>,
    );
    expect(pdf.pages.length).toBeGreaterThan(1);
    for (const { words } of pdf.pages) expect(words[0]).toMatchObject({ text: 'Ann', fontSize: 6 });
    expect(pdf.text.match(/w\d+/g)).toEqual(numbered(30));
    expect(pdf.text).toContain(`on${pdf.pages.length}`);
  });

  test('work in a footer, in another Html, and with a table of contents', async () => {
    const pdf = await print(
      <>
        <Footer>
          <Html>
            <small>
              p<PageNumber />
            </small>
          </Html>
        </Footer>
        <Html>
          <TableOfContents />
          <h1>One</h1>
          <Heading break>Two</Heading>
          <Html>
            <p>inner</p>
          </Html>
        </Html>
      </>,
    );
    expect(pdf.pages[0].text.replace(/[\s.]+/g, '')).toMatch(/One1Two2One/);
    expect(pdf.pages[1].words.map(({ text }) => text).sort()).toEqual(['Two', 'inner', 'p2']);
  });

  test('make whole pages in HtmlPages', async () => {
    const pdf = await read(
      <Document>
        <HtmlPages css="@page { size: 4in 3in; margin: 1in } body { margin: 0 }">
          <html lang="en">
            <body>
              <Who />
            </body>
          </html>
        </HtmlPages>
      </Document>,
    );
    expect(pdf.pages[0]).toMatchObject({ width: 288, height: 216 });
    expect(findWord(pdf, 'nobody').x).toBeCloseTo(72);
  });

  test('follow an update, and give their errors to a boundary', async () => {
    class Boundary extends Component {
      state = { error: undefined };
      static getDerivedStateFromError = (error) => ({ error });
      render() {
        return this.state.error ? <Text>{this.state.error.code}</Text> : this.props.children;
      }
    }
    const documentOf = (content) => (
      <Document>
        <Sheet>
          <Boundary>
            <Html>{content}</Html>
          </Boundary>
        </Sheet>
      </Document>
    );
    const instance = createInstance();
    const textOf = async (content) => {
      instance.updateContainer(documentOf(content));
      return (await readPdf(new Uint8Array(await (await instance.toBlob()).arrayBuffer()))).pages[0].text;
    };
    expect(await textOf(<p>one</p>)).toBe('one');
    expect(await textOf(<p>two</p>)).toBe('two');
    expect(await textOf(<p dangerouslySetInnerHTML={{ __html: '<b>'.repeat(300) }} />)).toBe(
      'limit-exceeded',
    );
  });

  test('outside Html give an error that points to it', async () => {
    await expect(print(<div>text</div>)).rejects.toThrow(/<div> is not one of .* inside <Html>/);
  });
});

describe('a lower-case svg', () => {
  const Square = (props) => (
    <svg viewBox="0 0 2 2" width="1em" height="1em" fill="currentColor" {...props}>
      <rect width={2} height={1} />
      <Path d="M0 1h2v1h-2z" />
    </svg>
  );
  const RED = { color: 'red', fontSize: 20 };

  test.each([
    ['a View', <View key="" style={RED} children={<Square />} />],
    ['a Text', <Text key="" style={{ ...RED, lineHeight: 1 }} children={<Square />} />],
    ['Html', <Html key="" style={RED} children={<Square />} />],
  ])('takes the colour and the font size in %s', async (_, content) => {
    const pdf = await print(content);
    const { width, height } = await redBoxOf(pdf);
    expect(width).toBe(20);
    expect(Math.abs(height - 20)).toBeLessThanOrEqual(1);
    expect(pdf.warnings).toEqual([]);
  });

  test('is sized in points among primitives, and in px among HTML', async () => {
    const square = <Square width={40} height={40} style={{ color: 'red' }} />;
    expect(await redBoxOf(await print(square))).toMatchObject({ width: 40, height: 40 });
    expect(await redBoxOf(await html(square))).toMatchObject({ width: 30, height: 30 });
  });

  test('stands in an Svg', async () => {
    const pdf = await print(
      <Svg width={50} height={50}>
        <Square x={10} width={30} height={30} color="red" />
      </Svg>,
    );
    expect(await redBoxOf(pdf)).toEqual({ x: 30, y: 20, width: 30, height: 30 });
  });

  test('is a figure if it has a name, and otherwise decoration', async () => {
    const { bytes } = await read(
      <Document conformance="PDF/UA-1" title="Icons" language="en">
        <Sheet>
          <Square id="a" />
          <Square id="a" role="img" aria-label="A square" />
          <Check />
        </Sheet>
      </Document>,
    );
    const task = getDocument({ data: bytes, verbosity: 0 });
    const tree = await (await (await task.promise).getPage(1)).getStructTree();
    await task.destroy();
    expect(JSON.stringify(tree).match(/"role":"Figure"|"alt":"[^"]*"/g)).toEqual([
      '"role":"Figure"',
      '"alt":"A square"',
    ]);
  });

  test('draws an icon of lucide-react with no warning', async () => {
    const pdf = await print(<Check size={96} color="red" />);
    expect((await redBoxOf(pdf)).width).toBeCloseTo(72, -1);
    expect(pdf.warnings).toEqual([]);
  });
});
