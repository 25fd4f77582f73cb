// Redraws the pictures of the README's gallery from what `npm run examples` has written.
import { writeFile } from 'node:fs/promises';
import { openPdf } from 'platen-pdf/read';

/** The page to show of each example. */
const PAGES = {
  invoice: 1,
  statement: 1,
  dashboard: 1,
  book: 7,
  digest: 1,
  badges: 1,
  form: 1,
  specimen: 1,
  paper: 2,
  contract: 1,
  'factur-x': 1,
  itinerary: 1,
};
/** The height of a picture in pixels: about twice what the README shows, for high-density screens. */
const HEIGHT = 540;

for (const [name, pageNumber] of Object.entries(PAGES)) {
  const file = await openPdf(`out/${name}.pdf`);
  const page = file.page(pageNumber);
  const picture = await page.toImage({ format: 'jpeg', dpi: (72 * HEIGHT) / page.height });
  await writeFile(`docs/pictures/${name}.jpg`, picture);
  await file.close();
}
