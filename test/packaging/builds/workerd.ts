import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdir, writeFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { run } from './run.js';

/** Keeps wrangler from the network, and from the user's own settings. */
const offline = (project: string) => ({
  WRANGLER_SEND_METRICS: 'false',
  WRANGLER_SEND_ERROR_REPORTS: 'false',
  // The banner is what checks for an update.
  WRANGLER_HIDE_BANNER: 'true',
  CLOUDFLARE_CF_FETCH_ENABLED: 'false',
  XDG_CONFIG_HOME: join(project, '.config'),
});

export interface Worker {
  folder: string;
  /** The bytes of the upload, gzipped, as wrangler counts them. */
  size: number;
  /** The lines of workerd's configuration that say which of its features are on. */
  compatibility: string;
}

/** Bundles `name.jsx` as `wrangler deploy` does, and uploads nothing. */
export async function bundleWorker(
  project: string,
  name: string,
  date: string,
  flags: string[] = [],
): Promise<Worker> {
  const folder = join(project, `${name}-${date}`);
  const rules = [{ type: 'Data', globs: ['**/*.ttf'], fallthrough: true }];
  const config = { name, main: `${name}.jsx`, compatibility_date: date, compatibility_flags: flags, rules };
  await writeFile(`${folder}.json`, JSON.stringify(config));
  const command = ['node_modules/wrangler/bin/wrangler.js', 'deploy', '--dry-run', '--outdir', folder];
  const { stdout, stderr } = await run(
    project,
    [process.execPath, ...command, '--config', `${folder}.json`],
    offline(project),
  );
  if (stderr) throw new Error(stderr);
  const size = Number(/gzip: ([\d.]+) KiB/.exec(stdout)?.[1]) * 1024;
  return {
    folder,
    size,
    compatibility: `compatibilityDate = "${date}", compatibilityFlags = ${JSON.stringify(flags)}`,
  };
}

/** Starts workerd on a loopback port. The worker can reach no address: it answers its own `fetch` calls. */
export async function serve(project: string, { folder, compatibility }: Worker) {
  const files = await readdir(folder);
  const modules = Object.entries({ '.js': 'esModule', '.wasm': 'wasm', '.ttf': 'data' }).flatMap(
    ([extension, kind]) =>
      files
        .filter((file) => file.endsWith(extension))
        .map((file) => `(name = "${file}", ${kind} = embed "${file}")`),
  );
  const config = `using Workerd = import "/workerd/workerd.capnp";
    const config :Workerd.Config = (
      services = [
        (name = "main", worker = (modules = [${modules.join(', ')}], ${compatibility}, globalOutbound = "main")),
      ],
      sockets = [(name = "http", address = "127.0.0.1:0", http = (), service = "main")],
    );`;
  await writeFile(join(folder, 'config.capnp'), config);
  const program: string = createRequire(join(project, 'package.json'))('workerd').default;
  const server = spawn(program, ['serve', 'config.capnp', '--control-fd=3'], {
    cwd: folder,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  let log = '';
  server.stderr?.on('data', (text) => (log += text));
  const failed = once(server, 'close').then(() => Promise.reject(new Error(log)));
  const [message] = await Promise.race([once(server.stdio[3] as Readable, 'data'), failed]);
  const { port } = JSON.parse(String(message));
  return {
    get: (path: string) => fetch(`http://127.0.0.1:${port}/${path}`, { signal: AbortSignal.timeout(20_000) }),
    /** What workerd has printed: uncaught errors, and warnings of promises that crossed requests. */
    log: () => log,
    stop: () => void server.kill('SIGKILL'),
  };
}
