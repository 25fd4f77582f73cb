// The Node build takes these from here, because the global scope of Jest's jsdom environment lacks them.
import type * as Util from 'node:util';
import { builtin } from './builtin.js';

export const { TextDecoder, TextEncoder } = builtin<typeof Util>('node:util');
