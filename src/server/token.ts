import { createHash, timingSafeEqual } from 'node:crypto';
import { invalidOption } from './checks.js';
import { Refusal } from './refusal.js';

/** Gives a function that refuses a request without the token. */
export function authorizer(token: string | undefined): (request: Request) => void {
  if (token === undefined) return () => {};
  if (typeof token !== 'string' || !/^[!-~]+$/.test(token)) {
    // The message goes to logs, so it does not quote the token.
    throw invalidOption(
      'token',
      token ? '…' : token,
      'a secret of ASCII letters, digits and signs, with no spaces',
    );
  }
  // Digests have one length, so the time of the comparison tells nothing.
  const digest = (text: string) => createHash('sha256').update(text).digest();
  const expected = digest(token);
  return ({ headers }) => {
    const given = /^Bearer +(\S+)$/i.exec(headers.get('Authorization') ?? '')?.[1] ?? '';
    if (timingSafeEqual(digest(given), expected)) return;
    const message = 'The token is missing or wrong. Send the header Authorization: Bearer <token>.';
    throw new Refusal(401, 'unauthorized', message, { 'WWW-Authenticate': 'Bearer' });
  };
}
