// Platen's manual as a book, from the Markdown in docs/.
import { readdir, readFile } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { Columns, Document, Font, Page, PageNumber, Text, usePage, version, View } from 'platen-pdf';
import { Markdown, type MarkupStyles, ReportFooter, TableOfContents } from 'platen-pdf/components';
import type { ReactElement } from 'react';
import { baseText, colors } from './parts/brand.js';
import { HighlightedCode } from './parts/highlighted-code.js';

const { resolve } = createRequire(import.meta.url);
const mono = (face: string): string => resolve(`@expo-google-fonts/cousine/${face}/Cousine_${face}.ttf`);
Font.register({
  family: 'Cousine',
  fonts: [{ src: mono('400Regular') }, { src: mono('700Bold'), fontWeight: 700 }],
});
// One code sample is in Arabic, which Cousine lacks.
Font.register({
  family: 'Noto Sans Arabic',
  src: resolve('@fontsource/noto-sans-arabic/files/noto-sans-arabic-arabic-400-normal.woff'),
});

const DOCS = new URL('../docs/', import.meta.url);

// The chapters come in the order in which the README lists them.
const readme = await readFile(new URL('../README.md', DOCS), 'utf8');
const placeOf = (name: string): number => readme.lastIndexOf(`(docs/${name}.md)`);
const files = (await readdir(DOCS)).filter((file) => file.endsWith('.md'));
const names = files.map((file) => file.slice(0, -3)).sort((a, b) => placeOf(a) - placeOf(b));
const chapters = await Promise.all(
  names.map(async (name) => ({ name, source: await readFile(new URL(`${name}.md`, DOCS)) })),
);

/** `fonts.md#fallback` leads to that heading in that chapter. */
function link(href: string): string | undefined {
  const [, name, heading] = /^([\w-]+)\.md(?:#(.+))?$/.exec(href) ?? [];
  return names.includes(name) ? `#${name}/${heading ?? ''}` : undefined;
}

const styles: MarkupStyles = {
  'h1, h2, h3, th, strong': { fontWeight: 600 },
  h1: { fontSize: 28, color: colors.accent, marginBottom: 16 },
  h2: { fontSize: 15, marginTop: 20, marginBottom: 6 },
  h3: { fontSize: 11.5 },
  a: { color: colors.accent, textDecoration: 'none' },
  'code, pre': { fontFamily: ['Cousine', 'Noto Sans Arabic'] },
  code: { fontSize: '0.86em', backgroundColor: 'transparent', color: '#34495e' },
  pre: { fontSize: 7, lineHeight: 1.5, backgroundColor: colors.tint },
  'tr > :first-child': { paddingLeft: 0 },
};

function RunningTitle(): ReactElement {
  const { chapter } = usePage().marks;
  return <Text>{chapter?.first ?? chapter?.previous}</Text>;
}

const page = { ...baseText, padding: '56 52 36' };

export default function Manual(): ReactElement {
  return (
    <Document title="The Platen manual" language="en">
      <Page
        size="A4"
        style={{ ...baseText, padding: '220 72 64', backgroundColor: colors.accent, color: 'white' }}
      >
        <Text style={{ fontSize: 64, fontWeight: 600, lineHeight: 1.1 }}>Platen</Text>
        <View style={{ width: 56, height: 4, marginVertical: 20, backgroundColor: colors.warm }} />
        <Text style={{ fontSize: 20 }}>React components in, PDFs out</Text>
        <Text style={{ marginTop: 'auto', fontSize: 12 }}>The manual for version {version}</Text>
      </Page>
      <Page size="A4" style={page}>
        <Text
          role="H1"
          bookmark="Contents"
          style={{ fontSize: 28, fontWeight: 600, color: colors.accent, marginBottom: 16 }}
        >
          Contents
        </Text>
        <Columns gap={32} balance>
          <TableOfContents maxLevel={2} style={{ fontSize: 9.5 }} />
        </Columns>
      </Page>
      {chapters.map(({ name, source }) => (
        <Page key={name} size="A4" style={page}>
          <ReportFooter left={<RunningTitle />} right={<PageNumber />} />
          <View id={`${name}/`} marks={{ chapter: /^# (.+)/m.exec(String(source))?.[1] }}>
            <Markdown
              idPrefix={`${name}/`}
              styles={styles}
              assets={{ link }}
              components={{ pre: HighlightedCode }}
            >
              {source}
            </Markdown>
          </View>
        </Page>
      ))}
    </Document>
  );
}
