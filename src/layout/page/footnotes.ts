import { type Box, ContainerBox } from '../box.js';
import type { LayoutContext } from '../context.js';
import { layoutColumn } from '../flex/column.js';
import { type Content, placeRules, type Rule } from '../frame.js';
import type { Section } from '../section.js';
import { type Area, flowArea } from '../space.js';
import type { InsertionQueue } from './insertions.js';

/** The kind of insertion that is printed at the bottom of the page that calls it. */
export interface Footnote {
  readonly kind: 'footnote';
  readonly box: Box;
  /** False for a footnote with its own `marker`, which takes no number. */
  readonly isNumbered: boolean;
}

// The gaps around the separator rule are in ems of the page's font. The rule's thickness is in points.
const GAP_ABOVE_RULE = 0.8;
const GAP_BELOW_RULE = 0.5;
const RULE_THICKNESS = 0.5;

/** Stacks footnotes below a short separator rule. The rule is full width above a footnote that is continued. */
export function layoutFootnotes(
  { insertions, from }: InsertionQueue<Footnote>,
  area: Area,
  { box, plainStyle }: Section,
  context: LayoutContext,
): Content | undefined {
  const { fontSize, direction, color } = plainStyle.text;
  const top = (GAP_ABOVE_RULE + GAP_BELOW_RULE) * fontSize;
  const stack = new ContainerBox(box.origin, plainStyle, box.behavior);
  stack.children = insertions.map((note) => note.box);
  const region = area.region && {
    ...area.region,
    remaining: area.region.remaining - top,
    fresh: area.region.fresh - top,
  };
  const content = layoutColumn(
    stack,
    flowArea(area.width, region),
    from && { position: 0, children: [from] },
    context,
  );
  if (!content) return undefined;

  for (const child of content.children) child.y += top;
  const width = from ? area.width : area.width / 4;
  const x = direction === 'rtl' ? area.width - width : 0;
  const rule: Rule = {
    x,
    y: GAP_ABOVE_RULE * fontSize,
    width,
    height: RULE_THICKNESS,
    color,
    style: 'solid',
  };
  const children = [placeRules(stack, [rule]), ...content.children];
  return { ...content, children, height: top + content.height };
}
