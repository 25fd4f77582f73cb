import type { Lineage } from './fiber.js';

const MAX_SITES = 12;

/** Stack frames for the places where an element and those around it were written, innermost first. */
export function elementSites(start: Lineage): string {
  const frames: string[] = [];
  for (let fiber: Lineage | null = start; fiber && frames.length < MAX_SITES; fiber = fiber.return) {
    const stack = fiber._debugStack?.stack ?? '';
    // The first frame is that of React's own `jsx`.
    const [, caller] = stack.match(/\n +at .*/g) ?? [];
    if (caller) frames.push(caller);
  }
  return frames.join('');
}
