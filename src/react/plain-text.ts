import type { ReactNode } from 'react';
import type { Node } from './node.js';
import {
  __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE as internalsOf19,
  __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED as internalsOf18,
} from './reconcilers/react-internals.js';

/** Where React looks for what answers a hook. */
const [holder, key] = internalsOf19
  ? [internalsOf19, 'H']
  : [internalsOf18?.ReactCurrentDispatcher as Record<string, unknown>, 'current'];

let hookCalls = 0;

const REFUSES_HOOKS = new Proxy(
  {},
  {
    get() {
      hookCalls++;
      throw new Error('This function calls a hook, and so React has to run it.');
    },
  },
);

/**
 * The nodes of a function that gives plain text, as most `render` props do, with no React root to render it in.
 * `undefined` if it needs React: it gives an element, calls a hook, suspends or fails.
 */
export function renderPlainText(render: () => ReactNode): Node[] | undefined {
  const dispatcher = holder[key];
  const hookCallsBefore = hookCalls;
  holder[key] = REFUSES_HOOKS;
  try {
    const result = render();
    // The function may have caught the refusal.
    return hookCalls === hookCallsBefore ? nodesOf(result) : undefined;
  } catch {
    return undefined;
  } finally {
    holder[key] = dispatcher;
  }
}

function nodesOf(result: ReactNode): Node[] | undefined {
  if (result === null || result === undefined || result === '' || typeof result === 'boolean') return [];
  if (typeof result !== 'string' && typeof result !== 'number') return undefined;
  return [{ type: 'TEXT_INSTANCE', value: String(result) }];
}
