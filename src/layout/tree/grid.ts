import { OnDemand } from '../../pending.js';
import type { ContainerBox } from '../box.js';
import type { Formatting } from '../container.js';
import type { BuildContext } from './build-context.js';

const gridCode = new OnDemand(() => import('../grid/grid.js'));

/** Makes a container lay its children out as a grid. The code for that loads when layout first needs it. */
export function makeGrid(box: ContainerBox, { styles, resources }: BuildContext): void {
  let grid: Formatting | undefined;
  const load = (): Formatting => (grid ??= new (gridCode.get().Grid)(box, { styles, resources }));
  box.formatting = {
    measure: (available, context, query) => load().measure(available, context, query),
    layout: (_box, area, from, context) => load().layout(box, area, from, context),
  };
}
