import { mkdtemp, readFile, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { encode } from 'fast-png';
import { useState } from 'react';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import * as browserBuild from '../../src/index.browser.js';
import { ROBOTO, ROBOTO_BOLD } from '../support/fonts.js';
import { rasterize, readPdf } from '../support/pdfium.js';
import { onPage } from './documents/parts.js';
import { PLATEN, REACT_PDF, renderWith } from './libraries.js';
import { SMALL } from './scenes.js';

describe.each([
  ['Node', PLATEN],
  ['browser', browserBuild],
])('the %s build', (_, build) => {
  const shapeOf = (value) => (typeof value === 'string' ? value : Boolean(value));
  const names = Object.keys(REACT_PDF).filter((name) => name !== 'version');

  test.each(names)('exports %s', (name) => {
    expect(shapeOf(build[name])).toBe(shapeOf(REACT_PDF[name]));
  });

  test('has it all on its default export', () => {
    for (const name of Object.keys(REACT_PDF.default)) expect(build.default[name], name).toBe(build[name]);
  });
});

test('Font and an instance have every member', () => {
  const missing = (ours, theirs) => Object.keys(theirs).filter((key) => !(key in ours));
  expect(missing(PLATEN.Font, REACT_PDF.Font)).toEqual([]);
  expect(missing(PLATEN.pdf(), REACT_PDF.pdf())).toEqual([]);
});

// Running each on react-pdf too proves that what is expected here is its behaviour.
describe.each([
  ['Platen', PLATEN],
  ['react-pdf', REACT_PDF],
])('in %s', (_, api) => {
  const { Font } = api;
  const note = (text, props = {}) => onPage(({ Text }) => <Text {...props}>{text}</Text>, SMALL);
  const textOf = async (bytes) => (await readPdf(new Uint8Array(bytes))).pages[0].text;
  const textOfSample = async (sample) => textOf((await renderWith(api, sample)).bytes);

  afterEach(() => {
    Font.registerHyphenationCallback(null);
    Font.registerEmojiSource(null);
  });

  test('renderToStream gives a Node stream', async () => {
    expect(await textOf(await buffer(await api.renderToStream(note('Sent')(api))))).toBe('Sent');
  });

  test.each(['renderToFile', 'render'])('%s writes the file and calls back', async (name) => {
    const folder = await mkdtemp(join(tmpdir(), 'platen-compat-'));
    onTestFinished(() => rm(folder, { recursive: true }));
    const path = join(folder, 'note.pdf');
    const callback = vi.fn();
    const stream = await api[name](note('Saved')(api), path, callback);
    expect(callback.mock.calls).toEqual([[stream, path]]);
    expect(await textOf(await readFile(path))).toBe('Saved');
  });

  test('renderToString and toString give the file as text', async () => {
    expect(await api.renderToString(note('Kept')(api))).toMatch(/^%PDF-.*%%EOF\n?$/s);
    expect(await Promise.resolve(api.pdf(note('Kept')(api)).toString())).toMatch(/^%PDF-.*\bBT\b/s);
  });

  test('toBlob hands its blob to onRender, and toBuffer gives a stream', async () => {
    const onRender = vi.fn();
    const instance = api.pdf(<api.Document {...note('Twice')(api).props} onRender={onRender} />);
    const blob = await instance.toBlob();
    expect(blob.type).toBe('application/pdf');
    expect(onRender.mock.calls[0][0].blob).toBe(blob);
    expect(await textOf(await blob.arrayBuffer())).toBe('Twice');
    expect(await textOf(await buffer(await instance.toBuffer()))).toBe('Twice');
  });

  test('updateContainer keeps state, and tells the listeners', async () => {
    const Letter = ({ name }) => note(`${useState(name)[0]} then ${name}`)(api);
    const instance = api.pdf(<Letter name="Ada" />);
    const update = (name) =>
      new Promise((resolve) => instance.updateContainer(<Letter name={name} />, resolve));
    await instance.toBlob();
    const listener = vi.fn();
    instance.on('change', listener);
    await update('Tom');
    instance.removeListener('change', listener);
    await update('Eve');
    expect(listener).toHaveBeenCalledOnce();
    expect(await textOf(await (await instance.toBlob()).arrayBuffer())).toBe('Ada then Eve');

    const [page] = instance.container.document.children;
    expect([instance.container.type, page.type, page.props.size]).toEqual(['ROOT', 'PAGE', SMALL.size]);
    expect(page.children[0].children).toMatchObject([{ type: 'TEXT_INSTANCE', value: 'Ada then Eve' }]);
  });

  test('createRenderer keeps a container in step', async () => {
    const onChange = vi.fn();
    const renderer = api.createRenderer({ onChange });
    const container = { type: 'ROOT', document: null };
    const root = renderer.createContainer(container);
    await new Promise((resolve) => renderer.updateContainer(note('Bare')(api), root, null, resolve));
    expect(container.document.type).toBe('DOCUMENT');
    expect(onChange).toHaveBeenCalled();
  });

  test("the browser's hook and components throw in Node", () => {
    for (const name of ['usePDF', 'PDFViewer', 'PDFDownloadLink', 'BlobProvider']) {
      expect(() => api[name]({})).toThrow(name);
    }
  });

  test('a registered font can be found, loaded and measured', async () => {
    Font.register({ family: 'Brand', fonts: [{ src: ROBOTO }, { src: ROBOTO_BOLD, fontWeight: 'bold' }] });
    const descriptor = { fontFamily: 'Brand', fontWeight: 600 };
    await Font.load(descriptor);
    const font = Font.getFont(descriptor);
    expect(font).toMatchObject({
      src: ROBOTO_BOLD,
      fontFamily: 'Brand',
      fontStyle: 'normal',
      fontWeight: 700,
    });
    expect([font.data.postscriptName, font.data.unitsPerEm]).toEqual(['Roboto-Bold', 2048]);
    expect(font.data.layout('Wave').advanceWidth).toBeGreaterThan(2 * 2048);
    expect(Font.getRegisteredFonts().Brand.sources).toHaveLength(2);
    expect(Font.getRegisteredFontFamilies()).toEqual(expect.arrayContaining(['Brand', 'Helvetica']));
  });

  test("a hyphenation callback splits words, and a Text's own wins", async () => {
    const word = 'supercalifragilistic';
    const splitAt = (index, hyphen) => (text) =>
      text === word ? [{ string: text.slice(0, index), hyphen }, text.slice(index)] : [text];
    const style = { width: 90 };
    const registered = splitAt(9, '-');
    Font.registerHyphenationCallback(registered);
    expect(Font.getHyphenationCallback()).toBe(registered);
    expect(await textOfSample(note(word, { style }))).toBe('supercali-\nfragilistic');
    expect(await textOfSample(note(word, { style, hyphenationCallback: splitAt(11, null) }))).toBe(
      'supercalifr\nagilistic',
    );
  });

  test('an emoji source is asked for a picture by its code points', async () => {
    const red = encode({ width: 1, height: 1, data: Uint8Array.of(255, 0, 0), channels: 3 });
    const builder = vi.fn(() => `data:image/png;base64,${Buffer.from(red).toString('base64')}`);
    Font.registerEmojiSource({ builder });
    expect(Font.getEmojiSource()).toEqual({ builder });
    const { bytes } = await renderWith(api, note('👩‍🚀', { style: { fontSize: 40 } }));
    expect(builder.mock.calls).toEqual([['1f469-200d-1f680']]);
    expect((await rasterize(bytes)).at(40, 45)).toEqual([255, 0, 0]);
  });
});
