import type { HostNode } from '../../react/host-node.js';
import { misplaced } from '../../react/nesting.js';
import { type Box, ContainerBox, DynamicBox, type Extras, TextBox } from '../box.js';
import { DEFAULT_BEHAVIOR, NO_EXTRAS } from './behavior.js';
import { type BuildContext, contextInside } from './build-context.js';
import { adopt } from './adopt.js';
import { buildContainer } from './container.js';
import type { Field } from './fields.js';

const NOTE_STYLE = { fontSize: '0.82em', flexDirection: 'row', marginTop: '0.2em' };
const MARKER_STYLE = { minWidth: '1.5em', paddingHorizontal: '0.15em', flexShrink: 0, textAlign: 'start' };
const CONTENT_STYLE = { flex: 1 };

/** The text of a footnote's call, and the note for the bottom of the page. */
export function buildFootnote(node: HostNode, around: BuildContext): { field: Field; extras: Extras } {
  if (!around.pageText) throw misplaced(node);
  around.resources.hasFootnotes = true;
  const marker = (node.props.marker ?? undefined) as string | undefined;
  const field: Field = ({ references }) => ({
    value: String(marker ?? references.footnoteNumber(node)),
    traits: 0,
  });

  const { styles } = around;
  const style = styles.resolve([NOTE_STYLE, node.props.style], around.pageText, node);
  const inside = { ...contextInside(around, style), pageText: undefined, decimalColumn: undefined };
  const contentStyle = styles.resolve(CONTENT_STYLE, style.text);
  const content = buildContainer(node, node.children, contentStyle, DEFAULT_BEHAVIOR, inside, 'mixed');
  const box = adopt(new ContainerBox(node, style, DEFAULT_BEHAVIOR), [
    buildMarker(node, field, inside),
    content,
  ]);
  return {
    field,
    extras: { ...NO_EXTRAS, origin: node, footnote: { box, isNumbered: marker === undefined } },
  };
}

function buildMarker(node: HostNode, field: Field, { styles, inherited }: BuildContext): Box {
  const style = styles.resolve(MARKER_STYLE, inherited);
  let text: TextBox | undefined;
  return new DynamicBox(node, style, DEFAULT_BEHAVIOR, {
    followsPage: false,
    resolve(page) {
      const { value } = field(page);
      if (text?.content !== value) text = new TextBox(node, style, DEFAULT_BEHAVIOR);
      text.content = value;
      return { box: text, traits: 0 };
    },
  });
}
