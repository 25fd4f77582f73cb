// Node copies its own page tables for each process that it starts, which takes longer than most tools run.
// So one small shell starts them all.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, readSync, rmSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll } from 'vitest';

const NOT_FOUND = 127;
const folder = mkdtempSync(join(tmpdir(), 'platen-shell-'));
const [commandPipe, statusPipe, output, errorOutput] = ['commands', 'statuses', 'output', 'errors'].map(
  (name) => join(folder, name),
);
const quoted = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;

execFileSync('mkfifo', [commandPipe, statusPipe]);
const shell = spawn('sh', ['-c', `exec sh <${quoted(commandPipe)} >${quoted(statusPipe)}`], {
  stdio: 'ignore',
});
const commands = openSync(commandPipe, 'w');
const statuses = openSync(statusPipe, 'r');
afterAll(async () => {
  for (const pipe of [commands, statuses]) closeSync(pipe);
  await once(shell, 'exit');
  rmSync(folder, { recursive: true });
});

/** Runs a tool to its end. */
export function run(command: string, ...parameters: string[]) {
  const words = [command, ...parameters].map(quoted).join(' ');
  writeSync(commands, `${words} </dev/null >${quoted(output)} 2>${quoted(errorOutput)}; echo $?\n`);
  const answer = Buffer.alloc(8);
  const status = Number.parseInt(answer.toString('latin1', 0, readSync(statuses, answer)));
  if (status === NOT_FOUND || Number.isNaN(status))
    throw new Error(`Cannot run ${command}. Is it installed?`);
  const bytes = readFileSync(output);
  return {
    status,
    bytes,
    errors: readFileSync(errorOutput, 'utf8'),
    get text() {
      return bytes.toString();
    },
  };
}

/** What a tool prints. Throws if it fails. */
export function outputOf(command: string, ...parameters: string[]): Buffer {
  const { status, bytes, errors } = run(command, ...parameters);
  if (status !== 0) throw new Error(`${command} has failed: ${errors}`);
  return bytes;
}
