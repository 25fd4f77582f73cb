// A program in the idioms of react-pdf's users. It is checked against both packages.
import ReactPDF, {
  BlobProvider,
  Canvas,
  Document,
  Font,
  Image,
  Page,
  PDFDownloadLink,
  PDFViewer,
  pdf,
  renderToBuffer,
  StyleSheet,
  Text,
  usePDF,
  View,
} from '@react-pdf/renderer';
import type {
  BlobProviderParams,
  DocumentProps,
  ImageWithSrcProp,
  PageProps,
  Styles,
  ViewProps,
} from '@react-pdf/renderer';
import type { Style } from '@react-pdf/types';
import {
  type ComponentProps,
  createElement,
  type FC,
  type PropsWithChildren,
  type ReactElement,
  useRef,
} from 'react';

Font.register({ family: 'Body', fonts: [{ src: 'body.ttf', fontWeight: 'bold', fontStyle: 'italic' }] });
Font.registerHyphenationCallback((word, builtin) => builtin(word));
export const ascent: number | undefined = Font.getFont({ fontFamily: 'Body' }).data?.ascent;

const styles = StyleSheet.create({
  row: { flexDirection: 'row', '@media max-width: 400': { flexDirection: 'column' } },
});
const foreign: Style = { color: 'red' };
const sheet: Styles = { foreign };

// Styles go both ways between react-pdf's packages, which stay installed for their types, and the renderer.
export const backToForeign: Style = styles.row;
export const Panel = ({ style }: { style?: Style }) => <View style={[styles.row, style ?? {}]} />;

interface CellProps extends ViewProps {
  span: number;
}
export const Cell: FC<PropsWithChildren<CellProps>> = ({ span, style, ...rest }) => (
  <View {...rest} style={[{ flex: span }, ...(Array.isArray(style) ? style : [style ?? {}])]} />
);
export const Label = (props: ComponentProps<typeof Text>) => <Text {...props} />;
export const Logo = ({ src }: Pick<ImageWithSrcProp, 'src'>) => <Image src={src} />;
const size: PageProps['size'] = 'A4';

const document: ReactElement<DocumentProps> = (
  <Document onRender={({ blob }) => blob?.size}>
    <Page size={size} style={[foreign, [sheet.foreign, undefined]]}>
      <Text render={({ pageNumber, totalPages }) => pageNumber / totalPages} fixed />
      <Canvas paint={(painter) => painter.rect(0, 0, 1, 1).fill()} />
      {createElement(View, { wrap: false })}
    </Page>
  </Document>
);

export type Instances = [View, PDFDownloadLink, BlobProvider];

export function Client() {
  const viewer = useRef<PDFViewer>(null);
  const [instance, update] = usePDF({ document });
  const message: string | null = instance.error;
  return (
    <div title={message ?? undefined} onClick={() => update(document)}>
      {instance.error}
      <PDFViewer ref={viewer} style={styles.row} showToolbar={false}>
        {document}
      </PDFViewer>
      <PDFDownloadLink document={document} fileName="a.pdf" onClick={(event) => event.preventDefault()}>
        {({ loading, error }) => error?.message ?? (loading ? 'Wait' : 'Save')}
      </PDFDownloadLink>
      <BlobProvider document={document}>{({ url }: BlobProviderParams) => url}</BlobProvider>
    </div>
  );
}

export async function serve(): Promise<Buffer> {
  (await ReactPDF.renderToStream(document)).pipe(process.stdout);
  await ReactPDF.render(document, 'a.pdf', (stream, path) => stream.readable && path.length);
  (await pdf(document).toBlob()) satisfies Blob;
  return renderToBuffer(document);
}
