import type { HostNode } from '../../react/host-node.js';
import { misplaced } from '../../react/nesting.js';
import { type ElementNode, isTextNode, type Props, textOf } from '../../react/node.js';
import { parseNumber } from '../../style/length.js';
import type { Style } from '../../style/style.js';
import { type Behavior, ContainerBox, TextBox } from '../box.js';
import type { Formatting } from '../content.js';
import { DEFAULT_BEHAVIOR } from './behavior.js';
import { type BuildContext, givenStyle } from './build-context.js';

/** The height of a control that is given none, in lines of its text. */
const ROWS: Record<string, number> = { LIST: 4, SIGNATURE_FIELD: 3 };
const MULTILINE_ROWS = 3;
const ROW_IN_EMS = 1.25;
const WIDTH_IN_EMS = 12;
const BUTTON_STYLE = {
  paddingVertical: '0.4em',
  paddingHorizontal: '1em',
  borderRadius: 3,
  backgroundColor: '#e5e7eb',
  textAlign: 'center',
};

/** The box of a form field, or of an attachment's icon. The page shows its edges, and an annotation the rest. */
export function buildControl(
  node: HostNode,
  given: Style,
  behavior: Behavior,
  context: BuildContext,
): ContainerBox {
  const { type, props } = node;
  if (type === 'BUTTON') refuseBoxes(node);
  const { styles, inherited } = context;
  const style = styles.resolve([defaultsOf(type, props, given), givenStyle(node)], inherited, node);
  const box = new ContainerBox(node, style, { ...behavior, wrap: false });
  const text = textOf(node);
  const em = parseNumber(props.fontSize) || style.text.fontSize;
  const height = (props.multiline ? MULTILINE_ROWS : (ROWS[type] ?? 1)) * ROW_IN_EMS * em;
  const layout: Formatting['layout'] = (_, area) => ({
    children: [],
    height: Math.min(Math.max(height, area.minHeight), area.maxHeight),
    resume: undefined,
    traits: 0,
    presenceAhead: 0,
  });
  const measure: Formatting['measure'] = (available, layoutContext) => {
    if (type !== 'BUTTON') return { min: 0, max: Math.min(available, WIDTH_IN_EMS * em) };
    const caption = new TextBox(node, styles.resolve(undefined, style.text), DEFAULT_BEHAVIOR);
    caption.content = text;
    const { max } = layoutContext.measure(caption, {
      available,
      parentWidth: available,
      parentHeight: undefined,
    });
    return { min: max, max };
  };
  box.formatting = { layout, measure };
  return box;
}

function refuseBoxes({ children }: ElementNode): void {
  for (const child of children) {
    if (isTextNode(child)) continue;
    if (child.type !== 'TEXT')
      throw misplaced(child, 'A <Button> holds text only. For more, use a <Link> with an action.');
    refuseBoxes(child);
  }
}

function defaultsOf(type: string, props: Props, { width, height }: Style): object | undefined {
  if (type === 'BUTTON') return BUTTON_STYLE;
  const side = [width, height].find((length) => typeof length === 'number') ?? '1em';
  const size = { width: side, height: side };
  if (type === 'ATTACHMENT') return size;
  if (type !== 'CHECKBOX' && type !== 'RADIO') return undefined;
  const { backgroundColor, borderColor } = props;
  return {
    ...size,
    backgroundColor,
    borderColor,
    borderWidth: 0.75,
    borderRadius: type === 'RADIO' ? '50%' : undefined,
  };
}
