import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Image, Text } from 'platen-pdf';
import { Html, Markdown, Xml } from 'platen-pdf/components';
import { afterAll, describe, expect, test, vi } from 'vitest';
import { rasterize } from '../../support/pdfium.js';
import { dataUri, html, print, redBox, redPng } from './support.js';

const PNG = redPng(8, 8);
const folder = mkdtempSync(join(tmpdir(), 'platen-markup-'));
const root = join(folder, 'open');
const [inside, outside] = [join(root, 'red.png'), join(folder, 'red.png')];
mkdirSync(root);
for (const path of [inside, outside, join(root, 'a b.png')]) writeFileSync(path, PNG);
symlinkSync(outside, join(root, 'link.png'));
afterAll(() => rmSync(folder, { recursive: true }));

const PICTURES = {
  Markdown: (src, assets) => <Markdown assets={assets}>{`![](<${src}>)`}</Markdown>,
  Html: (src, assets) => <Html assets={assets}>{`<p>a <img src="${src}">`}</Html>,
  Xml: (src, assets) => <Xml assets={assets}>{`<Image src="${src}"/>`}</Xml>,
  'a logo in Xml': (src, assets) => <Xml assets={assets}>{`<ReportHeader logo="${src}"/>`}</Xml>,
  'Html in Xml': (src, assets) => <Xml assets={assets}>{`<Html>&lt;img src="${src}"></Html>`}</Xml>,
};

/** No test here reaches a network: this stands in for it. */
function fakeFetch() {
  return vi.fn(async (url) =>
    url.endsWith('/moved')
      ? new Response(null, { status: 302, headers: { location: 'https://other.test/red.png' } })
      : new Response(PNG),
  );
}

async function outcomeOf(content, assets = {}) {
  const fetch = fakeFetch();
  const rendering = print(content, { assets: { fetch, ...assets } });
  const { bytes, warnings = [], error } = await rendering.catch((reason) => ({ error: reason }));
  const isDrawn = !error && redBox(await rasterize(bytes)) !== undefined;
  const fetched = fetch.mock.calls.map(([url]) => url);
  return { isDrawn, codes: warnings.map(({ code }) => code), rejection: error?.code, fetched };
}

const DRAWN = { isDrawn: true, codes: [] };
const DENIED = { isDrawn: false, codes: ['asset-denied'], fetched: [] };
const REJECTED = { isDrawn: false, codes: [], rejection: 'asset-denied', fetched: [] };
const allow = (url) => url.host === 'own.test';

describe.each(Object.entries(PICTURES))('a picture of %s', (name, picture) => {
  const refused = /^(?:a logo in )?Xml$/.test(name) ? REJECTED : DENIED;

  test('is read from a data URI, and by default from nowhere else', async () => {
    expect(await outcomeOf(picture(dataUri(PNG)))).toMatchObject(DRAWN);
    for (const src of [
      inside,
      pathToFileURL(inside).href,
      'https://own.test/red.png',
      '//own.test/red.png',
    ]) {
      expect(await outcomeOf(picture(src)), src).toEqual(refused);
    }
  });

  test('root opens one folder, and no URL', async () => {
    expect(await outcomeOf(picture('a b.png', { root }))).toMatchObject(DRAWN);
    for (const src of ['../red.png', outside, 'link.png', 'https://own.test/red.png']) {
      expect(await outcomeOf(picture(src, { root })), src).toEqual(refused);
    }
  });

  test('allow opens its URLs, and neither their redirects nor the disk', async () => {
    expect(await outcomeOf(picture('https://own.test/red.png', { allow }))).toMatchObject(DRAWN);
    expect(await outcomeOf(picture('https://other.test/red.png', { allow }))).toEqual(refused);
    const moved = 'https://own.test/moved';
    expect(await outcomeOf(picture(moved, { allow }))).toEqual({ ...refused, fetched: [moved] });
    expect(await outcomeOf(picture(pathToFileURL(inside).href, { allow: () => true }))).toEqual(refused);
  });

  test('gets no more than the render allows', async () => {
    expect(await outcomeOf(picture('open/red.png', { root: folder }), { root })).toMatchObject(DRAWN);
    expect(await outcomeOf(picture('red.png', { root: folder }), { root })).toEqual(refused);
    expect(await outcomeOf(picture('red.png', { root }), { allow })).toEqual(refused);
    expect(await outcomeOf(picture('https://other.test/a.png', { allow: () => true }), { allow })).toEqual(
      refused,
    );
  });

  test('may not be a PDF', async () => {
    const { bytes } = await print(<Text>a</Text>);
    expect(await outcomeOf(picture(dataUri(bytes)))).toEqual(refused);
  });
});

test('a source is not handed a picture that the program has read', async () => {
  const own = <Image key="own" src={pathToFileURL(outside)} style={{ width: 5, opacity: 0 }} />;
  const theirs = <Html key="theirs" assets={{ root }}>{`<img src="${outside}">`}</Html>;
  expect(await outcomeOf([own, theirs])).toEqual(DENIED);
});

test('a picture that is not read leaves its alt, and an svg reads no file', async () => {
  expect((await html('<img src="a.png" alt="A map">')).text).toBe('A map');
  const svg = `<svg width="9" height="9"><image href="${inside}" width="9" height="9"/></svg>`;
  expect(await outcomeOf(<Html>{svg}</Html>)).toMatchObject({ isDrawn: false, codes: ['asset-denied'] });
  const graphic = <Xml>{`<Svg><G><Image src="${inside}"/></G></Svg>`}</Xml>;
  await expect(print(graphic)).rejects.toMatchObject({ code: 'markup-invalid' });
});

describe.each([
  ['Markdown', (href, assets) => <Markdown assets={assets}>{`[text](<${href}>)`}</Markdown>],
  ['Html', (href, assets) => <Html assets={assets}>{`<a href="${href}"><p>text</p></a>`}</Html>],
  ['Xml', (href, assets) => <Xml assets={assets}>{`<Link href="${href}">text</Link>`}</Xml>],
])('a link of %s', (_, link) => {
  test.each(['http://a.test/', 'HTTPS://a.test/', 'mailto:a@a.test', 'tel:+123'])(
    'to %s is kept',
    async (href) => {
      expect((await print(link(href))).links).toMatchObject([{ uri: href }]);
    },
  );

  test.each(['javascript:a()', ' java&#9;script:a()', 'file:///a', 'data:text/html,a', 'a.pdf'])(
    'to %s is left out, and its text stays',
    async (href) => {
      expect(await print(link(href))).toMatchObject({
        text: 'text',
        links: [],
        warnings: [{ code: 'asset-denied' }],
      });
    },
  );

  test('is widened by assets.link', async () => {
    const assets = { link: (href) => new URL(href, 'https://own.test/').href };
    expect((await print(link('a.pdf', assets))).links).toMatchObject([{ uri: 'https://own.test/a.pdf' }]);
  });
});

test('Xml expands no entity of a DOCTYPE, and takes no action or other file', async () => {
  for (const source of [
    `<!DOCTYPE Text [<!ENTITY file SYSTEM "${pathToFileURL(inside).href}">]><Text>&file;</Text>`,
    '<Link action="{}">a</Link>',
    `<Html assets='${JSON.stringify({ root })}'>a</Html>`,
    `<Markdown assets='${JSON.stringify({ root })}'>a</Markdown>`,
    `<Image src="red.png" assets='${JSON.stringify({ root })}'/>`,
    '<PdfPages src="a.pdf"/>',
  ]) {
    await expect(print(<Xml>{source}</Xml>), source).rejects.toMatchObject({ code: 'markup-invalid' });
  }
  await expect(print(<Xml>{'<Page template="a.pdf"/>'}</Xml>)).rejects.toMatchObject({
    code: 'asset-denied',
  });
});

test('sources that nest or multiply without bound are refused', async () => {
  const doubling = Array.from(
    { length: 40 },
    (_, at) => `<View id="v${at + 1}">${`<View extends="v${at}"/>`.repeat(2)}</View>`,
  );
  for (const content of [
    <Html key="deep">{'<div>'.repeat(100_000)}</Html>,
    <Html key="wide">{`<table><tr>${'<td>'.repeat(2000)}`}</Html>,
    <Xml key="deep">{`${'<View>'.repeat(100_000)}${'</View>'.repeat(100_000)}`}</Xml>,
    <Xml key="self">{'<View id="a"><View extends="a"/></View>'}</Xml>,
    <Xml key="doubling">{`<View><View id="v0"/>${doubling.join('')}</View>`}</Xml>,
  ]) {
    await expect(print(content)).rejects.toMatchObject({ code: 'limit-exceeded' });
  }
});

test('custom properties that multiply have no value', async () => {
  const doubling = Array.from({ length: 30 }, (_, at) => `--v${at + 1}: var(--v${at}) var(--v${at});`);
  const source = `<style>p { --v0: "x"; ${doubling.join('')} } p::after { content: var(--v30, "!") }</style><p>a`;
  expect((await html(source)).text).toBe('a!');
});
