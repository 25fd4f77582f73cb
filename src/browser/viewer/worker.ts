// The script of the viewer's worker: it answers each message by calling a method of the `Reader`.
import { messageOf } from '../../errors.js';
import { Reader } from './reader.js';
import type { Answer, Question } from './reader-thread.js';

const reader = new Reader();

addEventListener('message', async ({ data: { id, method, parameters } }: MessageEvent<Question>) => {
  try {
    const result: unknown = await Reflect.apply(reader[method], reader, parameters);
    postMessage({ id, result } satisfies Answer, { transfer: result instanceof ImageBitmap ? [result] : [] });
  } catch (error) {
    postMessage({ id, error: messageOf(error) } satisfies Answer);
  }
});
postMessage('ready');
