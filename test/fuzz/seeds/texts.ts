import { readdirSync, readFileSync } from 'node:fs';

const HTML_FOLDER = new URL('../../conformance/html/', import.meta.url);

export const HTML = readdirSync(HTML_FOLDER)
  .sort()
  .map((name) => readFileSync(new URL(name, HTML_FOLDER), 'utf8'));

export const CSS = [
  'p { margin: calc(1em + 2px * 3) auto 0; padding: min(4px, 1vw) clamp(1px, 2%, 3px); font: italic 700 12px/1.5 "Times New Roman", serif; border: 1px solid rgb(1 2 3 / 50%) }',
  ':root { --a: 4px; --b: var(--a, 2px) var(--c, 1px) } div > p:nth-child(2n+1):not(.x), [title^="a"] ~ * { padding: var(--b) !important; background: linear-gradient(red, blue) }',
  'ol { counter-reset: n 4; list-style: upper-roman inside } li::before { counter-increment: n 2; content: "\\a7 " counters(n, ".", lower-alpha) attr(title) } @media print and (min-width: 10em) { li { break-inside: avoid } }',
  'div { display: grid; grid-template-columns: repeat(2, 1fr); gap: 4px; columns: 2 } p { display: flex; flex: 1 1 20px; transform: rotate(2deg) } b { display: inline-block; width: 40px; vertical-align: 2px; white-space: pre }',
  'table { border-collapse: separate; border-spacing: 2px; width: 80% } td { width: 30%; height: 20px; text-indent: 1em; line-height: 120% } b { float: right; position: relative; top: 1px; font-size: larger }',
];
export const STYLED_BODY =
  '<div><p title="a">One <b>two</b></p><p>Three</p></div><ol><li>Four<li>Five</ol><table><tr><td>Six<td>Seven</table>';

export const MARKDOWN = [
  '# Title *one*\n\nSome **bold**, ~~gone~~, `code` and [a link](#title-one "Tip") to <https://example.com/>.[^1]\n\n[^1]: A note[^2].\n[^2]: More.\n\n> Quoted\n> - [x] done\n>   3. inner\n\n---\n',
  'Head\n====\n\n| a | b |\n|:-|-:|\n| 1 | 2 &amp; &#233; |\n\n```js\nlet a\t= 1;\n```\n\n![Alt][picture] <span style="color: red">html</span>  \nnext\n\n[picture]: data:image/gif;base64,R0lGODlhAQABAIAAAAAAAP///yH5BAEAAAAALAAAAAABAAEAAAIBRAA7\n',
];

const ROWS = `data='[{"k":"a","v":1,"w":2},{"k":"b","v":3,"w":-1}]'`;
const page = (content: string, attributes = ''): string =>
  `<Document title="A title" language="en" creationDate="2030-01-02"${attributes}><Page size="[300, 400]" style="padding: 20; font-size: 9">${content}</Page></Document>`;

export const XML = [
  page(
    `<StyleSheet><Color name="ink" value="#123"/><Class name="a" color="ink" margin="2 4"/><Class name="b" extends="a" font-size="12"/></StyleSheet>
    <Definitions><View id="box" class="b"><Text>Copied</Text></View></Definitions><View extends="box" marks='{"part":"One"}' minPresenceAhead="10"/>
    <Header pages="first">Page <PageNumber scope="section"/></Header><TableOfContents maxLevel="2"/><Heading level="1" id="top" bookmark="Top">Top</Heading>
    <Columns count="2" gap="9" rule="1 solid red" balance="true"><Text orphans="2">See <PageRef to="top"/><Br/><Link href="#top" hitSlop='{"top":2}'>it</Link><Footnote marker="*">Note</Footnote></Text></Columns>`,
    ' tagged="true" pageMode="useOutlines"',
  ),
  page(
    `<Table columns="40 auto 1fr" stripe="#eee" cellStyle="padding: 2"><TableHead repeat="true"><TableRow><TableCell colSpan="3">Head</TableCell></TableRow></TableHead><TableRow><TableCell rowSpan="2">a</TableCell></TableRow></Table>
    <DataTable ${ROWS} locale="de" groupBy="k" styles='{"head":{"color":"red"}}' columns='[{"key":"k","header":"K","width":40},{"key":"v","align":"right","total":"sum","format":{"maximumFractionDigits":1}}]'/>
    <NumberedList start="3" format="a"><ListItem marker="-">One</ListItem></NumberedList><Watermark angle="30" opacity="0.2">Draft</Watermark>`,
    ` ownerPassword="a" pdfVersion="1.6" permissions='{"printing":"lowResolution"}'`,
  ),
  page(
    `<BarChart ${ROWS} x="k" y='["v","w"]' stacked="true" colors="red blue" yAxis='{"min":-2,"max":9,"ticks":4,"title":"V","format":{"style":"percent"}}'/>
    <LineChart ${ROWS} x="v" y="w" curve="smooth" xAxis='{"min":0,"grid":true}' locale="en"/><ScatterChart ${ROWS} x="v" y="w" dotSize="4" groupBy="k"/><PieChart ${ROWS} x="k" y="v" maxSlices="5" format='{"style":"decimal"}'/>`,
  ),
  page(
    `<Barcode type="ean13" value="400638133393" moduleSize="1" quietZone="4"/><QRCode value="text" size="40" errorCorrection="M"/>
    <Svg width="60" height="40" viewBox="0 0 60 40"><Defs><LinearGradient id="g" x2="1"><Stop offset="0" stopColor="red"/></LinearGradient></Defs><Arc cx="20" cy="20" r="9" startAngle="0" endAngle="90" fill="url(#g)"/><Text x="2" y="30">In</Text></Svg>
    <FieldSet name="f"><TextInput name="t" value="v" maxLength="9" fontSize="8"/><Checkbox name="c" onState="On"/><Select name="s" select='["a","b"]' value="a"/></FieldSet><Markdown idPrefix="m">**Bold**</Markdown>`,
  ),
  `<Document conformance='["PDF/A-2b"]'><Page size="A7" bleed="3mm" cropMarks="true" dpi="72" startOn="odd" numbering='{"format":"i","start":3,"prefix":"A"}'><ReportFooter left="a" pages="all"/></Page>
    <Labels sheet='{"size":"A6","columns":2,"rows":2,"width":100,"height":50}' skip="1" offset='{"x":1,"y":2}' minFontSize="5"><FitText maxLines="2" minFontSize="4">A label</FitText></Labels></Document>`,
];

export const TEMPLATE = {
  version: 1,
  unit: 'mm',
  font: 'Courier',
  size: 9,
  fields: [
    { key: 'name', x: 10, y: '1cm', align: 'right', bold: true, color: '#123', page: 1 },
    {
      key: 'customer.town',
      x: 5,
      y: 15,
      width: 20,
      height: 8,
      minSize: 4,
      lineHeight: 1.1,
      verticalAlign: 'middle',
    },
    { key: 'code', x: 30, y: 5, width: 25, height: 10, barcode: 'code128', optional: false },
  ],
};
export const TEMPLATE_XML =
  '<?xml version="1.0" encoding="UTF-8"?>\n<template version="1" unit="pt">\n<field key="name" x="10" y="20" size="9"/>\n<field key="code" x="40" y="5" width="30" height="30" barcode="qr"/>\n</template>';

export const INVOICE = `<?xml version="1.0" encoding="UTF-8"?>
<rsm:CrossIndustryInvoice xmlns:rsm="urn:rsm" xmlns:ram="urn:ram"><rsm:ExchangedDocumentContext><ram:GuidelineSpecifiedDocumentContextParameter>
<ram:ID>urn:factur-x.eu:1p0:minimum</ram:ID></ram:GuidelineSpecifiedDocumentContextParameter></rsm:ExchangedDocumentContext>
<rsm:ExchangedDocument><ram:ID>1</ram:ID><ram:TypeCode>380</ram:TypeCode><ram:IssueDateTime><ram:DateTimeString>20270104</ram:DateTimeString></ram:IssueDateTime></rsm:ExchangedDocument>
<rsm:SupplyChainTradeTransaction><ram:ApplicableHeaderTradeAgreement><ram:SellerTradeParty><ram:Name>Café &amp; Co</ram:Name></ram:SellerTradeParty><ram:BuyerTradeParty><ram:Name>Ada</ram:Name></ram:BuyerTradeParty></ram:ApplicableHeaderTradeAgreement>
<ram:ApplicableHeaderTradeSettlement><ram:InvoiceCurrencyCode>EUR</ram:InvoiceCurrencyCode><ram:SpecifiedTradeSettlementHeaderMonetarySummation><ram:TaxBasisTotalAmount>10</ram:TaxBasisTotalAmount><ram:TaxTotalAmount>2</ram:TaxTotalAmount>
<ram:GrandTotalAmount>12</ram:GrandTotalAmount><ram:DuePayableAmount>12</ram:DuePayableAmount></ram:SpecifiedTradeSettlementHeaderMonetarySummation></ram:ApplicableHeaderTradeSettlement></rsm:SupplyChainTradeTransaction></rsm:CrossIndustryInvoice>`;

export const DATA_FILES = [
  'id,name,total\n1,"Café, ""A""",2.50\n2,"Two\nlines",3\n',
  'sep=;\r\nA title\r\n\r\nid;customer.name\r\n1;Ada\r\n2;Bo\r\n',
  '// A comment\n{ "id": 1, "lines": [{ "a": "\\u00e9", "b": null }, 2e3], "big": 12345678901234567890 }',
  '{"id":1,"tags":["a"]}\n{"id":2,"tags":[]}\n',
];
