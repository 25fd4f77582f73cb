import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  Attachment,
  Document,
  Font,
  Image,
  ImageBackground,
  Page,
  PdfPages,
  renderToBytes,
  Svg,
  Text,
} from 'platen-pdf';
import { Markdown } from 'platen-pdf/components';
import { openPdf } from 'platen-pdf/read';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { solidPng } from '../image/files.js';
import { onSheet } from '../support/sheet.js';
import { folderOf } from './folder.js';
import { serve } from './server.js';

const PNG = solidPng([0, 128, 0]);
const PDF = await renderToBytes(onSheet(<Text>contract</Text>));

const image = (src) => onSheet(<Image src={src} />);
const attachment = (src) => (
  <Document>
    <Attachment name="terms.txt" src={src} />
    <Page />
  </Document>
);
/** Every place that takes a source, with a file that it accepts. */
const PLACES = [
  ['Image', 'a.png', image],
  ['Image, as { uri }', 'a.png', (src) => image({ uri: src })],
  ['Image, as { data }', 'a.png', (src) => image({ data: src })],
  ['Image, as a promise', 'a.png', (src) => image(Promise.resolve(src))],
  ['Image of a PDF', 'a.pdf', (src) => onSheet(<Image src={src} page={1} />)],
  ['ImageBackground', 'a.png', (src) => onSheet(<ImageBackground src={src} style={{ height: 9 }} />)],
  ['Image in an Svg', 'a.png', (src) => onSheet(<Svg width={9} height={9} children={<Image src={src} />} />)],
  ['PdfPages', 'a.pdf', (src) => <Document children={<PdfPages src={src} />} />],
  ['Page template', 'a.pdf', (src) => <Document children={<Page template={src} />} />],
  ['Attachment', 'a.pdf', attachment],
] as const;

/** `read`, or the code of the rejection. */
function outcome(document, assets?): Promise<string> {
  return renderToBytes(document, { assets, strict: true }).then(
    () => 'read',
    (error) => error.code ?? error.message,
  );
}

/** Makes `app` the working folder, beside the files of `other`. */
function workInApp(): { app: string; other: string } {
  const names = ['a.png', '.a.png', '.git/a.png', '.next/a.png', 'node_modules/.pnpm/brand/a.png'];
  const files = [...names.map((name) => [name, PNG]), ['a.pdf', PDF]];
  const folder = folderOf(
    Object.fromEntries(
      ['app', 'other'].flatMap((top) => files.map(([name, bytes]) => [`${top}/${String(name)}`, bytes])),
    ),
  );
  const [app, other] = [join(folder, 'app'), join(folder, 'other')];
  const cwd = vi.spyOn(process, 'cwd').mockReturnValue(app);
  onTestFinished(() => cwd.mockRestore());
  return { app, other };
}

async function serveFiles(): Promise<{ origin: string; requests: string[] }> {
  const requests: string[] = [];
  const origin = await serve(({ method, url }, response) => {
    requests.push(`${method} ${url}`);
    response.end(url?.endsWith('.pdf') ? PDF : PNG);
  });
  return { origin, requests };
}

describe.each(PLACES)('%s', (_name, file, place) => {
  test('reads a file outside the working folder only if the program says so', async () => {
    const { other } = workInApp();
    const path = join(other, file);
    for (const src of [path, `../other/${file}`, pathToFileURL(path).href]) {
      expect(await outcome(place(src))).toBe('asset-denied');
    }
    expect(await outcome(place(pathToFileURL(path)))).toBe('read');
    expect(await outcome(place(path), { root: other })).toBe('read');
    expect(await outcome(place(path), { allow: () => true })).toBe('read');
  });

  test('asks a local server only if the program says so', async () => {
    const { origin, requests } = await serveFiles();
    const url = `${origin}/${file}`;
    expect(await outcome(place(url))).toBe('asset-denied');
    expect(await outcome(place(url), { root: '.' })).toBe('asset-denied');
    expect(requests).toEqual([]);
    expect(await outcome(place(new URL(url)))).toBe('read');
    expect(await outcome(place(url), { allow: () => true })).toBe('read');
  });
});

describe('a path that is given as text', () => {
  test.each([
    ['a.png', 'read'],
    ['.next/a.png', 'read'],
    ['../other/node_modules/.pnpm/brand/a.png', 'read'],
    ['../other/node_modules/../a.png', 'asset-denied'],
    ['.a.png', 'asset-denied'],
    ['.git/a.png', 'asset-denied'],
    ['absent.png', 'image-unavailable'],
    ['../other/absent.png', 'asset-denied'],
  ])('%s: %s', async (src, expected) => {
    workInApp();
    expect(await outcome(image(src))).toBe(expected);
    expect(await outcome(onSheet(<Image src={PNG} srcSet={`${src} 2x`} />))).toBe(expected);
  });

  test('counts by where its links lead', async () => {
    const { app, other } = workInApp();
    symlinkSync(other, join(app, 'out'));
    symlinkSync(other, join(app, 'node_modules/out'));
    symlinkSync(join(app, '.a.png'), join(app, 'plain.png'));
    symlinkSync(app, join(other, 'current'));
    for (const src of ['out/a.png', 'node_modules/out/a.png', 'plain.png']) {
      expect(await outcome(image(src))).toBe('asset-denied');
    }
    expect(await outcome(image(join(other, 'current/a.png')))).toBe('read');
  });

  test('opens a hidden file only if the allow of the render says so', async () => {
    const { app } = workInApp();
    const allowsUrls = ({ protocol }) => protocol === 'https:';
    expect(await outcome(image('.a.png'), { root: app })).toBe('asset-denied');
    expect(await outcome(image('.a.png'), { root: app, allow: allowsUrls })).toBe('asset-denied');
    expect(await outcome(image('a.png'), { root: app, allow: allowsUrls })).toBe('read');
    expect(await outcome(image('.a.png'), { root: app, allow: () => true })).toBe('read');
    expect(await outcome(onSheet(<Markdown assets={{ root: app }}>![](.a.png)</Markdown>))).toBe(
      'asset-denied',
    );
  });

  test('is refused with the narrow fix', async () => {
    workInApp();
    await expect(renderToBytes(image('../other/a.png'))).rejects.toThrow(
      /assets\.root, or give pathToFileURL/,
    );
  });
});

test('an Attachment takes no text but a data URI, even inside the working folder', async () => {
  const { app } = workInApp();
  expect(await outcome(attachment('a.pdf'))).toBe('asset-denied');
  expect(await outcome(attachment({ uri: 'a.pdf' }))).toBe('asset-denied');
  expect(await outcome(attachment('.a.png'), { root: app })).toBe('asset-denied');
  expect(await outcome(attachment('data:,terms'))).toBe('read');
});

test('JSON cannot pass for a URL object, a buffer or a Blob', async () => {
  const { href } = pathToFileURL(join(workInApp().other, 'a.png'));
  for (const src of [{ href }, { href, toJSON: 'x' }, { uri: { href } }]) {
    expect(await outcome(image(src))).toBe('asset-denied');
  }
  for (const src of [{ byteLength: 1, length: 1e9 }, { arrayBuffer: 1 }]) {
    expect(await outcome(image(src))).toBe('image-unavailable');
  }
});

test('text is sent only by GET, and allow hears the method', async () => {
  const { origin, requests } = await serveFiles();
  const src = { uri: `${origin}/a.png`, method: 'put', body: 'x' };
  expect(await outcome(image(src), { fetch })).toBe('asset-denied');
  expect(await outcome(image(src), { allow: (_url, { method }) => method === 'GET' })).toBe('asset-denied');
  expect(requests).toEqual([]);
  expect(await outcome(image(src), { allow: (_url, { method }) => method === 'PUT' })).toBe('read');
  expect(await outcome(image(src.uri), { fetch })).toBe('read');
  expect(requests).toEqual(['PUT /a.png', 'GET /a.png']);
});

test("the program's own sources reach anything, unless a root or an allow is stated", async () => {
  const { app, other } = workInApp();
  const { origin } = await serveFiles();
  const outside = () => join(other, '.a.png');
  expect(await outcome(image(outside))).toBe('read');
  expect(await outcome(image(async () => ({ uri: `${origin}/a.png`, method: 'POST' })))).toBe('read');
  expect((await openPdf(join(other, 'a.pdf'))).pageCount).toBe(1);
  expect(await outcome(image(outside), { root: app })).toBe('asset-denied');
  expect(await outcome(image(new URL(`${origin}/a.png`)), { allow: () => false })).toBe('asset-denied');

  Font.registerEmojiSource({ url: `${origin}/` });
  onTestFinished(() => Font.clear());
  expect(await outcome(onSheet(<Text>🙂</Text>))).toBe('read');
});

test('root may be several folders, and replaces the working folder', async () => {
  const { app, other } = workInApp();
  const root = [join(other, '.next'), join(app, '.next')];
  expect(await outcome(image('a.png'), { root })).toBe('read');
  expect(await outcome(image(join(app, '.next/a.png')), { root })).toBe('read');
  expect(await outcome(image(join(app, 'a.png')), { root })).toBe('asset-denied');
});

test("a picture's own root narrows the default and a stated one", async () => {
  const { app, other } = workInApp();
  const document = onSheet(<Image src="a.png" assets={{ root: other }} />);
  await expect(renderToBytes(document)).rejects.toThrow("assets.root in the render's options");
  expect(await outcome(document, { root: app })).toBe('asset-denied');
  expect(await outcome(document, { root: [app, other] })).toBe('read');
  expect(await outcome(document, { allow: () => true })).toBe('read');
  const within = (src) => onSheet(<Image src={src} assets={{ root: join(app, '.next') }} />);
  expect(await outcome(within('a.png'))).toBe('read');
  expect(await outcome(within('../a.png'))).toBe('asset-denied');
});

test('a record that is spread into the props of a picture cannot widen the reach', async () => {
  const { other } = workInApp();
  const listener = vi.fn((_request, response) => response.end(PNG));
  const sources = [join(other, 'a.png'), pathToFileURL(join(other, 'a.png')).href, await serve(listener)];
  const policies = [
    { root: other },
    { root: other, allow: true },
    { allow: 1 },
    { rules: { folders: [other] } },
  ];
  for (const src of sources) {
    for (const assets of policies) {
      const record = JSON.parse(JSON.stringify({ src, assets }));
      expect(await outcome(onSheet(<Image {...record} />))).toBe('asset-denied');
      expect(await outcome(onSheet(<ImageBackground {...record} style={{ height: 9 }} />))).toBe(
        'asset-denied',
      );
    }
  }
  expect(listener).not.toHaveBeenCalled();
});

test("markup's root, and a picture's root beside an allow, may lie outside the working folder", async () => {
  const { other: root } = workInApp();
  expect(await outcome(onSheet(<Markdown assets={{ root }}>![](a.png)</Markdown>))).toBe('read');
  expect(await outcome(onSheet(<Image src="a.png" assets={{ root, allow: () => false }} />))).toBe('read');
});

test('a misspelt option is refused, and does not leave the reach open', async () => {
  await expect(renderToBytes(image(PNG), { assets: { alow: () => false } })).rejects.toThrow(
    'Did you mean allow?',
  );
  await expect(renderToBytes(image(PNG), { images: { dip: 72 } })).rejects.toThrow(
    'images has no option dip',
  );
});
