import './dom.js';
import { resolveObjectURL } from 'node:buffer';
import { Document, Page, Text } from 'platen-pdf';
import { createRef, type ReactNode, StrictMode, Suspense, use, useState } from 'react';
import { flushSync } from 'react-dom';
import { createRoot, type Root } from 'react-dom/client';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import {
  BlobProvider,
  PDFDownloadLink,
  PDFViewer,
  type UsePDFOptions,
  type UsePDFResult,
  usePDF,
} from '../../src/browser/index.js';
import { readPdf } from '../support/pdfium.js';

let container: HTMLElement;
let root: Root;

beforeEach(() => {
  container = document.createElement('div');
  root = createRoot(container);
  vi.spyOn(URL, 'createObjectURL');
});

afterEach(() => {
  root.unmount();
  const urls = vi.mocked(URL.createObjectURL).mock.results.map((result) => result.value);
  vi.restoreAllMocks();
  // In every test, unmounting must leave no URL alive.
  if (urls.some((url) => resolveObjectURL(url))) throw new Error('An object URL was not revoked');
});

const show = (element: ReactNode) => flushSync(() => root.render(<StrictMode>{element}</StrictMode>));
const eventually = (check: () => unknown) => vi.waitFor(check, { timeout: 30_000, interval: 5 });

function Label({ children }: { children: ReactNode }) {
  return (
    <Document>
      <Page>
        <Text>{children}</Text>
        <Text fixed render={({ pageNumber, totalPages }) => `${pageNumber}/${totalPages}`} />
      </Page>
    </Document>
  );
}

/** Waits until `getUrl` leads to a `Label` that reads `text`. */
function expectLabel(getUrl: () => string | null | undefined, text: string) {
  return eventually(async () => {
    const blob = resolveObjectURL(getUrl()?.split('#')[0] ?? '');
    expect(blob?.type).toBe('application/pdf');
    const { pages } = await readPdf(new Uint8Array(await blob!.arrayBuffer()));
    expect(pages[0].text).toBe(`${text}\n1/1`);
  });
}

describe('usePDF', () => {
  let state: UsePDFResult[0];
  let update: UsePDFResult[1];

  function Probe(options: UsePDFOptions) {
    [state, update] = usePDF(options);
    return null;
  }

  test('is idle until it is given a document', async () => {
    show(<Probe />);
    expect(state).toEqual({ url: null, blob: null, error: null, loading: false });
    update(<Label>Late</Label>);
    await expectLabel(() => state.url, 'Late');
  });

  test('renders its first document once, and ignores later options', async () => {
    show(<Probe document={<Label>First</Label>} />);
    expect(state).toEqual({ url: null, blob: null, error: null, loading: true });
    show(<Probe document={<Label>Second</Label>} />);
    await expectLabel(() => state.url, 'First');
    expect(state).toMatchObject({ loading: false, error: null, blob: expect.any(Blob) });
    expect(URL.createObjectURL).toHaveBeenCalledTimes(1);
  });

  test('keeps the old file while the new one loads, then revokes its URL', async () => {
    show(<Probe document={<Label>Old</Label>} />);
    await expectLabel(() => state.url, 'Old');
    const { url } = state;
    flushSync(() => update(<Label>New</Label>));
    expect(state).toMatchObject({ url, loading: true });
    await expectLabel(() => state.url, 'New');
    expect(resolveObjectURL(url!)).toBeUndefined();
  });

  test('a newer render cancels one that is still waiting', async () => {
    const never = new Promise<string>(() => {});
    const Stuck = vi.fn(() => use(never));
    show(<Probe />);
    update(
      <Label>
        <Suspense fallback="Waiting">
          <Stuck />
        </Suspense>
      </Label>,
    );
    await eventually(() => expect(Stuck).toHaveBeenCalled());
    for (const text of ['One', 'Two', 'Three']) update(<Label>{text}</Label>);
    await expectLabel(() => state.url, 'Three');
    expect(URL.createObjectURL).toHaveBeenCalledTimes(1);
  });

  test("follows the document's own state, which outlives an update", async () => {
    let setCount = (_count: number) => {};
    function Counter({ title }: { title: string }) {
      const [count, set] = useState(0);
      setCount = set;
      return <Label>{`${title} ${count}`}</Label>;
    }
    show(<Probe document={<Counter title="Count" />} />);
    await expectLabel(() => state.url, 'Count 0');
    setCount(1);
    await expectLabel(() => state.url, 'Count 1');
    update(<Counter title="Total" />);
    await expectLabel(() => state.url, 'Total 1');
  });

  test('gives what a component throws, and recovers with the next document', async () => {
    const logged = vi.spyOn(console, 'error').mockImplementation(() => {});
    const failure = new Error('No such customer');
    const Broken = () => {
      throw failure;
    };
    show(<Probe document={<Broken />} />);
    await eventually(() => expect(state.error).toBe(failure));
    expect(state.loading).toBe(false);
    expect(logged).toHaveBeenCalledWith(failure);

    update(<Label>Mended</Label>);
    await expectLabel(() => state.url, 'Mended');
    expect(state.error).toBeNull();
  });

  test("one hook's update leaves another's file alone", async () => {
    let otherUrl: string | null = null;
    show(
      <>
        <Probe document={<Label>One</Label>} />
        <BlobProvider document={<Label>Other</Label>}>{({ url }) => (otherUrl = url)}</BlobProvider>
      </>,
    );
    await expectLabel(() => otherUrl, 'Other');
    const before = otherUrl;
    update(<Label>Two</Label>);
    await expectLabel(() => state.url, 'Two');
    expect(otherUrl).toBe(before);
  });
});

test('PDFViewer shows its child in an iframe, and follows it', async () => {
  const frame = createRef<HTMLIFrameElement>();
  const source = () => frame.current?.getAttribute('src');
  const props = { innerRef: frame, title: 'Preview', width: 300, style: [{ opacity: 0.5 }, { top: 2 }] };
  show(<PDFViewer {...props}>{<Label>One</Label>}</PDFViewer>);
  expect(container.innerHTML).toBe(
    '<iframe title="Preview" width="300" style="opacity: 0.5; top: 2px;"></iframe>',
  );
  await expectLabel(source, 'One');
  expect(source()).toMatch(/#toolbar=1$/);

  show(
    <PDFViewer {...props} showToolbar={false}>
      <Label>Two</Label>
    </PDFViewer>,
  );
  await expectLabel(source, 'Two');
  expect(source()).toMatch(/#toolbar=0$/);
});

test('PDFDownloadLink is an anchor that tells its children and its handler the state', async () => {
  const link = createRef<HTMLAnchorElement>();
  const onClick = vi.fn((event: { preventDefault(): void }) => event.preventDefault());
  show(
    <PDFDownloadLink ref={link} className="save" document={<Label>Saved</Label>} onClick={onClick}>
      {({ loading }) => (loading ? 'Wait' : 'Save')}
    </PDFDownloadLink>,
  );
  expect(container.innerHTML).toBe('<a download="document.pdf" class="save">Wait</a>');
  await expectLabel(() => link.current?.getAttribute('href'), 'Saved');
  expect(container.textContent).toBe('Save');

  link.current?.click();
  const state = expect.objectContaining({ url: link.current?.getAttribute('href'), loading: false });
  expect(onClick).toHaveBeenCalledExactlyOnceWith(expect.anything(), state);
});

test.each([
  ['BlobProvider', BlobProvider],
  ['PDFDownloadLink', PDFDownloadLink],
])('%s warns and shows nothing without a document', (name, Component) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {});
  show(<Component document={undefined as never}>{() => 'Shown'}</Component>);
  expect(container.innerHTML).toBe('');
  expect(warn).toHaveBeenCalledWith(expect.stringContaining(`<${name}>`));
});

test('the file of the document before is never given out as the finished one', async () => {
  const finished = new Map<string, Set<string | null>>();
  const provider = (text: string) => (
    <BlobProvider document={<Label>{text}</Label>}>
      {({ loading, url }) => {
        if (!loading) finished.set(text, (finished.get(text) ?? new Set()).add(url));
        return null;
      }}
    </BlobProvider>
  );
  for (const text of ['One', 'Two']) {
    show(provider(text));
    await expectLabel(() => [...(finished.get(text) ?? [])].at(-1), text);
    expect(finished.get(text)?.size).toBe(1);
  }
});
