const { createWriteStream } = require('node:fs');
const { renderToStream } = require('platen-pdf');
const { createElement } = require('react');
const { Report } = require('./report.cjs');

renderToStream(createElement(Report)).then((stream) => stream.pipe(createWriteStream(process.argv[2])));
