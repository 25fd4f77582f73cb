import { Document, Page, renderToBytes, Text } from 'platen-pdf';
import { BarChart, Html, Markdown, QRCode, Tailwind, Xml } from 'platen-pdf/components';

const PARTS = {
  plain: <Text>Plain</Text>,
  chart: <BarChart data={[{ name: 'Chart', value: 1 }]} x="name" y="value" yAxis={{ hidden: true }} />,
  barcode: <QRCode value="Barcode" text />,
  xml: <Xml>{'<Text>Xml</Text>'}</Xml>,
  html: <Html>{'<style>p::after { content: "ml" }</style><p>Ht'}</Html>,
  tailwind: (
    <Tailwind>
      <Html>
        <p className="p-4 after:content-['wind']">Tail</p>
      </Html>
    </Tailwind>
  ),
  markdown: <Markdown># Markdown</Markdown>,
};

globalThis.renderPart = async (name) => {
  const document = (
    <Document>
      <Page>{PARTS[name]}</Page>
    </Document>
  );
  return [...(await renderToBytes(document, { strict: true }))];
};
