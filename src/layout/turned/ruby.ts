// Lays out a `Ruby`: a base text, and a smaller annotation that is centred over it. In vertical text the turn
// brings the annotation to the right of its base.
import type { Line } from '../../text/line.js';
import { measureHeight } from '../../text/line-height.js';
import type { Paragraph } from '../../text/paragraph.js';
import type { ContentWidths } from '../../text/line-breaking.js';
import type { Box, ContainerBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import { baselineOf } from '../extent.js';
import type { Content, InlineRun } from '../frame.js';
import { type Area, wholeSpace } from '../space.js';

/** How far letters and ideographs reach above and below the baseline, in ems. */
const ASCENT = 0.92;
const DESCENT = 0.16;

export function measureRuby(box: ContainerBox, available: number, context: LayoutContext): ContentWidths {
  const query = { available, parentWidth: available, parentHeight: undefined };
  const widths = (box.children as readonly Box[]).map((part) => context.measure(part, query).max);
  const width = Math.max(0, ...widths);
  return { min: width, max: width };
}

export function layoutRuby(box: ContainerBox, { width }: Area, context: LayoutContext): Content {
  const children = (box.children as readonly Box[]).map((part) => ({
    frame: context.layoutWhole(part, wholeSpace(width, width, true)),
    x: 0,
    y: 0,
  }));
  const [base, annotation] = children;
  if (annotation) {
    // The annotation stands on the base's letters, and so uses the leading above them before it takes more space.
    const { frame } = annotation;
    const { fontSize } = frame.box.style.text;
    const firstBaseline = baselineOf(frame);
    const furtherLines = frame.height - (frame.lines[0]?.height ?? frame.height);
    const baseTop = baselineOf(base.frame) - ASCENT * base.frame.box.style.text.fontSize;
    base.y = Math.max(0, (ASCENT + DESCENT) * fontSize + furtherLines - baseTop);
    annotation.y = base.y + baseTop - DESCENT * fontSize - furtherLines - firstBaseline;
  }
  const traits = children.reduce((all, { frame }) => all | frame.traits, 0);
  return {
    children,
    height: base ? base.y + base.frame.height : 0,
    resume: undefined,
    traits,
    presenceAhead: 0,
  };
}

function isRuby({ replacement }: InlineRun): boolean {
  return typeof replacement === 'object' && replacement.frame.box.semantics.role === 'Ruby';
}

/**
 * Moves each line with ruby up into the leading of the line before it, as far as the annotation made it taller.
 * Lines with enough leading then stay equally far apart. `before` is the line before the first.
 */
export function shareLeading(
  lines: readonly Line<InlineRun>[],
  before: Line<InlineRun> | undefined,
  { style, strut }: Paragraph<InlineRun>,
): Line<InlineRun>[] {
  return lines.map((line, index) => {
    const previous = lines[index - 1] ?? before;
    if (!previous || !line.pieces.some(({ run }) => isRuby(run))) return line;
    if (previous.pieces.some(({ run }) => typeof run.replacement === 'object' && !isRuby(run))) return line;
    const bases = line.pieces.map(({ run, font }) => ({
      run: isRuby(run) ? { ...run, replacement: undefined } : run,
      font,
    }));
    const added = line.baseline - measureHeight(bases, strut).baseline;
    const leading = previous.height - previous.baseline - DESCENT * style.fontSize;
    const overlap = Math.max(0, Math.min(added, leading));
    return { ...line, height: line.height - overlap, baseline: line.baseline - overlap };
  });
}
