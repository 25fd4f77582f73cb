import { writeFileSync } from 'node:fs';
import { renderGallery } from './gallery.mjs';

renderGallery().then((bytes) => {
  if ('ImageData' in globalThis) throw new Error('A codec has left a global behind.');
  writeFileSync('gallery.pdf', bytes);
});
