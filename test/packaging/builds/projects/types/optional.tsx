// Compiled with `exactOptionalPropertyTypes`. It walks the parameters of all that the package exports, and the
// compiler's error lists each optional property that refuses `undefined`.
import type * as main from 'platen-pdf';
import { Document, Page, renderToBytes, Text, usePage } from 'platen-pdf';
import type * as components from 'platen-pdf/components';
import type * as pdf from 'platen-pdf/pdf';
import type * as queue from 'platen-pdf/queue';
import type * as read from 'platen-pdf/read';
import type * as server from 'platen-pdf/server';
import type { CSSProperties, ReactElement, ReactPortal } from 'react';

/** Types that Platen does not declare. */
type Foreign =
  | ReactElement
  | ReactPortal
  | RequestInit['body' | 'headers']
  | ArrayBufferView
  | URL
  | AbortSignal
  | Date
  | Request
  | Response
  | Node
  | Event
  | Intl.NumberFormat
  | Intl.DateTimeFormat;
type ForeignKey = keyof Intl.NumberFormatOptions | keyof Intl.DateTimeFormatOptions;

type RefusingKeys<T> = {
  [Key in keyof T]-?: {} extends Pick<T, Key>
    ? { [Same in Key]: undefined } extends Pick<T, Key>
      ? never
      : Key
    : never;
}[keyof T];

/** `Depth` has one item for each level that is still to be walked. */
type Refusing<T, Depth extends unknown[]> = 0 extends 1 & T
  ? never
  : Depth extends [unknown, ...infer Deeper]
    ? T extends Foreign | number | boolean | undefined | null
      ? never
      : T extends readonly (infer Item)[]
        ? Refusing<Item, Deeper>
        : T extends
              | ((...parameters: infer Given) => infer Result)
              | (new (
                  ...parameters: infer Given
                ) => infer Result)
          ? Refusing<Given[number], Deeper> | Refusing<Awaited<Result>, Deeper>
          : T extends object
            ? RefusingKeys<T> | { [Key in keyof T]-?: Refusing<T[Key], Deeper> }[keyof T]
            : never
    : never;

type Six = [1, 2, 3, 4, 5, 6];
type Modules = typeof main | typeof components | typeof read | typeof pdf | typeof server | typeof queue;
declare const refusing: Refusing<Modules, Six>;
export const none: never = refusing;

// The walk itself must find a property that is as deep as a style in a column of a table.
type Sample = { Table(props: { columns: { style: { gap?: number } }[] }): void };
export const found: Refusing<Sample, Six> = 'gap';

export function render(title?: string, color?: string, onWarning?: () => void): Promise<Uint8Array> {
  const document = (
    <Document title={title}>
      <Page>
        <Text style={{ color, marginTop: undefined }} render={({ totalPages }) => totalPages - 1} />
      </Page>
    </Document>
  );
  return renderToBytes(document, { onWarning, limits: { pages: undefined } });
}

export function PagesLeft(): number {
  const { pageNumber, totalPages } = usePage();
  // @ts-expect-error The total is `undefined` until the document's end is known.
  return totalPages - pageNumber;
}
