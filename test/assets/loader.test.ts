import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { AssetLoader, type AssetOptions, type AssetSource } from '../../src/assets/loader.js';
import { type Limits, resolveLimits } from '../../src/limits.js';
import { folderOf } from './folder.js';
import { serve } from './server.js';

async function load(source: AssetSource, options?: AssetOptions, limits?: Partial<Limits>): Promise<string> {
  const { bytes } = await new AssetLoader(options, resolveLimits(limits)).load(source);
  return new TextDecoder().decode(bytes);
}

const failure = (code: string, message: string | RegExp = '') => ({
  name: 'PlatenError',
  code,
  message: expect.stringMatching(message),
});

describe('sources', () => {
  const bytes = new TextEncoder().encode('héllo');

  test.each<[string, AssetSource]>([
    ['a Uint8Array', bytes],
    ['a view into a larger buffer', Buffer.from('..héllo..').subarray(2, -2)],
    ['an ArrayBuffer', bytes.buffer],
    ['a Blob', new Blob([bytes])],
    ['a base64 data URI', 'data:text/plain;base64,aMOp\nbGxv'],
    ['a percent-encoded data URI', 'data:text/plain;utf8,h%C3%A9llo'],
    ['a data URI in a request', { uri: 'data:,héllo' }],
  ])('reads %s', async (_name, source) => {
    expect(await load(source)).toBe('héllo');
  });

  test('keeps a bare percent sign and a hash in a data URI', async () => {
    expect(await load('data:,width="100%" fill="#f00"')).toBe('width="100%" fill="#f00"');
  });

  test('reads a file by path and by URL', async () => {
    const path = join(folderOf({ 'a b.txt': 'file' }), 'a b.txt');
    const url = pathToFileURL(path);
    expect(await Promise.all([load(path), load(url), load(url.href)])).toEqual(['file', 'file', 'file']);
  });

  test('sends the method, headers and body of a request', async () => {
    const uri = await serve((request, response) => {
      response.write(`${request.method} ${String(request.headers['x-key'])} `);
      request.pipe(response);
    });
    expect(await load({ uri, method: 'POST', headers: { 'x-key': 'k' }, body: 'b' })).toBe('POST k b');
  });
});

describe('failures', () => {
  test('name a missing file, and refuse a folder', async () => {
    await expect(load('gone.png')).rejects.toMatchObject(
      failure('asset-unavailable', /gone\.png.*no such file/),
    );
    await expect(load(folderOf({}))).rejects.toMatchObject(
      failure('asset-unavailable', 'not a regular file'),
    );
  });

  test('do not quote a data URI', async () => {
    const loading = load(`data:image/png;base64,${'!'.repeat(5000)}`);
    await expect(loading).rejects.toMatchObject(failure('asset-unavailable', /^[^!]*base64[^!]*$/));
  });

  test('give the status, and neither password nor query', async () => {
    let authorization: string | undefined;
    const origin = await serve((request, response) => {
      authorization = request.headers.authorization;
      response.writeHead(404).end();
    });
    const loading = load(`${origin.replace('//', '//ann:secret@')}/logo.png?token=secret`);
    await expect(loading).rejects.toThrow(
      `Cannot load ${origin}/logo.png?…: the server answered 404 Not Found.`,
    );
    expect(authorization).toBe(`Basic ${btoa('ann:secret')}`);
  });
});

describe('root', () => {
  const setUp = () => {
    const folder = folderOf({ 'public/in.txt': 'in', 'public-not/out.txt': 'out' });
    const root = join(folder, 'public');
    symlinkSync(join(folder, 'public-not'), join(root, 'link'));
    symlinkSync(root, join(folder, 'alias'));
    return { folder, root };
  };

  test('is where relative paths start, also when it is a link', async () => {
    const { folder, root } = setUp();
    expect(await load('in.txt', { root })).toBe('in');
    expect(await load('in.txt', { root: join(folder, 'alias') })).toBe('in');
  });

  test('holds against every way out', async () => {
    const { folder, root } = setUp();
    const outside = join(folder, 'public-not/out.txt');
    for (const source of [
      '../public-not/out.txt',
      '../missing',
      'link/out.txt',
      outside,
      pathToFileURL(outside),
    ]) {
      await expect(load(source, { root })).rejects.toMatchObject(failure('asset-denied', 'assets.root'));
    }
  });
});

describe('allow', () => {
  test('is asked about each redirect before it is followed', async () => {
    const requested: unknown[] = [];
    const origin = await serve((request, response) => {
      requested.push(request.url);
      response.writeHead(302, { location: request.url === '/a' ? '/b' : '/private' }).end();
    });
    const loading = load(`${origin}/a`, { allow: async (url) => url.pathname !== '/private' });
    await expect(loading).rejects.toMatchObject(failure('asset-denied', '/private'));
    expect(requested).toEqual(['/a', '/b']);
  });

  test('keeps credentials from another origin', async () => {
    const other = await serve((request, response) => response.end(request.headers.authorization ?? 'none'));
    const uri = await serve((_request, response) => response.writeHead(307, { location: other }).end());
    expect(await load({ uri, headers: { authorization: 'key' } }, { allow: () => true })).toBe('none');
  });

  test('covers files, unless a root vouches for the path', async () => {
    const root = folderOf({ 'a.txt': 'a' });
    const path = join(root, 'a.txt');
    const allow = () => false;
    await expect(load(path, { allow })).rejects.toMatchObject(failure('asset-denied'));
    await expect(load(pathToFileURL(path), { allow, root })).rejects.toMatchObject(failure('asset-denied'));
    expect(await load('a.txt', { allow, root })).toBe('a');
  });

  test('can be checked without reading', async () => {
    const limits = resolveLimits();
    expect(new AssetLoader(undefined, limits).authorize('a.ttf')).toBeUndefined();
    const check = new AssetLoader({ allow: () => false }, limits).authorize('a.ttf');
    await expect(check).rejects.toMatchObject(failure('asset-denied'));
  });
});

describe('limits', () => {
  test('the timeout covers a body that stalls', async () => {
    const origin = await serve((_request, response) => response.write('start'));
    await expect(load(origin, { timeout: 50 })).rejects.toMatchObject(
      failure('asset-unavailable', 'timeout'),
    );
  });

  test('assetBytes stops an endless body, and a large file', async () => {
    const origin = await serve((_request, response) => {
      const send = () => response.write(new Uint8Array(65_536));
      response.on('drain', send);
      send();
    });
    const tooLarge = failure('limit-exceeded', 'limits.assetBytes');
    await expect(load(origin, {}, { assetBytes: 1_000_000 })).rejects.toMatchObject(tooLarge);
    await expect(load('a', { root: folderOf({ a: 'four' }) }, { assetBytes: 3 })).rejects.toMatchObject(
      tooLarge,
    );
  });

  test('an abort ends running and waiting downloads', async () => {
    const controller = new AbortController();
    const origin = await serve(() => controller.abort());
    const loader = new AssetLoader(undefined, resolveLimits(), controller.signal);
    const results = await Promise.allSettled(Array.from({ length: 20 }, () => loader.load(origin)));
    for (const result of results) expect(result).toMatchObject({ reason: failure('aborted') });
  });

  test('an abort does not wait for a body that can be neither read nor cancelled', async () => {
    const controller = new AbortController();
    const never = () => new Promise<void>(() => {});
    const cancel = vi.fn(never);
    const pull = () => {
      controller.abort();
      return never();
    };
    const fetch = async () => new Response(new ReadableStream({ pull, cancel }, { highWaterMark: 0 }));
    const loader = new AssetLoader({ fetch }, resolveLimits(), controller.signal);
    await expect(loader.load('http://127.0.0.1/logo.png')).rejects.toMatchObject(failure('aborted'));
    expect(cancel).toHaveBeenCalledOnce();
  });

  test('downloads run eight at a time', async () => {
    let running = 0;
    let most = 0;
    const send = async () => {
      most = Math.max(most, ++running);
      await new Promise((resolve) => setImmediate(resolve));
      running--;
      return new Response('x');
    };
    const loader = new AssetLoader({ fetch: send }, resolveLimits());
    await Promise.all(Array.from({ length: 30 }, (_, i) => loader.load(`https://images.test/${i}`)));
    expect(most).toBe(8);
  });
});
