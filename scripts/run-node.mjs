import { spawn } from 'node:child_process';

/** Runs a Node program with this process's output, and rejects if it fails. */
export function runNode(parameters, options = {}) {
  return new Promise((resolve, reject) => {
    const child = spawn(process.execPath, parameters, { stdio: 'inherit', ...options });
    child.on('error', reject);
    child.on('exit', (code, signal) => {
      if (code === 0) resolve();
      else reject(new Error(`node ${parameters.join(' ')} ended with ${code ?? signal}`));
    });
  });
}
