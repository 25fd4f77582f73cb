import { mkdir } from 'node:fs/promises';
import { Document, renderToFile } from 'platen-pdf';
import { ColorSpecimen } from './parts/specimen-color.js';
import { ImageSpecimen } from './parts/specimen-images.js';
import { TextSpecimen } from './parts/specimen-text.js';

await mkdir('out', { recursive: true });
await renderToFile(
  <Document title="Platen specimen" language="en">
    <TextSpecimen />
    <ImageSpecimen />
    <ColorSpecimen />
  </Document>,
  'out/specimen.pdf',
  { strict: true },
);
console.log('Wrote out/specimen.pdf');
