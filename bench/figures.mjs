import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

export const MACHINE = `Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}`;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];
export const whole = (number) => Math.round(number).toLocaleString('en');

/** Runs a program of this folder with React's production build, and reads the JSON that it prints. */
export function measure(file, ...parameters) {
  const program = fileURLToPath(new URL(file, import.meta.url));
  const options = { env: { NODE_ENV: 'production', ...process.env }, stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(execFileSync(process.execPath, [program, ...parameters], options).toString());
}
