import { writeFileSync } from 'node:fs';
import { renderToBuffer } from 'platen-pdf';
import { createElement } from 'react';
import { Report } from './report.mjs';

renderToBuffer(createElement(Report)).then((buffer) => writeFileSync(process.argv[2], buffer));
