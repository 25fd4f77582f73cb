const { writeFileSync } = require('node:fs');

test('the tour', async () => {
  const entries = ['react', 'platen-pdf', 'platen-pdf/read', 'platen-pdf/pdf'].map((id) => require(id));
  const result = await require('./tour.cjs').tour(...entries, require('./input.cjs').encrypted);
  writeFileSync('jest.json', JSON.stringify(result));
  expect(result.sharesClasses).toBe(true);
}, 60_000);
