import { deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { name, PdfRef, PdfStream } from 'platen-pdf/pdf';
import { mergePdfs, openPdf, PlatenError } from 'platen-pdf/read';
import { describe, expect, test } from 'vitest';
import { readPdf } from '../support/pdfium.js';
import {
  book,
  bytesOf,
  deflated,
  firstWords,
  handMade,
  HELLO,
  onePage,
  show,
  stream,
  textOf,
} from './files.js';

const edited = (bytes: Uint8Array, edit: (text: string) => string) => bytesOf(edit(textOf(bytes)));
const objectOf = async (source: string) =>
  (await openPdf(onePage(stream(''), { more: [source] }))).getObject(5);

describe('objects', () => {
  test.each([
    ['[1 -2.5 +.5 4. --3 true false null]', [1, -2.5, 0.5, 4, -3, true, false, null]],
    ['[1 2 3 0 R 4]', [1, 2, new PdfRef(3), 4]],
    ['(a(b)\\)\\101\\7\\n\\\r\nc)', bytesOf('a(b))A\x07\nc')],
    ['<4 1 4>', bytesOf('A@')],
    ['[/A#20B/#C3#A9/]', [name('A B'), name('é'), name('')]],
    ['<</A % note\n 1/Gone null/constructor 2>>', { A: 1, constructor: 2 }],
    ['<</Open[1 2', { Open: [1, 2] }],
  ])('%j', async (source, expected) => {
    expect(await objectOf(source)).toEqual(expected);
  });

  test('a number that the file lacks gives null', async () => {
    expect((await openPdf(HELLO)).getObject(99)).toBeNull();
  });

  test('names that are not UTF-8, and long fractions, are written back as they were', async () => {
    const file = await openPdf(onePage(stream(''), { catalog: '/X[/#CB#CE 0.00048828125 4294967292]' }));
    file.setOutline([]);
    const update = textOf(await file.save({ incremental: true })).split('%%EOF')[1];
    expect(update).toContain('[/#cb#ce 0.00048828125 4294967292]');
  });
});

describe('filters', () => {
  const predicted = textOf(deflateSync(Uint8Array.of(1, 1, 1, 2, 1, 1, 3, 1, 1, 4, 1, 1)));
  test.each([
    // The example of ISO 32000-1, 7.4.4.2.
    ['/LZWDecode', '\x80\x0b\x60\x50\x22\x0c\x0c\x85\x01', '-----A---B'],
    ['/ASCII85Decode', '87cUR z\nDZ~>', 'Hell\0\0\0\0o'],
    ['/RunLengthDecode', '\x01ab\xfec\x80', 'abccc'],
    ['[/ASCIIHexDecode/RunLengthDecode]', 'fe 63 80>', 'ccc'],
    ['/FlateDecode/DecodeParms<</Predictor 15/Columns 2>>', predicted, '\x01\x02\x02\x03\x02\x03\x03\x04'],
    ['/FlateDecode', textOf(deflateSync('no checksum')).slice(0, -4), 'no checksum'],
  ])('%s', async (filter, data, expected) => {
    const file = await openPdf(onePage(stream(data, `/Filter${filter}`)));
    expect(textOf(file.decodeStream(file.getObject(4) as PdfStream))).toBe(expected);
  });

  test('garbled data is an error, not half a stream', async () => {
    const file = await openPdf(onePage(stream('x\x9c\xff\xff\xff\xff', '/Filter/FlateDecode')));
    expect(() => file.decodeStream(file.getObject(4) as PdfStream)).toThrow(/damaged.*FlateDecode/);
  });

  test('an LZW code that has no meaning is an error, unless it is the line end after the data', async () => {
    const decode = async (data: string) => {
      const file = await openPdf(onePage(stream(data, '/Filter/LZWDecode')));
      return textOf(file.decodeStream(file.getObject(4) as PdfStream));
    };
    await expect(decode('\x80\x0b\x7f\xf0\x22\x0c\x0c\x85\x01')).rejects.toThrow(/damaged.*LZWDecode/);
    expect(await decode('\x80\x0b\x7f\n')).toBe('-');
  });
});

describe('repair', () => {
  const DAMAGE = {
    'a wrong startxref': (text: string) => text.replace(/startxref\n\d+/, 'startxref\n12'),
    'no startxref': (text: string) => text.replace(/startxref\n\d+/, ''),
    'shifted offsets': (text: string) => text.replace('\n', '\n% inserted by a mail program\n'),
  };
  test.each(Object.entries(DAMAGE))('%s, in a file with object streams', async (_, damage) => {
    const file = await openPdf(edited(await book('a', 3), damage));
    expect([file.isRepaired, file.info.title, await file.page(3).text()]).toEqual([
      true,
      'a',
      'a3\nnext\nweb',
    ]);
    for (const incremental of [false, true]) {
      const saved = await file.save({ incremental });
      expect((await readPdf(saved)).intact).toBe(true);
      expect(await firstWords(saved)).toEqual(['a1', 'a2', 'a3']);
    }
  });

  test.each(
    Object.entries({
      ...DAMAGE,
      'wrong entries': (text: string) => text.replace(/\d{10} 00000 n/g, '0000000020 00000 n'),
      'a table that starts at 1': (text: string) => text.replace('xref\n0 ', 'xref\n1 '),
      'no table and no trailer': (text: string) => text.replace(/xref[^]*/, '%%EOF'),
      'a table that is cut off': (text: string) => text.slice(0, text.indexOf('xref') + 30),
      'line ends changed to CRLF': (text: string) => text.replaceAll('\n', '\r\n'),
    }),
  )('%s, in a file with a table', async (_, damage) => {
    const file = await openPdf(edited(HELLO, damage));
    expect([file.isRepaired, await file.page(1).text()]).toEqual([true, 'Hello']);
    const saved = await readPdf(await file.save({ incremental: true }));
    expect([saved.intact, saved.pages[0].text]).toEqual([true, 'Hello']);
  });

  test('the later of two objects counts, and none inside a stream', async () => {
    const file = await openPdf(
      onePage(stream(show('Hello')), { more: [stream(`4 0 obj\n${stream(show('Decoy'))}\nendobj`)] }),
    );
    file.rotatePages(1, 90);
    const damaged = edited(await file.save({ incremental: true }), (text) =>
      text.replaceAll('startxref', ''),
    );
    const page = (await openPdf(damaged)).page(1);
    expect([page.rotation, await page.text()]).toEqual([90, 'Hello']);
  });

  test.each([
    ['a byte order mark before the header', (text: string) => `\xef\xbb\xbf${text}`],
    ['padding after the end', (text: string) => text + '\0'.repeat(5000)],
    ['a wrong stream length', (text: string) => text.replace(/Length \d\d/, 'Length 11')],
  ])('%s needs none', async (_, change) => {
    const file = await openPdf(edited(HELLO, change));
    file.rotatePages(1, 180);
    const updated = await openPdf(await file.save({ incremental: true }));
    expect([updated.isRepaired, updated.page(1).rotation, await updated.page(1).text()]).toEqual([
      false,
      180,
      'Hello',
    ]);
  });
});

describe('errors', () => {
  test.each([
    ['', /empty/],
    ['<!DOCTYPE html><title>404</title>', /HTML/],
    [Buffer.from(HELLO).toString('base64'), /Base64/],
    [textOf(Buffer.from(`\ufeff${textOf(HELLO)}`, 'utf16le')), /UTF-16/],
    ['PK\x03\x04', /ZIP/],
    ['Dear reader', /%PDF-/],
  ])('no PDF: %#', async (content, cause) => {
    await expect(openPdf(bytesOf(content))).rejects.toMatchObject({
      name: 'PlatenError',
      code: 'pdf-invalid',
      message: expect.stringMatching(cause),
    });
  });

  test('a file that is cut off anywhere is refused, or has all its content', async () => {
    for (const whole of [await book('a', 2), await book('a', 2, { compress: false })]) {
      for (let length = 8; length < whole.length; length += 7) {
        const outcome = await openPdf(whole.subarray(0, length)).then(
          async (file) => (await firstWords(await file.save())).join(),
          (error) => error.code,
        );
        expect(['pdf-truncated', 'a1,a2'], `at ${length}`).toContain(outcome);
        if (length < whole.length * 0.8) expect(outcome).toBe('pdf-truncated');
      }
    }
  });

  test('a page out of range', async () => {
    const file = await openPdf(HELLO);
    const outOfRange = expect.objectContaining({
      code: 'page-out-of-range',
      message: expect.stringContaining('has 1 page'),
    });
    for (const pageNumber of [0, 2]) expect(() => file.page(pageNumber)).toThrow(outOfRange);
    expect(() => file.selectPages('1-99999999999')).toThrow(outOfRange);
    await expect(mergePdfs([{ src: HELLO, pages: 2 }])).rejects.toEqual(outOfRange);
  });

  test('a cyclic page tree', async () => {
    const cyclic = handMade([
      '<</Pages 2 0 R>>',
      '<</Type/Pages/Kids[3 0 R]>>',
      '<</Type/Pages/Kids[2 0 R]>>',
    ]);
    await expect(openPdf(cyclic)).rejects.toMatchObject({ code: 'pdf-page-tree-cyclic' });
  });

  test('a page that the file lacks', async () => {
    const lacking = handMade(['<</Pages 2 0 R>>', '<</Type/Pages/Kids[9 0 R]>>']);
    await expect(openPdf(lacking)).rejects.toMatchObject({
      code: 'pdf-damaged',
      message: expect.stringContaining('page 1'),
    });
  });

  test('content that repair cannot find', async () => {
    const file = await openPdf(edited(HELLO, (text) => text.replace('4 0 obj', '# # ###')));
    await expect(file.page(1).text()).rejects.toMatchObject({ code: 'pdf-damaged' });
  });

  test('a stream that inflates past the limit, wherever it is', async () => {
    const limits = { inflatedBytes: 10_000 };
    const spaces = ' '.repeat(10_001);
    const exceeded = { code: 'limit-exceeded', message: expect.stringContaining('limits.inflatedBytes') };
    const inContent = await openPdf(onePage(deflated(spaces)), { limits });
    await expect(inContent.page(1).text()).rejects.toMatchObject(exceeded);
    await expect(mergePdfs([inContent])).rejects.toMatchObject(exceeded);

    const image = deflated(
      spaces,
      '/Subtype/Image/Width 1/Height 1/BitsPerComponent 8/ColorSpace/DeviceGray',
    );
    const inImage = await openPdf(
      onePage(stream('/I Do'), { resources: '/XObject<</I 5 0 R>>', more: [image] }),
      { limits },
    );
    await expect(inImage.page(1).toImage()).rejects.toMatchObject(exceeded);

    const inTable = bytesOf(
      `%PDF-1.5\n1 0 obj\n${deflated(spaces, '/Type/XRef/Size 1/W[1 1 1]')}\nendobj\nstartxref\n9\n%%EOF`,
    );
    await expect(openPdf(inTable, { limits })).rejects.toMatchObject(exceeded);
    const unfinished = stream(textOf(deflateSync(spaces)).slice(0, -4), '/Filter/FlateDecode');
    for (const content of [unfinished, stream('\x81 '.repeat(100), '/Filter/RunLengthDecode')]) {
      await expect((await openPdf(onePage(content), { limits })).page(1).text()).rejects.toMatchObject(
        exceeded,
      );
    }
  });

  test('input that is made to be slow is read in one pass', async () => {
    const comments = edited(HELLO, (text) => text.replace('xref', `${'1 %'.repeat(500_000)}\nxref`));
    expect((await openPdf(comments)).pageCount).toBe(1);
    const xmp = `<a xmlns:dc="http://purl.org/dc/elements/1.1/">${'<dc:title>'.repeat(200_000)}`;
    const file = await openPdf(onePage(stream(''), { catalog: '/Metadata 5 0 R', more: [deflated(xmp)] }));
    expect(file.info).toEqual({});
  });

  test('encryption for a certificate', async () => {
    const file = onePage(stream(''), { trailer: '/Encrypt<</Filter/Adobe.PubSec>>' });
    await expect(openPdf(file)).rejects.toMatchObject({
      code: 'unsupported',
      message: expect.stringContaining('Adobe.PubSec'),
    });
  });

  test('a closed file', async () => {
    const file = await openPdf(HELLO);
    const page = file.page(1);
    await file.close();
    expect(() => file.pageCount).toThrow(expect.objectContaining({ code: 'file-closed' }));
    await expect(page.text()).rejects.toMatchObject({ code: 'file-closed' });
  });

  test('random damage gives a result or a PlatenError', async () => {
    const whole = await book('a', 2, { compress: false });
    const changes = fc.array(
      fc.tuple(fc.nat(whole.length - 1), fc.constantFrom(...bytesOf('0129 R/[]<>()-x'))),
      { maxLength: 12 },
    );
    const use = async (bytes: Uint8Array) => {
      const file = await openPdf(bytes);
      JSON.stringify([file.info, file.outline, file.fields, file.attachments, file.destinations]);
      await mergePdfs([file]);
      file.selectPages('last,1,1');
      await file.save();
    };
    await fc.assert(
      fc.asyncProperty(changes, async (list) => {
        const bytes = whole.slice();
        for (const [at, byte] of list) bytes[at] = byte;
        await use(bytes).catch((error) => expect(error, error.stack).toBeInstanceOf(PlatenError));
      }),
      { numRuns: 300, seed: 1 },
    );
  });
});

test('pages share a box only if they write it alike', async () => {
  const boxes = ['[0 0 200 100]', '[0 0 200 100]', '[0 0 200 1000]', '[0 0 200 100 endobj', '[0 0 200 100 ]'];
  const file = await openPdf(
    handMade([
      '<</Type/Catalog/Pages 2 0 R>>',
      '<</Type/Pages/Kids[3 0 R 4 0 R 5 0 R 6 0 R 7 0 R]/Count 5>>',
      ...boxes.map((box, index) => `<</Type/Page/MediaBox${box}/UserUnit ${index + 1}>>`),
    ]),
  );
  expect(boxes.map((_, index) => file.page(index + 1).height)).toEqual([100, 200, 3000, 100, 500]);
});

test('a file whose few objects have very high numbers opens, and a wrong offset among them is noticed', async () => {
  const last = 3_000_000;
  const objects = new Map([
    [1, '<</Type/Catalog/Pages 2 0 R>>'],
    [2, `<</Type/Pages/Count 1/Kids[${last} 0 R]>>`],
    [last, '<</Type/Page/Parent 2 0 R/MediaBox[0 0 200 100]>>'],
  ]);
  const open = (offsetError: number) => {
    let file = '%PDF-1.7\n';
    let table = 'xref\n';
    for (const [number, object] of objects) {
      const offset = file.length + (number === last ? offsetError : 0);
      table += `${number} 1\n${String(offset).padStart(10, '0')} 00000 n \n`;
      file += `${number} 0 obj\n${object}\nendobj\n`;
    }
    const end = `trailer\n<</Size ${last + 1}/Root 1 0 R>>\nstartxref\n${file.length}\n%%EOF\n`;
    return openPdf(bytesOf(file + table + end), { onWarning: () => {} });
  };
  const [sound, shifted] = [await open(0), await open(9)];
  expect([sound.isRepaired, sound.page(1).height]).toEqual([false, 100]);
  expect([shifted.isRepaired, shifted.page(1).height]).toEqual([true, 100]);
});
