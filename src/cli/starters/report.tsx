// A report with key figures, a chart and a table. Its props are the data in report.json.
import { Document, Heading, Page, StyleSheet, Text, View } from 'platen-pdf';
import { BarChart, DataTable, ReportFooter } from 'platen-pdf/components';
import type { ReactElement } from 'react';

interface Month {
  /** A month is written as 2027-01. */
  month: string;
  revenue: number;
  costs: number;
}

export interface ReportProps {
  title: string;
  company: string;
  period: string;
  currency: string;
  summary: string;
  months: Month[];
}

const LOCALE = 'en-GB';
const ACCENT = '#1f4e79';
const MUTED = '#5f6b7a';

const styles = StyleSheet.create({
  page: {
    padding: '56 56 36',
    fontSize: 10,
    lineHeight: 1.45,
    leadingDistribution: 'even',
    color: '#1a2330',
  },
  title: { margin: 0, fontSize: 28, lineHeight: 1.1, color: ACCENT },
  heading: { margin: '24 0 8', fontSize: 13, color: ACCENT },
  caption: { fontSize: 8, letterSpacing: 0.6, textTransform: 'uppercase', color: MUTED },
  figure: { flex: 1, padding: '10 12', borderRadius: 4, backgroundColor: '#eef3f8' },
});

function KeyFigure({ name, value }: { name: string; value: string }): ReactElement {
  return (
    <View style={styles.figure}>
      <Text style={styles.caption}>{name}</Text>
      <Text style={{ fontSize: 18, fontWeight: 700 }}>{value}</Text>
    </View>
  );
}

export default function Report({
  title,
  company,
  period,
  currency,
  summary,
  months,
}: ReportProps): ReactElement {
  const money = new Intl.NumberFormat(LOCALE, { style: 'currency', currency, maximumFractionDigits: 0 });
  const revenue = months.reduce((sum, month) => sum + month.revenue, 0);
  const costs = months.reduce((sum, month) => sum + month.costs, 0);

  return (
    <Document title={title} author={company} language={LOCALE}>
      <Page size="A4" style={styles.page}>
        <Heading level={1} style={styles.title}>
          {title}
        </Heading>
        <Text style={{ marginTop: 4, fontSize: 12, color: MUTED }}>
          {company} · {period}
        </Text>
        <Text style={{ marginVertical: 20 }}>{summary}</Text>

        <View style={{ flexDirection: 'row', columnGap: 12 }}>
          <KeyFigure name="Revenue" value={money.format(revenue)} />
          <KeyFigure name="Costs" value={money.format(costs)} />
          <KeyFigure name="Profit" value={money.format(revenue - costs)} />
        </View>

        <Heading level={2} style={styles.heading}>
          Revenue and costs
        </Heading>
        <BarChart
          data={months}
          x="month"
          y={[
            { key: 'revenue', label: 'Revenue', color: ACCENT },
            { key: 'costs', label: 'Costs', color: '#9dbbd8' },
          ]}
          yAxis={{ format: money }}
        />

        <Heading level={2} style={styles.heading}>
          Month by month
        </Heading>
        <DataTable
          data={months.map((month) => ({ ...month, profit: month.revenue - month.costs }))}
          columns={[
            { key: 'month', header: 'Month', format: { month: 'long', year: 'numeric' } },
            { key: 'revenue', header: 'Revenue', format: money, total: 'sum' },
            { key: 'costs', header: 'Costs', format: money, total: 'sum' },
            { key: 'profit', header: 'Profit', format: money, total: 'sum' },
          ]}
        />
        <ReportFooter left={`${company} · ${title}`} />
      </Page>
    </Document>
  );
}
