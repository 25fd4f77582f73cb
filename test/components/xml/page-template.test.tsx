import { Document, Link, Page, renderToBytes } from 'platen-pdf';
import { Xml } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { enterFolder } from '../../cli/support.js';
import { read } from '../../support/render.js';

const letterhead = await renderToBytes(
  <Document>
    <Page size={[300, 200]}>
      <Link src="https://example.com/">Letterhead</Link>
    </Page>
  </Document>,
);
const onTemplate = (path, assets?) => (
  <Xml assets={assets}>{`<Page template="${path}" style="padding: 50"><Text>Body</Text></Page>`}</Xml>
);

test("a page's template is read under the source's assets", async () => {
  await enterFolder({ 'public/head.pdf': letterhead, 'private.pdf': letterhead });
  const { pages } = await read(<Document>{onTemplate('head.pdf', { root: 'public' })}</Document>);
  expect(pages).toMatchObject([{ width: 300, text: expect.stringMatching(/Letterhead\s+Body/), links: [] }]);

  const denied = { code: 'asset-denied' };
  await expect(read(<Document>{onTemplate('private.pdf')}</Document>)).rejects.toMatchObject(denied);
  const afterTrustedUse = (
    <Document>
      <Page template="private.pdf" />
      {onTemplate('../private.pdf', { root: 'public' })}
    </Document>
  );
  await expect(read(afterTrustedUse)).rejects.toMatchObject(denied);
});
