const { writeFile } = require('node:fs/promises');
const { Document, Page, renderToBytes, Text } = require('platen-pdf');
const { Html, Tailwind } = require('platen-pdf/components');
const { createElement: h } = require('react');

const Card = () => h('div', { className: 'pl-8 uppercase' }, h(Text, null, 'inner'));
const page = h(Page, null, h(Text, { tw: 'ml-4 uppercase' }, 'outer'), h(Html, null, h(Card)));

renderToBytes(h(Tailwind, null, h(Document, null, page)), { strict: true }).then(
  (bytes) => writeFile('web.pdf', bytes),
  (error) => console.log(error.message),
);
