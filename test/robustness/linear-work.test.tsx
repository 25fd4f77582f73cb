// Work is counted, not timed: V8 tells how often each block of JavaScript has run. `bench/load/scaling.mjs` takes the times.
import { Session } from 'node:inspector/promises';
import { setFlagsFromString } from 'node:v8';
import { Document, Image, Link, Page, renderToBytes, Text, View } from 'platen-pdf';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { numbered } from '../support/render.js';

/** Linear work gives 10, and quadratic work 100. */
const WORST_GROWTH = 12;

const inspector = new Session();

beforeAll(async () => {
  // V8 leaves a function out of its report if only optimised code has run it. This file has a process of its own.
  for (const flag of ['--no-opt', '--no-maglev']) setFlagsFromString(flag);
  inspector.connect();
  await inspector.post('Profiler.enable');
  await inspector.post('Profiler.startPreciseCoverage', { callCount: true, detailed: true });
});

afterAll(() => inspector.disconnect());

/** Each function counts by its busiest block. V8 merges blocks with equal counts, so a sum of all would jump. */
async function blocksRunSinceLastCall() {
  const { result } = await inspector.post('Profiler.takePreciseCoverage');
  const functions = result.flatMap((script) => script.functions);
  return functions.reduce((sum, { ranges }) => sum + Math.max(...ranges.map(({ count }) => count)), 0);
}

async function workOf(document) {
  await blocksRunSinceLastCall();
  await renderToBytes(document, { strict: true });
  return blocksRunSinceLastCall();
}

/** A first render loads code and fonts, which would hide the growth. */
async function growthUpTo(size, make) {
  await workOf(make(size / 10));
  const small = await workOf(make(size / 10));
  return (await workOf(make(size))) / small;
}

const onPage = (content, props?) => (
  <Document>
    <Page {...props}>{content}</Page>
  </Document>
);

const paragraph = (style) => (count) =>
  onPage(<Text style={style}>{'the inked type, '.repeat(count / 3)}</Text>);

function nested(depth) {
  let inner = null;
  for (let level = 0; level < depth; level++) {
    inner = (
      <View>
        <Text>a</Text>
        {inner}
      </View>
    );
  }
  // Each page repeats the boxes around its content, so one page holds it all.
  return onPage(inner, { size: [600, 14_000], style: { fontSize: 9 } });
}

const anchors = (count) =>
  onPage(
    numbered(count).map((id, index) => (
      <Link key={id} id={id} src={`#w${count - index}`}>
        Link
      </Link>
    )),
  );

/** Each page has one line of the flow, and one box that is placed on it. */
/** Each render has offsets of its own, so that the smaller one does not find its styles cached by the first. */
let shift = 0;
const absoluteInFlow = (count) => {
  shift += 0.01;
  return onPage(
    <View>
      {numbered(count).flatMap((key, at) => [
        <View key={key} wrap={false} style={{ height: 20 }} />,
        <View
          key={`beside ${key}`}
          style={{ position: 'absolute', top: at % 2 ? at * 20 + shift : undefined }}
        />,
      ])}
    </View>,
    { size: [60, 20] },
  );
};

const tinyPages = (count) => (
  <Document>
    {numbered(count).map((key) => (
      <Page key={key} size={[60, 40]}>
        <Text>a</Text>
      </Page>
    ))}
  </Document>
);

/** The path grows with the text, so a search from its start for each letter would be quadratic. */
function textOnPath(count) {
  const svg = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">
    <path id="p" fill="none" d="M0 50${'c1 0 2 0 3 0'.repeat(count / 2)}"/>
    <text font-size="1"><textPath href="#p">${'x'.repeat(count)}</textPath></text></svg>`;
  return onPage(<Image src={new TextEncoder().encode(svg)} />);
}

test.each([
  ['words in a paragraph', 60_000, paragraph({})],
  ['words in a justified paragraph', 60_000, paragraph({ textAlign: 'justify' })],
  ['letters in a word', 200_000, (count) => onPage(<Text>{'abcde'.repeat(count / 5)}</Text>)],
  ['letters on a path of many curves', 15_000, textOnPath],
  ['absolute boxes in a long flow', 5000, absoluteInFlow],
  ['anchors', 10_000, anchors],
  ['tiny pages', 10_000, tinyPages],
])('ten times the %s, up to %i, are about ten times the work', async (_, size, make) => {
  expect(await growthUpTo(size, make)).toBeLessThan(WORST_GROWTH);
});

// Past 100 levels, boxes are laid out twice, so both depths lie beyond that.
test('nesting of 900 levels is about four times the work of 225', async () => {
  await workOf(nested(225));
  const shallow = await workOf(nested(225));
  expect((await workOf(nested(900))) / shallow).toBeLessThan(4.8);
});

test('the count shows a quadratic loop', async () => {
  function Pairs({ count }) {
    let pairs = 0;
    for (let first = 0; first < count; first++) for (let second = 0; second < first; second++) pairs++;
    return <Text>{pairs}</Text>;
  }
  expect(await growthUpTo(5000, (count) => onPage(<Pairs count={count} />))).toBeGreaterThan(50);
});
