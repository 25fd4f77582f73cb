import * as pdf from 'platen-pdf/pdf';
import { openPdf, type PdfField } from 'platen-pdf/read';

const file = await openPdf('form.pdf');
export const fields: PdfField[] = file.fields;
export const object: pdf.IndirectObject = file.getObject(1);

const Parent = new pdf.PdfWriter().allocate();
pdf.page({ Parent, MediaBox: [0, 0, 1, 1], Resources: {} });
// @ts-expect-error A page needs a MediaBox.
pdf.page({ Parent, Resources: {} });
// @ts-expect-error A catalog needs Pages.
pdf.catalog({});
// @ts-expect-error There is no such blend mode.
pdf.extGState({ BM: 'Brighten' });
// @ts-expect-error An axis has four coordinates.
pdf.axialShading({ ColorSpace: 'DeviceRGB', Function: Parent, Coords: [0, 0] });
// @ts-expect-error FitH takes a top.
pdf.destination(Parent, 'FitH');
