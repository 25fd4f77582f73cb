import type { Origin } from '../errors.js';
import type { HostNode } from '../react/host-node.js';
import { misplaced } from '../react/nesting.js';
import { type Props, textOf } from '../react/node.js';

/** A `FieldSet` or a `RadioGroup`. */
export interface FieldGroup {
  readonly isRadioGroup: boolean;
  readonly props: Props;
  readonly parent: FieldGroup | undefined;
  readonly origin: Origin;
}

/** A comment, an attachment or a form field. Layout only carries it to the code that writes it. */
export interface Annotation {
  /** The primitive. */
  readonly type: string;
  readonly props: Props;
  /** All the text in the element. */
  readonly text: string;
  readonly group: FieldGroup | undefined;
}

const WIDGET_TYPES: ReadonlySet<string> = new Set([
  'TEXT_INPUT',
  'CHECKBOX',
  'RADIO',
  'SELECT',
  'LIST',
  'BUTTON',
  'SIGNATURE_FIELD',
]);
export const ANNOTATION_TYPES: ReadonlySet<string> = new Set([
  ...WIDGET_TYPES,
  'NOTE',
  'HIGHLIGHT',
  'ATTACHMENT',
]);

export function annotationOf(node: HostNode, group: FieldGroup | undefined): Annotation | undefined {
  const { type, props } = node;
  if (!ANNOTATION_TYPES.has(type)) return undefined;
  if (type === 'RADIO' && !radioGroupOf(group)) throw misplaced(node);
  return { type, props, text: textOf(node), group };
}

export function fieldGroupOf(node: HostNode, parent: FieldGroup | undefined): FieldGroup {
  return { isRadioGroup: node.type === 'RADIO_GROUP', props: node.props, parent, origin: node };
}

export function radioGroupOf(group: FieldGroup | undefined): FieldGroup | undefined {
  return !group || group.isRadioGroup ? group : radioGroupOf(group.parent);
}
