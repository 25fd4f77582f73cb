import { Document, Link, Page, Path, StyleSheet, Svg, Text, View } from 'platen-pdf';
import { ReportFooter, ReportHeader } from 'platen-pdf/components';
import type { ReactElement, ReactNode } from 'react';
import { baseText, colors, Logo, label } from './parts/brand.js';
import { seededRandom } from './parts/random.js';

const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const SEASON = [0.42, 0.45, 0.55, 0.7, 0.82, 0.95, 1.12, 1.18, 0.86, 0.66, 0.47, 0.52];
const ROUTES = ['North Sound', 'Inner Bay', 'Lighthouse Point', 'Long Island'];

const random = seededRandom(26);
const traffic = ROUTES.flatMap((route, index) =>
  MONTHS.map((month, at) => ({
    route,
    month,
    sailings: Math.round((150 - index * 22) * (0.6 + SEASON[at] / 2)),
    passengers: Math.round((21_000 - index * 3800) * SEASON[at] * (0.95 + random() / 10)),
    onTime: 0.87 + SEASON[at] * 0.06 + random() * 0.04,
  })),
);
const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const byMonth = MONTHS.map((month) =>
  sum(traffic.filter((row) => row.month === month).map((row) => row.passengers)),
);
const count = new Intl.NumberFormat('en-IE');
const percent = new Intl.NumberFormat('en-IE', { style: 'percent', minimumFractionDigits: 1 });

const styles = StyleSheet.create({
  page: { ...baseText, fontSize: 10.5, padding: '40 64 36' },
  heading: { fontSize: 19, fontWeight: 600, color: colors.accent, marginBottom: 8 },
  paragraph: { marginBottom: 9, lineHeight: 1.5, textAlign: 'justify' },
  row: { flexDirection: 'row', padding: '4.5 8', fontSize: 9.5 },
  figure: { width: 84, textAlign: 'right' },
});

function Chapter({ id, title, children }: { id: string; title: string; children: ReactNode }): ReactElement {
  return (
    <View id={id} bookmark={title} style={{ marginBottom: 22 }}>
      <Text style={styles.heading} minPresenceAhead={60}>
        {title}
      </Text>
      {children}
    </View>
  );
}

function Figure({ name, value }: { name: string; value: string }): ReactElement {
  return (
    <View style={{ flex: 1, padding: '12 14', borderRadius: 6, backgroundColor: colors.tint }}>
      <Text style={label}>{name}</Text>
      <Text style={{ fontSize: 22, fontWeight: 600 }}>{value}</Text>
    </View>
  );
}

function MonthlyBars(): ReactElement {
  const peak = Math.max(...byMonth);
  return (
    <View wrap={false} style={{ marginTop: 10 }}>
      <Text style={label}>Passengers per month, in thousands</Text>
      <View style={{ flexDirection: 'row', alignItems: 'flex-end', columnGap: 7, marginTop: 8 }}>
        {byMonth.map((passengers, index) => (
          <View key={MONTHS[index]} style={{ flex: 1, textAlign: 'center', fontSize: 8.5, rowGap: 3 }}>
            <Text>{(passengers / 1000).toFixed(0)}</Text>
            <View
              style={{
                height: (passengers / peak) * 130,
                borderRadius: '3 3 0 0',
                backgroundColor: passengers === peak ? colors.warm : colors.accent,
              }}
            />
            <Text style={{ color: colors.muted }}>{MONTHS[index]}</Text>
          </View>
        ))}
      </View>
    </View>
  );
}

function TrafficTable(): ReactElement {
  return (
    <View style={{ marginTop: 4 }}>
      <View
        fixed
        minPresenceAhead={60}
        style={[styles.row, label, { borderBottom: `1 solid ${colors.ink}` }]}
      >
        <Text style={{ flex: 1 }}>Route</Text>
        <Text style={{ width: 60 }}>Month</Text>
        <Text style={styles.figure}>Sailings</Text>
        <Text style={styles.figure}>Passengers</Text>
        <Text style={styles.figure}>On time</Text>
      </View>
      {traffic.map(({ route, month, sailings, passengers, onTime }, index) => (
        <View key={route + month} style={[styles.row, index % 2 === 1 && { backgroundColor: colors.tint }]}>
          <Text style={{ flex: 1 }}>{route}</Text>
          <Text style={{ width: 60 }}>{month}</Text>
          <Text style={styles.figure}>{sailings}</Text>
          <Text style={styles.figure}>{count.format(passengers)}</Text>
          <Text style={styles.figure}>{percent.format(onTime)}</Text>
        </View>
      ))}
    </View>
  );
}

function Cover(): ReactElement {
  return (
    <Page size="A4" style={[styles.page, { padding: 64, backgroundColor: colors.ink, color: 'white' }]}>
      <Svg viewBox="0 0 600 300" style={{ position: 'absolute', left: 0, right: 0, bottom: 0 }}>
        <Path d="M0 70C150-20 300 160 600 30V300H0Z" fill={colors.accent} fillOpacity={0.35} />
        <Path d="M0 150C200 60 350 240 600 120V300H0Z" fill={colors.accent} fillOpacity={0.55} />
        <Path d="M0 230C220 160 380 290 600 210V300H0Z" fill={colors.accent} />
      </Svg>
      <Logo size={44} />
      <Text style={[label, { marginTop: 170, fontSize: 10, color: '#8fd0d5' }]}>Example Ferries Ltd</Text>
      <Text style={{ marginTop: 8, fontSize: 44, lineHeight: 1.1, fontWeight: 600 }}>
        {'A year\non the water'}
      </Text>
      <Text style={{ marginTop: 14, fontSize: 14, color: '#b8c4cf' }}>
        Traffic report 2026, with sample data
      </Text>
    </Page>
  );
}

export default function Report(): ReactElement {
  return (
    <Document title="A year on the water" author="Example Ferries Ltd" language="en">
      <Cover />
      <Page size="A4" style={styles.page}>
        <ReportHeader logo={<Logo size={16} />} title="A year on the water" right="Traffic report 2026" />
        <ReportFooter left="Example Ferries Ltd" />

        <Chapter id="summary" title="The year in brief">
          <Text style={styles.paragraph}>
            Four routes ran in every month of the year. August was the busiest month on each of them, and the
            summer quarter carried more than a third of all passengers. Punctuality followed the weather: it
            was best in high summer and weakest during the January gales. The figures behind this page are
            listed under{' '}
            <Link src="#routes" style={{ color: colors.accent }}>
              Route by route
            </Link>
            .
          </Text>
          <View style={{ flexDirection: 'row', columnGap: 10, marginTop: 6 }}>
            <Figure name="Passengers" value={count.format(sum(byMonth))} />
            <Figure name="Sailings" value={count.format(sum(traffic.map((row) => row.sailings)))} />
            <Figure
              name="On time"
              value={percent.format(sum(traffic.map((row) => row.onTime)) / traffic.length)}
            />
          </View>
        </Chapter>

        <Chapter id="seasons" title="The shape of the season">
          <Text style={styles.paragraph}>
            Demand climbs steadily from March, peaks with the school holidays and falls away quickly after the
            first week of September. The small rise in December comes from families who travel home. The
            timetable follows this curve only in part, because the islands depend on a daily crossing whatever
            the number of tickets.
          </Text>
          <MonthlyBars />
        </Chapter>

        <Chapter id="routes" title="Route by route">
          <Text style={styles.paragraph}>
            A sailing counts as on time when it berths within ten minutes of the timetable. Cancelled sailings
            are left out of all three columns.
          </Text>
          <TrafficTable />
        </Chapter>

        <Chapter id="outlook" title="Outlook">
          <Text style={styles.paragraph}>
            Next year’s timetable adds an evening crossing on North Sound from June to August, where the last
            boat of the day was most often full. The winter service stays as it is. A new berth at Lighthouse
            Point, sheltered from the south-west, should recover most of the sailings that are now delayed by
            swell.
          </Text>
        </Chapter>
      </Page>
    </Document>
  );
}
