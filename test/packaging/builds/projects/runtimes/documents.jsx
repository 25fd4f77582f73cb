// Documents that every runtime must render as Node does. Between them they need all of Platen's WebAssembly.
import { Document, Font, Image, Page, Text, View } from 'platen-pdf';
import { BarChart, Html, Markdown, QRCode, Xml } from 'platen-pdf/components';
import assets from './assets.json';

Font.register({ family: 'Own', src: assets.woff2 });
Font.register({ family: 'Arabic', src: assets.arabic });
Font.register({ family: 'Emoji', src: assets.emoji });

const SALES = [
  { region: 'North', total: 4 },
  { region: 'South', total: 7 },
];

const sheet = (children) => (
  <Document>
    <Page size="A5" style={{ padding: 24, fontSize: 12, gap: 8 }}>
      {children}
    </Page>
  </Document>
);

async function Awaited({ name }) {
  await new Promise((resolve) => setTimeout(resolve, 5));
  return <Text>{`Awaited ${name}`}</Text>;
}

export const DOCUMENTS = {
  tour: (name) =>
    sheet(
      <>
        <View style={{ flexDirection: 'row', flexWrap: 'wrap', gap: 4 }}>
          {['One', 'Two', 'Three', 'Four'].map((word) => (
            <Text key={word} style={{ flexBasis: 110, flexGrow: 1, backgroundColor: '#def' }}>
              {word}
            </Text>
          ))}
        </View>
        <Text style={{ fontFamily: 'Own' }}>A registered office</Text>
        <Text style={{ fontFamily: 'Arabic' }}>مرحبا بالعالم</Text>
        <Image src={assets.png} style={{ width: 40 }} />
        <BarChart data={SALES} x="region" y="total" style={{ height: 120 }} />
        <Awaited name={name} />
      </>,
    ),
  rest: () =>
    sheet(
      <>
        <Text language="de" style={{ width: 90, hyphens: 'auto' }}>
          Die Donaudampfschifffahrtsgesellschaft
        </Text>
        <Text>Győr, Київ</Text>
        <Text style={{ fontFamily: 'Emoji' }}>🍎</Text>
        <Image src={assets.webp} style={{ width: 40 }} />
        <Image src={assets.jpeg} style={{ width: 10 }} />
        <QRCode value="A-1041" size={60} />
        <Html>{'<table><tr><td>Html<td>table</table>'}</Html>
        <Markdown>{'# Markdown\n\n```js\nconst plain = 1;\n```'}</Markdown>
        <Xml>{'<Text>Xml</Text>'}</Xml>
      </>,
    ),
};

/** With these, the JPEG is decoded, scaled and encoded again. */
export const OPTIONS = { images: { dpi: 72 } };
