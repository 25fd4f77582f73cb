// Compares Platen with itself: a Table with rows of Views, and a long Stream with a short one.
import { execFileSync } from 'node:child_process';
import { cpus } from 'node:os';
import { fileURLToPath } from 'node:url';

function run(workload) {
  const program = fileURLToPath(new URL('workloads.mjs', import.meta.url));
  const options = { env: { NODE_ENV: 'production', ...process.env }, stdio: ['ignore', 'pipe', 'inherit'] };
  return JSON.parse(execFileSync(process.execPath, [program, workload], options).toString());
}

const whole = (number) => Math.round(number).toLocaleString('en');
const megabytes = (bytes) => `${whole(bytes / 2 ** 20)} MB`;
const percent = (ratio) => `${Math.round(ratio * 100)}%`;

console.log(`Node ${process.versions.node}, ${cpus().length} × ${cpus()[0].model}\n`);

const { views, table, tagged } = run('forms');
console.log(`2,000 rows as Views: ${whole(views)} ms`);
console.log(`2,000 rows as a Table: ${whole(table)} ms, ${percent(table / views)} of the time of Views`);
console.log(
  `2,000 rows as a tagged Table: ${whole(tagged)} ms, ${percent(tagged / table)} of the untagged time\n`,
);

const short = run('short');
for (const { rows, pages, size, peakBytes, rowsPerSecond } of [short, run('long')]) {
  console.log(
    `${whole(rows)} streamed rows: ${whole(rowsPerSecond)} rows/s (${percent(rowsPerSecond / short.rowsPerSecond)}), ` +
      `${megabytes(peakBytes)} at peak, ${whole(pages)} pages, a file of ${megabytes(size)}`,
  );
}
