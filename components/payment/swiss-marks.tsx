// The graphics of a QR-bill. Their coordinates are in millimetres.
import { Circle, G, Path, Rect, type Style, Svg } from 'platen-pdf';
import type { ReactElement } from 'react';
import { encodeBytes } from '../barcodes/qr-encoder.js';
import { UNITS } from '../points.js';

export const BILL = { width: 210, height: 105, receiptWidth: 62 };
const CODE_SIZE = 46;

/** The style of a box at a place on the bill. */
export function at(left: number, top: number, width: number): Style {
  return { position: 'absolute', left: left * UNITS.mm, top: top * UNITS.mm, width: width * UNITS.mm };
}

function canvas(width: number, height: number): { width: number; height: number; viewBox: string } {
  return { width: width * UNITS.mm, height: height * UNITS.mm, viewBox: `0 0 ${width} ${height}` };
}

/** The QR code, with the Swiss cross of 7 mm in its middle. */
export function SwissCode({ text, alt }: { text: string; alt: string }): ReactElement {
  const { width, outlines } = encodeBytes(text);
  return (
    <Svg {...canvas(CODE_SIZE, CODE_SIZE)} role="Figure" alt={alt}>
      <Path d={outlines} transform={`scale(${CODE_SIZE / width})`} fill="black" fillRule="evenodd" />
      <G transform={`translate(${CODE_SIZE / 2} ${CODE_SIZE / 2})`}>
        <Rect x={-3.5} y={-3.5} width={7} height={7} fill="white" />
        <Rect x={-3} y={-3} width={6} height={6} fill="black" />
        <Rect x={-0.585} y={-1.95} width={1.17} height={3.9} fill="white" />
        <Rect x={-1.95} y={-0.585} width={3.9} height={1.17} fill="white" />
      </G>
    </Svg>
  );
}

/** The corners of a field that the payer fills in by hand. */
export function BlankField({ width, height }: { width: number; height: number }): ReactElement {
  const stroke = 0.75 / UNITS.mm;
  const [near, right, bottom] = [stroke / 2, width - stroke / 2, height - stroke / 2];
  const corners = `M${near} 3V${near}H3 M${width - 3} ${near}H${right}V3 M${right} ${height - 3}V${bottom}H${width - 3} M3 ${bottom}H${near}V${height - 3}`;
  return (
    <Svg {...canvas(width, height)} role="Artifact">
      <Path d={corners} fill="none" stroke="black" strokeWidth={stroke} />
    </Svg>
  );
}

/** The lines above the bill and between its parts, each with the scissors that a bill in a PDF must show. */
export function CutLines(): ReactElement {
  const { width, height, receiptWidth } = BILL;
  const above = 2;
  return (
    <Svg {...canvas(width, height + above)} role="Artifact" style={at(0, -above, width)}>
      <G transform={`translate(0 ${above})`} fill="none" stroke="black" strokeWidth={0.2}>
        <Path d={`M0 0H${width}M${receiptWidth} 0V${height}`} strokeDasharray="1 0.7" />
        {['translate(8 0)', `translate(${receiptWidth} 8) rotate(90)`].map((transform) => (
          <G key={transform} transform={transform} strokeWidth={0.28}>
            <Circle cx={0} cy={-0.95} r={0.6} />
            <Circle cx={0} cy={0.95} r={0.6} />
            <Path d="M0.5 -0.65L4.4 1.1M0.5 0.65L4.4 -1.1" />
          </G>
        ))}
      </G>
    </Svg>
  );
}
