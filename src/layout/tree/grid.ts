import type { ContainerBox } from '../box.js';
import { Grid } from '../grid/grid.js';
import type { BuildContext } from './build-context.js';

export function makeGrid(box: ContainerBox, context: BuildContext): void {
  box.formatting = new Grid(box, context);
}
