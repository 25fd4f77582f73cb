import { Document, Header, Page, PageNumber, Stream, Text, TotalPages, View } from 'platen-pdf';
import { type DataColumn, DataTable, ReportFooter, ReportHeader } from 'platen-pdf/components';
import type { ReactElement, ReactNode } from 'react';
import { baseText, colors, Logo, label, money } from './parts/brand.js';
import { seededRandom } from './parts/random.js';

interface Crossing {
  date: Date;
  route: string;
  vehicles: number;
  fare: number;
}

interface Account {
  number: string;
  customer: string;
  crossings: Crossing[];
}

const ROUTES = [
  ['Inner Bay', 38.5],
  ['Lighthouse Point', 74],
  ['Long Island', 96.25],
  ['North Sound', 52],
] as const;
const TRADES = ['Haulage', 'Dairy', 'Timber', 'Coaches', 'Fisheries', 'Builders'];

async function* readAccounts(count: number): AsyncGenerator<Account> {
  const random = seededRandom(11);
  for (let index = 1; index <= count; index++) {
    const length = 14 + Math.floor(random() ** 3 * 60);
    const crossings = Array.from({ length }, (_, at) => {
      const [route, fare] = ROUTES[Math.floor(random() * ROUTES.length)];
      const date = new Date(Date.UTC(2026, 10, 1 + (at * 30) / length));
      return { date, route, fare, vehicles: 1 + Math.floor(random() * 4) };
    });
    yield {
      number: `F-${2600 + index}`,
      customer: `Sample ${TRADES[index % TRADES.length]} No. ${index}`,
      crossings,
    };
  }
}

const amountOf = ({ vehicles, fare }: Crossing): number => vehicles * fare;

const columns: DataColumn<Crossing>[] = [
  { key: 'date', header: 'Date', width: '1fr', format: { dateStyle: 'long', timeZone: 'UTC' } },
  { key: 'vehicles', header: 'Vehicles', width: 80, total: 'sum' },
  { key: 'fare', header: 'Fare', width: 80, format: money },
  { key: 'amount', header: 'Amount', width: 90, format: money, value: amountOf, total: 'sum' },
];

function Fact({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <View>
      <Text style={[label, { marginBottom: 3 }]}>{name}</Text>
      <Text style={{ fontWeight: 600, fontSize: 11 }}>{children}</Text>
    </View>
  );
}

/** Each starts on the front of a sheet, and counts its own pages. */
function Invoice({ number, customer, crossings }: Account): ReactElement {
  const total = crossings.reduce((sum, crossing) => sum + amountOf(crossing), 0);
  const pageOfPages = (
    <>
      Page <PageNumber scope="section" /> of <TotalPages scope="section" />
    </>
  );
  return (
    <Page
      size="A4"
      startOn="odd"
      mirrorMargins
      bookmark={`${number} ${customer}`}
      style={{ ...baseText, fontSize: 9.5, padding: '46 48 34 64' }}
    >
      <Header pages="first" style={{ flexDirection: 'row', alignItems: 'center', columnGap: 10 }}>
        <Logo size={30} />
        <Text style={{ fontSize: 15, fontWeight: 600, flexGrow: 1 }}>Example Ferries Ltd</Text>
        <Text style={{ fontSize: 24, color: colors.accent }}>Invoice</Text>
      </Header>
      <ReportHeader pages="rest" logo={<Logo size={16} />} title={`Invoice ${number}`} right={customer} />
      <ReportFooter left="Freight crossings in November 2026 · Sample data" right={pageOfPages} />

      <View
        style={{
          display: 'grid',
          gridTemplateColumns: '1fr 80 60 auto',
          margin: '34 0 26',
          padding: '12 14',
          borderRadius: 6,
          border: `0.75 solid ${colors.rule}`,
        }}
      >
        <Fact name="Billed to">{customer}</Fact>
        <Fact name="Number">{number}</Fact>
        <Fact name="Pages">
          <TotalPages scope="section" />
        </Fact>
        <View style={{ textAlign: 'right', color: colors.accent }}>
          <Fact name="Amount due">{money.format(total)}</Fact>
        </View>
      </View>
      <DataTable data={crossings} columns={columns} groupBy="route" locale="en-IE" totalLabel="Amount due" />
    </Page>
  );
}

export default function Batch(): ReactElement {
  return (
    <Document title="Freight invoices, November 2026" author="Example Ferries Ltd" language="en">
      <Stream source={readAccounts(200)}>{(account) => <Invoice {...account} />}</Stream>
    </Document>
  );
}
