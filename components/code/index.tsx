import type { StyleProp } from 'platen-pdf';
import { lazy, type ReactElement } from 'react';

/** The props of `Code`. */
export interface CodeProps {
  /** The source text. */
  children?: string | number | readonly (string | number)[];
  /** A language that Shiki knows, such as `ts` or `python`. Any other prints plain. */
  language?: string;
  /** Numbers the lines. The numbers are drawn, so they are not copied with the text. */
  lineNumbers?: boolean;
  id?: string;
  style?: StyleProp;
}

const LoadedCode = /* @__PURE__ */ lazy(() => import('./code.js'));
/** The lines of `Code` without its font and background, for markup, which takes those from CSS. */
export const BareCode = /* @__PURE__ */ lazy(async () => ({ default: (await import('./code.js')).Listing }));

/** A listing of source code. It is coloured if the package `shiki` is installed. */
export function Code(props: CodeProps): ReactElement {
  return <LoadedCode {...props} />;
}
