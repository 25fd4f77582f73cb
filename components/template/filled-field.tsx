import { measureText, type Style, Text, View, Warn } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { Barcode } from '../barcodes/barcode.js';
import { FitText } from '../labels/fit-text.js';
import { COVER } from '../styles.js';
import type { Field } from './definition.js';
import { invalid } from './validate.js';

interface FilledFieldProps {
  field: Field;
  record: object;
  index: number;
  outline: boolean;
}

const JUSTIFY = { top: 'flex-start', middle: 'center', bottom: 'flex-end' } as const;
/** How much of a text with no box lies left of its `x`. */
const ANCHORS = { left: 0, justify: 0, center: 0.5, right: 1 };
const OUTLINE: Style = { position: 'absolute', inset: 0, border: '0.5 solid #e11d74' };

export function FilledField({ field, record, index, outline }: FilledFieldProps): ReactNode {
  const { key, x, y, width, height, barcode, align = 'left', verticalAlign = 'top' } = field;
  const value = valueAt(record, key);
  if (value === undefined && !field.optional) {
    const message = `A record has no "${key}", so that field is blank. Check the key, or mark the field as optional.`;
    return <Warn code="unknown-field" message={message} />;
  }
  const text = textOf(value, key, index);
  const lettering = letteringOf(field);
  const placed = (content: ReactNode, left: number, boxWidth: number | undefined): ReactElement => (
    <View style={{ position: 'absolute', left, top: y, width: boxWidth, height }}>
      {text !== '' && content}
      {outline && <View style={OUTLINE} />}
    </View>
  );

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
      render={({ font }) => {
        const ownWidth = measureText(text, font).width + 0.01;
        return placed(<Text>{text}</Text>, x - ownWidth * ANCHORS[align], ownWidth);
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

/** A key with dots is a path, unless the record has it as it stands, as the column of a CSV file may. */
function valueAt(record: object, key: string): unknown {
  const whole = propertyOf(record, key);
  if (whole !== undefined) return whole;
  return key
    .split('.')
    .reduce<unknown>((parent, name) => (parent === null ? null : propertyOf(parent, name)), record);
}

/** An accent is one character or two, depending on the system that saved it. */
function propertyOf(parent: unknown, name: string): unknown {
  if (typeof parent !== 'object' || parent === null || name in Object.prototype) return undefined;
  const values = parent as Record<string, unknown>;
  const spelling = [name, name.normalize('NFC'), name.normalize('NFD')].find((form) => form in values);
  return spelling === undefined ? undefined : values[spelling];
}

function textOf(value: unknown, key: string, index: number): string {
  if (value == null || value === false) return '';
  if (value === true) return 'X';
  if (typeof value === 'string') return value.replace(/\r\n?/g, '\n');
  if (typeof value === 'bigint' || (typeof value === 'number' && Number.isFinite(value)))
    return String(value);
  const kind =
    value instanceof Date ? 'a Date' : typeof value === 'number' ? value : `of the type ${typeof value}`;
  throw invalid(`In record ${index + 1}, "${key}" is ${kind}. Give it as the text to print.`);
}
