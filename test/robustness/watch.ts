import { setImmediate as nextTurn } from 'node:timers/promises';
import { expect, onTestFinished, vi } from 'vitest';

/** For a call that is never answered. */
export const never = () => new Promise<never>(() => {});

export async function turns(count: number): Promise<void> {
  for (let turn = 0; turn < count; turn++) await nextTurn();
}

/** Waits until `read` gives `expected`. Unlike `vi.waitFor`, it makes no timer, and moves no fake one on. */
export async function eventually<T>(read: () => T, expected: T): Promise<void> {
  const deadline = Date.now() + 20_000;
  while (JSON.stringify(read()) !== JSON.stringify(expected) && Date.now() < deadline) await nextTurn();
  expect(read()).toEqual(expected);
}

/** Stops the clock of `setTimeout` for one test, so that a timer that is left behind can be counted. */
export function holdTimers(): void {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setInterval', 'clearInterval'] });
  onTestFinished(() => void vi.useRealTimers());
}
