import { readPdf } from '../support/pdfium.js';

/** The source of a template that runs `body`, and prints the JSX `content`. */
export function template(content: string, { body = '', head = '' } = {}): string {
  return `import { Document, Image, Page, Text } from 'platen-pdf';
${head}
export default function Template(props) {
  ${body}
  return <Document><Page>${content}</Page></Document>;
}
`;
}

export const TEMPLATES = {
  'hello.tsx': template('<Text>Hello {props.name}</Text>'),
  'picture.jsx': template('<Text>Picture</Text><Image src={props.src} style={{ width: 50 }} />'),
  'pages.jsx': template(
    '{Array.from({ length: props.count }, (_, n) => <Text key={n} break={n > 0}>{n}</Text>)}',
  ),
  'mode.jsx': template("<Text>{Object.isFrozen(<Text />) ? 'development' : 'production'}</Text>"),
  'throws.jsx': template('', {
    body: "throw Object.assign(new RangeError('No such customer'), { status: 7 });",
  }),
  'loop.jsx': template('', { body: 'for (;;);' }),
  'hog.jsx': template('', {
    body: 'const kept = []; for (;;) kept.push(new Array(10_000).fill(kept.length));',
  }),
  // One allocation of each passes the limit by far, or lies outside the heap.
  'list.jsx': template('', { body: 'const kept = []; for (;;) kept.push(new Array(1e7).fill(0.5));' }),
  'buffers.jsx': template('', { body: 'const kept = []; for (;;) kept.push(Buffer.alloc(1e6, 1));' }),
  'exits.jsx': template('', { body: 'process.exit(3);' }),
  // Writes the file `started`, and goes on once the file `gate` exists.
  'gated.jsx': template('<Text>Passed</Text>', {
    head: "import { existsSync, writeFileSync } from 'node:fs';",
    body: `writeFileSync(props.folder + '/started', '');
      while (!existsSync(props.folder + '/gate')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);`,
  }),
};

export async function textOf(bytes: Uint8Array | Response): Promise<string> {
  const { pages, intact } = await readPdf(
    bytes instanceof Response ? new Uint8Array(await bytes.arrayBuffer()) : bytes,
  );
  if (!intact) throw new Error('The PDF is damaged.');
  return pages.map((page) => page.text).join('\n');
}

/** For `vi.waitFor`, on a machine that may be busy. */
export const PATIENCE = { timeout: 30_000, interval: 20 };
