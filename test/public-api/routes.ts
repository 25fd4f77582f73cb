import { vi } from 'vitest';
import { createHandler, type Pool } from '../../src/server/index.js';
import { ROUTES } from '../../src/server/routes.js';

const METHODS = ['GET', 'HEAD', 'POST', 'PUT', 'PATCH', 'DELETE'];

/** Its one job warns, so that an answer has every header that it can have. */
const pool = {
  stats: () => ({ workers: 1, running: 0, waiting: 0, full: false, closed: false }),
  async render(_template, _data, { onWarning }) {
    onWarning({ code: 'glyph-missing', message: '' });
    return new Uint8Array();
  },
} as Pool;
const handler = createHandler(pool, { token: 'secret', onWarning() {} });

/** What a handler really answers to each method on each path of its table. */
export async function reportOfRoutes(): Promise<string> {
  const lines = ['# The HTTP routes. `npm run api` writes this file.'];
  for (const { path } of ROUTES) {
    for (const method of METHODS) lines.push(...(await describeRoute(method, path)));
  }
  return `${lines.join('\n')}\n`;
}

async function describeRoute(method: string, path: string): Promise<string[]> {
  const send = (token: string) => {
    const headers = { 'Content-Type': 'application/json', Authorization: `Bearer ${token}` };
    return handler(new Request(`http://localhost${path}`, { method, headers }));
  };
  const { result: response, parameters } = await watchQuery(() => send('secret'));
  if (response.status === 405) return [];
  const metrics = (await response.text()).match(/(?<=^# TYPE ).*/gm) ?? [];
  return [
    '',
    `${method} ${path}`,
    `  query parameters: ${parameters.join(', ') || 'none'}`,
    `  with a wrong token: ${(await send('wrong')).status}`,
    `  answer: ${response.status} ${response.headers.get('Content-Type')}`,
    ...[...response.headers.keys()].map((name) => `  header: ${name}`),
    ...metrics.map((metric) => `  metric: ${metric}`),
  ];
}

/** Notes the names of the query parameters that `work` asks for. */
async function watchQuery<T>(work: () => Promise<T>) {
  const spies = (['get', 'getAll', 'has'] as const).map((name) => vi.spyOn(URLSearchParams.prototype, name));
  try {
    const result = await work();
    const names = spies.flatMap((spy) => spy.mock.calls.map(([name]) => name));
    return { result, parameters: [...new Set(names)].sort() };
  } finally {
    for (const spy of spies) spy.mockRestore();
  }
}
