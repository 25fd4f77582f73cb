import { type HostNode, misplaced } from '../../react/host-node.js';
import { parseId } from '../../react/node.js';
import type { TextStyle } from '../../style/text-style.js';
import { type Box, ContainerBox, DynamicBox, type Extras, TextBox } from '../box.js';
import type { Footnote } from '../page/footnotes.js';
import type { Resources } from '../resources.js';
import { adopt } from './adopt.js';
import { DEFAULT_BEHAVIOR, NO_EXTRAS } from './behavior.js';
import { type BuildContext, contextInside } from './build-context.js';
import { buildContainer } from './container.js';
import type { Field } from './fields.js';

const NOTE_STYLE = { fontSize: '0.82em', flexDirection: 'row', marginTop: '0.2em' };
const MARKER_STYLE = { minWidth: '1.5em', paddingHorizontal: '0.15em', flexShrink: 0, textAlign: 'start' };
const CONTENT_STYLE = { flex: 1 };

/** One footnote. Several calls share it if they have the same `name`. */
class Note implements Footnote {
  readonly kind = 'footnote';
  /** The element of the first call that was built. It identifies the footnote when footnotes are numbered. */
  readonly origin: HostNode;
  readonly marker: string | undefined;
  box!: Box;

  constructor(origin: HostNode) {
    this.origin = origin;
    this.marker = (origin.props.marker ?? undefined) as string | undefined;
  }

  get isNumbered(): boolean {
    return this.marker === undefined;
  }
}

/** For each render, the footnotes that have a `name`, by that name. */
const namedNotes = new WeakMap<Resources, Map<string, Note>>();

/** Builds a footnote call. `field` gives the call's text, and `extras` anchors the footnote as an insertion. */
export function buildFootnote(node: HostNode, around: BuildContext): { field: Field; extras: Extras } {
  if (!around.pageText) throw misplaced(node);
  around.resources.hasInsertions = true;
  const note = noteOf(node, around.resources);
  const field: Field = ({ references }) => ({
    value: String(note.marker ?? references.footnoteNumber(note.origin)),
    traits: 0,
  });
  // A later call may be the one with the content, because a table's head is built after its body.
  if (!note.box || node.children.length > 0) note.box = buildNote(node, field, around, around.pageText);
  return {
    field,
    extras: { ...NO_EXTRAS, id: parseId(node.props.id), origin: note.origin, insertion: note },
  };
}

function noteOf(node: HostNode, resources: Resources): Note {
  const name = parseId(node.props.name);
  if (!name) return new Note(node);
  const notes = namedNotes.get(resources) ?? new Map<string, Note>();
  const note = notes.get(name) ?? new Note(node);
  namedNotes.set(resources, notes.set(name, note));
  return note;
}

function buildNote(node: HostNode, field: Field, around: BuildContext, pageText: TextStyle): Box {
  const { styles } = around;
  const style = styles.resolve([NOTE_STYLE, node.props.style], pageText, node);
  const inside = {
    ...contextInside(around, style),
    pageText: undefined,
    figureHost: undefined,
    decimalColumn: undefined,
  };
  const contentStyle = styles.resolve(CONTENT_STYLE, style.text);
  const content = buildContainer(node, node.children, contentStyle, DEFAULT_BEHAVIOR, inside, 'mixed');
  return adopt(new ContainerBox(node, style, DEFAULT_BEHAVIOR), [buildMarker(node, field, inside), content]);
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
