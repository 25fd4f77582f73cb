import { Page, type RenderProps, Stream, type Style, View } from 'platen-pdf';
import { Children, type ReactElement, type ReactNode } from 'react';
import { toPoints } from '../points.js';
import { COVER } from '../styles.js';
import { Label, TOLERANCE } from './label.js';
import type { LabelsProps } from './labels.js';
import { extentOf, invalid, type Sheet, sheetOf } from './sheets.js';

/** What stands at each position of a sheet. */
type Filling = (ReactNode | undefined)[];

const OUTLINE: Style = { ...COVER, border: '0.25 solid #9aa3ad' };

export default function LabelPages(props: LabelsProps): ReactElement {
  const { order = 'rows', offset, outline, minFontSize, style } = props;
  const sheet = sheetOf(props.sheet);
  const { columns, rows, width, height } = sheet;
  if (order !== 'rows' && order !== 'columns')
    throw invalid(`order is "${String(order)}". Give rows or columns.`);
  const [shiftX, shiftY] = [offset?.x, offset?.y].map(shiftOf);

  function drawSheet(filling: Filling, number: number, paper: RenderProps): ReactNode {
    const [left, top] = originOf(sheet, paper);
    const placeOf = (position: number): Style => {
      const column = order === 'rows' ? position % columns : Math.floor(position / rows);
      const row = order === 'rows' ? Math.floor(position / columns) : position % rows;
      const [x, y] = [left + shiftX + column * sheet.pitchX, top + shiftY + row * sheet.pitchY];
      return { position: 'absolute', left: x, top: y, width, height, overflow: 'hidden' };
    };
    return filling.map((label, position) => (
      <View key={position} style={placeOf(position)}>
        {label !== undefined && (
          <Label
            place={`${position + 1} of sheet ${number}`}
            width={width}
            height={height}
            style={style}
            minFontSize={minFontSize}
          >
            {label}
          </Label>
        )}
        {outline && <View style={OUTLINE} />}
      </View>
    ));
  }

  return (
    <Stream source={fill(Children.toArray(props.children), columns * rows, props.skip)}>
      {(filling, index) => (
        <Page size={sheet.size}>
          <View style={COVER} render={(paper) => drawSheet(filling, index + 1, paper)} />
        </Page>
      )}
    </Stream>
  );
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
