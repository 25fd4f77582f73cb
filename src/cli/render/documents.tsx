// The documents around markup and images, which have no pages of their own.
import { parse } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  Document,
  Footer,
  Image,
  Page,
  PageNumber,
  type PageProps,
  PlatenError,
  Text,
  TotalPages,
  View,
} from 'platen-pdf';
import { HtmlPages, Markdown, type MarkupAssets, Xml } from 'platen-pdf/components';
import type { ReactElement } from 'react';
import { parsePageSize } from '../../style/page-size.js';
import { splitFrontMatter } from './front-matter.js';
import type { Images, Markup, Paper } from './messages.js';

const MARGIN = '20mm';
const FONT_SIZE = 11;
const A4_WIDTH = '210mm';
const MEASURES = /^([\d.]+)(pt|mm|cm|in)?x([\d.]+)(pt|mm|cm|in)?$/;
const MARKDOWN_TITLE = /^# ([^\n*_`[<&\\]+)$/m;
const NUMBERING_RULE =
  '@bottom-center { content: counter(page) " / " counter(pages); font: 8.5pt sans-serif; color: #666 }';

export async function markupDocument(
  markup: Markup & { file: string },
  assets: MarkupAssets | undefined,
): Promise<ReactElement> {
  const { kind, file, text, root, css, paper } = markup;
  if (kind === 'html') return htmlDocument(markup, assets);
  const article = kind === 'markdown' ? await splitFrontMatter(text) : undefined;
  const body = article ? (
    <Markdown assets={assets} styles={css}>
      {article.body}
    </Markdown>
  ) : (
    <Xml assets={assets}>{text}</Xml>
  );
  if (root === 'Document') return body;

  const title = article?.title || MARKDOWN_TITLE.exec(article?.body ?? '')?.[1].trim() || parse(file).name;
  if (root === 'Page') return <Document title={title}>{body}</Document>;
  return (
    <Document title={title} author={article?.author}>
      <Page {...sheetOf(paper)} style={{ padding: paper.margin ?? MARGIN, fontSize: FONT_SIZE }}>
        {paper.pageNumbers && <Numbering />}
        {body}
      </Page>
    </Document>
  );
}

/** The flags become an `@page` rule in `styles`, so that the page's own rules win over them. */
function htmlDocument(
  { file, text, css = '', paper }: Markup & { file: string },
  assets: MarkupAssets | undefined,
): ReactElement {
  const sheet = sheetOf(paper);
  const size = parsePageSize(sheet.size, sheet.orientation, 72);
  if (!size) {
    const message = `--size is "${paper.size}". Give a name such as A4 or Letter, or measures such as 100x150mm.`;
    throw new PlatenError('invalid-option', message);
  }
  const declarations = [
    `size: ${size.width}pt ${size.height}pt;`,
    paper.margin ? `margin: ${paper.margin.replace(/[\d.]+(?= |$)/g, '$&pt')};` : '',
    paper.pageNumbers ? NUMBERING_RULE : '',
  ];
  return (
    <Document title={/<title[^<>]*>\s*[^<\s]/i.test(text) ? undefined : parse(file).name}>
      <HtmlPages assets={assets} styles={`@page { ${declarations.join(' ')} }\n${css}`}>
        {text}
      </HtmlPages>
    </Document>
  );
}

/** With no paper named, each page is as wide as A4 and takes the shape of its image. */
export function imagesDocument({ file, images, paper }: Images & { file: string }): ReactElement {
  const hasPaper = paper.size !== undefined || paper.landscape;
  const sheet = hasPaper ? sheetOf(paper) : { size: { width: A4_WIDTH } };
  const fit = hasPaper ? ({ flexGrow: 1, height: 0, objectFit: 'contain' } as const) : undefined;
  return (
    <Document title={parse(file).name}>
      {images.map(({ source, page }, index) => (
        <Page key={index} {...sheet} style={{ padding: paper.margin ?? 0 }}>
          {paper.pageNumbers && <Numbering />}
          <Image
            src={typeof source === 'string' ? pathToFileURL(source) : source}
            page={page}
            style={{ width: '100%', ...fit }}
          />
        </Page>
      ))}
    </Document>
  );
}

/**
 * A document that is rendered only to load the code that most documents need. Its Cyrillic text makes the
 * font parser load.
 */
export function warmUpDocument(): ReactElement {
  return (
    <Document>
      <Page>
        <Numbering />
        <View style={{ flexDirection: 'row', border: 1 }}>
          <Text style={{ flex: 1 }}>Ready</Text>
          <Text>Готово</Text>
        </View>
      </Page>
    </Document>
  );
}

function sheetOf({ size = 'A4', landscape }: Paper): Pick<PageProps, 'size' | 'orientation'> {
  const [, width, ownUnit, height, unit = ''] = MEASURES.exec(size) ?? [];
  return {
    size: (width ? [width + (ownUnit ?? unit), height + unit] : size) as PageProps['size'],
    orientation: landscape ? 'landscape' : undefined,
  };
}

function Numbering(): ReactElement {
  return (
    <Footer style={{ paddingTop: 14 }}>
      <Text style={{ fontSize: 8.5, color: '#666', textAlign: 'center' }}>
        <PageNumber /> / <TotalPages />
      </Text>
    </Footer>
  );
}
