import type { PreviewState } from '../state.js';

/** The pauses between two questions, in milliseconds. */
const PAUSE = { shown: 80, hidden: 1000, stopped: 500 };

const template = new URLSearchParams(location.search).get('template');

/** The address of a route of the server, for the template that this tab shows. */
export function routeOf(path: string, parameters: Record<string, string> = {}): string {
  return `${path}?${String(new URLSearchParams({ ...parameters, ...(template !== null && { template }) }))}`;
}

/**
 * Reports each new state, and `undefined` when the command stops. It asks again and again, and holds no request
 * open: a browser gives a server only six connections, which six tabs would use up.
 */
export async function followState(show: (state: PreviewState | undefined) => void): Promise<never> {
  let since = '';
  for (;;) {
    let pause = document.hidden ? PAUSE.hidden : PAUSE.shown;
    const state = await askState(since).catch(() => 'stopped' as const);
    if (state === 'stopped') {
      [since, pause] = ['', PAUSE.stopped];
      show(undefined);
    } else if (state) {
      since = state.revision;
      show(state);
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
  }
}

/** Resolves to `undefined` if the state is still at the revision `since`. */
async function askState(since: string): Promise<(PreviewState & { revision: string }) | undefined> {
  const response = await fetch(routeOf('state', { since }));
  return response.status === 204 ? undefined : response.json();
}
