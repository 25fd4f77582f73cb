// The build patches the WOFF2 decoder, whose results share one memory.
const { readFileSync } = require('node:fs');
const { Document, Font, Page, renderToFile, Text } = require('platen-pdf');
const { createElement } = require('react');

const families = process.argv.slice(2);

async function render(path, load) {
  Font.clear();
  for (const family of families) Font.register({ family, src: readFileSync(family) });
  await load((fontFamily) => Font.load({ fontFamily }));
  const lines = families.map((fontFamily) => createElement(Text, { style: { fontFamily } }, 'Señor Åke'));
  await renderToFile(createElement(Document, null, createElement(Page, null, ...lines)), path, {
    strict: true,
  });
}

async function main() {
  await render('together.pdf', (load) => Promise.all(families.map(load)));
  await render('apart.pdf', async (load) => {
    for (const family of families) await load(family);
  });
}

void main();
