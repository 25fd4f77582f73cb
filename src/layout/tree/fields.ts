import type { HostNode } from '../../react/host-node.js';
import type { PageState } from '../page-state.js';
import { type Built, READS_TOTAL } from './dynamic.js';

/** Text that the page decides, such as its number. */
export type Field = (page: PageState) => Built<string>;

export function fieldOf({ type, props }: HostNode): Field | undefined {
  const inSection = props.scope === 'section';
  if (type === 'PAGE_NUMBER') {
    return (page) => ({ value: String(inSection ? page.subPageNumber : page.pageNumber), traits: 0 });
  }
  if (type !== 'TOTAL_PAGES') return undefined;
  return (page) => {
    const total = inSection ? page.subPageTotalPages : page.totalPages;
    // Until it is known, one digit more than so far keeps the room that it is likely to need.
    return { value: total === undefined ? `${page.pageNumber}0` : String(total), traits: READS_TOTAL };
  };
}
