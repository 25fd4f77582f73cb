import { Document, Heading, Page, type Style, StyleSheet, Text, View } from 'platen-pdf';
import { BarChart, LineChart, PieChart, ReportFooter, ScatterChart } from 'platen-pdf/components';
import type { ReactElement, ReactNode } from 'react';
import { baseText, colors, Logo, label } from './parts/brand.js';
import { seededRandom } from './parts/random.js';

const random = seededRandom(11);
const SERIES = [colors.accent, '#eaa458', '#12304f', '#b4d9de'];

const months = Array.from({ length: 12 }, (_, month) => {
  const season = Math.sin((month / 11) * Math.PI) ** 2;
  const tickets = Math.round(310_000 + season * 330_000 + random() * 30_000);
  const freight = Math.round(170_000 + month * 5000 + random() * 20_000);
  const onBoard = Math.round(tickets * (0.2 + random() * 0.04));
  return {
    month: new Date(Date.UTC(2026, month)),
    tickets,
    freight,
    onBoard,
    revenue: tickets + freight + onBoard,
    passengers: Math.round(tickets / 14.2),
    punctuality: 0.9 + season * 0.05 + month * 0.002 + random() * 0.012,
    punctualityBefore: 0.87 + season * 0.06 + random() * 0.015,
  };
});
type Month = (typeof months)[number];
const sumOf = (key: Exclude<keyof Month, 'month'>): number =>
  months.reduce((sum, month) => sum + month[key], 0);

const routes = [
  { route: 'North Island', change: 0.142 },
  { route: 'Old Harbour', change: 0.087 },
  { route: 'Airport Pier', change: 0.051 },
  { route: 'Lighthouse', change: -0.023 },
  { route: 'South Bank', change: -0.058 },
];
const channels = Object.entries({ App: 0.46, Website: 0.29, 'Ticket desk': 0.17, Agents: 0.08 }).map(
  ([channel, share]) => ({ channel, tickets: Math.round(sumOf('passengers') * share) }),
);
const crossings = Array.from({ length: 54 }, (_, index) => {
  const isHybrid = index % 2 === 0;
  const load = 0.22 + random() * 0.74;
  const litres = (isHybrid ? 70 + load * 60 : 115 + load * 100) + random() * 26;
  return { vessel: isHybrid ? 'Hybrid' : 'Diesel', load, litres };
});

const euros = { style: 'currency', currency: 'EUR', notation: 'compact' } as const;
const percent = { style: 'percent' } as const;
const format = (value: number, options: Intl.NumberFormatOptions): string =>
  value.toLocaleString('en', options);

const styles = StyleSheet.create({
  page: { ...baseText, padding: '40 40 28' },
  grid: { display: 'grid', gridTemplateColumns: '1fr 1fr 1fr 1fr 1fr 1fr', gap: 12 },
  card: { border: `0.5 solid ${colors.rule}`, borderRadius: 6, padding: '10 12' },
  note: { fontSize: 8.5, color: colors.muted },
});

interface FigureProps {
  name: string;
  value: string;
  note: string;
  trend: keyof Month;
}

function KeyFigure({ name, value, note, trend }: FigureProps): ReactElement {
  const hidden = { hidden: true };
  return (
    <View style={{ gridColumn: 'span 2', backgroundColor: colors.tint, borderRadius: 6, padding: '11 12' }}>
      <Text style={label}>{name}</Text>
      <View style={{ flexDirection: 'row', alignItems: 'center', justifyContent: 'space-between' }}>
        <Text style={{ fontSize: 23, fontWeight: 600 }}>{value}</Text>
        <LineChart
          data={months}
          x="month"
          y={trend}
          xAxis={hidden}
          yAxis={hidden}
          colors={SERIES}
          curve="smooth"
          style={{ width: 54, height: 22 }}
        />
      </View>
      <Text style={styles.note}>{note}</Text>
    </View>
  );
}

function Card(props: { title: string; note: string; style?: Style; children: ReactNode }): ReactElement {
  return (
    <View style={[styles.card, { gridColumn: 'span 3' }, props.style]}>
      <Heading level={2} style={{ fontSize: 11, fontWeight: 600, margin: 0 }}>
        {props.title}
      </Heading>
      <Text style={[styles.note, { marginBottom: 6 }]}>{props.note}</Text>
      <View>{props.children}</View>
    </View>
  );
}

const small = { height: 126 };

export default function Dashboard(): ReactElement {
  return (
    <Document title="The year at a glance, 2026" author="Example Ferries" language="en">
      <Page size="A4" style={styles.page}>
        <ReportFooter left="Example Ferries · The figures are sample data" />
        <View style={{ flexDirection: 'row', alignItems: 'center', marginBottom: 18 }}>
          <View style={{ flexGrow: 1 }}>
            <Text style={label}>Example Ferries · 2026</Text>
            <Heading style={{ fontSize: 24, fontWeight: 600, lineHeight: 1.2, margin: 0 }}>
              The year at a glance
            </Heading>
          </View>
          <Logo size={34} />
        </View>

        <View style={styles.grid}>
          <KeyFigure
            name="Revenue"
            value={format(sumOf('revenue'), { ...euros, maximumSignificantDigits: 3 })}
            note="Up 7.4% on 2025"
            trend="revenue"
          />
          <KeyFigure
            name="Passengers"
            value={format(sumOf('passengers'), { notation: 'compact' })}
            note="Up 5.1% on 2025"
            trend="passengers"
          />
          <KeyFigure
            name="On time"
            value={format(sumOf('punctuality') / 12, { ...percent, minimumFractionDigits: 1 })}
            note={`${format(sumOf('punctualityBefore') / 12, { ...percent, minimumFractionDigits: 1 })} in 2025`}
            trend="punctuality"
          />

          <Card title="Summer carries the year" note="Revenue by month" style={{ gridColumn: 'span 6' }}>
            <BarChart
              stacked
              data={months}
              x="month"
              y={[
                { key: 'tickets', label: 'Tickets' },
                { key: 'freight', label: 'Freight' },
                { key: 'onBoard', label: 'Sales on board' },
              ]}
              xAxis={{ format: { month: 'short' } }}
              yAxis={{ format: euros }}
              colors={SERIES}
              style={{ height: 146 }}
            />
          </Card>
          <Card title="More crossings are on time" note="Arrivals within five minutes">
            <LineChart
              data={months}
              x="month"
              y={[
                { key: 'punctuality', label: '2026' },
                { key: 'punctualityBefore', label: '2025' },
              ]}
              xAxis={{ format: { month: 'short' } }}
              yAxis={{ format: percent }}
              colors={SERIES}
              style={small}
            />
          </Card>
          <Card title="Three in four book online" note="Tickets by channel">
            <PieChart
              donut
              data={channels}
              x="channel"
              y="tickets"
              format={{ notation: 'compact' }}
              colors={SERIES}
              style={small}
            />
          </Card>
          <Card title="The island route grows fastest" note="Passengers, against 2025">
            <BarChart
              horizontal
              labels
              data={routes}
              x="route"
              y="change"
              yAxis={{
                hidden: true,
                format: { ...percent, signDisplay: 'always', minimumFractionDigits: 1 },
              }}
              colors={SERIES}
              style={small}
            />
          </Card>
          <Card title="Hybrids use two fifths less fuel" note="Litres per crossing, by seats taken">
            <ScatterChart
              data={crossings}
              x="load"
              y="litres"
              groupBy="vessel"
              xAxis={{ format: percent }}
              dotSize={4}
              colors={SERIES}
              style={small}
            />
          </Card>
        </View>
      </Page>
    </Document>
  );
}
