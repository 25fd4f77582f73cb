import type { ReactElement } from 'react';
import { Invoice, sampleOrder } from './parts/invoice.js';

export default function SampleInvoice(): ReactElement {
  return <Invoice order={sampleOrder} />;
}
