import { languageIn } from '../../known-names.js';

/** The kinds that have a built-in label, in the order of the words in `TRANSLATIONS`. */
const KINDS = ['figure', 'table', 'listing', 'equation', 'section', 'appendix'];

/** By language. A `#` shows where the number goes, if it does not follow the word. */
const TRANSLATIONS: Readonly<Record<string, string>> = {
  en: 'Figure|Table|Listing|Equation|Section|Appendix',
  ar: 'شكل|جدول|برنامج|معادلة|قسم|ملحق',
  bg: 'Фигура|Таблица|Листинг|Уравнение|Раздел|Приложение',
  ca: 'Figura|Taula|Llistat|Equació|Secció|Apèndix',
  cs: 'Obrázek|Tabulka|Výpis|Rovnice|Oddíl|Příloha',
  da: 'Figur|Tabel|Kode|Ligning|Afsnit|Bilag',
  de: 'Abbildung|Tabelle|Listing|Gleichung|Abschnitt|Anhang',
  el: 'Σχήμα|Πίνακας|Κώδικας|Εξίσωση|Ενότητα|Παράρτημα',
  es: 'Figura|Tabla|Listado|Ecuación|Sección|Apéndice',
  et: 'Joonis|Tabel|Kood|Valem|Jaotis|Lisa',
  fa: 'شکل|جدول|برنامه|معادله|بخش|پیوست',
  fi: 'Kuva|Taulukko|Listaus|Yhtälö|Luku|Liite',
  fr: 'Figure|Tableau|Listing|Équation|Section|Annexe',
  he: 'איור|טבלה|קוד|משוואה|סעיף|נספח',
  hi: 'चित्र|तालिका|कोड|समीकरण|अनुभाग|परिशिष्ट',
  hr: 'Slika|Tablica|Ispis|Jednadžba|Odjeljak|Dodatak',
  hu: '#. ábra|#. táblázat|#. kódrészlet|#. egyenlet|#. szakasz|#. függelék',
  id: 'Gambar|Tabel|Kode|Persamaan|Bagian|Lampiran',
  it: 'Figura|Tabella|Listato|Equazione|Sezione|Appendice',
  ja: '図#|表#|リスト#|式#|#節|付録#',
  ko: '그림|표|코드|식|#절|부록',
  lt: '# pav.|# lentelė|# kodas|# lygtis|# skyrius|# priedas',
  lv: '#. attēls|#. tabula|#. kods|#. vienādojums|#. sadaļa|#. pielikums',
  nl: 'Figuur|Tabel|Listing|Vergelijking|Paragraaf|Bijlage',
  no: 'Figur|Tabell|Kode|Ligning|Avsnitt|Vedlegg',
  pl: 'Rysunek|Tabela|Listing|Równanie|Sekcja|Dodatek',
  pt: 'Figura|Tabela|Listagem|Equação|Seção|Apêndice',
  ro: 'Figura|Tabelul|Listarea|Ecuația|Secțiunea|Anexa',
  ru: 'Рисунок|Таблица|Листинг|Уравнение|Раздел|Приложение',
  sk: 'Obrázok|Tabuľka|Výpis|Rovnica|Oddiel|Príloha',
  sl: 'Slika|Tabela|Izpis|Enačba|Razdelek|Dodatek',
  sv: 'Figur|Tabell|Kod|Ekvation|Avsnitt|Bilaga',
  th: 'รูปที่|ตารางที่|โค้ดที่|สมการที่|หัวข้อ|ภาคผนวก',
  tr: 'Şekil|Tablo|Kod|Denklem|Bölüm|Ek',
  uk: 'Рисунок|Таблиця|Лістинг|Рівняння|Розділ|Додаток',
  vi: 'Hình|Bảng|Mã|Phương trình|Mục|Phụ lục',
  zh: '图#|表#|代码#|式#|第#节|附录#',
  'zh-hant': '圖#|表#|程式碼#|式#|第#節|附錄#',
};

/** Returns the built-in label of a kind. A kind of the user's own, such as `map`, is its own label. */
export function labelOf(kind: string, locale = 'en'): string {
  const labels = TRANSLATIONS[languageIn(TRANSLATIONS, locale)].split('|');
  return labels[KINDS.indexOf(kind)] ?? kind.replace(/^./u, (first) => first.toUpperCase());
}

/** Puts a number in the place of a label's `#`, or else after the label. */
export function withLabel(label: string, number: string): string {
  if (label.includes('#')) return label.replace('#', () => number);
  return label === '' ? number : `${label} ${number}`;
}
