// A digest of an RSS or Atom feed. Set FEED to the path of another file.
import { readFile } from 'node:fs/promises';
import { Columns, Document, Heading, Link, Page, Text, View } from 'platen-pdf';
import { Html, type MarkupStyles, ReportFooter, ReportHeader } from 'platen-pdf/components';
import type { ReactElement } from 'react';
import { baseText, colors, Logo, label } from './parts/brand.js';
import { type Entry, parseFeed } from './parts/feed.js';

const feed = parseFeed(
  await readFile(process.env.FEED ?? new URL('parts/feed.xml', import.meta.url), 'utf8'),
);
const days = new Intl.DateTimeFormat('en-IE', { dateStyle: 'long', timeZone: 'UTC' });
const times = feed.entries.flatMap(({ date }) => date?.getTime() ?? []);
const period = times.length > 0 ? days.formatRange(Math.min(...times), Math.max(...times)) : '';

const styles: MarkupStyles = {
  'p, ul, ol': { marginVertical: 6 },
  'ul, ol': { paddingLeft: 16 },
  li: { marginBottom: 2 },
  'li::marker': { color: colors.accent, fontWeight: 600 },
  'strong, b': { fontWeight: 600 },
  a: { color: colors.accent },
  'h1, h2, h3, h4': { fontSize: 11, fontWeight: 600 },
  blockquote: {
    marginVertical: 10,
    fontSize: 12.5,
    lineHeight: 1.3,
    fontStyle: 'italic',
    color: colors.accent,
    borderLeft: `2 solid ${colors.warm}`,
  },
  table: { width: '100%', marginVertical: 8, fontSize: 9.5 },
  'th, td': { padding: '3 0', borderBottom: `0.5 solid ${colors.rule}` },
  th: { ...label, textAlign: 'left' },
  figcaption: { fontSize: 8.5, color: colors.muted },
};

function Story({ entry: { title, link, date, topic, html } }: { entry: Entry }): ReactElement {
  return (
    <View role="Art" style={{ marginBottom: 22 }}>
      <Text style={label} minPresenceAhead={70}>
        {topic && <Text style={{ color: colors.warm }}>{`${topic}   `}</Text>}
        {date && days.format(date)}
      </Text>
      <Heading level={2} style={{ fontSize: 15, fontWeight: 600, lineHeight: 1.2, margin: '2 0 6' }}>
        <Link src={link} style={{ color: colors.ink, textDecoration: 'none' }}>
          {title}
        </Link>
      </Heading>
      <Html style={{ lineHeight: 1.42 }} styles={styles}>
        {html}
      </Html>
    </View>
  );
}

export default function Digest(): ReactElement {
  return (
    <Document title={feed.title} language="en">
      <Page size="A4" style={{ ...baseText, fontSize: 10.5, padding: '44 52 36' }}>
        <ReportHeader pages="rest" title={feed.title} right={period} />
        <ReportFooter left={feed.link} />
        <View style={{ marginBottom: 24, paddingBottom: 12, borderBottom: `1.5 solid ${colors.ink}` }}>
          <View style={{ flexDirection: 'row', alignItems: 'center', columnGap: 12 }}>
            <Logo size={34} />
            <Heading style={{ flex: 1, fontSize: 36, fontWeight: 600, lineHeight: 1.1, margin: 0 }}>
              {feed.title}
            </Heading>
          </View>
          <View style={{ flexDirection: 'row', columnGap: 24, marginTop: 10, color: colors.muted }}>
            <Text style={{ flex: 1 }}>{feed.subtitle}</Text>
            <Text>{period}</Text>
          </View>
        </View>
        <Columns gap={28} balance>
          {feed.entries.map((entry, index) => (
            <Story key={index} entry={entry} />
          ))}
        </Columns>
      </Page>
    </Document>
  );
}
