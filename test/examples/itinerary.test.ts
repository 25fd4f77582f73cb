import { Document, Page } from 'platen-pdf';
import { Html, Tailwind } from 'platen-pdf/components';
import { createElement, type ReactNode } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { expect, test } from 'vitest';
import '../../examples/parts/brand.js';
import { Itinerary, theme } from '../../examples/parts/itinerary.js';
import { read } from '../support/render.js';

function print(content: ReactNode) {
  const html = createElement(Tailwind, { css: theme }, createElement(Html, {}, content));
  return read(createElement(Document, {}, createElement(Page, { style: { padding: 36 } }, html)));
}

test('the itinerary renders in react-dom, and in Platen with the same text in the same places', async () => {
  const element = createElement(Itinerary, { guest: 'Ann', reference: 'R-1' });
  const markup = renderToStaticMarkup(element);
  const { pages } = await print(element);
  const letters = (text: string) => text.replace(/\s/g, '').toLowerCase();
  expect(pages.map(({ text }) => letters(text))).toEqual([letters(markup.replace(/<[^>]*>/g, ''))]);
  expect((await print(markup)).pages).toEqual(pages);
});
