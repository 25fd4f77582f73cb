// A sample runs as a plain program, where vitest cannot be imported. This gives it vitest's own matchers.
import { chai, JestChaiExpect } from '@vitest/expect';

chai.use(JestChaiExpect);

export const { expect } = chai;

/** A failure is an unhandled rejection, which ends the sample with an error. */
export function test(_name: string, run: () => Promise<void>): void {
  void run();
}
