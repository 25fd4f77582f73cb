import {
  Document,
  Header,
  Page,
  Stream,
  StyleSheet,
  Table,
  TableCell,
  TableFoot,
  TableHead,
  TableRow,
  Text,
  usePage,
  View,
} from 'platen-pdf';
import { ReportFooter, ReportHeader } from 'platen-pdf/components';
import type { ReactElement, ReactNode } from 'react';
import { baseText, colors, Logo, label, money } from './parts/brand.js';
import { seededRandom } from './parts/random.js';

interface Entry {
  date: Date;
  party: string;
  kind: string;
  /** In cents, as is the balance after the entry. */
  amount: number;
  balance: number;
}

const OPENING_BALANCE = 1_284_017;
const PARTIES = [
  ['Example Ferries Ltd', 'Transfer received', 3400],
  ['Quayside Print Works', 'Transfer', -900],
  ['Harbour Coffee', 'Card payment', -18],
  ['City Rail', 'Card payment', -64],
  ['Type & Paper Supplies', 'Card payment', -240],
  ['Northern Energy', 'Direct debit', -190],
  ['Sample Museum', 'Transfer received', 1200],
  ['Dockland Studios', 'Standing order', -1400],
  ['Enamel Sign Makers', 'Transfer', -1500],
] as const;

/** Stands in for a database cursor. */
async function* readEntries(): AsyncGenerator<Entry> {
  const random = seededRandom(7);
  let balance = OPENING_BALANCE;
  for (let index = 0; index < 118; index++) {
    const [party, kind, scale] = PARTIES[Math.floor(random() * PARTIES.length)];
    const amount = Math.round(scale * (40 + random() * 60));
    balance += amount;
    yield { date: new Date(Date.UTC(2026, 8, 1 + index * 0.77)), party, kind, amount, balance };
  }
}

const day = new Intl.DateTimeFormat('en-GB', { day: '2-digit', month: '2-digit', timeZone: 'UTC' });
const figures = new Intl.NumberFormat('en-IE', { minimumFractionDigits: 2 });
const cents = (amount: number): string => figures.format(amount / 100);

const styles = StyleSheet.create({
  page: { ...baseText, fontSize: 9.5, padding: '44 52 34' },
  carried: { fontWeight: 600, backgroundColor: colors.tint },
  entry: { borderBottom: `0.5 solid ${colors.rule}` },
  muted: { color: colors.muted },
  amount: { textAlign: 'right' },
});

function Letterhead(): ReactElement {
  return (
    <View style={{ flexDirection: 'row', alignItems: 'center', columnGap: 10, marginBottom: 40 }}>
      <Logo size={30} />
      <Text style={{ fontSize: 15, fontWeight: 600, flexGrow: 1 }}>Sample Harbour Bank</Text>
      <Text style={{ fontSize: 24, color: colors.accent }}>Statement</Text>
    </View>
  );
}

function Fact({ name, children }: { name: string; children: ReactNode }): ReactElement {
  return (
    <View>
      <Text style={[label, { marginBottom: 3 }]}>{name}</Text>
      <Text>{children}</Text>
    </View>
  );
}

function Balance({ name, value }: { name: string; value: number }): ReactElement {
  return (
    <TableRow style={styles.carried}>
      <TableCell />
      <TableCell colSpan={4}>{name}</TableCell>
      <TableCell>{cents(value)}</TableCell>
    </TableRow>
  );
}

function BroughtForward(): ReactElement {
  const { previous } = usePage().marks.balance;
  return (
    <Balance
      name={previous === undefined ? 'Opening balance' : 'Brought forward'}
      value={previous ?? OPENING_BALANCE}
    />
  );
}

function CarriedForward(): ReactElement {
  const { marks, pageNumber, totalPages } = usePage();
  return (
    <Balance
      name={pageNumber === totalPages ? 'Closing balance' : 'Carried forward'}
      value={marks.balance.last ?? OPENING_BALANCE}
    />
  );
}

function EntryRow({ date, party, kind, amount, balance }: Entry): ReactElement {
  return (
    <TableRow style={styles.entry} marks={{ balance }}>
      <TableCell>{day.format(date)}</TableCell>
      <TableCell>{party}</TableCell>
      <TableCell style={styles.muted}>{kind}</TableCell>
      <TableCell>{amount < 0 && cents(-amount)}</TableCell>
      <TableCell style={{ color: colors.accent }}>{amount > 0 && cents(amount)}</TableCell>
      <TableCell>{cents(balance)}</TableCell>
    </TableRow>
  );
}

const amountColumn = { width: 70, style: styles.amount };

export default function Statement(): ReactElement {
  return (
    <Document
      title="Statement, September to November 2026"
      author="Sample Harbour Bank"
      language="en"
      conformance={['PDF/A-2u', 'PDF/UA-1']}
    >
      <Page size="A4" style={styles.page}>
        <Header pages="first">
          <Letterhead />
        </Header>
        <ReportHeader
          pages="rest"
          logo={<Logo size={16} />}
          title="Statement"
          right="NL00 EXMP 0123 4567 89"
        />
        <ReportFooter left="Sample Harbour Bank · The entries are sample data" />

        <View style={{ display: 'grid', gridTemplateColumns: '3fr 2fr 2fr', gap: 14, marginBottom: 32 }}>
          <View style={{ gridRow: 'span 2' }}>
            <Fact name="Account holder">
              <Text style={{ fontWeight: 600 }}>Tidewater Studio</Text>
              {'\n12 Sample Quay\nRotterdam\nThe Netherlands'}
            </Fact>
          </View>
          <Fact name="Account">NL00 EXMP 0123 4567 89</Fact>
          <Fact name="Period">1 Sep to 30 Nov 2026</Fact>
          <Fact name="Currency">Euro</Fact>
          <Fact name="Opening balance">{money.format(OPENING_BALANCE / 100)}</Fact>
        </View>

        <Table
          columns={[44, '3fr', '2fr', amountColumn, amountColumn, amountColumn]}
          cellStyle={{ padding: '3.5 6' }}
        >
          <TableHead>
            <TableRow style={[label, { borderBottom: `1 solid ${colors.ink}` }]}>
              {['Date', 'Party', 'Kind', 'Paid out', 'Paid in', 'Balance'].map((name) => (
                <TableCell key={name}>{name}</TableCell>
              ))}
            </TableRow>
            <BroughtForward />
          </TableHead>
          <Stream source={readEntries()}>{(entry) => <EntryRow {...entry} />}</Stream>
          <TableFoot repeat>
            <CarriedForward />
          </TableFoot>
        </Table>
      </Page>
    </Document>
  );
}
