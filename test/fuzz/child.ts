// Runs each job that the test sends, and answers with what came of it.
import { Failure } from '../../src/cli/problem.js';
import { PlatenError } from '../../src/errors.js';
import type { Job, Outcome } from './sandbox.js';
import { USES } from './uses.js';

async function run({ use, input, limits, root }: Job): Promise<Omit<Outcome, 'megabytes'>> {
  const warnings: Outcome['warnings'] = [];
  const onWarning = ({ code, message }) => warnings.push({ code, message });
  // Whatever a mutated input names, no host is asked, and no file outside `root` is read.
  const assets = { root, allow: (url: URL) => root !== undefined && url.protocol === 'file:' };
  try {
    return { pdf: await USES[use](input, { onWarning, limits, assets }), warnings };
  } catch (error) {
    const isOwn = error instanceof PlatenError || error instanceof Failure;
    const { code, message, stack, cause } = Object(error);
    return { error: { isOwn, code, message, stack: cause?.stack ?? stack }, warnings };
  }
}

process.on('message', async (job: Job) => {
  const outcome = await run(job);
  process.send?.({ ...outcome, megabytes: process.resourceUsage().maxRSS / 1024 });
});
