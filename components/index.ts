export {
  Barcode,
  type BarcodeProps,
  type BarcodeType,
  QRCode,
  type QRCodeProps,
} from './barcodes/barcode.js';
export * from './charts/index.js';
export { Code, type CodeProps } from './code/index.js';
export { Formula, type FormulaProps } from './formula/index.js';
export type { InvoiceData, InvoiceLine, InvoiceParty, InvoiceTotals } from '../src/invoice/data.js';
export { Invoice, type InvoicePartProps, type InvoiceProps, invoiceTotals } from './invoice/invoice.js';
export * from './labels/index.js';
export {
  PaymentCode,
  type PaymentCodeProps,
  SwissQrBill,
  type SwissQrBillParty,
  type SwissQrBillProps,
} from './payment/index.js';
export type { TemplateDefinition, TemplateField } from './template/definition.js';
export { FilledTemplate, type FilledTemplateProps } from './template/filled-template.js';
export {
  type DataColumn,
  DataTable,
  type DataTableProps,
  type DataTableStyles,
} from './data-table/data-table.js';
export {
  BulletList,
  type BulletListProps,
  ListItem,
  type ListItemProps,
  NumberedList,
  type NumberedListProps,
} from './lists/lists.js';
export { ReportFooter, type ReportFooterProps, ReportHeader, type ReportHeaderProps } from './report-bars.js';
export { Index, type IndexProps } from './contents/index-of-terms.js';
export {
  ListOfFigures,
  type ListOfFiguresProps,
  TableOfContents,
  type TableOfContentsProps,
} from './contents/table-of-contents.js';
export { Tailwind, type TailwindProps } from './tailwind/index.js';
export { Watermark, type WatermarkProps } from './watermark.js';
export * from './markup/index.js';
