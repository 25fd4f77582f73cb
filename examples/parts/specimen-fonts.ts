import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { Font } from 'platen-pdf';

const { resolve } = createRequire(import.meta.url);

/** A large web font comes in slices. With `unicodeRange`, only those that the text needs are loaded. */
function registerSlices(family: string, styleSheet: string): void {
  const path = resolve(styleSheet);
  const faces = readFileSync(path, 'utf8').matchAll(/url\(([^)]+)\)[^}]*unicode-range: *([^;]+)/g);
  const fonts = Array.from(faces, ([, url, unicodeRange]) => ({
    src: join(dirname(path), url),
    unicodeRange,
  }));
  Font.register({ family, fonts });
}

for (const script of ['arabic', 'hebrew', 'devanagari', 'bengali', 'tamil', 'malayalam', 'thai', 'khmer']) {
  const file = `@fontsource/noto-sans-${script}/files/noto-sans-${script}-${script}-400-normal.woff2`;
  Font.register({ family: `Noto ${script}`, src: resolve(file) });
}
registerSlices('Noto chinese', '@fontsource-variable/noto-sans-sc/index.css');
registerSlices('Noto Emoji', '@infolektuell/noto-color-emoji/index.css');
Font.register({ family: 'Twemoji', src: resolve('twemoji-colr-font/twemoji.woff2') });
Font.register({
  family: 'Source Sans Variable',
  fonts: [
    { src: resolve('source-sans/VF/SourceSans3VF-Upright.ttf') },
    { src: resolve('source-sans/VF/SourceSans3VF-Italic.otf'), fontStyle: 'italic' },
  ],
});
