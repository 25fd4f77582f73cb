// This folder prints a whole HTML page as a browser does. It loads the page's style sheets, styles the page with
// the code that `Html` uses, and makes `Page`s from its `@page` rules.
import { Page, type Style, useAssets } from 'platen-pdf';
import { lazy, type ReactElement, Suspense, useMemo } from 'react';
import { parseDeclarationList } from '../../../src/css/syntax.js';
import { splitValue } from '../../../src/css/tokens.js';
import { type ConverterProps, useConverter } from '../../elements/source.js';
import type { HtmlPagesProps } from '../../markup/props.js';
import { Warnings } from '../../markup/warnings.js';
import { blockOf } from '../blocks.js';
import { Conversion } from '../convert.js';
import { stack } from '../flow.js';
import { sheetOf } from '../style-sheet.js';
import { BROWSER_STYLES, QUIRKS_STYLES } from './browser-styles.js';
import { SheetLoader, type SheetSource, sheetSourceOf } from './sheet-loader.js';

const BASE: Style = { fontFamily: 'serif', fontSize: 12, lineHeight: 1.15, leadingDistribution: 'even' };
const DEFAULTS = sheetOf(BROWSER_STYLES, new Warnings());
const QUIRKS_DEFAULTS = sheetOf(BROWSER_STYLES + QUIRKS_STYLES, new Warnings());
const DOCTYPE = /^\s*(?:<\?xml[^>]*>\s*|<!--(?:(?!-->)[^])*-->\s*)*<!doctype\s+html([^>]*)>/i;

export default function HtmlPages(props: HtmlPagesProps): ReactElement {
  return useConverter('HtmlPages', props, WholePage);
}

WholePage.isPlatenInternal = true;
function WholePage({ source: html, props }: ConverterProps<HtmlPagesProps>): ReactElement {
  const conversion = useMemo(() => new Conversion(html, props), [html, props]);
  const read = useAssets(conversion.trust.policy);
  const Pages = useMemo(
    () =>
      lazy(async () => {
        const { warnings, trust } = conversion;
        const sources: SheetSource[] = [];
        const dom = conversion.parse((element) => {
          const source = sheetSourceOf(element);
          if (source) sources.push(source);
        });
        const css = (await new SheetLoader(read, trust, warnings).load(sources, '')).join('\n');
        const text = html.read();
        // React elements have no doctype, and are never in quirks mode.
        const doctype = typeof text === 'string' ? DOCTYPE.exec(text)?.[1] : '';
        const sheets = {
          defaults: doctype === undefined ? QUIRKS_DEFAULTS : DEFAULTS,
          given: sheetOf(props.styles, warnings),
          source: sheetOf(css, warnings),
        };
        const root = conversion.stylerFor(sheets).style(dom);
        const paper = paperOf(`${typeof props.styles === 'string' ? props.styles : ''}${css}`);
        const hasLineQuirk = doctype === undefined || /transitional|frameset/i.test(doctype);
        const context = root && { ...conversion.contextFor(root, BASE), isPage: true, hasLineQuirk };
        const content = root && context && stack([blockOf(root, context)], 'keeps').content;
        const pages = (
          <Page size={paper.size} orientation={paper.orientation} style={[BASE, { padding: paper.margin }]}>
            {warnings.take()}
            {content}
          </Page>
        );
        return { default: () => pages };
      }),
    [conversion],
  );
  return (
    <Suspense>
      <Pages />
    </Suspense>
  );
}

function paperOf(css: string): { size: 'A4'; orientation?: 'landscape'; margin: string } {
  const paper: ReturnType<typeof paperOf> = { size: 'A4', margin: '20mm' };
  for (const [, block] of css.replace(/\/\*.*?\*\//gs, '').matchAll(/@page\s*\{([^@}]*)/g)) {
    for (const { property, value } of parseDeclarationList(block)) {
      if (property === 'margin') paper.margin = value;
      if (property !== 'size') continue;
      const parts = splitValue(value).filter((part) => !/landscape|portrait|auto/.test(part));
      paper.orientation = value.includes('landscape') ? 'landscape' : undefined;
      if (parts.length > 0) paper.size = (parts.length > 1 ? parts : parts[0]) as 'A4';
    }
  }
  return paper;
}
