import type { Box, DynamicContent } from '../box.js';
import type { BuildContext } from './build-context.js';

/** How many levels are built in one go. The call stack holds about four times as many. */
const LEVELS_AT_ONCE = 200;
/** Some levels, such as the rows of a table, never ask. */
const LEEWAY = 4;

/** Whether the children of an element lie so deep that they must wait for layout, and its emptier stack. */
export function isPostponed({ depth }: BuildContext): boolean {
  return depth % LEVELS_AT_ONCE >= LEVELS_AT_ONCE - LEEWAY;
}

export function postponedContent(build: () => Box): DynamicContent {
  let box: Box | undefined;
  return { followsPage: false, resolve: () => ({ box: (box ??= build()), traits: 0 }) };
}
