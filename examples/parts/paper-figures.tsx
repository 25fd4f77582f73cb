// The simulation behind the paper, and the figures that show its results.
import { Circle, G, Path, Svg, Table, TableCell, TableHead, TableRow, Text, type Style } from 'platen-pdf';
import { Formula, LineChart } from 'platen-pdf/components';
import type { ReactElement } from 'react';
import { colors } from './brand.js';
import { seededRandom } from './random.js';

const MEAN_HEADWAY = 10;
const BOATS = 20_000;

/** Returns headways in minutes. Each is the sum of `shape` exponential stages, so a larger shape is more regular. */
function drawHeadways(shape: number): number[] {
  const random = seededRandom(shape);
  const stage = (): number => (-Math.log(1 - random()) * MEAN_HEADWAY) / shape;
  return Array.from({ length: BOATS }, () => sum(Array.from({ length: shape }, stage)));
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);
const meanWait = (headways: number[]): number => sum(headways.map((h) => (h * h) / 2)) / sum(headways);
const shareWaiting = (headways: number[], minutes: number): number =>
  sum(headways.map((h) => Math.max(0, h - minutes))) / sum(headways);

const services = [1, 2, 4, 16].map((shape) => ({ shape, headways: drawHeadways(shape) }));
const charted = services.slice(0, 3);
const CHART: Style = { fontFamily: 'Source Sans', height: 150 };
const SERIES_COLORS = [colors.warm, colors.accent, colors.ink];

const TIMETABLES = [
  { name: 'Regular', y: 42, departures: [0, 10, 20, 30, 40, 50, 60] },
  { name: 'Bunched', y: 122, departures: [0, 18, 20, 37, 40, 57, 60] },
];

/** Each triangle is the wait of those who arrive in one headway. */
export function Timelines(): ReactElement {
  const xOf = (minute: number): number => 52 + minute * 6.2;
  const lettering = { fontFamily: 'Source Sans', fontSize: 8.5, fill: colors.ink };
  return (
    <Svg
      viewBox="0 0 484 140"
      alt="Waiting time over an hour: six equal triangles, and three large with three small."
    >
      {TIMETABLES.map(({ name, y, departures }) => {
        const headways = departures.slice(1).map((minute, index) => minute - departures[index]);
        const teeth = headways.map((h, index) => `V${y - h * 3.2}L${xOf(departures[index + 1])} ${y}`);
        return (
          <G key={name}>
            <Path
              d={`M${xOf(0)} ${y}${teeth.join('')}Z`}
              fill="#d7e8ea"
              stroke={colors.accent}
              strokeWidth={0.6}
            />
            {departures.map((minute) => (
              <G key={minute}>
                <Circle cx={xOf(minute)} cy={y} r={2} fill={colors.ink} />
                <Text x={xOf(minute)} y={y + 12} textAnchor="middle" style={{ ...lettering, fontSize: 7 }}>
                  {minute}
                </Text>
              </G>
            ))}
            <Text x={0} y={y} style={lettering}>
              {name}
            </Text>
            <Text
              x={484}
              y={y}
              textAnchor="end"
              style={lettering}
            >{`${meanWait(headways).toFixed(1)} minutes`}</Text>
          </G>
        );
      })}
    </Svg>
  );
}

export function TailChart(): ReactElement {
  const data = charted.flatMap(({ shape, headways }) =>
    Array.from({ length: 31 }, (_, minutes) => ({
      service: `k = ${shape}`,
      minutes,
      share: shareWaiting(headways, minutes),
    })),
  );
  return (
    <LineChart
      data={data}
      x="minutes"
      y="share"
      groupBy="service"
      dots={false}
      colors={SERIES_COLORS}
      style={CHART}
      xAxis={{ title: 'Minutes on the pier' }}
      yAxis={{ format: { style: 'percent' } }}
    />
  );
}

export function HoldingChart(): ReactElement {
  const data = charted.flatMap(({ shape, headways }) =>
    Array.from({ length: 17 }, (_, least) => ({
      service: `k = ${shape}`,
      least,
      wait: meanWait(headways.map((h) => Math.max(h, least))),
    })),
  );
  return (
    <LineChart
      data={data}
      x="least"
      y="wait"
      groupBy="service"
      dots={false}
      colors={SERIES_COLORS}
      style={CHART}
      xAxis={{ title: 'Least headway, in minutes', max: 16 }}
      yAxis={{ title: 'Mean wait, in minutes', min: 6, max: 11 }}
    />
  );
}

export function ResultsTable(): ReactElement {
  const rule = (width: number): string => `${width} solid ${colors.ink}`;
  return (
    <Table
      columns={['auto', '1fr', '1fr', '1fr', '1fr']}
      cellStyle={{ textAlign: 'right', paddingTop: 3.5, paddingBottom: 0.5 }}
      style={{ width: '100%', fontSize: 9, borderTop: rule(0.8), borderBottom: rule(0.8) }}
    >
      <TableHead>
        <TableRow style={{ borderBottom: rule(0.4) }}>
          <TableCell>
            <Text>
              <Formula>k</Formula>
            </Text>
          </TableCell>
          <TableCell>Predicted</TableCell>
          <TableCell>Simulated</TableCell>
          <TableCell>Over 10</TableCell>
          <TableCell>Over 20</TableCell>
        </TableRow>
      </TableHead>
      {services.map(({ shape, headways }) => (
        <TableRow key={shape}>
          <TableCell>{shape}</TableCell>
          <TableCell>{((MEAN_HEADWAY / 2) * (1 + 1 / shape)).toFixed(2)}</TableCell>
          <TableCell>{meanWait(headways).toFixed(2)}</TableCell>
          {[10, 20].map((minutes) => (
            <TableCell key={minutes}>{`${(100 * shareWaiting(headways, minutes)).toFixed(1)}%`}</TableCell>
          ))}
        </TableRow>
      ))}
    </Table>
  );
}

export const LISTING = `function meanWait(headways: number[]) {
  let waiting = 0;
  let elapsed = 0;
  for (const h of headways) {
    // Each headway adds one triangle.
    waiting += (h * h) / 2;
    elapsed += h;
  }
  return waiting / elapsed;
}`;
