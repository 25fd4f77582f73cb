// The font is registered through `require`, and used through the default export of `import`.
import Platen from 'platen-pdf';
import { createElement } from 'react';
import report from './report.cjs';

await Platen.renderToFile(createElement(report.Report), process.argv[2]);
