// The reconcilers are given this module in place of `react`. They read nothing of React but its
// internals.
import React from 'react';

type Internals = Record<string, unknown>;

/** The internals that the `react-server` build of React shares with a renderer. */
const SERVER_KEYS = ['H', 'A', 'getCurrentStack', 'recentlyCreatedOwnerStacks'];

/**
 * Builds the client internals that a reconciler expects. Their dispatchers forward to the server build's
 * internals, so hooks that are imported from that build reach Platen's reconciler.
 */
function adaptServerInternals(server: Internals): Internals {
  const client: Internals = {
    T: null,
    S: null,
    actQueue: null,
    asyncTransitions: 0,
    didUsePromise: false,
    thrownErrors: [],
  };
  for (const key of SERVER_KEYS) {
    Object.defineProperty(client, key, {
      get: () => server[key],
      set: (value: unknown) => {
        server[key] = value;
      },
    });
  }
  return client;
}

const react = React as unknown as Record<string, Internals | undefined>;
const server = react.__SERVER_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE;

/** The internals of React 19, under the name that its reconciler imports. */
export const __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE =
  react.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE ??
  (server && adaptServerInternals(server));

/** The internals of React 18, under the name that its reconciler imports. */
export const __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED =
  react.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED;
