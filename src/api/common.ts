// This folder holds the public API: the primitives, the render functions and `pdf()`. This file lists the exports
// that Node and browsers share; src/exports.ts and src/exports.browser.ts add those of each runtime.
import type { ReactElement } from 'react';
import { sourceOf, toBytes } from '../output/collect.js';
import { type ResponseOptions, toResponse } from '../output/response.js';
import type { RenderOptions } from '../render/options.js';

export type { AssetOptions, AssetPolicy } from '../assets/types.js';
export { PlatenError, type ProblemCode } from '../errors.js';
export type { FontInfo } from '../font/inspect.js';
export { type EmojiSource, Font, type HyphenationCallback, type Hyphenator } from '../font/registry.js';
export type { ImageSource } from '../image/source.js';
export { createRenderer, type PdfInstance, pdf } from './instance.js';
export type { InvoiceData } from '../invoice/data.js';
export type { Limits } from '../limits.js';
export { measureText, measureTextAsync, type MeasureTextOptions, type TextMetrics } from './measure-text.js';
export { Ruby, type RubyProps } from './ruby.js';
export { Figure, type FigureProps, type IndexEntryProps, Ref, type RefProps } from './numbered.js';
export type { BoxLayout, PageLayout } from '../render/page-layout.js';
export * from './primitives.js';
export type * from './prop-variants.js';
export type {
  ButtonProps,
  CheckboxProps,
  FieldSetProps,
  FormCommonProps,
  RadioGroupProps,
  RadioProps,
  SelectAndListProps,
  SignatureFieldProps,
  TextInputFormatting,
  TextInputProps,
} from '../react/field-props.js';
export type {
  ColumnsProps,
  ColumnWidth,
  FootnoteProps,
  HeadingInfo,
  HeadingProps,
  PageRefProps,
  StreamProps,
  TableCellProps,
  TableColumn,
  TableFootProps,
  TableHeadProps,
  TableProps,
  TableRowProps,
} from '../react/flow-props.js';
export { useHeadings } from '../react/headings.js';
export type {
  Action,
  AttachmentProps,
  DestinationView,
  Fit,
  HighlightProps,
  ViewerPreferences,
} from '../react/navigation-props.js';
export { usePage } from '../react/page-context.js';
export type { PdfPagesProps, PdfSource } from '../react/file-props.js';
export type {
  Bookmark,
  BookmarkOptions,
  DocumentProps,
  FooterProps,
  HeaderProps,
  LinkProps,
  Mark,
  NodeProps,
  NoteProps,
  Numbering,
  OnRenderProps,
  PageInfo,
  PageLayoutProps,
  PageNumberProps,
  PageProps,
  PageSelector,
  Permissions,
  RenderProps,
  Role,
  TotalPagesProps,
  ViewProps,
} from '../react/props.js';
export type { SignOptions } from '../react/file-props.js';
export { type StampOptions, stampPdf } from './stamp-pdf.js';
export type { Conformance, FacturX, OutputIntent } from '../react/file-props.js';
export { type LoadedAsset, useAssets } from './use-assets.js';
export { WithLanguage, type WithLanguageProps } from '../react/with-language.js';
export type { PageSize } from '../style/page-size.js';
export { type Style, type StyleProp, StyleSheet, type Styles } from '../style/properties.js';
export type { Painter } from '../svg/canvas/canvas.js';
export type {
  ArcProps,
  CircleProps,
  ClipPathProps,
  DefsProps,
  EllipseProps,
  GProps,
  LinearGradientProps,
  LineProps,
  MarkerProps,
  PathProps,
  PolygonProps,
  PolylineProps,
  RadialGradientProps,
  RectProps,
  StopProps,
  SVGPresentationAttributes,
  SVGProps,
  SVGTextProps,
  TspanProps,
} from '../svg/props.js';
export { version } from '../version.js';
export type { Warning } from '../warnings.js';
export type { RenderOptions, ResponseOptions };

/** Renders a `Document` to the bytes of a PDF, in any runtime. */
export function renderToBytes(
  element: ReactElement,
  options?: RenderOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  return toBytes(sourceOf(element), options);
}

/** Renders to a `Response`, and resolves once the first page is done; a later failure errors the body. */
export function renderToResponse(element: ReactElement, options?: ResponseOptions): Promise<Response> {
  return toResponse(sourceOf(element), options);
}
