const { writeFileSync } = require('node:fs');
const { renderGallery } = require('./gallery.cjs');

test('renders', async () => writeFileSync('gallery.pdf', await renderGallery()), 60_000);
