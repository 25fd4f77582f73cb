import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scan } from '../../barcodes/scan.js';
import { readPdf } from '../../support/pdfium.js';
import { createProject, PACKED, REACT } from './project.js';
import { run } from './run.js';

test.each([
  { react: '~18.3.0', flags: [] },
  { react: REACT, flags: ['--conditions=react-server'] },
])(
  'charts, barcodes, labels and templates load on use, with React $react $flags',
  async ({ react, flags }) => {
    const project = await createProject(['components'], { dependencies: { 'platen-pdf': PACKED, react } });
    expect(await run(project, [process.execPath, ...flags, 'parts.cjs'])).toEqual({ stdout: '', stderr: '' });
    const bytes = await readFile(join(project, 'parts.pdf'));
    const { pages } = await readPdf(bytes);
    expect(pages.map(({ text }) => text)).toEqual([
      expect.stringContaining('North'),
      'Address',
      'Form\nFilled',
    ]);
    expect(await scan(bytes)).toMatchObject([{ text: 'A-1041' }]);
  },
);
