// Arranges the parts of an invoice on its page: the margins, the address window, and the parts that the caller replaces.
import {
  Footer,
  Header,
  Heading,
  PageNumber,
  type Style,
  Text,
  TotalPages,
  View,
  WithLanguage,
} from 'platen-pdf';
import { type ComponentType, createElement, isValidElement, type ReactElement, type ReactNode } from 'react';
import { invalid } from '../../src/invoice/fields.js';
import { readInvoice } from '../../src/invoice/invoice.js';
import { refuseUnknownOptions } from '../../src/known-names.js';
import { ancestorReader } from '../../src/react/ancestor-reader.js';
import { toPoints, UNITS } from '../points.js';
import { flattenStyle } from '../styles.js';
import { theme } from '../theme.js';
import { labelsFor } from '../values/labels.js';
import { isKnownLocale, statedLocale } from '../values/locale.js';
import { Lines, Totals, VatSummary } from './amounts.js';
import type { InvoicePartName, InvoicePartProps, InvoiceProps } from './invoice.js';
import { HAIRLINE, type Sheet, STRONG } from './look.js';
import { Details, Masthead, Payment, Recipient, Seller, WindowAddress } from './parties.js';
import { Wording } from './wording.js';

const { mm } = UNITS;
const ACCENT = '#1f4e79';
/** The margins of an invoice whose `Page` has no padding. DIN 5008 has a wider one at the left, for filing. */
const MARGINS = { top: 18 * mm, right: 20 * mm, bottom: 12 * mm, left: 20 * mm };
const LETTERHEAD_MARGINS = { ...MARGINS, top: 45 * mm, bottom: 30 * mm };
const WINDOW_LEFT = 25 * mm;
/** Where the address field starts in each form of DIN 5008. */
const WINDOW_TOPS = { A: 27 * mm, B: 45 * mm };
/** The width of the column with the details, the totals and the payment. */
const RIGHT_COLUMN = { width: '50%' };
const ROW: Style = { flexDirection: 'row', columnGap: 24 };
const FILLS_ROW: Style = { flex: 1 };
const TITLES = {
  invoice: 'invoice',
  'credit-note': 'creditNote',
  corrected: 'corrected',
  prepayment: 'prepayment',
} as const;

interface Parent {
  readonly type: string;
  readonly props: { readonly style?: unknown; readonly template?: unknown };
}

const WithParent = ancestorReader((type, props): Parent => ({ type, props }));

export default function InvoiceLayout(props: InvoiceProps): ReactElement {
  return (
    <WithLanguage>
      {(language) => <WithParent>{(parent) => layOut(props, language, parent)}</WithParent>}
    </WithLanguage>
  );
}

function layOut(
  props: InvoiceProps,
  inherited: string | undefined,
  parent: Parent | undefined,
): ReactElement {
  const locale = statedLocale(props.locale, props.language ?? inherited) ?? 'en';
  if (!isKnownLocale(locale)) throw invalid(`locale is "${locale}". Give a tag such as 'de-DE'.`);
  const page = parent?.type === 'PAGE' ? parent.props : undefined;
  const windowTop = windowTopOf(props.window, page !== undefined);
  const isLetterhead = props.letterhead ?? Boolean(page?.template);
  const pageStyle = flattenStyle(page?.style);
  const hasPadding = Object.entries(pageStyle).some(
    ([name, value]) => name.startsWith('padding') && value != null,
  );
  const ownMargins = isLetterhead ? LETTERHEAD_MARGINS : MARGINS;
  const margins = page && !hasPadding ? ownMargins : undefined;

  const invoice = readInvoice(props.invoice);
  const wording = new Wording(invoice, locale, props.labels);
  const sheet = { invoice, wording, accent: props.accentColor ?? ACCENT };
  const parts = partsOf(sheet, props, { isLetterhead, hasWindow: windowTop !== undefined });

  const { fontSize = 9.5, color = theme.ink } = pageStyle;
  const sides = margins && { marginLeft: windowTop ? WINDOW_LEFT : margins.left, marginRight: margins.right };
  const { fontFamily } = flattenStyle(props.style);
  const text: Style = { fontFamily, fontSize, color, lineHeight: 1.35, leadingDistribution: 'even' };
  const language = props.locale ?? props.language;
  return (
    <>
      {margins && <Header style={{ height: margins.top }} />}
      {page && (
        <Footer style={[text, sides, { paddingTop: 14, paddingBottom: margins?.bottom }]}>
          <View language={language}>{parts.footer}</View>
        </Footer>
      )}
      {windowTop && (
        <View
          language={language}
          style={[text, { position: 'absolute', top: windowTop, left: WINDOW_LEFT, width: 80 * mm }]}
        >
          {parts.recipient}
        </View>
      )}
      <View language={language} style={[text, sides, props.style]}>
        {windowTop ? (
          <WindowHead parts={parts} windowTop={windowTop - (margins?.top ?? topPaddingOf(pageStyle))} />
        ) : (
          <Head parts={parts} />
        )}
        <Body parts={parts} />
        {props.children ? <View style={{ marginTop: 14 }}>{props.children}</View> : null}
      </View>
    </>
  );
}

function windowTopOf(window: InvoiceProps['window'], isOnPage: boolean): number | undefined {
  if (!window) return undefined;
  const form = window === true ? 'B' : window;
  if (!Object.hasOwn(WINDOW_TOPS, form))
    throw invalid(`window is "${form}". Give 'A' or 'B', the forms of DIN 5008, or true.`);
  if (!isOnPage)
    throw invalid('window is measured from the edge of the sheet. Put the Invoice directly in its Page.');
  return WINDOW_TOPS[form];
}

/** A padding in relative units counts as 0, which only leaves more space below the window. */
function topPaddingOf({ paddingTop, paddingVertical, padding }: Style): number {
  return toPoints(String(paddingTop ?? paddingVertical ?? padding).split(' ')[0]) ?? 0;
}

type Parts = Record<InvoicePartName, ReactNode>;

/** Returns each part as the caller gives it, or else the built-in one. */
function partsOf(
  sheet: Sheet,
  props: InvoiceProps,
  paper: { isLetterhead: boolean; hasWindow: boolean },
): Parts {
  const { invoice, wording, accent } = sheet;
  const title = `${wording.labels[TITLES[invoice.type]]} ${invoice.number}`;
  const parts: Parts = {
    // A letterhead has the seller's name already.
    masthead: (!paper.isLetterhead || props.logo) && <Masthead {...sheet} logo={props.logo} />,
    recipient: paper.hasWindow ? <WindowAddress {...sheet} /> : <Recipient {...sheet} />,
    details: <Details {...sheet} />,
    title: (
      <Heading
        numbered={false}
        style={[STRONG, { fontSize: '1.9em', lineHeight: 1.2, color: accent, margin: 0 }]}
      >
        {title}
      </Heading>
    ),
    lines: <Lines {...sheet} />,
    vatSummary: <VatSummary {...sheet} />,
    totals: <Totals {...sheet} />,
    notes:
      invoice.notes.length > 0 && invoice.notes.map(({ text }, index) => <Text key={index}>{text}</Text>),
    payment: <Payment {...sheet} />,
    seller: <Seller {...sheet} />,
    footer: <PageFoot text={`${invoice.seller.name} · ${title}`} language={wording.language} />,
  };
  refuseUnknownOptions('parts', props.parts, Object.keys(parts));
  for (const name of Object.keys(parts) as InvoicePartName[]) {
    const own = props.parts?.[name];
    const given = { invoice: props.invoice, totals: invoice.totals, children: parts[name] };
    if (isComponent(own)) parts[name] = createElement(own, given);
    else if (typeof own === 'string') parts[name] = <Text>{own}</Text>;
    else if (own !== undefined) parts[name] = own;
  }
  return parts;
}

/** The results of `memo` and `lazy` are components too, though they are objects. */
function isComponent(part: unknown): part is ComponentType<InvoicePartProps> {
  return typeof part === 'function' || (!isValidElement(part) && '$$typeof' in Object(part));
}

function Head({ parts }: { parts: Parts }): ReactElement {
  return (
    <>
      {parts.masthead ? (
        <View style={{ alignItems: 'flex-start', marginBottom: 36 }}>{parts.masthead}</View>
      ) : null}
      <View style={[ROW, { marginBottom: 28 }]}>
        <View style={FILLS_ROW}>{parts.recipient}</View>
        <View style={RIGHT_COLUMN}>{parts.details}</View>
      </View>
    </>
  );
}

/**
 * Keeps the left side free for the address field. DIN 5008 starts the details 5 mm below the top of that field, which is
 * 45 mm high, and the subject two lines below its end. `windowTop` is measured from the top of the page's content.
 */
function WindowHead({ parts, windowTop }: { parts: Parts; windowTop: number }): ReactElement {
  const height = Math.max(0, windowTop + 45 * mm);
  return (
    <View style={{ marginLeft: 88 * mm, minHeight: height, marginBottom: 8.46 * mm }}>
      <View
        style={{ minHeight: Math.max(0, windowTop + 5 * mm), alignItems: 'flex-start', paddingBottom: 8 }}
      >
        {parts.masthead}
      </View>
      {parts.details}
    </View>
  );
}

function Body({ parts }: { parts: Parts }): ReactElement {
  return (
    <>
      {/* In a box of their own, the lines can pass their last row to the next page and leave the title behind. */}
      <View>
        <View minPresenceAhead={60} style={{ marginBottom: 10 }}>
          {parts.title}
        </View>
        {parts.lines}
      </View>
      <View wrap={false} style={[ROW, { marginTop: 12 }]}>
        <View style={FILLS_ROW}>{parts.vatSummary}</View>
        <View style={RIGHT_COLUMN}>{parts.totals}</View>
      </View>
      {parts.notes ? <View style={{ marginTop: 22, rowGap: 4 }}>{parts.notes}</View> : null}
      <View wrap={false} style={[ROW, { marginTop: 28 }]}>
        <View style={FILLS_ROW}>{parts.seller}</View>
        <View style={RIGHT_COLUMN}>{parts.payment}</View>
      </View>
    </>
  );
}

/** The pages are counted within the `Page`, so that each invoice of a batch starts at 1. */
function PageFoot({ text, language }: { text: string; language: string }): ReactElement {
  const [before, between, after] = labelsFor(language).pageOf.split('#');
  return (
    <View style={[ROW, { fontSize: '0.82em', color: theme.muted, borderTop: HAIRLINE, paddingTop: 6 }]}>
      <Text style={FILLS_ROW}>{text}</Text>
      <Text style={{ width: '12em', textAlign: 'right' }}>
        {before}
        <PageNumber scope="section" />
        {between}
        <TotalPages scope="section" />
        {after}
      </Text>
    </View>
  );
}
