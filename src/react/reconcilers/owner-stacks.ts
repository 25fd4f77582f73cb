import { __CLIENT_INTERNALS_DO_NOT_USE_OR_WARN_USERS_THEY_CANNOT_UPGRADE as internals } from './react-internals.js';

const RENEWAL_MS = 1000;
let renewedAt = 0;

/**
 * Lets React record again where elements are written. Its development build does so for 10,000 elements, and then
 * waits for the reconciler to reset the count. The development reconciler does that once a second, and this does
 * the same for the production one.
 */
export function renewOwnerStacks(): void {
  if (!internals?.recentlyCreatedOwnerStacks) return;
  const now = performance.now();
  if (now - renewedAt < RENEWAL_MS) return;
  renewedAt = now;
  internals.recentlyCreatedOwnerStacks = 0;
}
