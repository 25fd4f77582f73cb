import { Document } from 'platen-pdf';
import type { ReactElement } from 'react';
import { ColorSpecimen } from './parts/specimen-color.js';
import { ImageSpecimen } from './parts/specimen-images.js';
import { TextSpecimen } from './parts/specimen-text.js';

export default function Specimen(): ReactElement {
  return (
    <Document title="Platen specimen" language="en">
      <TextSpecimen />
      <ImageSpecimen />
      <ColorSpecimen />
    </Document>
  );
}
