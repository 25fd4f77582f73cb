// Compares Platen with itself: a Table with rows of Views, and a long Stream with a short one.
import { MACHINE, measure, whole } from './figures.mjs';

const run = (workload) => measure('workloads.mjs', workload);
const megabytes = (bytes) => `${whole(bytes / 2 ** 20)} MB`;
const percent = (ratio) => `${Math.round(ratio * 100)}%`;

console.log(`${MACHINE}\n`);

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
