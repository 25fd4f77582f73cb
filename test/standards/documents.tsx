import { createRequire } from 'node:module';
import { encode } from 'fast-png';
import {
  Columns,
  Document,
  Font,
  Footer,
  Footnote,
  Header,
  Heading,
  Image,
  Link,
  Page,
  PageNumber,
  PageRef,
  Rect,
  Svg,
  Table,
  TableCell,
  TableFoot,
  TableHead,
  TableRow,
  Text,
  TotalPages,
  View,
} from 'platen-pdf';
import { BulletList, ListItem, NumberedList, TableOfContents } from 'platen-pdf/components';
import { numbered } from '../support/render.js';

const { resolve } = createRequire(import.meta.url);
const noto = (script: string) =>
  resolve(`@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-400-normal.woff2`);

function registerFonts() {
  if (Font.getRegisteredFontFamilies().includes('compact')) return;
  for (const script of ['arabic', 'devanagari', 'thai']) Font.register({ family: script, src: noto(script) });
  Font.register({ family: 'compact', src: resolve('source-sans/OTF/SourceSans3-Regular.otf') });
  Font.register({
    family: 'chinese',
    src: resolve('@fontsource-variable/noto-sans-sc/files/noto-sans-sc-119-wght-normal.woff2'),
  });
}

export const OPAQUE = encode({ width: 2, height: 1, channels: 3, data: Uint8Array.of(255, 0, 0, 0, 0, 255) });
export const TRANSLUCENT = encode({ width: 1, height: 1, data: Uint8Array.of(255, 0, 0, 100) });

/** One page with the title and language that PDF/UA asks for. */
export function titled(content, props = {}) {
  return (
    <Document title="A title" language="en" {...props}>
      <Page size={[300, 240]} style={{ padding: 20, fontSize: 8, lineHeight: '10pt' }}>
        {content}
      </Page>
    </Document>
  );
}

/** Tables across pages, pictures, links, footnotes, lists, columns and several scripts. */
export function varied(props, extra = null) {
  registerFonts();
  return (
    <Document
      title={'Résumé <1> & "more"'}
      author="Example Ltd"
      subject="A test"
      keywords="a, b"
      language="en"
      {...props}
    >
      <Page size="A5" style={{ padding: 40, fontSize: 10 }}>
        <Header>
          <Link src="https://example.com/">In the header</Link>
        </Header>
        <Footer>
          Page <PageNumber /> of <TotalPages />
        </Footer>
        <TableOfContents />
        <Heading>Tables</Heading>
        <Text>
          See page <PageRef to="scripts" />, or{' '}
          <Link src="https://example.com/a">{numbered(30).join(' ')}</Link>.
          <Footnote>
            A note with <Link src="#scripts">a link</Link>. {numbered(300, 'n').join(' ')}
          </Footnote>{' '}
          Then{' '}
          <Text role="Code" style={{ fontFamily: 'Courier', backgroundColor: '#eee' }}>
            code
          </Text>{' '}
          and{' '}
          <Text role="Em" style={{ fontFamily: 'Times-Italic' }}>
            stress
          </Text>
          , <TotalPages /> pages.
        </Text>
        <Table cellStyle={{ border: '0.5 solid grey' }} stripe="#eee">
          <TableHead>
            <TableRow>
              <TableCell rowSpan={2}>Group</TableCell>
              <TableCell colSpan={2}>Values</TableCell>
            </TableRow>
            <TableRow>
              <TableCell>A</TableCell>
              <TableCell>B</TableCell>
            </TableRow>
          </TableHead>
          {numbered(70, 'r').map((word, index) => (
            <TableRow key={word}>
              {index % 30 === 0 && (
                <TableCell rowSpan={30} role="TH">
                  {word}
                </TableCell>
              )}
              <TableCell>
                {index === 5 ? <TotalPages /> : word}
                {index === 9 && <Footnote>In a cell.</Footnote>}
              </TableCell>
              {index % 7 > 0 && (
                <TableCell>
                  <Text>{word}</Text>
                </TableCell>
              )}
            </TableRow>
          ))}
          <TableFoot repeat>
            <TableRow>
              <TableCell colSpan={3}>
                Foot of <TotalPages />
              </TableCell>
            </TableRow>
          </TableFoot>
        </Table>
        <Heading level={2}>Pictures and lists</Heading>
        <View
          bookmark="Pictures"
          id="pictures"
          style={{ flexDirection: 'row', gap: 8, border: '1 dashed red' }}
        >
          <Link src="#pictures">
            <Image src={OPAQUE} alt="Red and blue" style={{ width: 40, zIndex: 1 }} />
          </Link>
          <Svg width={20} height={20} alt="A square">
            <Rect width={20} height={20} fill="green" />
          </Svg>
          <Image src={OPAQUE} alt="" style={{ width: 40 }} />
          <Link src="#scripts">A link by itself</Link>
        </View>
        <NumberedList>
          <ListItem>
            One
            <BulletList>
              <ListItem>Inner</ListItem>
            </BulletList>
          </ListItem>
          <Text>Two</Text>
        </NumberedList>
        <View role="BlockQuote">
          <Text>Quoted</Text>
        </View>
        <Heading id="scripts">Scripts</Heading>
        <Columns balance rule>
          <Text>Győr, Київ, Αθήνα, x ≠ y, 5 €, ﬁne</Text>
          <Text language="ar" style={{ fontFamily: 'arabic', direction: 'rtl' }}>
            لا غرفة 204 جاهزة
          </Text>
          <Text language="hi" style={{ fontFamily: 'devanagari' }}>
            किताब हिन्दी
          </Text>
          <Text>
            In{' '}
            <Text language="th" style={{ fontFamily: 'thai' }}>
              สำคัญ
            </Text>
          </Text>
          <Text language="zh" style={{ fontFamily: 'chinese' }}>
            中的一
          </Text>
          <Text style={{ fontFamily: 'compact' }}>Baffling traffic</Text>
          <Text style={{ textAlign: 'justify' }}>{'incomprehensible hyphenation '.repeat(120)}</Text>
        </Columns>
        {extra}
      </Page>
    </Document>
  );
}
