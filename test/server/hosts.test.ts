import { expect, test } from 'vitest';
import { isAllowedHost, parseHost } from '../../src/server/hosts.js';

test.each([
  ['CDN.example.com', 'https://cdn.example.com/a.png', true],
  ['cdn.example.com', 'http://cdn.example.com/a.png', true],
  ['cdn.example.com', 'https://cdn.example.com:8443/', false],
  ['cdn.example.com', 'https://cdn.example.com.example.org/', false],
  ['cdn.example.com', 'https://cdn.example.com@example.org/', false],
  ['cdn.example.com', 'ftp://cdn.example.com/', false],
  ['example.com:443', 'https://example.com/', true],
  ['example.com:443', 'http://example.com/', false],
  ['*.example.com', 'https://a.b.example.com/', true],
  ['*.example.com', 'https://example.com/', false],
  ['*.example.com', 'https://notexample.com/', false],
  ['bücher.example', 'https://xn--bcher-kva.example/', true],
])('the rule %s, asked for %s, says %s', (rule, url, isAllowed) => {
  expect(isAllowedHost([parseHost(rule)], new URL(url))).toBe(isAllowed);
});
