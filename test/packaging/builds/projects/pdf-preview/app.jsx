import { Document, Link, Page, PDFPreview, Text, View } from 'platen-pdf';
import { StrictMode } from 'react';
import { createRoot } from 'react-dom/client';

function Handbook({ edition = 'First', color = '#ff0000', pages = 200, password, fails, wide }) {
  if (fails) throw new Error('The handbook has no data.');
  return (
    <Document userPassword={password}>
      {Array.from({ length: pages }, (_, index) => (
        <Page
          key={index}
          size="A5"
          orientation={index + 1 === wide ? 'landscape' : 'portrait'}
          style={{ padding: 36, fontSize: 14, gap: 12 }}
        >
          <Text style={{ fontSize: 24 }}>Chapter {index + 1}</Text>
          <Text style={{ fontFamily: 'Times-Roman' }}>{edition} edition of the little handbook</Text>
          <Link src="https://example.com/terms">Terms of use</Link>
          <Link src="#end-150">See the end of chapter 150</Link>
          <View style={{ height: 300, backgroundColor: color }} />
          <Text id={`end-${index + 1}`}>End of chapter {index + 1}</Text>
        </Page>
      ))}
    </Document>
  );
}

const root = createRoot(document.querySelector('main'));
document.body.style.margin = 0;

/** Shows the handbook with these props, or no preview for `null`. */
window.show = (props) =>
  root.render(
    <StrictMode>
      {props && (
        <PDFPreview>
          <Handbook {...props} />
        </PDFPreview>
      )}
    </StrictMode>,
  );
