// Compiled with `exactOptionalPropertyTypes`. It walks the parameters of all that the package exports, and the
// compiler's error lists each optional property that refuses `undefined`.
import type * as main from 'platen-pdf';
import { Document, Page, renderToBytes, Text, usePage } from 'platen-pdf';
import type * as components from 'platen-pdf/components';
import type * as pdf from 'platen-pdf/pdf';
import type * as queue from 'platen-pdf/queue';
import type * as read from 'platen-pdf/read';
import type * as server from 'platen-pdf/server';
import type { Component, ReactNode, SyntheticEvent } from 'react';

/** Types that Platen does not declare. */
type Foreign =
  | ReactNode
  | bigint
  | Component
  | Error
  | typeof fetch
  | Blob
  | Headers
  | ArrayBufferView
  | URL
  | AbortSignal
  | Date
  | Request
  | Response
  | ReadableStream
  | EventTarget
  | Event
  | SyntheticEvent
  | Intl.NumberFormat
  | Intl.DateTimeFormat;
type Callable<Given extends unknown[], Result> =
  ((...parameters: Given) => Result) | (new (...parameters: Given) => Result);

type IsOptional<T, Key extends keyof T> =
  {} extends Record<Key, unknown> ? false : {} extends Pick<T, Key> ? true : false;
type RefusingKeys<T> = {
  [Key in keyof T]-?: IsOptional<T, Key> extends false
    ? never
    : Record<Key, undefined> extends Pick<T, Key>
      ? never
      : Key;
}[keyof T];

/** `Depth` has one item for each level that is still to be walked. */
type Refusing<T, Depth extends unknown[]> = unknown extends T
  ? never
  : Depth extends [unknown, ...infer Deeper]
    ? T extends Foreign
      ? never
      : T extends Iterable<infer Item> | AsyncIterable<infer Item> | PromiseLike<infer Item>
        ? Refusing<Item, Deeper>
        : T extends Callable<infer Given, infer Result>
          ? Refusing<Given[number], Deeper> | Refusing<Result, Deeper>
          : RefusingKeys<T> | { [Key in keyof T]-?: Refusing<T[Key], Deeper> }[keyof T]
    : never;

type Levels = [1, 2, 3, 4, 5, 6, 7];
type RefusingIn<Module> = {
  [Name in keyof Module]: `${Name & string}: ${Refusing<Module[Name], Levels> & string}`;
}[keyof Module];

// What takes or gives Node's own types is left out, since this project does not have them.
declare const refusing:
  | RefusingIn<Omit<typeof main, 'default'>>
  | RefusingIn<typeof components>
  | RefusingIn<typeof read>
  | RefusingIn<typeof pdf>
  | RefusingIn<typeof queue>
  | RefusingIn<Omit<typeof server, 'toNodeListener'>>;
export const none: Record<typeof refusing, unknown> = {};

// The walk itself must find a property that is as deep as a style in a column of a table.
type Sample = { Table(props: { columns: { style: { gap?: number } }[] }): void };
export const found: RefusingIn<Sample> = 'Table: gap';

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
