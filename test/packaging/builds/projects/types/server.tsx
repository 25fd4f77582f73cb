import Platen, { renderToBuffer, renderToStream } from 'platen-pdf';
import { document, options } from './document.js';

export async function render(): Promise<string> {
  (await renderToStream(document)).pipe(process.stdout);
  await Platen.renderToFile(document, 'typed.pdf');
  const buffer = await renderToBuffer(document, options);
  // @ts-expect-error: it is a Buffer, and not `any`.
  buffer.missing();
  return buffer.toString('base64');
}
