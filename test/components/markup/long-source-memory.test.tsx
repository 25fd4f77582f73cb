import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { Document, Page, renderToBytes } from 'platen-pdf';
import { Html, Markdown, TableOfContents } from 'platen-pdf/components';
import { expect, test } from 'vitest';
import { numbered } from '../../support/render.js';
import { print } from './support.js';

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

/** Makes a source long without making its document so. */
const BALLAST = `<!-- ${'x'.repeat(600_000)} -->\n\n`;
/** After this many tags, every block of a long source waits as bytes. */
const CROWD = `<!-- ${'<'.repeat(100_000)} -->\n\n`;
const sections = (count: number): string =>
  numbered(count, 'Section ')
    .map((title) => `## ${title}\n\nOne line.\n\n`)
    .join('');

function liveBytes(): number {
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

// V8 lets its heap grow to four times what is alive, so these bytes decide the peak of a source of megabytes.
test('a heading and its paragraph keep under 1,500 bytes, before and after they are printed', async () => {
  async function mostLiveBytes(count: number): Promise<number> {
    let most = 0;
    const onProgress = ({ pages }) => {
      if (pages % 10 === 1) most = Math.max(most, liveBytes());
    };
    const page = (
      <Page size={[200, 600]} style={{ fontSize: 4 }}>
        <Markdown>{BALLAST + CROWD + sections(count)}</Markdown>
      </Page>
    );
    await renderToBytes(<Document>{page}</Document>, { onProgress });
    return most;
  }
  await mostLiveBytes(300);
  const [few, many] = [await mostLiveBytes(1000), await mostLiveBytes(4000)];
  expect((many - few) / 3000).toBeLessThan(1500);
}, 60_000);

test('the bytes of a long source do not depend on earlier renders', async () => {
  const source = BALLAST + sections(150);
  const render = () =>
    renderToBytes(
      <Document creationDate={new Date(0)}>
        <Page>
          <TableOfContents />
          <Markdown>{source}</Markdown>
        </Page>
      </Document>,
    );
  expect(Buffer.compare(await render(), await render())).toBe(0);
});

test('the headings of two equal long sources each get their own place in the contents', async () => {
  const chapters = numbered(3, 'c').map(
    (name) =>
      `<h2 style="min-height: 30px">${name}</h2><h3 style="height: 30px">in</h3><p>${'word '.repeat(900)}</p>`,
  );
  const source = BALLAST + chapters.join('');
  const { links, warnings, outline } = await print([
    <TableOfContents key="contents" />,
    <Html key="first">{source}</Html>,
    <Html key="second">{source}</Html>,
  ]);
  expect(warnings).toEqual([]);
  expect(outline).toHaveLength(6);
  expect(new Set(links.map(({ target }) => JSON.stringify(target))).size).toBe(12);
});
