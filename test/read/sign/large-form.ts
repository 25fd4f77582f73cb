import { bytesOf, handMade, HELVETICA, textOf } from '../hand-made.js';

/** One page with `count` filled text fields that have no appearance. `gapAfter` leaves object numbers unused. */
export function largeForm(
  count: number,
  { version = '1.7', needsAppearances = false, gapAfter = (_index: number): number => 0 } = {},
): Uint8Array {
  const objects = ['', '<</Type/Pages/Kids[3 0 R]/Count 1>>', ''];
  const refs: string[] = [];
  for (let index = 0; index < count; index++) {
    const [x, y] = [10 + (index % 5) * 115, 800 - (Math.floor(index / 5) % 35) * 18];
    const field = `<</Subtype/Widget/F 4/FT/Tx/T(f${index})/V(Value ${index})/MK<</BC[0]>>/Rect[${x} ${y} ${x + 110} ${y + 16}]>>`;
    refs.push(`${objects.push(field)} 0 R`);
    for (let gap = gapAfter(index); gap > 0; gap--) objects.push('0');
  }
  const form = `/Fields[${refs.join(' ')}]/NeedAppearances ${needsAppearances}/DA(/Helv 9 Tf)/DR<</Font<</Helv ${HELVETICA}>>>>`;
  objects[0] = `<</Type/Catalog/Pages 2 0 R/AcroForm<<${form}>>>>`;
  objects[2] = `<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<<>>/Annots[${refs.join(' ')}]>>`;
  return bytesOf(textOf(handMade(objects)).replace('1.7', version));
}
