import { Table, TD, TH, TR } from '@ag-media/react-pdf-table';
import { Document, Page, renderToFile, Text, View } from '@react-pdf/renderer';
import { Html } from 'react-pdf-html';
import { createTw } from 'react-pdf-tailwind';

const tw = createTw({ colors: { brand: '#0000ff' } });

const MARKUP = `
  <style>.note { margin-left: 50pt; font-size: 10pt }</style>
  <h1>Heading</h1>
  <p>Plain, <b>bold</b> and <a href="https://example.com/">linked</a></p>
  <p class="note">Note</p>
  <ol><li>First</li><li>Second</li></ol>
  <table><tr><td>Left</td><td>Right</td></tr></table>`;

await renderToFile(
  <Document>
    <Page size={[400, 600]}>
      <Html>{MARKUP}</Html>
    </Page>
    <Page size={[400, 600]}>
      <View style={tw('flex flex-row justify-between p-4 bg-brand rounded-lg')}>
        <Text style={tw('text-xl font-bold text-white')}>Start</Text>
        <Text style={tw('text-xl uppercase text-white')}>end</Text>
      </View>
    </Page>
    <Page size={[400, 600]}>
      <Table weightings={[0.75, 0.25]}>
        <TH>
          <TD>Item</TD>
          <TD>Price</TD>
        </TH>
        <TR>
          <TD>Paper</TD>
          <TD>4.50</TD>
        </TR>
      </Table>
    </Page>
  </Document>,
  'ecosystem.pdf',
);
