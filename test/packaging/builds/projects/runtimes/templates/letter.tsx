import { Document, Page, Text } from 'platen-pdf';

export default function Letter({ name }: { name?: string }) {
  if (!name) throw new Error('The letter has no name.');
  while (name === 'Forever');
  return (
    <Document>
      <Page>
        <Text>Dear {name}</Text>
      </Page>
    </Document>
  );
}
