// A page without React DOM, so that what it loads is Platen and the few kilobytes of React itself.
import * as Platen from 'platen-pdf';
import { Invoice } from './invoice.jsx';

// Keeps every export in the bundle.
globalThis.Platen = Platen;

const blob = await Platen.pdf(<Invoice customer="Ada" />).toBlob();
const link = Object.assign(document.createElement('a'), { download: 'invoice.pdf', textContent: 'Invoice' });
link.href = URL.createObjectURL(blob);
document.body.append(link);
