// This folder prints a whole HTML page as a browser does. The phases are: load its style sheets (`sheet-loader.ts`),
// read its `@page` rules (`page-rules.ts`), style it with the code that `Html` uses and the additions in
// `paged-content.ts`, and make its `Page`s (`print.tsx`).
import { type LoadedAsset, Page, useAssets } from 'platen-pdf';
import { lazy, type ReactElement, type ReactNode, Suspense, useMemo } from 'react';
import { type ConverterProps, useConverter } from '../../elements/source.js';
import type { Expansion } from '../../markup/expansion.js';
import type { HtmlPagesProps } from '../../markup/props.js';
import { Warnings } from '../../markup/warnings.js';
import { INITIAL, initialStyle } from '../cascade.js';
import { languageOf } from '../context.js';
import { Conversion, type Source } from '../convert.js';
import { type DomElement, textOf } from '../dom.js';
import { sheetOf } from '../style-sheet.js';
import { FIELD, type StyledElement } from '../styled-tree.js';
import { BROWSER_STYLES, BROWSER_TEXT, QUIRKS_STYLES } from './browser-styles.js';
import { fieldComponent } from './fields.js';
import { FontFaces } from './font-faces.js';
import { areaOf, FIRST_PAGE, PageRules } from './page-rules.js';
import { PagedContent } from './paged-content.js';
import { Printer } from './print.js';
import { SheetLoader, type SheetSource, sheetSourceOf } from './sheet-loader.js';
import { resolveUrl, resolveUrlsIn } from '../urls.js';

const DEFAULTS = sheetOf(BROWSER_STYLES, new Warnings());
const QUIRKS_DEFAULTS = sheetOf(BROWSER_STYLES + QUIRKS_STYLES, new Warnings());
const DOCTYPE = /^\s*(?:<\?xml[^>]*>\s*|<!--(?:(?!-->)[^])*-->\s*)*<!doctype\s+html([^>]*)>/i;
/** How many characters at the start of a source are searched for its doctype. */
const DOCTYPE_REACH = 10_000;
/** The page margin that media queries assume unless `styles` gives one. It gives them the same width as in `Html`. */
const MARGIN_FOR_QUERIES = '10mm';

export default function HtmlPages(props: HtmlPagesProps): ReactElement {
  return useConverter('HtmlPages', props, WholePage);
}

function WholePage({ source, props }: ConverterProps<HtmlPagesProps>): ReactElement {
  const conversion = useMemo(() => new Conversion(source, props, { isPage: true }), [source, props]);
  const read = useAssets(conversion.trust.policy);
  // React 18 has no `use`, so `lazy` waits for the style sheets. The `Suspense` below keeps this component mounted
  // meanwhile, or the memo would be lost and the loading would start again.
  const Pages = useMemo(() => {
    const load = async () => {
      const styled = await styleWholePage(conversion, source, props, read);
      let pages: ReactNode;
      const Printed = (): ReactNode => (pages ??= printWholePage(conversion, styled));
      Printed.isPlatenInternal = true;
      return { default: Printed };
    };
    return lazy(load);
  }, [conversion]);
  return (
    <Suspense>
      <Pages />
    </Suspense>
  );
}
WholePage.isPlatenInternal = true;

interface StyledPage {
  readonly root: StyledElement | undefined;
  readonly title: string | undefined;
  /** Whether the doctype asks for the line heights of quirks mode. */
  readonly hasLineQuirk: boolean;
  readonly rules: PageRules;
  readonly paged: PagedContent;
  readonly fonts: FontFaces;
}

async function styleWholePage(
  conversion: Conversion,
  source: Source,
  { styles }: HtmlPagesProps,
  read: (src: string) => Promise<LoadedAsset>,
): Promise<StyledPage> {
  const { warnings, trust } = conversion;
  const { dom, title, base, sheetSources } = parsePage(conversion, source.expansion);
  const loader = new SheetLoader(read, trust, warnings, source.expansion);
  const texts = await loader.load(sheetSources, base);
  const givenTexts = typeof styles === 'string' ? await loader.load([{ css: styles, media: '' }], '') : [];

  // Media queries see the paper that the `styles` prop sets, as they see the print dialog's paper in a browser.
  // Units such as `vw` see the final paper, which the source's own `@page` rules may change.
  const givenRules = new PageRules([sheetOf(styles, warnings)], warnings, source.expansion);
  const paper = areaOf(givenRules.styleOf(FIRST_PAGE, INITIAL, MARGIN_FOR_QUERIES));
  const given = sheetOf(typeof styles === 'string' ? undefined : styles, warnings, paper);
  const own = sheetOf(undefined, warnings, paper);
  for (const text of givenTexts) given.add(text);
  for (const text of texts) own.add(text);
  const atRules = [...given.atRules, ...own.atRules];
  if (atRules.some(({ name }) => name === 'import')) warnings.ignore('An @import after other CSS rules');

  const rules = new PageRules([given, own], warnings, source.expansion);
  const fonts = new FontFaces(atRules, source.key, trust);
  const keepsTargets = [...givenTexts, ...texts].some((text) => /target-(?:counter|text)/i.test(text));
  const paged = new PagedContent(fonts, source, warnings, keepsTargets);
  const doctype = doctypeOf(source);
  const defaults = doctype === undefined ? QUIRKS_DEFAULTS : DEFAULTS;
  const initial = initialStyle(areaOf(rules.styleOf(FIRST_PAGE, INITIAL)));
  const root = conversion
    .stylerFor({ defaults, given, source: own, isStandardsMode: doctype !== undefined }, paged)
    .style(dom, initial);
  const hasLineQuirk = doctype === undefined || /transitional|frameset/i.test(doctype);
  return { root, title, hasLineQuirk, rules, paged, fonts };
}

function parsePage(conversion: Conversion, expansion: Expansion) {
  const sheetSources: SheetSource[] = [];
  let title: string | undefined;
  let base: string | undefined;
  const dom = conversion.parse((element) => {
    const sheet = sheetSourceOf(element);
    if (sheet) sheetSources.push(sheet);
    else if (element.name === 'script') conversion.warnings.ignore('The element <script>');
    else if (element.name === 'title' && !element.isSvg)
      title ??= textOf(element).replace(/\s+/g, ' ').trim();
    else if (element.name === 'base') base ??= element.attributes.href;
    else if (base) applyBase(element, base, expansion);
  });
  return { dom, title: title || undefined, base: base ?? '', sheetSources };
}

function applyBase({ attributes }: DomElement, base: string, expansion: Expansion): void {
  for (const name of ['src', 'href']) attributes[name] &&= resolveUrl(attributes[name], base, expansion);
  attributes.style &&= resolveUrlsIn(attributes.style, base, expansion);
}

/** Returns what follows `html` in the doctype, or `undefined` if there is none, which means quirks mode. */
function doctypeOf(source: Source): string | undefined {
  const text = source.read();
  // React elements have no doctype, and are never in quirks mode.
  return typeof text === 'string' ? DOCTYPE.exec(text.slice(0, DOCTYPE_REACH))?.[1] : '';
}

function printWholePage(
  conversion: Conversion,
  { root, title, hasLineQuirk, rules, paged, fonts }: StyledPage,
): ReactNode {
  if (!root) return <Page>{conversion.warnings.take()}</Page>;
  // The elements that have left the flow may hold links too.
  const everything = { ...root, children: [...root.children, ...paged.fixed, ...paged.running] };
  const shared = conversion.contextFor(everything, BROWSER_TEXT);
  const running = new Map<StyledElement, ReactNode>();
  const components = new Map(shared.components).set(FIELD, fieldComponent(paged, running));
  const context = { ...shared, components, marks: paged.marks, isPage: true, hasLineQuirk };
  const printer = new Printer(root, { rules, paged, context });
  for (const element of paged.running) running.set(element, printer.renderApart(element, undefined));
  return printer.pages(() => ({ title, language: languageOf(root), fonts: fonts.used }));
}
