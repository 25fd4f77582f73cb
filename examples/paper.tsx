import {
  Columns,
  Document,
  Figure,
  Footer,
  Footnote,
  Header,
  Heading,
  type HeadingProps,
  IndexEntry,
  Page,
  PageNumber,
  Ref,
  StyleSheet,
  Text,
  View,
} from 'platen-pdf';
import { Code, Formula, Index } from 'platen-pdf/components';
import type { PropsWithChildren, ReactElement, ReactNode } from 'react';
import { HoldingChart, LISTING, ResultsTable, TailChart, Timelines } from './parts/paper-figures.js';

const TITLE = 'Why the Ferry Is Always Late';

const styles = StyleSheet.create({
  page: { fontFamily: 'Times-Roman', fontSize: 10.5, lineHeight: '13pt', padding: '56 56 44' },
  title: {
    fontSize: 22,
    fontWeight: 400,
    lineHeight: 1.2,
    textAlign: 'center',
    marginTop: 20,
    marginBottom: 8,
  },
  abstract: { fontSize: 9.5, lineHeight: '12pt', textAlign: 'justify', margin: '16 56 24' },
  section: { fontSize: 12, marginTop: 15, marginBottom: 5 },
  subsection: { fontSize: 10.5, marginTop: 10, marginBottom: 3 },
  runningHead: {
    flexDirection: 'row',
    justifyContent: 'space-between',
    fontSize: 9,
    fontStyle: 'italic',
    marginBottom: 18,
  },
});

function Section({ level = 1, ...props }: PropsWithChildren<HeadingProps>): ReactElement {
  return <Heading level={level} style={level === 1 ? styles.section : styles.subsection} {...props} />;
}

/** A paragraph is indented only where it follows another. */
function P({ indent, children }: { indent?: boolean; children: ReactNode }): ReactElement {
  return <Text style={{ textAlign: 'justify', textIndent: indent ? '1.2em' : 0 }}>{children}</Text>;
}

const tex = String.raw;
const math = (source: TemplateStringsArray): ReactElement => <Formula>{tex(source)}</Formula>;

const introduction = (
  <>
    <Section>Introduction</Section>
    <P>
      A ferry that sails every ten minutes should keep its passengers waiting for five. Ask them, and they
      will say that it is nearer eight. The operator replies with the log, which shows six boats in every
      hour, and puts the difference down to impatience. Yet both are right. The log counts boats, and the
      passengers count themselves.
    </P>
    <Figure
      id="timelines"
      placement="bottom"
      style={{ columnSpan: 'all' }}
      caption="Two hours with six sailings each. The height of the shaded area is the wait of someone who reaches the pier at that minute; the mean wait is given on the right."
    >
      <Timelines />
    </Figure>
    <P indent>
      The time between two sailings is called the <IndexEntry term="headway">headway</IndexEntry>. Someone who
      walks down to the pier without a look at the <IndexEntry term="timetable">timetable</IndexEntry> is more
      likely to arrive in a long headway than in a short one, simply because it lasts longer. This is the{' '}
      <IndexEntry term="inspection paradox">inspection paradox</IndexEntry>, and <Ref to="timelines" /> shows
      it at work. When the boats run in <IndexEntry term="bunching">bunches</IndexEntry>, the long gaps gain
      far more waiting than the short gaps save.
    </P>
    <P indent>
      <Ref to="model" /> derives the mean wait and its distribution. <Ref to="simulation" /> checks them by
      simulation, and <Ref to="holding" /> turns to a remedy that seems perverse: to shorten the wait by
      keeping a boat at the pier.
    </P>
  </>
);

const model = (
  <>
    <Section id="model">The model</Section>
    <P>
      Let the headways {math`H_1, H_2, \ldots`} be independent, with the distribution function {math`F`}, the
      mean {math`\mu`} and the <IndexEntry term={['headway', 'variance of']}>variance</IndexEntry>{' '}
      {math`\sigma^2`}. Passengers arrive at a steady rate, and every boat has space for all who are waiting.
      <Footnote>
        Steady arrivals are plausible only for a frequent service. Where boats are rare, people plan for a
        particular sailing.
      </Footnote>{' '}
      <IndexEntry term="capacity" />
    </P>
    <Section level={2}>The mean wait</Section>
    <P>
      Within a headway of length {math`h`}, the wait falls from {math`h`} to zero, and so encloses a triangle
      of area {math`h^2/2`}. Over many sailings, the{' '}
      <IndexEntry term={['wait', 'mean']}>mean wait</IndexEntry> is the total area divided by the total time:
    </P>
    <Formula display numbered id="ratio">
      {tex`\mathrm{E}[W] = \lim_{n \to \infty} \frac{\sum_{i=1}^{n} H_i^2 / 2}{\sum_{i=1}^{n} H_i} = \frac{\mathrm{E}[H^2]}{2\mu}.`}
    </Formula>
    <P>
      With the <IndexEntry term="coefficient of variation">coefficient of variation</IndexEntry>{' '}
      {math`c = \sigma/\mu`}, this takes a form that is easier to remember:
    </P>
    <Formula display numbered id="mean">{tex`\mathrm{E}[W] = \frac{\mu}{2} \left( 1 + c^2 \right).`}</Formula>
    <P>
      Half a headway is thus the best case, and only a perfectly regular service attains it. If the boats come
      at random, as in a <IndexEntry term="Poisson process">Poisson process</IndexEntry>, then {math`c = 1`}{' '}
      and the mean wait is a whole headway.
    </P>
    <Section level={2}>Long waits</Section>
    <P>
      Complaints come from the <IndexEntry term={['wait', 'long']}>longest waits</IndexEntry>, and not from
      the mean. A passenger waits for more than {math`w`} minutes only by arriving in the first {math`h - w`}{' '}
      minutes of a headway that is longer than {math`w`}. It follows that
    </P>
    <Formula
      display
      numbered
      id="tail"
    >{tex`\Pr(W > w) = \frac{1}{\mu} \int_w^\infty \bigl( 1 - F(h) \bigr) \, dh.`}</Formula>
    <Figure
      id="tails"
      placement="top"
      caption="The share of passengers who are still waiting after a given time, with a boat every ten minutes on average."
    >
      <TailChart />
    </Figure>
    <P>
      For a regular service this is a straight line that reaches zero at {math`w = \mu`}. For a random one it
      is {math`e^{-w/\mu}`}, so that more than a third of the passengers wait for longer than the advertised
      interval. <Ref to="tails" /> shows how the curve changes between the two.
    </P>
  </>
);

const simulation = (
  <>
    <Section id="simulation">Simulation</Section>
    <P>
      We draw headways from the <IndexEntry term="Erlang distribution">Erlang distribution</IndexEntry>: each
      is the sum of {math`k`} exponential stages, which gives {math`c^2 = 1/k`}. One stage makes a random
      service, and sixteen a fairly punctual one. Each <IndexEntry term="simulation">run</IndexEntry> has
      20,000 sailings with {math`\mu = 10`} minutes.
    </P>
    <Figure id="code" kind="listing" placement="bottom" caption="The mean wait, from a log of headways.">
      <Code language="ts" lineNumbers style={{ fontSize: 8, lineHeight: '10.5pt', marginVertical: 0 }}>
        {LISTING}
      </Code>
    </Figure>
    <P indent>
      There is no need to simulate the passengers, since <Ref to="ratio" /> already averages over every moment
      at which one could arrive. <Ref to="code" /> is the whole computation, and it applies just as well to
      the log of a real pier.
    </P>
    <Figure
      id="results"
      kind="table"
      placement="top"
      caption="The mean wait in minutes, and the share of passengers who wait for over 10 and over 20 minutes."
    >
      <ResultsTable />
    </Figure>
    <P indent>
      The results in <Ref to="results" /> agree with <Ref to="mean" />. They also show that{' '}
      <IndexEntry term={['wait', 'long']}>long waits</IndexEntry> respond to{' '}
      <IndexEntry term="regularity">regularity</IndexEntry> much more strongly than the mean does. From one
      stage to four, the mean falls by three eighths, while waits of over twenty minutes all but vanish.
    </P>
  </>
);

const holding = (
  <>
    <Section id="holding">Holding a boat back</Section>
    <P>
      Suppose that the pier master lets no boat leave within {math`a`} minutes of the one before, and that the
      delay is passed on to all later boats. Such <IndexEntry term="holding">holding</IndexEntry> replaces
      each <IndexEntry term={['headway', 'least']}>headway</IndexEntry> by {math`\max(H, a)`}. There are fewer
      sailings, but they are more even. For a <IndexEntry term="Poisson process">random service</IndexEntry>,
      with time measured in units of {math`\mu`}, the{' '}
      <IndexEntry term={['wait', 'mean']}>mean wait</IndexEntry> becomes
    </P>
    <Formula
      display
      numbered
      id="held"
    >{tex`g(a) = \frac{a^2 + 2(1 + a) \, e^{-a}}{2 \left( a + e^{-a} \right)}.`}</Formula>
    <Figure
      id="optimum"
      placement="auto"
      caption="Holding shortens the mean wait up to a point. The more regular the service, the less there is to gain."
    >
      <HoldingChart />
    </Figure>
    <P>
      The derivative of <Ref to="held" /> vanishes where {math`g(a) = a`}, that is, where{' '}
      {math`a^2 = 2e^{-a}`}. The root is {math`a \approx 0.90`}, so the best rule cuts the mean wait by a
      tenth, with almost a quarter fewer sailings. <Ref to="optimum" /> shows the same minimum in the{' '}
      <IndexEntry term="simulation">simulation</IndexEntry>.
    </P>
    <P indent>
      The condition has a plain reading, which holds for any distribution: keep a boat back until the time
      since the last one equals the mean wait. An earlier departure would serve too few people to be worth a
      sailing.
      <Footnote>
        This leaves out those already on board, for whom holding is pure loss. It therefore suits a terminus
        best.
      </Footnote>{' '}
      <IndexEntry term={['holding', 'at a terminus']} />
    </P>
    <Section>Conclusion</Section>
    <P>
      The number of sailings in an hour says little about how long people wait. By <Ref to="mean" />, making a
      random service <IndexEntry term="regularity">regular</IndexEntry> halves the mean wait, just as doubling
      the fleet would, and by <Ref to="tail" /> it does away with long waits altogether. An operator who wants
      to know what passengers experience should therefore publish the{' '}
      <IndexEntry term={['headway', 'variance of']}>variance</IndexEntry> of the headways beside the{' '}
      <IndexEntry term="timetable">timetable</IndexEntry>.
    </P>
    <P indent>
      The model is kind to the operator in two respects. Real headways are not independent, since a late boat
      finds a larger crowd and falls further behind, which is how{' '}
      <IndexEntry term="bunching">bunches</IndexEntry> form. And real boats have a limited{' '}
      <IndexEntry term="capacity">capacity</IndexEntry>, which runs out after just those gaps that were
      already the longest.
    </P>
  </>
);

export default function Paper(): ReactElement {
  return (
    <Document
      title={TITLE}
      language="en-GB"
      conformance={['PDF/A-2u', 'PDF/UA-1']}
      headingNumbers={['1', '1.1']}
    >
      <Page size="A4" style={styles.page}>
        <Header pages="rest" style={styles.runningHead}>
          <Text>{TITLE}</Text>
          <Text>Example Ferries, Technical Note 7</Text>
        </Header>
        <Footer style={{ fontSize: 9, textAlign: 'center', marginTop: 14 }}>
          <PageNumber />
        </Footer>
        <View>
          <Text style={styles.title}>{TITLE}</Text>
          <Text style={{ textAlign: 'center' }}>Planning Office, Example Ferries Ltd</Text>
          <Text style={styles.abstract}>
            <Text style={{ fontWeight: 700 }}>Abstract.</Text> Passengers who come to a pier at random wait
            for longer than half the mean interval between boats, unless the service is perfectly regular. We
            derive the mean and the distribution of the wait, confirm them by simulation, and show that
            holding boats back can shorten the wait although it lowers the number of sailings.
          </Text>
        </View>
        <Columns gap={18} balance>
          {introduction}
          {model}
          {simulation}
          {holding}
        </Columns>
        <Section numbered={false}>Index</Section>
        <Columns count={4} gap={18} balance>
          <Index style={{ fontSize: 9, lineHeight: '11pt' }} />
        </Columns>
      </Page>
    </Document>
  );
}
