import { Page, type RenderProps, Stream, type Style, Text, type TextProps, View, Warn } from 'platen-pdf';
import { Children, isValidElement, type PropsWithChildren, type ReactElement, type ReactNode } from 'react';
import { toPoints } from '../points.js';
import { FitText } from './fit-text.js';
import type { LabelsProps } from './labels.js';
import { extentOf, invalid, type Sheet, sheetOf } from './sheets.js';

/** What stands at each position of a sheet. */
type Filling = (ReactNode | undefined)[];

const WHOLE = { position: 'absolute', top: 0, left: 0, width: '100%', height: '100%' } as const;
const OUTLINE = { stroke: '#9aa3ad', width: 0.25 };
/** Published measures are rounded, and may pass the paper's edge by this many points. */
const TOLERANCE = 0.5;

export default function LabelPages(props: LabelsProps): ReactElement {
  const { order = 'rows', offset, outline, minFontSize, style } = props;
  const sheet = sheetOf(props.sheet);
  const { columns, rows, width, height } = sheet;
  if (order !== 'rows' && order !== 'columns')
    throw invalid(`order is "${String(order)}". Give rows or columns.`);
  const [shiftX, shiftY] = [offset?.x, offset?.y].map(shiftOf);
  const padding = Math.min(12, width / 14, height / 10);
  const look: Style = {
    padding: `${padding} ${Math.min(12, width / 14)}`,
    justifyContent: 'center',
    fontSize: 11,
    lineHeight: 1.2,
    leadingDistribution: 'even',
  };

  function drawLabel(label: ReactNode): ReactElement {
    const text = fitted(label, minFontSize);
    if (text) return <View style={[look, style, { width, height }]}>{text}</View>;
    return (
      <View style={[look, style, { width, flexGrow: 1, flexShrink: 0 }]}>
        {label}
        <View style={WHOLE} render={(box) => warnIfTaller(box.height ?? 0, height)} />
      </View>
    );
  }

  function drawSheet(filling: Filling, paper: RenderProps): ReactNode {
    const [left, top] = originOf(sheet, paper);
    const placeOf = (position: number): Style => {
      const column = order === 'rows' ? position % columns : Math.floor(position / rows);
      const row = order === 'rows' ? Math.floor(position / columns) : position % rows;
      const [x, y] = [left + shiftX + column * sheet.pitchX, top + shiftY + row * sheet.pitchY];
      return { position: 'absolute', left: x, top: y, width, height, overflow: 'hidden' };
    };
    return filling.map((label, position) => (
      <View key={position} style={placeOf(position)}>
        {label !== undefined && drawLabel(label)}
        {outline && <View style={[WHOLE, { border: `${OUTLINE.width} solid ${OUTLINE.stroke}` }]} />}
      </View>
    ));
  }

  return (
    <Stream source={fill(Children.toArray(props.children), columns * rows, props.skip)}>
      {(filling) => (
        <Page size={sheet.size}>
          <View style={WHOLE} render={(paper) => drawSheet(filling, paper)} />
        </Page>
      )}
    </Stream>
  );
}

function warnIfTaller(needed: number, height: number): ReactNode {
  const message = `A label needs ${Math.ceil(needed)} pt of height, and is cut at ${Math.round(height)}. Give it less content, or use FitText.`;
  return needed > height + TOLERANCE && <Warn code="content-overflow" message={message} />;
}

function shiftOf(length: number | string = 0): number {
  const points = toPoints(length);
  if (points === undefined)
    throw invalid(`The offset ${String(length)} is no length. Give points, or such as '-1.5mm'.`);
  return points;
}

function originOf(sheet: Sheet, { width, height = 0 }: RenderProps): [left: number, top: number] {
  const [across, down] = extentOf(sheet);
  const [neededWidth, neededHeight] = [(sheet.left ?? 0) + across, (sheet.top ?? 0) + down];
  if (neededWidth > width + TOLERANCE || neededHeight > height + TOLERANCE) {
    const [needed, paper] = [
      [neededWidth, neededHeight],
      [width, height],
    ].map((size) => size.map(Math.round).join(' × '));
    throw invalid(`The labels need ${needed} pt, and the paper has ${paper}. Check the sheet's measures.`);
  }
  return [sheet.left ?? (width - across) / 2, sheet.top ?? (height - down) / 2];
}

/** With no labels there is one blank sheet, which shows the outlines. */
function fill(labels: ReactNode[], perSheet: number, skip: LabelsProps['skip'] = 0): Filling[] {
  const isPosition = (value: unknown, least: number): boolean =>
    Number.isInteger(value) && (value as number) >= least && (value as number) < perSheet + least;
  if (Array.isArray(skip) ? !skip.every((position) => isPosition(position, 1)) : !isPosition(skip, 0)) {
    const mend = `Give a count from 0 to ${perSheet - 1}, or a list of positions from 1 to ${perSheet}.`;
    throw invalid(`skip is ${JSON.stringify(skip)}. ${mend}`);
  }
  const isUsed = (position: number): boolean =>
    typeof skip === 'number' ? position < skip : skip.includes(position + 1);
  const sheets: Filling[] = [];
  let next = 0;
  do {
    const isFirst = sheets.length === 0;
    sheets.push(
      Array.from({ length: perSheet }, (_, at) => (isFirst && isUsed(at) ? undefined : labels[next++])),
    );
  } while (next < labels.length);
  return sheets;
}

/** A label that is plain text, bare or in a `Text`, shrinks to fit. */
function fitted(label: ReactNode, minFontSize: number | undefined): ReactElement | undefined {
  const isText = isValidElement(label) && label.type === Text;
  const { children, style, ...others } = isText
    ? (label.props as PropsWithChildren<TextProps>)
    : { children: label, style: undefined };
  const parts = Children.toArray(children);
  const isPlain = parts.every((part) => typeof part === 'string' || typeof part === 'number');
  if (!isPlain || 'render' in others) return undefined;
  return (
    <FitText
      {...others}
      minFontSize={minFontSize}
      style={[{ height: '100%', justifyContent: 'center' }, style]}
    >
      {parts.join('')}
    </FitText>
  );
}
