import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { beforeAll, expect, onTestFinished, test } from 'vitest';
import { createProject, expectReport, PACKED, REACT } from './project.js';
import { environment, run } from './run.js';

const NEXT = 'node_modules/next/dist/bin/next';

let project: string;
beforeAll(async () => {
  const dependencies = { 'platen-pdf': PACKED, react: REACT, 'react-dom': REACT, next: '~16.5.2' };
  project = await createProject(['documents', 'next'], { dependencies });
});

/** Starts the built application on a free port, until the test ends, and gives its address. */
function serve(): Promise<string> {
  const parameters = [NEXT, 'start', '--hostname', '127.0.0.1', '--port', '0'];
  const server = spawn(process.execPath, parameters, {
    cwd: project,
    env: environment(),
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  onTestFinished(async () => {
    server.kill('SIGKILL');
    await exited;
  });
  return new Promise((resolve, reject) => {
    let printed = '';
    server.stdout.on('data', (chunk) => {
      printed += chunk;
      const address = /http:\/\/127\.0\.0\.1:\d+/.exec(printed)?.[0];
      if (address && printed.includes('Ready')) resolve(address);
    });
    server.on('exit', () => reject(new Error(`Next.js ended before it was ready:\n${printed}`)));
  });
}

test.each(['--turbopack', '--webpack'])('a route handler built with %s answers with a PDF', async (flag) => {
  const { stdout, stderr } = await run(project, [process.execPath, NEXT, 'build', flag]);
  // webpack warns of each optional peer that is not installed, and must warn of nothing else.
  const output = (stdout + stderr).replace(
    /Can't resolve '(tailwindcss|shiki|@mathjax).*|Compiled with warnings/g,
    '',
  );
  expect(output).not.toMatch(/warning|Can't resolve|Critical dependency|not supported|not allowed/i);

  const address = await serve();
  for (const route of ['report', 'edge']) {
    for (const form of ['buffer', 'stream', 'response']) {
      const response = await fetch(`${address}/${route}?as=${form}`);
      expect(response.status).toBe(200);
      await expectReport(new Uint8Array(await response.arrayBuffer()), { serverReact: true });
    }
  }
});
