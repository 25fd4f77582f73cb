import { Document, Font, Page, PlatenError, type RenderOptions, StyleSheet, Text } from 'platen-pdf';
import { ReportHeader } from 'platen-pdf/components';

Font.register({ family: 'Body', fonts: [{ src: 'body.ttf', fontWeight: 400 }] });

const styles = StyleSheet.create({ page: { padding: '2cm', flexDirection: 'column' } });

export const options: RenderOptions = { onProgress: ({ pages }) => pages.toFixed() };

export const document = (
  <Document title="Typed">
    <Page size="A4" style={styles.page}>
      <ReportHeader title="Typed" />
      <Text render={({ pageNumber }) => pageNumber.toFixed()} />
    </Page>
  </Document>
);

export const codeOf = (error: unknown) => (error instanceof PlatenError ? error.code : undefined);

// @ts-expect-error: types that had decayed to `any` would let this through.
export const wrong = <Page orientation="sideways" />;

// Brings in the declarations of the other entries, so that they are checked too.
export type Entries = [typeof import('platen-pdf/pdf'), typeof import('platen-pdf/read')];
