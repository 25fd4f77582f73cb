import { expect, test, vi } from 'vitest';
import { serve } from '../../src/server/serve.js';

// The address is checked first, so nothing listens here.
vi.mock('../../src/server/pool.js', () => ({
  createPool() {
    throw new Error('The address was accepted');
  },
}));

test.each(['0.0.0.0', '::', '', '192.0.2.1', '127.example.com'])('"%s" needs a token', async (host) => {
  await expect(serve({ templates: '.', host })).rejects.toThrow('it needs a token');
  await expect(serve({ templates: '.', host, token: 'secret' })).rejects.toThrow('accepted');
});

test.each([undefined, '127.0.0.1', '127.8.0.1', '::1', 'localhost'])('%s needs none', async (host) => {
  await expect(serve({ templates: '.', host })).rejects.toThrow('accepted');
});
