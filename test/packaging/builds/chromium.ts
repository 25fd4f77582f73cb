import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { delimiter, join } from 'node:path';
import { decode } from 'fast-png';
import { type Browser, type BrowserContextOptions, chromium, type Page } from 'playwright-core';
import { onTestFinished } from 'vitest';

/** No `eval`, and no request but for the site's own scripts: not even for a `data:` URL. */
export const POLICY = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; frame-src blob:";

export function launchChromium(): Promise<Browser> {
  const onPath = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, 'chromium'));
  const executablePath = process.env.CHROMIUM ?? onPath.find((path) => existsSync(path));
  if (!executablePath) throw new Error('Put chromium on the PATH, or its path in the CHROMIUM variable.');
  const args = [
    '--disable-gpu',
    '--disable-quic',
    '--no-first-run',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
  ];
  return chromium.launch({ executablePath, args });
}

export interface Visit {
  page: Page;
  /** Uncaught errors, warnings, and what the policy refused. */
  problems: string[];
  /** Every script that was served. */
  scripts: Buffer[];
  download(linkText: string): Promise<{ fileName: string; bytes: Buffer }>;
}

/** Serves `folder` under the policy and opens a page of it, until the test ends. */
export async function visit(
  browser: Browser,
  folder: string,
  file: string,
  {
    policy = `${POLICY}; worker-src 'self' blob:`,
    ...device
  }: BrowserContextOptions & { policy?: string } = {},
): Promise<Visit> {
  const scripts: Buffer[] = [];
  const server = createServer((request, response) => {
    const { pathname } = new URL(request.url ?? '/', 'http://127.0.0.1');
    const isScript = pathname.endsWith('.js');
    const headers = {
      'Content-Type': `text/${isScript ? 'javascript' : 'html'}; charset=utf-8`,
      'Content-Security-Policy': policy,
    };
    readFile(join(folder, pathname)).then(
      (body) => {
        if (isScript) scripts.push(body);
        response.writeHead(200, headers).end(body);
      },
      () => response.writeHead(pathname === '/favicon.ico' ? 204 : 404).end(),
    );
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const page = await browser.newPage(device);
  onTestFinished(async () => {
    await page.close();
    server.close();
  });
  const problems: string[] = [];
  page.setDefaultTimeout(45_000);
  page.on('pageerror', (error) => problems.push(String(error)));
  page.on('console', (message) => {
    if (['error', 'warning'].includes(message.type())) problems.push(message.text());
  });
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/${file}`);

  async function download(linkText: string) {
    const link = page.getByRole('link', { name: linkText });
    await link.waitFor().catch((cause) => Promise.reject(new Error(problems.join('\n'), { cause })));
    const [saved] = await Promise.all([page.waitForEvent('download'), link.click()]);
    return { fileName: saved.suggestedFilename(), bytes: await readFile(await saved.path()) };
  }
  return { page, problems, scripts, download };
}

/** The red, green and blue of a point of the window. */
export async function colorOnScreen(page: Page, x: number, y: number): Promise<number[]> {
  const { data } = decode(await page.screenshot({ clip: { x, y, width: 1, height: 1 } }));
  return [...data.subarray(0, 3)];
}
