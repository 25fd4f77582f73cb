// Amounts that are carried from page to page. A `Table` with `data-carries` hands the `data-carried` text of its
// rows to its head and its foot, and shows the foot only on pages after which the table continues.
import { usePage } from 'platen-pdf';
import { languageOf } from '../values/labels.js';

export interface Carried {
  /** The text of the last row before this part of the table. It is `undefined` in the first part. */
  readonly brought: string | undefined;
  /** The text of the last row of this part. */
  readonly carried: string | undefined;
}

/** Returns the amounts for this page. Call it in the head or the foot of a table that has `data-carries`. */
export function useCarried(): Carried {
  const { previous, last } = usePage().marks.carried;
  return { brought: previous as string | undefined, carried: last as string | undefined };
}

/** "Brought forward" and "Carried forward" by language. Many languages have one term for both. */
const TRANSLATIONS: Readonly<Record<string, string>> = {
  en: 'Brought forward|Carried forward',
  ar: 'منقول من السابق|مرحّل إلى التالي',
  bg: 'Пренос|За пренасяне',
  ca: 'Suma anterior|Suma i segueix',
  cs: 'Převod|K převodu',
  da: 'Overført|Transport',
  de: 'Übertrag',
  el: 'Από μεταφορά|Σε μεταφορά',
  es: 'Suma anterior|Suma y sigue',
  et: 'Ülekanne',
  fa: 'نقل از قبل|نقل به بعد',
  fi: 'Siirto',
  fr: 'Report|À reporter',
  he: 'מהעמוד הקודם|להעברה',
  hi: 'आगे लाया गया|आगे ले जाया गया',
  hr: 'Donos|Prijenos',
  hu: 'Áthozat|Átvitel',
  id: 'Pindahan|Dipindahkan',
  it: 'Riporto|A riportare',
  ja: '前頁繰越|次頁繰越',
  ko: '전면 이월|차면 이월',
  lt: 'Perkelta|Perkelti',
  lv: 'Pārnesums',
  nl: 'Transport|Te transporteren',
  no: 'Overført|Overføres',
  pl: 'Z przeniesienia|Do przeniesienia',
  pt: 'Transporte|A transportar',
  ro: 'Report|De reportat',
  ru: 'Перенос|К переносу',
  sk: 'Prenos|Na prenos',
  sl: 'Prenos|Za prenos',
  sv: 'Transport',
  th: 'ยอดยกมา|ยอดยกไป',
  tr: 'Nakli yekûn',
  uk: 'Перенесено|До перенесення',
  vi: 'Mang sang|Chuyển trang sau',
  zh: '承前页|过次页',
  'zh-hant': '承前頁|過次頁',
};

export function forwardLabelsFor(locale = 'en'): Record<keyof Carried, string> {
  const [brought, carried = brought] = (TRANSLATIONS[languageOf(locale)] ?? TRANSLATIONS.en).split('|');
  return { brought, carried };
}
