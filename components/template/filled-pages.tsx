import { Footer, Image, measureText, PdfPages, Stream, type Style, Text, View, Warn } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { Barcode } from '../barcodes/barcode.js';
import { FitText } from '../labels/fit-text.js';
import { COVER } from '../styles.js';
import { printPlainNumber } from '../values/formats.js';
import { checkKeysFound, KeyReader } from '../values/keys.js';
import { isKnownLocale } from '../values/locale.js';
import { numericOf } from '../values/numerals.js';
import { isIterable, type Stage, throughStage } from '../values/stream.js';
import { type Field, invalid } from './definition.js';
import type { FilledTemplateProps } from './filled-template.js';
import { readDefinition } from './read-definition.js';

export default function FilledPages(props: FilledTemplateProps): ReactElement {
  const { records, password, outline = false, locale = 'en' } = props;
  const { base: ownBase, fields } = readDefinition(props.definition);
  const base = props.base ?? ownBase;
  if (!base) throw invalid('There is no PDF to fill. Give base, in the definition or as a prop.');
  if (!isIterable(records))
    throw invalid('records is no list. Give an array or an iterable, even for one record.');
  if (!isKnownLocale(locale)) throw invalid(`The locale "${locale}" is unknown. Give one such as de-DE.`);
  const last = fields.reduce((latest, field) => (field.page > latest.page ? field : latest));

  function copyOf(values: readonly unknown[], index: number): ReactElement {
    const draw = (field: Field, at: number): ReactElement => (
      <FilledField
        key={at}
        field={field}
        value={values[at]}
        index={index}
        locale={locale}
        outline={outline}
      />
    );
    const fieldsOn = (page: number): ReactElement[] =>
      fields.flatMap((field, at) => (field.page === page ? [draw(field, at)] : []));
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

  if (!Array.isArray(records))
    return <Stream source={throughStage(records, () => valueReader(fields), invalid)}>{copyOf}</Stream>;
  // An array is read at once, so that a wrong key fails before the first page is made.
  const reader = valueReader(fields);
  const copies = [...records.flatMap((record: object) => reader.add(record)), ...reader.finish()];
  return <Stream source={copies}>{copyOf}</Stream>;
}

/**
 * Returns a stage that turns each record into its fields' values. At the end, the stage throws if no record had
 * a required key.
 */
function valueReader(fields: readonly Field[]): Stage<object, unknown[]> {
  const keys = fields.map(({ key }) => new KeyReader(key, invalid, { takesPaths: true }));
  let count = 0;
  return {
    add(record) {
      count++;
      if (typeof record !== 'object' || record === null)
        throw invalid(`Record ${count} is ${String(record)}. Give an object with the fields' keys.`);
      return [keys.map((key) => key.read(record))];
    },
    finish() {
      checkKeysFound(keys, fields, 'field');
      return [];
    },
  };
}

function checkPageCount(count: number, { key, page }: Field): null {
  if (page <= count) return null;
  throw invalid(`The field "${key}" is on page ${page}, and the PDF has ${count}. Correct its page.`);
}

interface FilledFieldProps {
  field: Field;
  value: unknown;
  index: number;
  locale: string;
  outline: boolean;
}

const JUSTIFY = { top: 'flex-start', middle: 'center', bottom: 'flex-end' } as const;
/** For a field with no width: the fraction of the text that lies left of the field's `x`, by alignment. */
const ANCHORS = { left: 0, justify: 0, center: 0.5, right: 1 };
const VERTICAL_ANCHORS = { top: 0, middle: 0.5, bottom: 1 };
const OUTLINE: Style = { position: 'absolute', inset: 0, border: '0.5 solid #e11d74' };

function FilledField({ field, value, index, locale, outline }: FilledFieldProps): ReactNode {
  const { key, x, y, width, height, barcode, align = 'left', verticalAlign = 'top' } = field;
  if (value === undefined && !field.optional) {
    const message = `A record has no "${key}", so that field is blank. Check the key, or mark the field as optional.`;
    return <Warn code="unknown-field" message={message} />;
  }
  const isBlank = value == null || value === false || value === '';
  const placed = (content: ReactNode, left: number, boxWidth: number | undefined): ReactElement => (
    <View style={{ position: 'absolute', left, top: y, width: boxWidth, height }}>
      {!isBlank && content}
      {outline && <View style={OUTLINE} />}
    </View>
  );

  if (field.picture) {
    const style = {
      width,
      height,
      objectFit: field.fit ?? 'contain',
      objectPosition: `${ANCHORS[align] * 100}% ${VERTICAL_ANCHORS[verticalAlign] * 100}%`,
    };
    return placed(<Image src={value as string} alt={key} style={style} />, x, width);
  }
  // A barcode is read by a machine, which expects the same digits in every country.
  const text = textOf(value, key, index, barcode ? 'en' : locale);
  const lettering = letteringOf(field);
  if (barcode) {
    const style = { ...lettering, width, height };
    return placed(<Barcode type={barcode} value={text} style={style} />, x, width);
  }
  if (height !== undefined) {
    const style = { ...lettering, height, justifyContent: JUSTIFY[verticalAlign] };
    return placed(
      <FitText minFontSize={field.minSize} style={style}>
        {text}
      </FitText>,
      x,
      width,
    );
  }
  if (width !== undefined) return placed(<Text style={lettering}>{text}</Text>, x, width);
  return (
    <View
      style={[COVER, lettering]}
      render={({ font, width: pageWidth }) => {
        const anchor = ANCHORS[align];
        const ownWidth = measureText(text, font).width + 0.01;
        const space = Math.min(
          anchor > 0 ? x / anchor : Infinity,
          anchor < 1 ? (pageWidth - x) / (1 - anchor) : Infinity,
        );
        if (ownWidth <= space || space <= 0)
          return placed(<Text>{text}</Text>, x - ownWidth * anchor, ownWidth);
        // Text that would run off the page shrinks to end at its edge.
        return placed(<FitText minFontSize={field.minSize}>{text}</FitText>, x - space * anchor, space);
      }}
    />
  );
}

function letteringOf({ font, size = 11, lineHeight, color, bold, italic, align = 'left' }: Field): Style {
  return {
    fontFamily: font,
    fontSize: size,
    lineHeight,
    color,
    fontWeight: bold ? 700 : undefined,
    fontStyle: italic ? 'italic' : undefined,
    textAlign: align,
  };
}

function textOf(value: unknown, key: string, index: number, locale: string): string {
  if (value == null || value === false) return '';
  if (value === true) return 'X';
  if (typeof value === 'string') return value.replace(/\r\n?/g, '\n');
  const number = typeof value === 'number' && !Number.isFinite(value) ? undefined : numericOf(value);
  if (number !== undefined) return printPlainNumber(number, locale);
  const kind =
    value instanceof Date ? 'a Date' : typeof value === 'number' ? value : `of the type ${typeof value}`;
  throw invalid(`In record ${index + 1}, "${key}" is ${kind}. Give it as the text to print.`);
}
