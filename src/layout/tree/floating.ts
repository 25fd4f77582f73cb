import type { Origin } from '../../errors.js';
import type { HostNode } from '../../react/host-node.js';
import { type Box, ContainerBox } from '../box.js';
import type { FloatingFigure } from '../page/figures.js';
import { DEFAULT_BEHAVIOR, NO_EXTRAS } from './behavior.js';
import type { BuildContext } from './build-context.js';
import { oneOf } from './page-setup.js';

const PLACEMENTS = ['here', 'top', 'bottom', 'auto'] as const;

/**
 * Whether an element is in content that is built anew for each page, such as a table's head or a `render` prop.
 * Such content has a React root of its own, as only the items of a `Stream` have otherwise.
 */
function isRenderedPerPage(node: HostNode, host: HostNode): boolean {
  for (let { container } = node; container !== host.container && container.owner; ) {
    if (container.owner.type !== 'STREAM') return true;
    container = container.owner.container;
  }
  return false;
}

/**
 * Returns the box that stands in the flow for a `Figure` whose box is `box`. For a figure that floats, that is an
 * empty anchor, and the figure itself becomes an insertion.
 */
export function placeFigure(node: HostNode, box: Box, context: BuildContext): Box {
  const placement = oneOf(node, 'placement', node.props.placement, PLACEMENTS) ?? 'here';
  const { figureHost: host, styles, inherited } = context;
  if (placement === 'here' || !host || isRenderedPerPage(node, host) || box.style.position === 'absolute')
    return box;

  context.resources.hasInsertions = true;
  // The anchor and the holder need an origin of their own, or they would be tagged with the figure's role.
  const origin: Origin = {
    describe: () => node.describe(),
    componentStack: () => node.componentStack(),
    sites: () => node.sites(),
  };
  const plainStyle = styles.resolve(undefined, inherited);
  const holderBehavior = { ...DEFAULT_BEHAVIOR, extras: { ...NO_EXTRAS, origin, figureHost: host } };
  const insertion: FloatingFigure = {
    kind: 'figure',
    box,
    origin,
    holderBehavior,
    plainStyle,
    placement,
    host,
  };
  return new ContainerBox(origin, plainStyle, {
    ...DEFAULT_BEHAVIOR,
    breakBefore: box.behavior.breakBefore,
    extras: { ...NO_EXTRAS, origin, insertion },
  });
}
