import { pdf } from 'platen-pdf';
import { createElement } from 'react';
import { Report } from './report.jsx';

self.onmessage = async () => self.postMessage(await pdf(createElement(Report)).toBlob());
