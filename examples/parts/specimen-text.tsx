import { Page, type Style, Text, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { baseText, colors, label } from './brand.js';
import './specimen-fonts.js';

const page: Style = { ...baseText, paddingVertical: 48, paddingHorizontal: 52 };
const row: Style = { flexDirection: 'row', gap: 18 };
const caption: Style = { fontSize: 8, color: colors.muted };

/** The first sentence of Article 1 of the Universal Declaration of Human Rights, or its start. */
const SCRIPTS = [
  ['Greek', 'el', 'Όλοι οι άνθρωποι γεννιούνται ελεύθεροι και ίσοι στην αξιοπρέπεια.'],
  ['Cyrillic', 'uk', 'Всі люди народжуються вільними і рівними у своїй гідності.'],
  ['Arabic', 'ar', 'يولد جميع الناس أحرارًا متساوين في الكرامة والحقوق.'],
  ['Hebrew', 'he', 'כל בני אדם נולדו בני חורין ושווים בערכם ובזכויותיהם.'],
  ['Devanagari', 'hi', 'सभी मनुष्यों को जन्मजात स्वतन्त्रता और समानता प्राप्त है।'],
  ['Bengali', 'bn', 'সমস্ত মানুষ স্বাধীনভাবে সমান মর্যাদা এবং অধিকার নিয়ে জন্মগ্রহণ করে।'],
  ['Tamil', 'ta', 'மனிதப் பிறவியினர் சகலரும் சுதந்திரமாகவே பிறக்கின்றனர்.'],
  ['Malayalam', 'ml', 'മനുഷ്യരെല്ലാവരും സ്വാതന്ത്ര്യത്തോടുകൂടി ജനിച്ചിട്ടുള്ളവരാണ്.'],
  ['Thai', 'th', 'มนุษย์ทั้งหลายเกิดมามีอิสระและเสมอภาคกันในเกียรติศักดิ์และสิทธิ'],
  ['Khmer', 'km', 'មនុស្សទាំងអស់កើតមកមានសេរីភាព និងសមភាព'],
  ['Chinese', 'zh', '人人生而自由，在尊严和权利上一律平等。'],
];

const NARROW = [
  ['Thai, between words', 'thai', 'th', 'เราจะเดินทางกลับบ้านพรุ่งนี้ตอนเช้าพร้อมกับครอบครัวและเพื่อนของเรา'],
  [
    'Chinese, never before a comma',
    'chinese',
    'zh',
    '会议从三点开始，在“第二会议室”举行。请大家准时到场，不要迟到。',
  ],
  [
    'Arabic, with Latin and digits',
    'arabic',
    'ar',
    'غرفة 204 (VIP) جاهزة للضيوف من الساعة 14:30 في الطابق الثاني.',
  ],
];

const HYPHENATED = [
  [
    'English',
    'en',
    'In a narrow column, hyphenation is what keeps the distances between words regular and the paragraph comfortable to read.',
  ],
  [
    'German',
    'de',
    'Die Silbentrennung berücksichtigt zusammengesetzte Hauptwörter wie Donaudampfschifffahrtsgesellschaft.',
  ],
  [
    'French',
    'fr',
    'La composition typographique traditionnelle recommande naturellement des coupures particulièrement discrètes.',
  ],
];

const FEATURES: [string, Style, string][] = [
  ['small-caps', { fontVariant: 'small-caps' }, 'Harbour Office'],
  ['oldstyle-nums', { fontVariant: 'oldstyle-nums' }, '1984 to 2036'],
  ['tabular-nums', { fontVariant: 'tabular-nums slashed-zero' }, '1,110.00'],
  ['diagonal-fractions', { fontVariant: 'diagonal-fractions' }, '1/2 3/4 7/16'],
];

const EMOJI = '🍊 🦊 🌈 🎨 🚲 ❤️ 👍🏽 🇧🇷 🇯🇵 👨🏿‍🚀 👩‍🔬';

function directionOf(language: string): Style['direction'] {
  return language === 'ar' || language === 'he' ? 'rtl' : 'ltr';
}

function Title({ children, lead }: { children: string; lead: string }): ReactElement {
  return (
    <View>
      <Text style={{ fontSize: 26, fontWeight: 600, lineHeight: 1.2 }} bookmark={children}>
        {children}
      </Text>
      <Text style={{ fontSize: 11, color: colors.muted }}>{lead}</Text>
    </View>
  );
}

function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <View style={{ marginTop: 22 }} wrap={false}>
      <Text style={[label, { color: colors.accent, marginBottom: 7 }]}>{title}</Text>
      {children}
    </View>
  );
}

function Card({ note, children }: { note: string; children: ReactNode }): ReactElement {
  return (
    <View style={{ flex: 1, gap: 4 }}>
      <View style={{ flexGrow: 1, padding: 10, borderRadius: 4, backgroundColor: colors.tint }}>
        {children}
      </View>
      <Text style={caption}>{note}</Text>
    </View>
  );
}

function Scripts(): ReactElement {
  return (
    <Page size="A4" style={page}>
      <Title lead="Shaped and broken as in a browser, and copied in the order of typing.">Scripts</Title>
      <Section title="One sentence">
        {SCRIPTS.map(([script, language, sentence]) => (
          <View
            key={script}
            style={{ ...row, alignItems: 'center', height: 35, borderTop: `0.5 solid ${colors.rule}` }}
          >
            <Text style={[caption, { width: 52 }]}>{script}</Text>
            <Text
              language={language}
              style={{
                flex: 1,
                fontSize: 13,
                fontFamily: ['Source Sans', `Noto ${script.toLowerCase()}`],
                direction: directionOf(language),
              }}
            >
              {sentence}
            </Text>
          </View>
        ))}
      </Section>
      <Section title="Line breaks">
        <View style={row}>
          {NARROW.map(([note, script, language, text]) => (
            <Card key={script} note={note}>
              <Text
                language={language}
                style={{
                  fontFamily: [`Noto ${script}`, 'Source Sans'],
                  fontSize: 11,
                  lineHeight: 1.6,
                  direction: directionOf(language),
                }}
              >
                {text}
              </Text>
            </Card>
          ))}
        </View>
      </Section>
      <Section title="Hyphenation by language">
        <View style={row}>
          {HYPHENATED.map(([note, language, text]) => (
            <Card key={language} note={note}>
              <Text language={language} style={{ textAlign: 'justify' }}>
                {text}
              </Text>
            </Card>
          ))}
        </View>
      </Section>
    </Page>
  );
}

function Fonts(): ReactElement {
  return (
    <Page size="A4" style={page}>
      <Title lead="Variable weights, OpenType features, colour and fallback.">Fonts</Title>
      <Section title="One variable font">
        {[200, 340, 480, 620, 760, 900].map((fontWeight) => (
          <View key={fontWeight} style={{ ...row, alignItems: 'center' }}>
            <Text style={[caption, { width: 20 }]}>{fontWeight}</Text>
            <Text style={{ fontFamily: 'Source Sans Variable', fontWeight, fontSize: 21, lineHeight: 1.3 }}>
              Baffling fjord traffic, <Text style={{ fontStyle: 'italic' }}>quickly waved away</Text>
            </Text>
          </View>
        ))}
      </Section>
      <Section title="Features">
        <View style={{ ...row, gap: 10 }}>
          {FEATURES.map(([note, style, text]) => (
            <Card key={note} note={note}>
              <Text style={{ fontSize: 13, color: colors.muted }}>{text}</Text>
              <Text style={[{ fontSize: 13 }, style]}>{text}</Text>
            </Card>
          ))}
        </View>
      </Section>
      <Section title="Colour emoji">
        {[
          ['COLR v1', 'Noto Emoji'],
          ['COLR v0', 'Twemoji'],
        ].map(([format, family]) => (
          <View key={family} style={{ ...row, alignItems: 'center' }}>
            <Text style={[caption, { width: 36 }]}>{format}</Text>
            <Text style={{ fontFamily: ['Source Sans', family], fontSize: 26, lineHeight: 1.5 }}>
              {EMOJI}
            </Text>
          </View>
        ))}
      </Section>
      <Section title="Outlines">
        <Text style={{ fontSize: 44, fontWeight: 600, lineHeight: 1.15, textStrokeWidth: 0.9 }}>
          <Text style={{ color: 'transparent', textStrokeColor: colors.accent }}>Hollow</Text>{' '}
          <Text style={{ color: '#fbe3c4', textStrokeColor: colors.warm }}>and filled</Text>
        </Text>
      </Section>
      <Section title="With no font registered">
        <View style={row}>
          {['Arial', 'Times New Roman', 'Courier New'].map((fontFamily) => (
            <Card key={fontFamily} note={fontFamily}>
              <View style={{ fontFamily, fontSize: 10.5 }}>
                <Text>Győr, Київ, ₴ 30</Text>
                <Text style={{ fontWeight: 700 }}>Győr, Київ, x ≠ y</Text>
                <Text style={{ fontVariant: 'small-caps' }}>Small Capitals</Text>
              </View>
            </Card>
          ))}
        </View>
      </Section>
    </Page>
  );
}

/** Two pages: the scripts that Platen sets, and what it does with fonts. */
export function TextSpecimen(): ReactElement {
  return (
    <>
      <Scripts />
      <Fonts />
    </>
  );
}
