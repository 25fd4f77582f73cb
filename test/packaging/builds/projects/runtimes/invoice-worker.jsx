import { Document, Font, Page, renderToResponse, Text } from 'platen-pdf';
import { DataTable } from 'platen-pdf/components';
import font from './own.ttf';

Font.register({ family: 'Own', src: new Uint8Array(font) });

export default {
  fetch: () =>
    renderToResponse(
      <Document>
        <Page style={{ fontFamily: 'Own', padding: 40 }}>
          <Text>Invoice 1041</Text>
          <DataTable data={[{ item: 'Paper' }]} columns={[{ key: 'item', header: 'Item' }]} />
        </Page>
      </Document>,
    ),
};
