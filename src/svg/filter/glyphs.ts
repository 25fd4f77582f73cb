import { OpenTypeFace } from '../../font/opentype/face.js';
import type { Glyph, StyledFont } from '../../font/types.js';
import { type Matrix, transformPoints } from '../../geometry.js';
import { OnDemand } from '../../pending.js';
import type { PathItem, TextItem } from '../items.js';
import { CLOSE, type Segment } from '../path.js';
import { splitIntoGlyphs } from '../text/path.js';
import { emboldening } from '../text/runs.js';

const COMMANDS = { move: 'M', line: 'L', curve: 'C' } as const;
/** The slant of a synthetic italic: the tangent of 12 degrees. */
const SLANT = 0.2126;

/** The standard fonts have no outlines of their own, so those of their embeddable stand-ins are used. */
const standIns = new OnDemand(async () => (await import('../../font/stand-ins.js')).loadStandIns());

/**
 * Converts text to the outlines of its glyphs. Returns `undefined` for a font whose glyphs are not plain outlines,
 * such as colour emoji. May throw `Pending`.
 */
export function outlineText(item: TextItem): PathItem | undefined {
  const { font, fontSize } = item.run;
  const face = font.face instanceof OpenTypeFace ? font.face : standIns.get().get(font.face.postscriptName);
  if (!(face instanceof OpenTypeFace) || face.isColor) return undefined;

  const size = fontSize * font.scale;
  const unit = size / face.unitsPerEm;
  const slant = font.syntheticItalic ? SLANT : 0;
  const path: Segment[] = [];
  for (const { run, offset } of splitIntoGlyphs(item.run)) {
    const { glyphs, offsets } = run.words[0];
    const [dx, dy] = offsets ?? [0, 0];
    for (const part of glyphs.flatMap((glyph) => partsOf(glyph, font, face))) {
      const x = item.x + offset + dx * size + part.x * unit;
      const y = item.y - dy * size - part.y * unit;
      const matrix: Matrix = part.isTurned
        ? [0, -unit, -unit, 0, x, y]
        : [unit, 0, unit * slant, -unit, x, y];
      for (const { command, points } of face.outline(part.id)) {
        if (command === 'move' && path.length > 0) path.push(CLOSE);
        path.push({ command: COMMANDS[command], points: transformPoints(matrix, points) });
      }
    }
  }
  if (path.length > 0) path.push(CLOSE);
  return {
    kind: 'path',
    path,
    fillRule: 'nonzero',
    fill: item.fill,
    stroke: item.stroke ?? emboldening(item),
  };
}

/** Returns the glyphs of `face` that draw a glyph of `font`. A stand-in numbers its glyphs differently. */
function partsOf(glyph: Glyph, font: StyledFont, face: OpenTypeFace): NonNullable<Glyph['parts']> {
  const id = font.face === face ? glyph.id : face.glyphId(glyph.text.codePointAt(0) ?? 0);
  return glyph.parts ?? (glyph.text.trim() === '' && id <= 0 ? [] : [{ id, x: 0, y: 0 }]);
}
