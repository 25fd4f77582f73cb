import { Document, Heading, Image, Page, PdfPages, renderToBytes, Text } from 'platen-pdf';
import { mergePdfs, openPdf } from 'platen-pdf/read';
import { describe, expect, test } from 'vitest';
import { rasterize, readPdf } from '../support/pdfium.js';
import {
  CMYK_PAGE,
  CMYK_PROFILE,
  FIXABLE,
  FIXABLE_AFTER_PART_1,
  pageWith,
  UNFIXABLE,
} from './awkward-pages.js';
import { titled } from './documents.js';

const conformance = 'PDF/A-2b';
const render = (children, props = {}, options = {}) =>
  renderToBytes(
    <Document conformance={conformance} title="Title" language="en" {...props}>
      {children}
    </Document>,
    options,
  );

describe('pages of other files', () => {
  test.each(UNFIXABLE)('are refused by %s: %s', async (clause, cause, src) => {
    const error = {
      code: 'not-conforming',
      message: expect.stringMatching(new RegExp(`19005-2, ${clause}\\): Page 1 of .*${cause}`)),
    };
    await expect(render(<PdfPages src={src} />)).rejects.toMatchObject(error);
    await expect(render(<Page template={src} />)).rejects.toMatchObject(error);
    await expect(
      render(
        <Page>
          <Image src={src} page={1} />
        </Page>,
      ),
    ).rejects.toMatchObject(error);
    await expect(mergePdfs([src], { conformance })).rejects.toMatchObject(error);
  });

  test('are checked only if they are chosen', async () => {
    const src = await mergePdfs([FIXABLE['wrong widths'], CMYK_PAGE]);
    expect((await readPdf(await render(<PdfPages src={src} pages={[1]} />))).pages[0].text).toMatch(
      /^Hello world/,
    );
    await expect(render(<PdfPages src={src} />)).rejects.toThrow(/Page 2 of/);
  });

  test('keep their text in its place when a stand-in has other widths', async () => {
    const src = FIXABLE['wrong widths'];
    const [before, after] = await Promise.all([src, await mergePdfs([src], { conformance })].map(readPdf));
    const lastX = (pdf) => pdf.pages[0].words.at(-1).x;
    expect(Math.abs(lastX(after) - lastX(before))).toBeLessThan(1);
  });

  test('lose their scripts with a warning, and keep their links', async () => {
    const warnings: string[] = [];
    const onWarning = ({ message }) => warnings.push(message);
    const pdf = await readPdf(await render(<PdfPages src={FIXABLE.scripts} />, {}, { onWarning }));
    expect(warnings).toEqual([expect.stringMatching(/scripts and actions .* are left out/)]);
    expect(JSON.stringify(pdf.pages[0].links)).toContain('https://example.com');
  });

  test('get the appearance that an annotation lacks, where its points are', async () => {
    const src = FIXABLE_AFTER_PART_1['a highlight outside its rectangle'];
    const { data, width } = await rasterize(await mergePdfs([src], { conformance }));
    const at = (120 * width + 70) * 4;
    expect([...data.subarray(at, at + 3)]).toEqual([0, 0, 255]);
  });

  test('leave an open file as it is', async () => {
    const file = await openPdf(FIXABLE['wrong widths']);
    const before = await file.save();
    await mergePdfs([file], { conformance });
    expect(await file.save()).toEqual(before);
  });

  test('need tags of their own under PDF/UA and level a, and can use them once', async () => {
    const untagged = <PdfPages src={pageWith('')} />;
    await expect(render(untagged, { conformance: 'PDF/UA-1' })).rejects.toThrow(/7\.1\): Page 1 .* no tags/);
    await expect(render(untagged, { conformance: 'PDF/A-2a' })).rejects.toThrow(
      /6\.7\.3\.3\): Page 1 .* no tags/,
    );
    const src = await renderToBytes(titled(<Heading level={2}>Terms</Heading>, { tagged: true }));
    const pages = <PdfPages src={src} />;
    await expect(render(pages, { conformance: 'PDF/UA-1' })).rejects.toThrow(/7\.4\.2/);
    await expect(render(<PdfPages src={src} pages={[1, 1]} />, { conformance: 'PDF/UA-1' })).rejects.toThrow(
      /twice/,
    );
  });
});

test.each([
  [{ conformance: 'PDF/X-4' }, 'invalid-option'],
  [{ conformance, userPassword: 'secret' }, 'not-conforming'],
  [{ conformance: 'PDF/UA-1' }, 'not-conforming'],
])('mergePdfs refuses %j', (options, code) =>
  expect(mergePdfs([pageWith('')], options as object)).rejects.toMatchObject({ code }),
);

describe('outputIntent', () => {
  const cyan = <Text style={{ color: 'cmyk(100%, 0%, 0%, 0%)' }}>Cyan</Text>;

  test('allows CMYK', async () => {
    await expect(renderToBytes(titled(cyan, { conformance }))).rejects.toThrow(/CMYK outputIntent/);
    const outputIntent = { profile: CMYK_PROFILE, name: 'Press' };
    expect(
      (await readPdf(await renderToBytes(titled(cyan, { conformance, outputIntent })))).pages[0].text,
    ).toBe('Cyan');
  });

  test.each([
    [{ profile: CMYK_PROFILE }, /needs an ICC profile and its name/],
    [{ profile: Buffer.alloc(200), name: 'Press' }, /is not the ICC profile/],
  ])('refuses a bad value: %#', (outputIntent, message) =>
    expect(renderToBytes(titled(cyan, { conformance, outputIntent }))).rejects.toThrow(message),
  );
});
