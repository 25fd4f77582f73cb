import { Footer, PdfPages, Stream, View } from 'platen-pdf';
import type { ReactElement } from 'react';
import { COVER } from '../styles.js';
import type { Field } from './definition.js';
import { FilledField } from './filled-field.js';
import type { FilledTemplateProps } from './filled-template.js';
import { readDefinition } from './read-definition.js';
import { invalid } from './validate.js';

export default function FilledPages(props: FilledTemplateProps): ReactElement {
  const { records, password, outline = false } = props;
  const { base: ownBase, fields } = readDefinition(props.definition);
  const base = props.base ?? ownBase;
  if (!base) throw invalid('There is no PDF to fill. Give base, in the definition or as a prop.');
  const isIterable =
    typeof records === 'object' &&
    records !== null &&
    (Symbol.iterator in records || Symbol.asyncIterator in records);
  if (!isIterable) throw invalid('records is no list. Give an array or an iterable, even for one record.');
  const last = fields.reduce((latest, field) => (field.page > latest.page ? field : latest));

  function copyOf(record: object, index: number): ReactElement {
    if (typeof record !== 'object' || record === null) {
      throw invalid(`Record ${index + 1} is ${String(record)}. Give an object with the fields' keys.`);
    }
    const fieldsOn = (page: number): ReactElement[] =>
      fields.flatMap((field, at) =>
        field.page === page
          ? [<FilledField key={at} field={field} record={record} index={index} outline={outline} />]
          : [],
      );
    return (
      <PdfPages src={base as NonNullable<typeof base>} password={password} outline={false}>
        <View style={COVER} render={({ subPageNumber }) => fieldsOn(subPageNumber)} />
        {index === 0 && (
          <Footer pages="last">
            <View render={({ subPageNumber }) => checkPageCount(subPageNumber, last)} />
          </Footer>
        )}
      </PdfPages>
    );
  }

  return <Stream source={records}>{copyOf}</Stream>;
}

function checkPageCount(count: number, { key, page }: Field): null {
  if (page <= count) return null;
  throw invalid(`The field "${key}" is on page ${page}, and the PDF has ${count}. Correct its page.`);
}
