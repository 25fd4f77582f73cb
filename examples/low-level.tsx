// A one-page PDF from objects and operators alone, with no React and no layout.
import { Document, PdfPages } from 'platen-pdf';
import * as pdf from 'platen-pdf/pdf';
import type { ReactElement } from 'react';

const [WIDTH, HEIGHT] = [420, 200];
const STUB = 320;
const WHITE = [1];
const INK = [0.09, 0.13, 0.18];
const TEAL = [0.04, 0.42, 0.45];

const writer = new pdf.PdfWriter();
const content = new pdf.ContentStream();

function write(font: string, size: number, x: number, y: number, text: string): void {
  content.beginText();
  content.setFont(font, size);
  content.moveText(x, y);
  content.showText(text);
  content.endText();
}

/** One wave, to be repeated as a pattern. */
function waveCell(): Uint8Array {
  const cell = new pdf.ContentStream();
  cell.setStrokeColor(WHITE);
  cell.moveTo(0, 5);
  cell.curveTo(8, 14, 12, -4, 20, 5);
  cell.stroke();
  return cell.take();
}

const Resources = pdf.resources({
  Font: {
    Plain: pdf.standardFont({ BaseFont: 'Helvetica', Encoding: 'WinAnsiEncoding' }),
    Bold: pdf.standardFont({ BaseFont: 'Helvetica-Bold', Encoding: 'WinAnsiEncoding' }),
  },
  Shading: {
    Sea: pdf.axialShading({
      ColorSpace: 'DeviceRGB',
      Coords: [0, HEIGHT, STUB, 0],
      Extend: [true, true],
      Function: pdf.exponentialFunction({ Domain: [0, 1], N: 1, C0: TEAL, C1: INK }),
    }),
  },
  Pattern: {
    Waves: writer.write(
      pdf.tilingPattern(
        { PaintType: 1, TilingType: 1, BBox: [0, 0, 20, 10], XStep: 20, YStep: 10, Resources: {} },
        waveCell(),
      ),
    ),
  },
  ExtGState: { Faint: pdf.extGState({ ca: 0.3 }) },
});

content.save();
content.rectangle(0, 0, STUB, HEIGHT);
content.clip();
content.endPath();
content.paintShading('Sea');
content.setFillPattern('Waves');
content.rectangle(0, 0, STUB, 20);
content.fill();
content.setExtGState('Faint');
content.setFillColor(WHITE);
content.rectangle(28, 88, STUB - 56, 0.75);
content.fill();
content.restore();

content.setFillColor(WHITE);
write('Plain', 9, 28, 164, 'EXAMPLE FERRIES');
write('Bold', 20, 28, 126, 'Old Harbour – North Island');
write('Plain', 11, 28, 104, 'Saturday 12 June, 09:10');
write('Plain', 9, 28, 66, 'Board ten minutes before departure. Bicycles travel free.');
write('Bold', 9, 28, 52, 'ferries.example/timetable');

content.setFillColor(INK);
write('Plain', 9, STUB + 20, 164, 'ADULT');
write('Bold', 20, STUB + 20, 126, '€ 8.50');
write('Plain', 11, STUB + 20, 104, 'No. 004711');

const link = pdf.linkAnnotation({
  Rect: [28, 49, 140, 61],
  Border: [0, 0, 0],
  A: pdf.uriAction({ URI: 'https://ferries.example/timetable' }),
});

// The page and its parent refer to each other, so one of them needs its reference first.
const Pages = writer.allocate();
const page = writer.write(
  pdf.page({
    Parent: Pages,
    MediaBox: [0, 0, WIDTH, HEIGHT],
    Resources,
    Contents: writer.writeStream({}, content.take()),
    Annots: [writer.write(link)],
  }),
);
writer.write(pdf.pages({ Kids: [page], Count: 1 }), Pages);

const ViewerPreferences = pdf.viewerPreferences({ DisplayDocTitle: true, PrintScaling: 'None' });
const bytes = await writer.finish({
  Root: writer.write(pdf.catalog({ Pages, Lang: 'en', ViewerPreferences })),
  Info: writer.write(pdf.info({ Title: 'Ferry ticket' })),
});

export function makePdf(): Uint8Array {
  return bytes;
}

/** Only the preview needs this: it shows the finished file as a template. */
export default function Ticket(): ReactElement {
  return (
    <Document title="Ferry ticket">
      <PdfPages src={bytes} />
    </Document>
  );
}
