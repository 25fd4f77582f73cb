const { writeFile } = require('node:fs/promises');
const { Document, Page, renderToBytes, Text } = require('platen-pdf');
const { Barcode, BarChart, FilledTemplate, Labels, Markdown } = require('platen-pdf/components');
const { createElement: h } = require('react');

const loaded = () =>
  Object.keys(require.cache).filter((file) => /barcode-figure|-chart|label-pages|filled-pages/.test(file));

async function main() {
  const base = await renderToBytes(h(Document, null, h(Page, null, h(Text, null, 'Form'))));
  if (loaded().length > 0) throw new Error(`Loaded before their use: ${loaded().join()}`);
  const definition = '<template version="1"><field key="name" x="50" y="50"/></template>';
  const parts = h(
    Document,
    null,
    h(
      Page,
      null,
      h(BarChart, { data: [{ name: 'North', value: 12 }], x: 'name', y: 'value' }),
      h(Barcode, { type: 'code128', value: 'A-1041' }),
    ),
    h(Labels, { sheet: '5160' }, 'Address'),
    h(FilledTemplate, { base, definition, records: [{ name: 'Filled' }] }),
  );
  await writeFile('parts.pdf', await renderToBytes(parts, { strict: true }));
  if (loaded().length !== 4) throw new Error(`Loaded after their use: ${loaded().join()}`);

  const warnings = [];
  const markdown = h(Document, null, h(Page, null, h(Markdown, null, '菱')));
  await renderToBytes(markdown, { onWarning: ({ message }) => warnings.push(message) });
  if (!warnings[0].includes('in <Markdown>')) throw new Error(`The bundle lost a name: ${warnings[0]}`);
}

void main();
