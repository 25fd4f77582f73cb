import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect, onTestFinished, vi } from 'vitest';
import { PATIENCE } from './templates.js';

/** Starts a program, which ends with the test at the latest. */
export function start(command: string, parameters: string[], cwd?: string) {
  const { NODE_ENV: _mode, NODE_PATH: _path, ...env } = process.env;
  const child = spawn(command, parameters, { cwd, env, stdio: ['ignore', 'pipe', 'pipe'] });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (chunk) => (output += chunk));
  // Its workers share its output, so this also waits for them.
  const ended = once(child, 'close').then(([code]) => ({ code, output }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  const prints = (pattern: RegExp) =>
    vi.waitFor(() => {
      expect(output).toMatch(pattern);
      return pattern.exec(output)?.[0] as string;
    }, PATIENCE);
  return { child, ended, prints };
}

export function startModule(code: string, cwd: string) {
  return start(process.execPath, ['--input-type=module', '-e', code], cwd);
}
