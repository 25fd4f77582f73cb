// Prints records onto copies of an existing PDF. A definition, stored as JSON or XML, says where each value
// goes, so positions can change without a change of code. The parsers are loaded on first use.
import { type PdfSource, WithLanguage } from 'platen-pdf';
import { lazy, type ReactElement } from 'react';
import { statedLocale } from '../values/locale.js';
import type { TemplateDefinition } from './definition.js';

/** The props of `FilledTemplate`. */
export interface FilledTemplateProps {
  /** An object, or the text or bytes of a JSON or XML file. */
  definition: TemplateDefinition | string | Uint8Array;
  /** The data. Each record gets one filled copy of the template. An iterable is read as the pages are made. */
  records: Iterable<object> | AsyncIterable<object>;
  /** The PDF, in place of the definition's `base`. */
  base?: PdfSource['src'];
  /** For an encrypted PDF. */
  password?: string;
  /** For the decimal sign of numbers. The default is the inherited `language`. */
  locale?: string;
  /** Draws the box of each field, to help with placing it. */
  outline?: boolean;
}

const FilledPages = /* @__PURE__ */ lazy(() => import('./filled-pages.js'));

/** Copies of a PDF with a record's values printed on each. It stands in a `Document`, as a `Page` does. */
export function FilledTemplate(props: FilledTemplateProps): ReactElement {
  return (
    <WithLanguage>
      {(language) => <FilledPages {...props} locale={statedLocale(props.locale, language)} />}
    </WithLanguage>
  );
}
