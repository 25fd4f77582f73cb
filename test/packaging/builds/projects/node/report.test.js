const { writeFileSync } = require('node:fs');
const { renderToBuffer } = require('platen-pdf');
const { createElement } = require('react');
const { Report } = require('./report.cjs');

test('renders the report', async () => {
  const buffer = await renderToBuffer(createElement(Report));
  expect(Buffer.isBuffer(buffer)).toBe(true);
  writeFileSync('jest.pdf', buffer);
}, 60_000);
