// Usage: node jobs/run.mjs [--jobs a,b] [--engines x,y] [--scale N] [--seed N] [--timeout SECONDS] [--json]
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import editing from './editing.mjs';
import writing from './writing.mjs';

const JOBS = { ...writing, ...editing };
const text = (value) => ({ type: 'string', default: value });
const { values: options } = parseArgs({
  options: {
    jobs: text(Object.keys(JOBS).join()),
    engines: text(''),
    scale: text('1'),
    seed: text('0'),
    timeout: text('120'),
    json: { type: 'boolean' },
    one: text(''),
  },
});
process.chdir(fileURLToPath(new URL('..', import.meta.url)));
mkdirSync('out', { recursive: true });

function read(program, args, bytes) {
  writeFileSync('out/checked', bytes);
  return execFileSync(program, args, {
    encoding: 'utf8',
    maxBuffer: 2 ** 30,
    stdio: ['ignore', 'pipe', 'ignore'],
  });
}

/** A time counts only if all `size` items are in the result. */
function itemsIn(result, job) {
  const parts = [result].flat();
  if (parts[0][1] === 0x50 && parts[0][0] === 0x89)
    return parts.filter((png) =>
      /^119[01]x168[34] 0\.[89]/.test(read('identify', ['-format', '%wx%h %[fx:mean]', 'out/checked'], png)),
    ).length;
  if (job.isSigned && !read('pdfsig', ['-nocert', 'out/checked'], result).includes('Signature is Valid'))
    return 0;
  if (job.password && !Buffer.from(result).includes('/Encrypt')) return 0;
  const unlock = job.password ? ['-upw', job.password] : [];
  const words = parts
    .map((part) =>
      typeof part === 'string' ? part : read('pdftotext', [...unlock, 'out/checked', '-'], part),
    )
    .join(' ');
  const marks = new Set(words.match(/R\d{6}/g)).size;
  return job.pictures
    ? Math.min(marks, read('pdfimages', ['-list', 'out/checked'], result).match(/ image /g).length)
    : marks;
}

async function measureHere(name, engine, size) {
  const job = JOBS[name];
  const runs = job.runs ?? (size === job.sizes[0] ? 30 : 3);
  const warmups = Math.ceil(runs / 3);
  const run = await job.engines[engine]();
  const times = [];
  let result;
  for (let round = 0; round < warmups + runs; round++) {
    const input = await job.input(size, Number(options.seed) + round);
    const start = performance.now();
    result = await run(input);
    if (round >= warmups) times.push(performance.now() - start);
  }
  const found = itemsIn(result, job);
  if (found !== size) return { error: `${found} of ${size} items in the result` };
  const bytes = [result].flat().reduce((sum, part) => sum + part.length, 0);
  return { ms: times.sort((a, b) => a - b)[runs >> 1], bytes };
}

function measure(name, engine, size) {
  const args = ['jobs/run.mjs', '--one', `${name},${engine},${size}`, '--seed', options.seed];
  const env = { NODE_ENV: 'production', ...process.env };
  const child = spawnSync(process.execPath, args, { encoding: 'utf8', timeout: options.timeout * 1000, env });
  if (child.error) return { error: `over ${Number(options.timeout)} s` };
  if (child.status !== 0)
    return { error: (child.stderr.match(/.*Error.*/)?.[0] ?? `exit ${child.status}`).slice(0, 90) };
  return JSON.parse(child.stdout.trim().split('\n').at(-1));
}

if (options.one) {
  const [name, engine, size] = options.one.split(',');
  console.log(JSON.stringify(await measureHere(name, engine, Number(size))));
  process.exit();
}

for (const job of options.jobs.split(',')) {
  const { sizes, engines } = JOBS[job];
  const chosen = Object.keys(engines).filter(
    (engine) => !options.engines || options.engines.split(',').includes(engine),
  );
  for (const size of sizes.map((size, index) => (index ? size * options.scale : size))) {
    const results = Object.fromEntries(chosen.map((engine) => [engine, measure(job, engine, size)]));
    const { platen, ...peers } = results;
    const ratio = platen?.ms && Math.min(...Object.values(peers).map(({ ms }) => ms ?? Infinity)) / platen.ms;
    const cells = Object.entries(results).map(
      ([engine, { ms, bytes, error }]) =>
        `${engine} ${error ?? `${ms.toFixed(1)} ms, ${Math.round(bytes / 1024)} KB`}`,
    );
    console.log(
      options.json
        ? JSON.stringify({ job, size, ratio, results })
        : `${`${job} ${size}`.padEnd(17)}${(ratio ?? 0).toFixed(2).padStart(6)}x | ${cells.join(' | ')}`,
    );
  }
}
