// The parts of an invoice that show amounts: the lines, the VAT summary and the totals. Their tables shrink if the
// amounts are very long, since a split would part each amount from its label.
import { Table, TableCell, TableFoot, TableHead, TableRow, Text, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { ZERO } from '../../src/invoice/amounts.js';
import type { VatCategory, VatGroup } from '../../src/invoice/data.js';
import { type Adjustment, type Line, signedAmountOf } from '../../src/invoice/invoice.js';
import { forwardLabelsFor, useCarried } from '../data-table/carried.js';
import { theme } from '../theme.js';
import type { InvoiceLabels } from './labels.js';
import { FIGURE, HAIRLINE, MUTED, type Sheet, SMALL, STRONG } from './look.js';
import { joined, type Wording } from './wording.js';

/** The amounts of the lines and the totals are inset alike, so that they line up. */
const INSET = 8;
const FIGURES = { width: 'auto', style: FIGURE };
/** A word that is longer than its column, such as a URL, is broken there. */
const WORDS = 'minmax(0, 1fr)';
const LINE_COLUMNS = [{ width: 'auto', style: MUTED }, WORDS, FIGURES, FIGURES, FIGURES, FIGURES];
const LINE_CELL = { padding: `5 ${INSET}` };
const LINE_ROW = { borderBottom: HAIRLINE };

function CarriedRow({ kind, language }: { kind: 'brought' | 'carried'; language: string }): ReactNode {
  const amount = useCarried()[kind];
  if (!amount) return null;
  return (
    <TableRow style={[STRONG, { backgroundColor: theme.tint }]}>
      <TableCell colSpan={LINE_COLUMNS.length - 1} style={FIGURE}>
        {forwardLabelsFor(language)[kind]}
      </TableCell>
      <TableCell>{amount}</TableCell>
    </TableRow>
  );
}

function HeadRow({ titles, rule }: { titles: readonly string[]; rule: string }): ReactElement {
  return (
    <TableRow style={[SMALL, STRONG, { borderBottom: rule, verticalAlign: 'bottom' }]}>
      {titles.map((title, index) => (
        <TableCell key={index}>{title}</TableCell>
      ))}
    </TableRow>
  );
}

/** The small print below a line's name. */
function remarksOf({ description, sku, period, adjustments }: Line, wording: Wording): string {
  const identity = joined([sku && `${wording.labels.sku} ${sku}`, wording.period(period)], ' · ');
  const changes = adjustments.map(
    (item) => `${wording.reason(item)}\u2002${wording.money(signedAmountOf(item).toFixed())}`,
  );
  return joined([description, identity, ...changes], '\n');
}

export function Lines({ invoice: { lines }, wording, accent }: Sheet): ReactElement {
  const { labels } = wording;
  let carried = ZERO;
  const rows = lines.map((line, index) => {
    carried = carried.plus(line.net);
    const remarks = remarksOf(line, wording);
    // The last line goes with the totals, so that they never stand on a page with no line.
    const staysWithTotals = index > 0 && index === lines.length - 1;
    return (
      <TableRow
        key={index}
        data-carried={wording.money(carried.toFixed())}
        minPresenceAhead={staysWithTotals ? 1 : 0}
        style={LINE_ROW}
      >
        <TableCell>{line.id}</TableCell>
        <TableCell>
          <View>
            <Text>{line.name}</Text>
            {remarks ? <Text style={SMALL}>{remarks}</Text> : null}
          </View>
        </TableCell>
        <TableCell>{wording.quantity(line.quantity.toFixed(), line.unit)}</TableCell>
        <TableCell>{wording.price(line)}</TableCell>
        <TableCell>{wording.vat(line.vat.category, line.vat.rate.toFixed())}</TableCell>
        <TableCell>{wording.money(line.net.toFixed())}</TableCell>
      </TableRow>
    );
  });
  const titles = [
    labels.position,
    labels.description,
    labels.quantity,
    labels.price,
    labels.vat,
    labels.amount,
  ];
  return (
    <Table data-carries overflow="shrink" columns={LINE_COLUMNS} cellStyle={LINE_CELL}>
      <TableHead>
        <HeadRow titles={titles} rule={`1 solid ${accent}`} />
        <CarriedRow kind="brought" language={wording.language} />
      </TableHead>
      {rows}
      <TableFoot repeat>
        <CarriedRow kind="carried" language={wording.language} />
      </TableFoot>
    </Table>
  );
}

const EXEMPTIONS: Partial<Record<VatCategory, keyof InvoiceLabels>> = {
  E: 'exempt',
  AE: 'reverseCharge',
  K: 'intraCommunity',
  G: 'export',
  O: 'outOfScope',
};

/** The VAT directive prescribes words such as "Reverse charge", so the caller's reason is printed after them. */
function exemptionOf({ category, reason, reasonCode }: VatGroup, labels: InvoiceLabels): string | undefined {
  const label = EXEMPTIONS[category];
  if (!label) return undefined;
  const words = labels[label];
  if (category === 'E') return `(E) ${reason ?? `${words}, ${reasonCode}`}`;
  const isRepeated = reason?.toLowerCase().includes(words.toLowerCase());
  return `(${category}) ${joined([!isRepeated && words, reason], '. ')}`;
}

export function VatSummary({ invoice: { totals }, wording }: Sheet): ReactElement {
  const { labels } = wording;
  const exemptions = joined(
    totals.vatGroups.map((group) => exemptionOf(group, labels)),
    '\n',
  );
  return (
    <View>
      <Table overflow="shrink" columns={[WORDS, FIGURES, FIGURES]} cellStyle={{ padding: `2.5 ${INSET}` }}>
        <TableHead>
          <HeadRow titles={[labels.vatRate, labels.taxable, labels.vat]} rule={HAIRLINE} />
        </TableHead>
        {totals.vatGroups.map(({ category, rate, net, vat }, index) => (
          <TableRow key={index} style={SMALL}>
            <TableCell>{wording.vat(category, rate)}</TableCell>
            <TableCell>{wording.money(net)}</TableCell>
            <TableCell>{wording.money(vat)}</TableCell>
          </TableRow>
        ))}
      </Table>
      {exemptions ? <Text style={{ fontSize: '0.88em', margin: `5 ${INSET} 0` }}>{exemptions}</Text> : null}
    </View>
  );
}

/** A row of the totals. It is left out if it has no amount, and is in small print if it only explains a sum. */
type Step = readonly [label: string, amount: string | undefined, isDetail?: boolean];

/** Returns the rows for the allowances or the charges of the whole invoice. Several stand below their sum. */
function adjustmentSteps(sum: Step, items: readonly Adjustment[], { invoice, wording }: Sheet): Step[] {
  const hasSeveralRates = invoice.totals.vatGroups.length > 1;
  const steps = items.map((item): Step => {
    const { category, rate } = item.vat;
    const vat = hasSeveralRates && `${wording.labels.vat}\u00a0${wording.vat(category, rate.toFixed())}`;
    return [joined([wording.reason(item), vat], ', '), signedAmountOf(item).toFixed(), items.length > 1];
  });
  return items.length > 1 ? [sum, ...steps] : steps;
}

export function Totals(sheet: Sheet): ReactElement {
  const { invoice, wording, accent } = sheet;
  const { totals, adjustments, prepaid, rounding } = invoice;
  const { labels } = wording;
  const allowances = adjustments.filter(({ isCharge }) => !isCharge);
  const charges = adjustments.filter(({ isCharge }) => isCharge);
  const steps: Step[] = [
    [labels.lineTotal, adjustments.length > 0 ? totals.lineTotal : undefined],
    ...adjustmentSteps([labels.allowances, ZERO.minus(totals.allowances).toFixed()], allowances, sheet),
    ...adjustmentSteps([labels.charges, totals.charges], charges, sheet),
    [labels.net, totals.net],
    [labels.vat, totals.vat],
    [labels.gross, prepaid || rounding ? totals.gross : undefined],
    [labels.prepaid, prepaid && ZERO.minus(prepaid).toFixed()],
    [labels.rounding, rounding?.toFixed()],
  ];
  const rows = steps.map(
    ([label, amount, isDetail], index) =>
      amount && (
        <TableRow key={index} style={isDetail ? SMALL : undefined}>
          <TableCell role="TH" style={isDetail ? { paddingLeft: 2 * INSET } : undefined}>
            {label}
          </TableCell>
          <TableCell>{wording.money(amount)}</TableCell>
        </TableRow>
      ),
  );
  const dueCell = { paddingVertical: 7 };
  return (
    <Table overflow="shrink" columns={[WORDS, FIGURES]} cellStyle={{ padding: `2 ${INSET} 4` }}>
      {rows}
      <TableRow
        style={[STRONG, { fontSize: '1.15em', backgroundColor: theme.tint, borderTop: `1 solid ${accent}` }]}
      >
        <TableCell role="TH" style={dueCell}>
          {invoice.type === 'credit-note' ? labels.amountCredited : labels.amountDue}
        </TableCell>
        <TableCell style={dueCell}>{wording.money(totals.due)}</TableCell>
      </TableRow>
    </Table>
  );
}
