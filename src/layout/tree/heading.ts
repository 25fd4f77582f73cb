import { describeHeading } from '../../react/headings.js';
import type { HostNode } from '../../react/host-node.js';
import type { Root } from '../../react/root.js';
import type { Behavior } from '../box.js';
import { behaviorOf } from './behavior.js';
import type { BuildContext } from './build-context.js';

const SIZES_IN_EMS = [1.8, 1.4, 1.15, 1, 0.92, 0.85];

export const HEADING_STYLES = SIZES_IN_EMS.map((size) => ({
  fontSize: `${size}em`,
  fontWeight: 700,
  marginTop: '0.8em',
  marginBottom: '0.35em',
}));

/** A heading is whole, wants something after it, and has an id and an outline entry. */
export function headingBehavior(node: HostNode, context: BuildContext): Behavior {
  const { id, level, text } = describeHeading(node);
  const { bookmark = text, minPresenceAhead = 1 } = node.props;
  const entry = typeof bookmark === 'string' && bookmark !== '' ? { title: bookmark } : bookmark;
  const props = {
    ...node.props,
    id,
    minPresenceAhead,
    wrap: false,
    bookmark: entry && { title: text, ...entry, level },
  };
  if (node.container.owner?.type === 'STREAM' && (node.topContainer as Root).headings.isRead) {
    const message =
      'It comes from a Stream, too late for useHeadings and the table of contents. Render it outside.';
    context.resources.warn('unsupported', message, node);
  }
  return { ...behaviorOf(node, context, props), truncatesMargin: true };
}
