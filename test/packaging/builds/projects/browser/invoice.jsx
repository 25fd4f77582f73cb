import { Document, Page, Text } from 'platen-pdf';

export function Invoice({ customer }) {
  return (
    <Document>
      <Page size="A5" style={{ padding: 30 }}>
        <Text style={{ fontFamily: 'Helvetica-Bold', color: '#246' }}>Invoice for {customer}</Text>
        <Text fixed render={({ pageNumber, totalPages }) => `${pageNumber} of ${totalPages}`} />
      </Page>
    </Document>
  );
}
