import type { Fiber } from './fiber.js';

const MAX_SITES = 12;

/**
 * Stack frames for the places where an element and those around it were written, innermost first.
 * Only React 19's development build records them.
 */
export function elementSites(start: Fiber): string {
  const frames: string[] = [];
  for (let fiber: Fiber | null = start; fiber && frames.length < MAX_SITES; fiber = fiber.return) {
    const stack = (fiber as { _debugStack?: Error | null })._debugStack?.stack ?? '';
    // The first frame is that of React's own `jsx`.
    const [, caller] = stack.match(/\n +at .*/g) ?? [];
    if (caller) frames.push(caller);
  }
  return frames.join('');
}
