import { languageIn, loosely } from '../../src/known-names.js';

/** The built-in texts that components print, such as "Total" and "No data". */
export interface Labels {
  readonly total: string;
  readonly subtotal: string;
  readonly other: string;
  readonly noData: string;
  readonly series: string;
  readonly chart: string;
  /** The first `#` stands for the page's number, and the second for the count of pages. */
  readonly pageOf: string;
}

/** By language, in the order of the properties of `Labels`. */
const TRANSLATIONS: Readonly<Record<string, string>> = {
  en: 'Total|Subtotal|Other|No data|Series|Chart|Page # of #',
  ar: 'الإجمالي|المجموع الفرعي|أخرى|لا توجد بيانات|سلسلة|مخطط|صفحة # من #',
  bg: 'Общо|Междинна сума|Други|Няма данни|Серия|Диаграма|Страница # от #',
  ca: 'Total|Subtotal|Altres|Sense dades|Sèrie|Gràfic|Pàgina # de #',
  cs: 'Celkem|Mezisoučet|Ostatní|Žádná data|Řada|Graf|Strana # z #',
  da: 'I alt|Subtotal|Andet|Ingen data|Serie|Diagram|Side # af #',
  de: 'Summe|Zwischensumme|Sonstige|Keine Daten|Reihe|Diagramm|Seite # von #',
  el: 'Σύνολο|Μερικό σύνολο|Άλλα|Χωρίς δεδομένα|Σειρά|Γράφημα|Σελίδα # από #',
  es: 'Total|Subtotal|Otros|Sin datos|Serie|Gráfico|Página # de #',
  et: 'Kokku|Vahesumma|Muu|Andmed puuduvad|Sari|Diagramm|Lehekülg # / #',
  fa: 'جمع کل|جمع جزء|سایر|بدون داده|سری|نمودار|صفحه # از #',
  fi: 'Yhteensä|Välisumma|Muut|Ei tietoja|Sarja|Kaavio|Sivu # / #',
  fr: 'Total|Sous-total|Autres|Aucune donnée|Série|Graphique|Page # sur #',
  he: 'סה״כ|סכום ביניים|אחר|אין נתונים|סדרה|תרשים|עמוד # מתוך #',
  hi: 'कुल|उप-योग|अन्य|कोई डेटा नहीं|श्रृंखला|चार्ट|पृष्ठ # / #',
  hr: 'Ukupno|Međuzbroj|Ostalo|Nema podataka|Niz|Grafikon|Stranica # od #',
  hu: 'Összesen|Részösszeg|Egyéb|Nincs adat|Adatsor|Diagram|# / #. oldal',
  id: 'Total|Subtotal|Lainnya|Tidak ada data|Seri|Grafik|Halaman # dari #',
  it: 'Totale|Subtotale|Altro|Nessun dato|Serie|Grafico|Pagina # di #',
  ja: '合計|小計|その他|データなし|系列|グラフ|# / # ページ',
  ko: '합계|소계|기타|데이터 없음|계열|차트|# / # 페이지',
  lt: 'Iš viso|Tarpinė suma|Kita|Nėra duomenų|Seka|Diagrama|Puslapis # iš #',
  lv: 'Kopā|Starpsumma|Citi|Nav datu|Sērija|Diagramma|Lapa # no #',
  nl: 'Totaal|Subtotaal|Overig|Geen gegevens|Reeks|Grafiek|Pagina # van #',
  no: 'Totalt|Delsum|Annet|Ingen data|Serie|Diagram|Side # av #',
  pl: 'Razem|Suma częściowa|Inne|Brak danych|Seria|Wykres|Strona # z #',
  pt: 'Total|Subtotal|Outros|Sem dados|Série|Gráfico|Página # de #',
  ro: 'Total|Subtotal|Altele|Fără date|Serie|Diagramă|Pagina # din #',
  ru: 'Итого|Промежуточный итог|Прочее|Нет данных|Ряд|Диаграмма|Страница # из #',
  sk: 'Spolu|Medzisúčet|Ostatné|Žiadne údaje|Rad|Graf|Strana # z #',
  sl: 'Skupaj|Delna vsota|Drugo|Ni podatkov|Niz|Grafikon|Stran # od #',
  sv: 'Totalt|Delsumma|Övrigt|Inga data|Serie|Diagram|Sida # av #',
  th: 'รวม|รวมย่อย|อื่น ๆ|ไม่มีข้อมูล|ชุดข้อมูล|แผนภูมิ|หน้า # จาก #',
  tr: 'Toplam|Ara toplam|Diğer|Veri yok|Seri|Grafik|Sayfa # / #',
  uk: 'Разом|Проміжний підсумок|Інше|Немає даних|Ряд|Діаграма|Сторінка # з #',
  vi: 'Tổng cộng|Tổng phụ|Khác|Không có dữ liệu|Chuỗi|Biểu đồ|Trang # / #',
  zh: '合计|小计|其他|无数据|系列|图表|第 # 页，共 # 页',
  'zh-hant': '合計|小計|其他|無資料|數列|圖表|第 # 頁，共 # 頁',
};

/** Returns the built-in texts for a locale, in English if its language has no translation. */
export function labelsFor(locale = 'en'): Labels {
  const [total, subtotal, other, noData, series, chart, pageOf] = TRANSLATIONS[languageOf(locale)].split('|');
  return { total, subtotal, other, noData, series, chart, pageOf };
}

/** Returns the key of `TRANSLATIONS` to use for a locale. */
export function languageOf(locale: string): string {
  return languageIn(TRANSLATIONS, locale);
}

/** Words that label a row of totals in spreadsheets, besides those in `TRANSLATIONS`. */
const OTHER_TOTALS =
  'totals|subtotals|totaux|totales|totali|sum|sums|suma|summa|somme|soma|som|overall|gesamt|insgesamt|gesamtsumme|gesamtbetrag|' +
  'gesamtergebnis|endsumme|ergebnis|eindtotaal|totalsumma|ogółem|łącznie|всего|итог|всього|المجموع|סה"כ|総計|总计|總計|총계|σ|∑';

/**
 * Text longer than this is taken as a description and not as a total's label, even if it contains a word like
 * "total".
 */
const MAX_LABEL_LENGTH = 80;

export interface TotalLabel {
  readonly text: string;
  /** Whether the text has no words besides those for a total, as in "Grand total:" and "Total 2026". */
  readonly isBare: boolean;
}

function wordsOf(text: string): string[] {
  return loosely(text).match(/[^\s!-@[-`{-~–—：]+/g) ?? [];
}

let totalPhrases: ReadonlySet<string> | undefined;

function isTotalPhrase(words: readonly string[]): boolean {
  totalPhrases ??= new Set(
    Object.values(TRANSLATIONS)
      .flatMap((labels) => labels.split('|', 2))
      .concat(OTHER_TOTALS.split('|'), 'grand total', 'sub total', 'total general', 'total général')
      .map((phrase) => wordsOf(phrase).join(' ')),
  );
  return totalPhrases.has(words.join(' '));
}

/** Finds the first string that starts or ends with a phrase meaning "total", in any of the supported languages. */
export function totalLabelIn(values: readonly unknown[]): TotalLabel | undefined {
  for (const text of values) {
    if (typeof text !== 'string' || text.length > MAX_LABEL_LENGTH) continue;
    const words = wordsOf(text);
    if (words.length === 0) continue;
    const ends = [words.slice(0, 1), words.slice(0, 2), words.slice(-1), words.slice(-2)];
    if (ends.some(isTotalPhrase)) return { text, isBare: isTotalPhrase(words) };
  }
  return undefined;
}
