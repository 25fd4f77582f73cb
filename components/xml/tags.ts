// The tags that an XML source may use. Components and props that could run an action, bypass `assets` or
// affect other renders are left out.
import * as Platen from 'platen-pdf';
import { type ElementType, lazy } from 'react';
import { Barcode, QRCode } from '../barcodes/barcode.js';
import { AreaChart, BarChart, ComboChart, LineChart, PieChart, ScatterChart } from '../charts/index.js';
import { Code } from '../code/index.js';
import { DataTable } from '../data-table/data-table.js';
import { Index } from '../contents/index-of-terms.js';
import { Formula } from '../formula/index.js';
import { Invoice } from '../invoice/invoice.js';
import { FitText, Labels } from '../labels/index.js';
import { BulletList, ListItem, NumberedList } from '../lists/lists.js';
import { PaymentCode, SwissQrBill } from '../payment/index.js';
import { ReportFooter, ReportHeader } from '../report-bars.js';
import { ListOfFigures, TableOfContents } from '../contents/table-of-contents.js';
import { Watermark } from '../watermark.js';
import { type AttributeNames, type Attributes, attributesOf } from './attributes.js';

/**
 * What a tag may contain. `mixed` is either text or boxes, and `source` is raw text for another markup
 * component.
 */
export type Content = 'nothing' | 'boxes' | 'text' | 'mixed' | 'shapes' | 'source';

export interface Tag {
  readonly type: ElementType;
  readonly content: Content;
  /** The attributes that the tag accepts. `undefined` accepts any attribute, as a string. */
  readonly attributes: Attributes | undefined;
}

const Html = lazy(() => import('../html/html.js'));
const HtmlPages = lazy(() => import('../html/pages/html-pages.js'));
const Markdown = lazy(() => import('../markdown/markdown.js'));

const STYLED: AttributeNames = { style: 'style' };
const NODE: AttributeNames = {
  ...STYLED,
  text: 'language role alt bookmark',
  boolean: 'fixed debug wrap',
  number: 'minPresenceAhead',
  any: 'break destination',
  json: 'marks headingNumbers',
};
const PAINT: AttributeNames = {
  ...STYLED,
  color: 'fill stroke color',
  text: `fillOpacity fillRule strokeWidth strokeOpacity strokeDasharray strokeDashoffset strokeLinecap strokeLinejoin
    strokeMiterlimit opacity transform visibility clipPath clipRule markerStart markerMid markerEnd`,
};
const LETTERING: AttributeNames = {
  text: 'x y dx dy fontFamily fontSize fontWeight fontStyle letterSpacing textAnchor dominantBaseline',
};
const GRADIENT: AttributeNames = { text: 'gradientUnits gradientTransform spreadMethod' };
const FIELD: AttributeNames = {
  text: 'name label value defaultValue',
  boolean: 'required readOnly noExport',
};
const COMMENT: AttributeNames = { text: 'author subject', date: 'date' };
const CHOICE: AttributeNames = { json: 'select values', boolean: 'sort edit multiSelect noSpell' };
const TABLE: AttributeNames = {
  style: 'cellStyle',
  color: 'stripe',
  text: 'decimalSeparator overflow',
  number: 'keyColumns',
};
const REPORT_BAR: AttributeNames = { ...STYLED, text: 'title logo left center right pages' };
const MARKUP: AttributeNames = { ...STYLED, text: 'idPrefix styles' };
const BARCODE: AttributeNames = {
  text: 'value errorCorrection',
  any: 'text',
  number: 'moduleSize quietZone',
  color: 'color backgroundColor',
};
const CHART: AttributeNames = {
  json: 'data',
  text: 'x title locale parse emptyLabel',
  any: 'y',
  colors: 'colors',
  color: 'textColor',
  boolean: 'legend labels',
};
const PLOT: AttributeNames = { text: 'groupBy', json: 'xAxis yAxis referenceLines', color: 'gridColor' };
const LINES: AttributeNames = { text: 'curve', boolean: 'dots connectMissing' };

function tag(type: unknown, content: Content, ...attributes: AttributeNames[]): Tag {
  return { type: type as ElementType, content, attributes: attributesOf(...attributes) };
}

function shape(type: unknown, names: string): Tag {
  return tag(type, 'nothing', PAINT, { any: names });
}

export const TAGS: ReadonlyMap<string, Tag> = new Map(
  Object.entries({
    Document: tag(Platen.Document, 'boxes', STYLED, {
      text: 'title author subject keywords creator producer language pdfVersion pageMode pageLayout ownerPassword userPassword',
      date: 'creationDate modificationDate',
      boolean: 'tagged',
      any: 'conformance zoom trapped',
      json: 'permissions viewerPreferences customMetadata facturX headingNumbers labels',
    }),
    Page: tag(Platen.Page, 'boxes', NODE, {
      text: 'orientation startOn restartFootnotes template',
      any: 'size bleed',
      number: 'dpi',
      boolean: 'mirrorMargins cropMarks',
      json: 'numbering',
    }),
    View: tag(Platen.View, 'boxes', NODE),
    Text: tag(Platen.Text, 'text', NODE, { number: 'orphans widows hyphenationPenalty' }),
    Heading: tag(Platen.Heading, 'text', NODE, { number: 'level', title: 'bookmark', boolean: 'numbered' }),
    Link: tag(Platen.Link, 'mixed', NODE, { text: 'src href', any: 'hitSlop' }),
    Image: tag(Platen.Image, 'nothing', NODE, { text: 'src', number: 'dpi' }),
    ImageBackground: tag(Platen.ImageBackground, 'boxes', NODE, { text: 'src', style: 'imageStyle' }),
    Note: tag(Platen.Note, 'text', NODE, COMMENT, { boolean: 'open' }),
    Highlight: tag(Platen.Highlight, 'text', STYLED, COMMENT, { text: 'type note', color: 'color' }),
    Header: tag(Platen.Header, 'mixed', STYLED, { text: 'pages' }),
    Footer: tag(Platen.Footer, 'mixed', STYLED, { text: 'pages' }),
    PageNumber: tag(Platen.PageNumber, 'nothing', STYLED, { text: 'scope' }),
    TotalPages: tag(Platen.TotalPages, 'nothing', STYLED, { text: 'scope' }),
    PageRef: tag(Platen.PageRef, 'nothing', STYLED, { text: 'to' }),
    Ref: tag(Platen.Ref, 'nothing', STYLED, { text: 'to show label' }),
    Figure: tag(Platen.Figure, 'boxes', NODE, { text: 'caption kind placement', style: 'captionStyle' }),
    IndexEntry: tag(Platen.IndexEntry, 'text', { words: 'term' }),
    Ruby: tag(Platen.Ruby, 'mixed', STYLED, { text: 'text' }),
    Footnote: tag(Platen.Footnote, 'mixed', STYLED, { text: 'marker name' }),
    Columns: tag(Platen.Columns, 'boxes', NODE, { number: 'count', any: 'gap rule', boolean: 'balance' }),
    Table: tag(Platen.Table, 'boxes', NODE, TABLE, { list: 'columns' }),
    TableHead: tag(Platen.TableHead, 'boxes', STYLED, { boolean: 'repeat' }),
    TableFoot: tag(Platen.TableFoot, 'boxes', STYLED, { boolean: 'repeat' }),
    TableRow: tag(Platen.TableRow, 'boxes', NODE),
    TableCell: tag(Platen.TableCell, 'mixed', NODE, { number: 'colSpan rowSpan' }),

    FieldSet: tag(Platen.FieldSet, 'boxes', NODE, { text: 'name' }),
    TextInput: tag(Platen.TextInput, 'nothing', NODE, FIELD, {
      text: 'align',
      boolean: 'multiline password noSpell comb',
      number: 'fontSize maxLength',
    }),
    Checkbox: tag(Platen.Checkbox, 'nothing', NODE, FIELD, {
      text: 'onState offState',
      boolean: 'checked xMark',
      color: 'backgroundColor borderColor',
    }),
    RadioGroup: tag(Platen.RadioGroup, 'boxes', NODE, FIELD),
    Radio: tag(Platen.Radio, 'nothing', NODE, { text: 'value label' }),
    Button: tag(Platen.Button, 'text', NODE, { text: 'name label', reset: 'action' }),
    SignatureField: tag(Platen.SignatureField, 'nothing', NODE, { text: 'name label', boolean: 'required' }),
    Select: tag(Platen.Select, 'nothing', NODE, FIELD, CHOICE),
    List: tag(Platen.List, 'nothing', NODE, FIELD, CHOICE),

    Svg: tag(Platen.Svg, 'shapes', NODE, PAINT, { any: 'width height', text: 'viewBox preserveAspectRatio' }),
    G: tag(Platen.G, 'shapes', PAINT),
    Defs: tag(Platen.Defs, 'shapes'),
    Path: shape(Platen.Path, 'd'),
    Rect: shape(Platen.Rect, 'x y width height rx ry'),
    Line: shape(Platen.Line, 'x1 y1 x2 y2'),
    Circle: shape(Platen.Circle, 'cx cy r'),
    Ellipse: shape(Platen.Ellipse, 'cx cy rx ry'),
    Arc: shape(Platen.Arc, 'cx cy r rx ry startAngle endAngle kind'),
    Polygon: shape(Platen.Polygon, 'points'),
    Polyline: shape(Platen.Polyline, 'points'),
    Tspan: tag(Platen.Tspan, 'text', PAINT, LETTERING),
    ClipPath: tag(Platen.ClipPath, 'shapes', { text: 'clipPathUnits transform' }),
    Marker: tag(Platen.Marker, 'shapes', {
      text: 'viewBox preserveAspectRatio refX refY markerWidth markerHeight orient markerUnits',
    }),
    LinearGradient: tag(Platen.LinearGradient, 'shapes', GRADIENT, { text: 'x1 y1 x2 y2' }),
    RadialGradient: tag(Platen.RadialGradient, 'shapes', GRADIENT, { text: 'cx cy r fx fy fr' }),
    Stop: tag(Platen.Stop, 'nothing', { text: 'offset stopOpacity', color: 'stopColor' }),

    ReportHeader: tag(ReportHeader, 'nothing', REPORT_BAR),
    ReportFooter: tag(ReportFooter, 'nothing', REPORT_BAR),
    BulletList: tag(BulletList, 'boxes', { style: 'style markerStyle', text: 'marker' }),
    NumberedList: tag(NumberedList, 'boxes', {
      style: 'style markerStyle',
      words: 'format',
      number: 'start',
    }),
    ListItem: tag(ListItem, 'mixed', STYLED, { text: 'marker', boolean: 'wrap' }),
    TableOfContents: tag(TableOfContents, 'nothing', STYLED, { number: 'maxLevel', boolean: 'leaders' }),
    ListOfFigures: tag(ListOfFigures, 'nothing', STYLED, { text: 'kind', boolean: 'leaders' }),
    Index: tag(Index, 'nothing', STYLED),
    Watermark: tag(Watermark, 'mixed', STYLED, { number: 'angle opacity' }),
    DataTable: tag(DataTable, 'nothing', NODE, TABLE, {
      json: 'data columns styles',
      text: 'locale groupBy totalLabel subtotalLabel',
      any: 'carryForward',
    }),
    Invoice: tag(Invoice, 'boxes', STYLED, {
      json: 'invoice labels',
      text: 'locale language logo',
      color: 'accentColor',
      any: 'window',
      boolean: 'letterhead',
    }),
    Barcode: tag(Barcode, 'nothing', NODE, BARCODE, { text: 'type' }),
    QRCode: tag(QRCode, 'nothing', NODE, BARCODE, { any: 'size' }),
    PaymentCode: tag(PaymentCode, 'nothing', NODE, {
      text: 'scheme iban name amount reference message bic purpose',
      any: 'size text',
    }),
    SwissQrBill: tag(SwissQrBill, 'nothing', {
      text: 'iban amount currency reference message billingInformation language',
      json: 'creditor debtor alternativeProcedures',
      boolean: 'cutLines',
    }),
    BarChart: tag(BarChart, 'nothing', NODE, CHART, PLOT, { boolean: 'stacked horizontal' }),
    LineChart: tag(LineChart, 'nothing', NODE, CHART, PLOT, LINES),
    AreaChart: tag(AreaChart, 'nothing', NODE, CHART, PLOT, LINES, { boolean: 'stacked' }),
    ComboChart: tag(ComboChart, 'nothing', NODE, CHART, PLOT, LINES, {
      any: 'bars lines',
      json: 'rightAxis',
      boolean: 'stacked',
    }),
    ScatterChart: tag(ScatterChart, 'nothing', NODE, CHART, PLOT, { number: 'dotSize' }),
    PieChart: tag(PieChart, 'nothing', NODE, CHART, {
      boolean: 'donut',
      text: 'centerLabel otherLabel',
      json: 'format',
      number: 'maxSlices',
    }),
    Labels: tag(Labels, 'boxes', STYLED, {
      any: 'sheet skip',
      text: 'order',
      json: 'offset',
      boolean: 'outline',
      number: 'minFontSize',
    }),
    FitText: tag(FitText, 'text', NODE, { number: 'minFontSize maxLines' }),
    Formula: tag(Formula, 'source', STYLED, { text: 'alt', boolean: 'display numbered' }),
    Code: tag(Code, 'source', STYLED, { text: 'language', boolean: 'lineNumbers' }),
    Markdown: tag(Markdown, 'source', MARKUP, { boolean: 'html breaks' }),
    Html: tag(Html, 'source', MARKUP),
    HtmlPages: tag(HtmlPages, 'source', { text: 'idPrefix styles' }),
  }),
);

/** The `Text` tag inside an `Svg`, where it takes SVG's attributes. */
export const SVG_TEXT: Tag = tag(Platen.Text, 'text', PAINT, LETTERING);

/** The attributes that each tag requires. */
export const REQUIRED: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    Image: ['src'],
    ImageBackground: ['src'],
    PageRef: ['to'],
    Ruby: ['text'],
    Ref: ['to'],
    IndexEntry: ['term'],
    RadioGroup: ['name'],
    Radio: ['value'],
    DataTable: ['data', 'columns'],
    ComboChart: ['data', 'x'],
    Barcode: ['type', 'value'],
    QRCode: ['value'],
    Invoice: ['invoice'],
    PaymentCode: ['iban', 'name'],
    SwissQrBill: ['iban', 'creditor'],
    Labels: ['sheet'],
    ...Object.fromEntries(
      ['Bar', 'Line', 'Area', 'Scatter', 'Pie'].map((kind) => [`${kind}Chart`, ['data', 'x', 'y']]),
    ),
  }),
);

/** The allowed parents of the tags that have restrictions. `''` means that the tag may be the root. */
export const PARENTS: ReadonlyMap<string, readonly string[]> = new Map(
  Object.entries({
    Document: [''],
    Page: ['Document', ''],
    Labels: ['Document', ''],
    HtmlPages: ['Document', ''],
    Header: ['Page', ''],
    Footer: ['Page', ''],
    TableHead: ['Table', ''],
    TableFoot: ['Table', ''],
    TableRow: ['Table', 'TableHead', 'TableFoot', ''],
    TableCell: ['TableRow', ''],
    ListItem: ['BulletList', 'NumberedList'],
  }),
);
