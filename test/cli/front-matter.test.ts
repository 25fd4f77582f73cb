import { expect, test } from 'vitest';
import { splitFrontMatter } from '../../src/cli/render/front-matter.js';

test('front matter gives its title, and leaves its lines empty', () => {
  expect(splitFrontMatter('---\ntitle: "Tides: 2026"\nauthor:\n  - A\n---\nText')).toEqual({
    body: '\n\n\n\n\nText',
    title: 'Tides: 2026',
  });
});

test.each(['---\nText\n---\n', '---\nNote: no end\n', 'Text\n---\na: b\n---\n'])('%j is Markdown', (body) => {
  expect(splitFrontMatter(body)).toEqual({ body });
});
