// The build gives this file to the reconcilers in place of `react`, of which they read nothing else.
import React from 'react';

type Internals = Record<string, unknown>;

/** What the cut-down React of the `react-server` condition shares with a renderer. */
const SERVER_KEYS = ['H', 'A', 'getCurrentStack', 'recentlyCreatedOwnerStacks'];

/** Client internals whose dispatchers are those of the server's React, so that its hooks reach us. */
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

/** React 19. */
export const __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE =
  react.__CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE ??
  (server && adaptServerInternals(server));

/** React 18. */
export const __SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED =
  react.__SECRET_INTERNALS_DO_NOT_USE_OR_YOU_WILL_BE_FIRED;
