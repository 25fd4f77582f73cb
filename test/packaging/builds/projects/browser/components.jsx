// Keeps every component in the bundle. The optional peers of some of them are not installed.
import { Document, Page, renderToBytes } from 'platen-pdf';
import * as components from 'platen-pdf/components';

globalThis.components = components;

async function messageOfFormula() {
  const page = (
    <Page>
      <components.Markdown>{'```js\nconst plain = 1;\n```'}</components.Markdown>
      <components.Formula>x</components.Formula>
    </Page>
  );
  return renderToBytes(<Document>{page}</Document>).catch((error) => error.message);
}

async function messageOfChart() {
  const page = (
    <Page>
      <components.BarChart data={[{ x: '漢', y: 1 }]} x="x" y="y" />
    </Page>
  );
  return renderToBytes(<Document>{page}</Document>, { strict: true }).catch((error) => error.message);
}

Object.assign(globalThis, { messageOfFormula, messageOfChart });
