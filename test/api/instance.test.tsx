import { buffer } from 'node:stream/consumers';
import ReactPDF, {
  createRenderer,
  pdf,
  renderToBuffer,
  StyleSheet,
  Text,
  usePage,
  View,
  version,
} from 'platen-pdf';
import { Component, useEffect, useState } from 'react';
import { expect, test, vi } from 'vitest';
import manifest from '../../package.json';
import { readPdf } from '../support/pdfium.js';
import { Lines, linesOf, onSheet, readBlob } from '../support/sheet.js';

const saying = (text, props = {}) => onSheet(<Text>{text}</Text>, {}, props);

test('toBlob, toBuffer and toString give a Blob, a stream and an uncompressed string', async () => {
  const instance = pdf(saying('2026'));
  const blob = await instance.toBlob();
  expect([blob.type, ...linesOf(await readBlob(blob))]).toEqual(['application/pdf', '2026']);
  expect(linesOf(await readPdf(await buffer(await instance.toBuffer())))).toEqual(['2026']);
  expect(await instance.toString()).toMatch(/^%PDF-1\.7.*\(2026\)/s);
});

test('an instance with no element rejects until it has one', async () => {
  const instance = pdf();
  await expect(instance.toBlob()).rejects.toMatchObject({ code: 'invalid-nesting' });
  const callback = vi.fn();
  instance.updateContainer(saying('now'), callback);
  expect(callback).toHaveBeenCalledOnce();
  expect(linesOf(await readBlob(await instance.toBlob()))).toEqual(['now']);
});

test('state outlives an update, and shows as soon as it is set', async () => {
  let increase;
  function Counter({ label }) {
    const [count, setCount] = useState(0);
    increase = () => setCount(count + 1);
    return saying(`${label} ${count}`);
  }
  const instance = pdf(<Counter label="old" />);
  increase();
  expect(linesOf(await readBlob(await instance.toBlob()))).toEqual(['old 1']);
  expect(instance.isDirty()).toBe(false);
  instance.updateContainer(<Counter label="new" />);
  expect(instance.isDirty()).toBe(true);
  expect(linesOf(await readBlob(await instance.toBlob()))).toEqual(['new 1']);
});

test('change is heard by the listeners of that instance only, until they are removed', async () => {
  const [instance, other] = [pdf(saying('one')), pdf(saying('one'))];
  await Promise.all([instance.toBlob(), other.toBlob()]);
  const [listener, otherListener] = [vi.fn(), vi.fn()];
  instance.on('change', listener);
  other.on('change', otherListener);
  instance.updateContainer(saying('two'));
  await instance.toBlob();
  instance.removeListener('change', listener);
  instance.updateContainer(saying('three'));
  await instance.toBlob();
  expect([listener.mock.calls.length, otherListener.mock.calls.length]).toEqual([1, 0]);
});

test('unmount runs the clean-ups of effects, in fixed boxes too', async () => {
  const cleanUp = vi.fn();
  const Effect = () => useEffect(() => cleanUp, []);
  const instance = pdf(
    onSheet(
      <>
        <Effect />
        <View fixed>{<Effect />}</View>
      </>,
    ),
  );
  await instance.toBlob();
  expect(cleanUp).not.toHaveBeenCalled();
  instance.unmount();
  await vi.waitFor(() => expect(cleanUp).toHaveBeenCalledTimes(2));
});

test('container, and a container of createRenderer, hold the tree', () => {
  const text = { type: 'TEXT', children: [{ type: 'TEXT_INSTANCE', value: 'hello' }] };
  const document = {
    type: 'DOCUMENT',
    props: { title: 'T' },
    children: [{ type: 'PAGE', children: [text] }],
  };
  expect(pdf(saying('hello', { title: 'T' })).container).toMatchObject({ type: 'ROOT', document });

  const [renderer, container] = [createRenderer(), { document: null }];
  renderer.updateContainer(saying('hello', { title: 'T' }), renderer.createContainer(container));
  expect(container.document).toMatchObject(document);
});

test('onRender gets the layout, and from toBlob the blob', async () => {
  const onRender = vi.fn();
  const document = onSheet(<Lines count={21} />, {}, { onRender });
  const blob = await pdf(document).toBlob();
  await renderToBuffer(document);
  const [[fromBlob], [fromBuffer]] = onRender.mock.calls;
  expect([fromBlob.blob, fromBuffer.blob]).toEqual([blob, undefined]);
  expect(fromBuffer._INTERNAL__LAYOUT__DATA_.children[1].children).toMatchObject([
    { type: 'TEXT', box: { left: 20, top: 20, width: 260, height: 10 }, lines: [{ string: 'w21' }] },
  ]);
});

test('the small exports', () => {
  const styles = { page: { padding: 1 } };
  expect(StyleSheet.create(styles)).toBe(styles);
  expect(version).toBe(manifest.version);
  expect(ReactPDF).toMatchObject({ pdf, View: 'VIEW', ClipPath: 'CLIP_PATH' });
});

test('an update changes any kind of children into any other', async () => {
  const kinds = [
    [{ children: 'one' }, 'one'],
    [{ children: 'two' }, 'two'],
    [{ children: '' }, ''],
    [{ children: null }, ''],
    [{ children: ['a', <Text key="b">b</Text>] }, 'ab'],
    [{ children: 'unused', render: () => 'rendered' }, 'rendered'],
  ];
  const tree = (props) => saying(['[', <Text key="changing" {...props} />, ']']);
  const instance = pdf();
  for (const [before] of kinds) {
    for (const [after, text] of kinds) {
      instance.updateContainer(tree(before));
      instance.updateContainer(tree(after));
      expect(linesOf(await readBlob(await instance.toBlob()))).toEqual([`[${text as string}]`]);
    }
  }
});

test.each(
  ['effect', 'class', 'ref'].flatMap((kind) => [
    [kind, 'body'],
    [kind, 'fixed box'],
  ]),
)('a finished render unmounts a lone %s in the %s', async (kind, place) => {
  const cleanUp = vi.fn();
  const Effect = () => useEffect(() => cleanUp, []);
  class Class extends Component {
    componentWillUnmount = cleanUp;
    render = () => null;
  }
  const child = { effect: <Effect />, class: <Class />, ref: <View ref={() => cleanUp} /> }[kind];
  await renderToBuffer(onSheet(<View fixed={place !== 'body'}>{child}</View>));
  await vi.waitFor(() => expect(cleanUp).toHaveBeenCalledOnce());
});

test('an update changes the plain children of a fixed box into components, and back', async () => {
  const Label = () => <Text>page {usePage().pageNumber}</Text>;
  const kinds = [
    ['', []],
    [<Text key="child">plain</Text>, ['plain']],
    [<Label key="child" />, ['page 1']],
    [<Text key="child" render={({ totalPages }) => `of ${totalPages}`} />, ['of 1']],
  ];
  const tree = (child) => onSheet(<View fixed>{child}</View>);
  const instance = pdf();
  for (const [before] of kinds) {
    for (const [after, lines] of kinds) {
      instance.updateContainer(tree(before));
      await instance.toBlob();
      instance.updateContainer(tree(after));
      expect(linesOf(await readBlob(await instance.toBlob()))).toEqual(lines);
    }
  }
});
