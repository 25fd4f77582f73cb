import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const REPOSITORY = fileURLToPath(new URL('../../..', import.meta.url));

export interface Output {
  stdout: string;
  stderr: string;
}

/** A user's shell: without the mode and the module path that the test runner sets for itself. */
export function environment(extra: Record<string, string> = {}): NodeJS.ProcessEnv {
  const inherited = Object.entries(process.env).filter(([key]) => !/^(NODE_(ENV|PATH)$|VITEST)/.test(key));
  return { ...Object.fromEntries(inherited), NEXT_TELEMETRY_DISABLED: '1', ...extra };
}

/** Runs a program to its end, and rejects with all that it printed if it fails. */
export function run(cwd: string, command: string[], env?: Record<string, string>): Promise<Output> {
  const [program, ...parameters] = command;
  return new Promise((resolve, reject) => {
    const options = { cwd, env: environment(env), timeout: 280_000, maxBuffer: 2 ** 26 };
    execFile(program, parameters, options, (error, stdout, stderr) => {
      if (error) reject(new Error(`${error.message}\n${stdout}`));
      else resolve({ stdout, stderr });
    });
  });
}
