// Documents that the side-by-side benchmark leaves out, in the API that Platen shares with react-pdf.
import { createRequire } from 'node:module';
import { createElement as h } from 'react';
import { pickByRank, seededRandom } from './random.mjs';

const { resolve } = createRequire(import.meta.url);

export const FONTS = {
  Latin: resolve('@expo-google-fonts/roboto/400Regular/Roboto_400Regular.ttf'),
  Arabic: resolve('dejavu-fonts-ttf/ttf/DejaVuSans.ttf'),
  Chinese: resolve('@expo-google-fonts/zcool-xiaowei/400Regular/ZCOOLXiaoWei_400Regular.ttf'),
};

export const PHOTOS = 300;
const PARAGRAPHS = 200;
const CARDS = 120;
const CARD_DEPTH = 8;
const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const ARABIC = 'ابتثجحخدذرزسشصضطظعغفقكلمنهوي';

const times = (length, make) => Array.from({ length }, (_, index) => make(index));

function spell(letters, least, most, random) {
  return times(least + random(most - least + 1), () => letters[random(letters.length)]).join('');
}

function vocabulary(letters, least, most) {
  const random = seededRandom(1);
  return times(20_000, () => spell(letters, least, most, random));
}

/** The 3,755 common characters of GB 2312. */
function commonHanzi() {
  const codes = times(3755, (index) => [0xb0 + Math.floor(index / 94), 0xa1 + (index % 94)]);
  return new TextDecoder('gbk').decode(Uint8Array.from(codes.flat())).split('');
}

const LATIN_WORDS = vocabulary(LATIN, 2, 9);
const ARABIC_WORDS = vocabulary(ARABIC, 2, 7);
const HANZI = commonHanzi();

const sentence = (words, count, random) => times(count, () => pickByRank(words, random)).join(' ');

/** Every item carries one, so that a reader can tell that none was lost. */
const label = (index) => `R${String(index).padStart(6, '0')}`;

function page({ Document, Page }, style, content) {
  return h(Document, null, h(Page, { size: 'A4', style: { padding: 40, fontSize: 11, ...style } }, content));
}

function prose(write, styleOf) {
  return {
    items: PARAGRAPHS,
    prepare: (random) => times(PARAGRAPHS, (index) => `${label(index)} ${write(random)}`),
    build(api, paragraphs) {
      const element = (text, key) => h(api.Text, { key, style: { marginBottom: 8, ...styleOf(key) } }, text);
      return page(api, undefined, paragraphs.map(element));
    },
  };
}

/** Rows and columns in turn, whose widths come from their content and from `flex`. */
function nest(api, texts, depth) {
  const text = h(api.Text, { style: { flexShrink: 0 } }, texts[depth]);
  if (depth === texts.length - 1) return text;
  const style =
    depth % 2 === 0
      ? { padding: 2, borderWidth: 0.5, borderColor: '#99aabb', flexGrow: 1, flexBasis: depth ? 0 : 'auto' }
      : { flexDirection: 'row', alignItems: 'center', gap: 3, backgroundColor: '#f4f6f8' };
  return h(api.View, { style }, text, nest(api, texts, depth + 1));
}

const GRID = { flexDirection: 'row', flexWrap: 'wrap', gap: 8 };
const STANDARD_FONTS = ['Helvetica', 'Times-Roman', 'Courier', 'Helvetica-Bold', 'Times-Italic'];

export const DOCUMENTS = {
  'unique-words': prose(
    (random) => times(120, () => spell(LATIN, 7, 11, random)).join(' '),
    () => ({ fontFamily: 'Latin' }),
  ),
  'standard-fonts': prose(
    (random) => sentence(LATIN_WORDS, 120, random),
    (index) => ({ fontFamily: STANDARD_FONTS[index % STANDARD_FONTS.length] }),
  ),
  'nested-cards': {
    items: CARDS,
    prepare: (random) =>
      times(CARDS, (index) => [label(index), ...times(CARD_DEPTH, () => sentence(LATIN_WORDS, 1, random))]),
    build(api, cards) {
      const card = (texts, key) =>
        h(api.View, { key, wrap: false, style: { width: '49%' } }, nest(api, texts, 0));
      return page(api, { fontFamily: 'Latin', fontSize: 8 }, h(api.View, { style: GRID }, cards.map(card)));
    },
  },
  photos: {
    items: PHOTOS,
    prepare: (random, photos) =>
      photos().map((src, index) => ({ src, caption: `${label(index)} ${sentence(LATIN_WORDS, 2, random)}` })),
    build(api, products) {
      const product = ({ src, caption }, key) =>
        h(
          api.View,
          { key, wrap: false, style: { width: 165 } },
          h(api.Image, { src, style: { height: 120, objectFit: 'cover' } }),
          h(api.Text, null, caption),
        );
      return page(api, { fontFamily: 'Latin' }, h(api.View, { style: GRID }, products.map(product)));
    },
  },
  arabic: prose(
    (random) => sentence(ARABIC_WORDS, 120, random),
    () => ({ fontFamily: 'Arabic', direction: 'rtl', textAlign: 'right' }),
  ),
  chinese: {
    ...prose(
      (random) =>
        `${times(20, () => times(5 + random(10), () => pickByRank(HANZI, random)).join('')).join('，')}。`,
      () => ({ fontFamily: 'Chinese' }),
    ),
    hasNoSpaces: true,
  },
};
