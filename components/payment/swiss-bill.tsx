// Lays out a QR-bill. Every place and size is prescribed by the Swiss Implementation Guidelines and their style guide.
import { measureText, type Style, Text, View } from 'platen-pdf';
import { Fragment, type ReactElement } from 'react';
import { spacedIban } from '../../src/invoice/iban.js';
import { UNITS } from '../points.js';
import type { SwissQrBillProps } from './index.js';
import { type Bill, codeOf, type Party, readBill } from './swiss-data.js';
import { LABELS, type Labels, languageOf } from './swiss-labels.js';
import { at, BILL, BlankField, CutLines, SwissCode } from './swiss-marks.js';

const SIZE = { width: BILL.width * UNITS.mm, height: BILL.height * UNITS.mm };

/** The bill takes none of the document's text styles, since only a few plain black fonts are allowed. */
const PLAIN: Style = {
  fontFamily: 'Helvetica',
  fontWeight: 400,
  fontStyle: 'normal',
  color: 'black',
  direction: 'ltr',
  textAlign: 'left',
  textDecoration: 'none',
  textTransform: 'none',
  textIndent: 0,
  letterSpacing: 0,
  wordSpacing: 0,
  whiteSpace: 'normal',
  overflowWrap: 'anywhere',
  hyphens: 'none',
};

/** The sizes of the receipt or of the payment part. The font size is in points, and the rest in millimetres. */
interface Part {
  readonly fontSize: number;
  readonly details: {
    readonly left: number;
    readonly top: number;
    readonly width: number;
    readonly height: number;
  };
  readonly blankDebtor: { readonly width: number; readonly height: number };
}

const RECEIPT: Part = {
  fontSize: 8,
  details: { left: 5, top: 12, width: 52, height: 55 },
  blankDebtor: { width: 52, height: 20 },
};
const PAYMENT: Part = {
  fontSize: 10,
  details: { left: 118, top: 5, width: 87, height: 85 },
  blankDebtor: { width: 65, height: 25 },
};
const SMALLEST_FONT = 6;

/** A heading and its lines. One with no lines stands above a field to fill in by hand. */
type Entry = readonly [heading: string, lines: readonly string[]];

function valueStyle(fontSize: number): Style {
  return { fontSize, lineHeight: `${fontSize + 1}pt` };
}

function headingStyle(valueSize: number): Style {
  return { ...valueStyle(valueSize), fontSize: Math.max(SMALLEST_FONT, valueSize - 2), fontWeight: 700 };
}

export default function SwissBill(
  props: SwissQrBillProps & { inheritedLanguage: string | undefined },
): ReactElement {
  const bill = readBill(props);
  const code = codeOf(bill);
  const language = languageOf(props.language, props.inheritedLanguage);
  const labels = LABELS[language];
  const title: Style = { ...valueStyle(11), fontWeight: 700 };
  // The outer box keeps the bill's height free in the flow, and `data-slip` moves it to the foot of the sheet.
  return (
    <View data-slip={SIZE} wrap={false} style={{ height: SIZE.height, maxHeight: '100%', flexShrink: 0 }}>
      <View
        role="Sect"
        language={language}
        style={[PLAIN, at(0, 0, BILL.width), SIZE, { backgroundColor: 'white' }]}
      >
        {props.cutLines !== false && <CutLines />}
        <Text style={[at(5, 5, 52), title]}>{labels.receipt}</Text>
        <Details
          part={RECEIPT}
          choices={[true, false].map((hasStreets) => entriesOf(bill, labels, [], hasStreets))}
        />
        <Amount bill={bill} labels={labels} fontSize={RECEIPT.fontSize} left={5} indent={12} />
        {!bill.amount && (
          <View style={at(27, 68, 30)}>
            <BlankField width={30} height={10} />
          </View>
        )}
        <Text style={[at(5, 82, 52), headingStyle(RECEIPT.fontSize), { textAlign: 'right' }]}>
          {labels.acceptancePoint}
        </Text>

        <Text style={[at(67, 5, 51), title]}>{labels.paymentPart}</Text>
        <View style={at(67, 17, 46)}>
          <SwissCode text={code} alt={`Swiss QR Code, ${bill.creditor.name}`} />
        </View>
        <Amount bill={bill} labels={labels} fontSize={PAYMENT.fontSize} left={67} indent={15} />
        {!bill.amount && (
          <View style={at(77, 72.5, 40)}>
            <BlankField width={40} height={15} />
          </View>
        )}
        <Details
          part={PAYMENT}
          choices={[entriesOf(bill, labels, [bill.message, bill.billingInformation], true)]}
        />
        <View style={at(67, 90, 138)}>
          {bill.alternativeProcedures.map((text, index) => (
            <Procedure key={index} text={text} />
          ))}
        </View>
      </View>
    </View>
  );
}

function entriesOf(bill: Bill, labels: Labels, information: readonly string[], hasStreets: boolean): Entry[] {
  const addressOf = ({ name, street, buildingNumber, postcode, city, country }: Party): string[] => [
    name,
    hasStreets ? `${street} ${buildingNumber}`.trim() : '',
    `${country === 'CH' ? '' : `${country}-`}${postcode} ${city}`,
  ];
  // A QR reference is printed in fives from its end, and a creditor reference in fours, as an IBAN is.
  const reference =
    bill.referenceType === 'QRR'
      ? bill.reference.replace(/\B(?=(?:\d{5})+$)/g, ' ')
      : spacedIban(bill.reference);
  const entries: Entry[] = [
    [labels.account, [spacedIban(bill.iban), ...addressOf(bill.creditor)]],
    [labels.reference, [reference]],
    [labels.information, information],
  ];
  const debtor: Entry = bill.debtor ? [labels.debtor, addressOf(bill.debtor)] : [labels.blankDebtor, []];
  const filled = entries.filter(([, lines]) => lines.some(Boolean));
  return [...filled, debtor].map(([heading, lines]) => [heading, lines.filter(Boolean)]);
}

/** The style of one line of details. Billing information has no spaces, so it may wrap at any character. */
function lineStyle(line: string, fontSize: number): Style {
  return { ...valueStyle(fontSize), wordBreak: line.startsWith('//') ? 'break-all' : 'normal' };
}

function heightOf(entries: readonly Entry[], fontSize: number, { details, blankDebtor }: Part): number {
  const width = details.width * UNITS.mm;
  const heights = entries.flatMap(([, lines]) =>
    lines.length > 0
      ? lines.map((line) => measureText(line, [PLAIN, lineStyle(line, fontSize)], { width }).height)
      : [blankDebtor.height * UNITS.mm],
  );
  const headingsAndGaps = (2 * entries.length - 1) * (fontSize + 1);
  return heights.reduce((sum, height) => sum + height, headingsAndGaps);
}

/** Prints the first of the `choices` that fits its section. If none does, the last is printed in a smaller font. */
function Details({ part, choices }: { part: Part; choices: readonly Entry[][] }): ReactElement {
  const { left, top, width, height } = part.details;
  const render = (): ReactElement[] => {
    let { fontSize } = part;
    const fits = (entries: Entry[]): boolean => heightOf(entries, fontSize, part) <= height * UNITS.mm;
    const entries = choices.find(fits) ?? choices[choices.length - 1];
    while (fontSize > SMALLEST_FONT && !fits(entries)) fontSize -= 0.5;
    return entries.map(([heading, lines], index) => (
      <Fragment key={heading}>
        <Text style={[headingStyle(fontSize), index > 0 && { marginTop: fontSize + 1 }]}>{heading}</Text>
        {lines.map((line, position) => (
          <Text key={position} style={lineStyle(line, fontSize)}>
            {line}
          </Text>
        ))}
        {lines.length === 0 && <BlankField {...part.blankDebtor} />}
      </Fragment>
    ));
  };
  return <View style={at(left, top, width)} render={render} />;
}

interface AmountProps {
  bill: Bill;
  labels: Labels;
  fontSize: number;
  left: number;
  /** How far the amount stands to the right of the currency. */
  indent: number;
}

function Amount({ bill, labels, fontSize, left, indent }: AmountProps): ReactElement {
  const column = (place: Style, heading: string, value: string): ReactElement => (
    <View style={place}>
      <Text style={[headingStyle(fontSize), { marginBottom: 2 }]}>{heading}</Text>
      {value !== '' && <Text style={valueStyle(fontSize)}>{value}</Text>}
    </View>
  );
  return (
    <>
      {column(at(left, 68, indent), labels.currency, bill.currency)}
      {column(
        at(left + indent, 68, 51 - indent),
        labels.amount,
        bill.amount.replace(/\B(?=(?:\d{3})+\.)/g, ' '),
      )}
    </>
  );
}

/** One line for an alternative procedure, with its name in bold. The guidelines let its end be cut off. */
function Procedure({ text }: { text: string }): ReactElement {
  const nameLength = Math.max(0, text.search(/[:/;]/));
  return (
    <Text style={[valueStyle(7), { maxLines: 1, textOverflow: 'ellipsis', wordBreak: 'break-all' }]}>
      <Text style={{ fontWeight: 700 }}>{text.slice(0, nameLength)}</Text>
      {text.slice(nameLength)}
    </Text>
  );
}
