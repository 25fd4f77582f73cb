import {
  Circle,
  Columns,
  Document,
  Footer,
  Footnote,
  Header,
  Heading,
  Page,
  PageNumber,
  type PageProps,
  PageRef,
  Rect,
  StyleSheet,
  Svg,
  Text,
  usePage,
  View,
} from 'platen-pdf';
import { NumberedList, TableOfContents } from 'platen-pdf/components';
import { Fragment, type ReactElement, type ReactNode } from 'react';
import { glossary, type Paragraph, preface, type Topic, theLine, thePage } from './parts/book-text.js';
import { baseText, colors, label } from './parts/brand.js';

const TITLE = 'The Parts of a Page';

const styles = StyleSheet.create({
  page: { ...baseText, fontSize: 10.5, lineHeight: 1.42, padding: '38 54 34 44' },
  chapter: { fontSize: 25, fontWeight: 600, lineHeight: 1.1, marginTop: 0, marginBottom: 18 },
  topic: { fontSize: 11.5, fontWeight: 600, color: colors.accent, marginTop: 14, marginBottom: 3 },
  paragraph: { textAlign: 'justify' },
  runningHead: { ...label, marginBottom: 18 },
  folio: { fontSize: 9, color: colors.muted, marginTop: 16 },
});

/** On the outer side of the page. The first page of a chapter has none. */
function RunningHead({ isGlossary }: { isGlossary?: boolean }): ReactElement {
  const { pageNumber, marks } = usePage();
  const isRecto = pageNumber % 2 === 1;
  const topic = marks.topic.first ?? marks.topic.previous;
  const text = isGlossary
    ? `${marks.term.first} – ${marks.term.last}`
    : isRecto
      ? topic
      : marks.chapter.previous;
  return <Text style={[styles.runningHead, { textAlign: isRecto ? 'right' : 'left' }]}>{text}</Text>;
}

interface ChapterProps extends PageProps {
  kicker?: string;
  title: string;
  isGlossary?: boolean;
  children: ReactNode;
}

function Chapter({ kicker = ' ', title, isGlossary, children, ...page }: ChapterProps): ReactElement {
  return (
    <Page size="A5" mirrorMargins style={styles.page} marks={{ chapter: title }} {...page}>
      <Header pages="rest">
        <RunningHead isGlossary={isGlossary} />
      </Header>
      <Footer pages="odd" style={[styles.folio, { textAlign: 'right' }]}>
        <PageNumber />
      </Footer>
      <Footer pages="even" style={styles.folio}>
        <PageNumber />
      </Footer>
      <Text style={[label, { marginTop: 44, marginBottom: 6, color: colors.warm }]}>{kicker}</Text>
      <Heading style={styles.chapter}>{title}</Heading>
      {children}
    </Page>
  );
}

function Prose({ paragraphs }: { paragraphs: Paragraph[] }): ReactNode {
  return paragraphs.map((paragraph, index) => (
    <Text key={paragraph} style={[styles.paragraph, index > 0 && { textIndent: 14 }]}>
      {paragraph
        .split(/\[\^(.*?)\]/)
        .map((part, at) => (at % 2 === 1 ? <Footnote key={part}>{part}</Footnote> : part))}
    </Text>
  ));
}

function Topics({ topics, figure }: { topics: Topic[]; figure?: ReactNode }): ReactNode {
  return topics.map(({ id, title, paragraphs }, index) => (
    <Fragment key={title}>
      <Heading
        level={2}
        id={id}
        marks={{ topic: title }}
        style={[styles.topic, index === 0 && { marginTop: 0 }]}
      >
        {title}
      </Heading>
      {index === 0 && figure}
      <Prose paragraphs={paragraphs} />
    </Fragment>
  ));
}

function Emblem({ size }: { size: number }): ReactElement {
  return (
    <Svg alt="" width={size} height={size} viewBox="0 0 100 100">
      <Circle cx={50} cy={50} r={50} fill={colors.accent} />
      {[52, 52, 52, 30].map((width, line) => (
        <Rect
          key={line}
          x={24}
          y={30 + line * 12}
          width={width}
          height={4}
          rx={2}
          fill={line === 3 ? colors.warm : 'white'}
        />
      ))}
    </Svg>
  );
}

function Glossary(): ReactNode {
  return glossary.map(([term, meaning, topic]) => (
    <Text key={term} marks={{ term }} wrap={false} style={{ marginBottom: 5 }}>
      <Text style={{ fontWeight: 600 }}>{term}.</Text> {meaning}
      {topic && (
        <Text style={{ fontStyle: 'italic', color: colors.muted }}>
          {' See\u00a0page\u00a0'}
          <PageRef to={topic} />.
        </Text>
      )}
    </Text>
  ));
}

const roundFigure = (
  <View style={{ float: 'right', padding: 8, marginRight: -8, shapeOutside: 'circle(50%)' }}>
    <Emblem size={84} />
  </View>
);

export default function Book(): ReactElement {
  return (
    <Document title={TITLE} language="en" conformance={['PDF/A-2u', 'PDF/UA-1']} pageLayout="twoPageRight">
      <Page
        size="A5"
        numbering={{ format: 'i' }}
        style={[styles.page, { padding: 54, backgroundColor: colors.ink, color: 'white' }]}
      >
        <Emblem size={56} />
        <Text style={{ marginTop: 'auto', fontSize: 40, lineHeight: 1.05, fontWeight: 600 }}>
          {'The Parts\nof a Page'}
        </Text>
        <Text style={{ marginTop: 12, marginBottom: 60, fontSize: 13, color: '#b8c4cf' }}>
          A short guide that follows its own advice
        </Text>
      </Page>

      <Page size="A5" startOn="odd" mirrorMargins numbering={{ format: 'i' }} style={styles.page}>
        <Text role="H1" style={[styles.chapter, { marginTop: 60 }]}>
          Contents
        </Text>
        <TableOfContents />
      </Page>

      <Chapter title="Preface" numbering={{ format: 'i' }}>
        <Prose paragraphs={preface} />
        <Text style={{ marginTop: 15, marginBottom: 4 }}>A reader in a hurry needs only three rules:</Text>
        <NumberedList markerStyle={{ color: colors.accent, fontWeight: 600 }}>
          <Text>
            Choose the length of the line first (page&nbsp;
            <PageRef to="measure" />
            ).
          </Text>
          <Text>
            Never leave a line or a heading stranded at the edge of a page (page&nbsp;
            <PageRef to="widows" />
            ).
          </Text>
          <Text>
            Keep each note on the page that calls it (page&nbsp;
            <PageRef to="notes" />
            ).
          </Text>
        </NumberedList>
      </Chapter>

      <Chapter kicker="Chapter one" title="The line" startOn="odd" numbering={{ start: 1 }}>
        <Topics topics={theLine} figure={roundFigure} />
      </Chapter>

      <Chapter kicker="Chapter two" title="The page" startOn="odd">
        <Columns gap={14} balance style={{ fontSize: 9.5 }}>
          <Topics topics={thePage} />
        </Columns>
      </Chapter>

      <Chapter kicker="Appendix" title="Glossary" startOn="odd" isGlossary>
        <Columns
          gap={22}
          balance
          rule={`0.5 solid ${colors.rule}`}
          style={{ fontSize: 9.5, lineHeight: 1.35 }}
        >
          <Glossary />
        </Columns>
      </Chapter>
    </Document>
  );
}
