import { PlatenError } from '../../errors.js';
import type { DeferredText, PageList } from '../../react/counters/targets.js';
import type { HostNode, TreeNode } from '../../react/host-node.js';
import { createTextNode, parseId } from '../../react/node.js';
import { Trait } from '../frame.js';
import type { PageState } from '../context.js';
import type { Built } from './dynamic.js';
import { oneOf } from './page-setup.js';

/** A function that gives text which depends on the page, such as the page number. */
export type Field = (page: PageState) => Built<string>;

/** Returns the text of a `PageNumber`, a `TotalPages` or a `PageRef`. */
export function fieldOf(node: HostNode): Field {
  const { type, props } = node;
  if (props['data-deferred']) return deferredField(targetOf(node), props['data-deferred'] as DeferredText);
  const inSection = oneOf(node, 'scope', props.scope, ['document', 'section']) === 'section';
  if (type === 'PAGE_NUMBER') {
    return (page) => ({ value: inSection ? String(page.subPageNumber) : page.pageLabel, traits: 0 });
  }
  if (type === 'PAGE_REF') return referenceTo(targetOf(node));
  const traits = Trait.NeedsRedraw | (inSection ? Trait.AwaitsSection : Trait.AwaitsDocument);
  return (page) => {
    const total = inSection ? page.subPageTotalPages : page.totalPages;
    return {
      value: total === undefined ? standIn(inSection ? page.subPageNumber : page.pageNumber) : String(total),
      traits: page.hasFinalTotals ? 0 : traits,
    };
  };
}

/** Returns the id that a `PageRef` points to, without a leading `#`. */
export function targetOf(node: HostNode): string {
  const id = parseId(node.props.to);
  if (id) return id.replace(/^#/, '');
  throw new PlatenError('invalid-prop', 'It has no target. Give the id of an element as `to`.', {
    origin: node,
  });
}

function referenceTo(id: string): Field {
  return ({ references, pageNumber }) => {
    const { label, isSettled } = references.labelOf(id);
    // An unknown id prints as `?`. The warning for it comes from the link that the `PageRef` also makes.
    if (isSettled) return { value: label ?? '?', traits: 0 };
    return { value: label ?? standIn(pageNumber), traits: Trait.NeedsRedraw | Trait.AwaitsDocument };
  };
}

/** Returns the text of a `Ref` that depends on where its target is laid out. */
function deferredField(id: string, text: DeferredText): Field {
  return ({ references, pageNumber }) => {
    const { label, isSettled } = references.labelOf(id);
    const placed = label === undefined ? undefined : { page: label, noteNumber: references.noteNumberOf(id) };
    const value = placed || isSettled ? text.write(placed) : (text.standIn ?? standIn(pageNumber));
    return { value, traits: isSettled ? 0 : Trait.NeedsRedraw | Trait.AwaitsDocument };
  };
}

const PLAIN_LINK = { color: 'inherit', textDecoration: 'inherit' };

/** Returns the nodes of a `PageList` as they are known on a page. */
export function pageLinksOf(node: HostNode, { references, pageNumber }: PageState): Built<TreeNode[]> {
  const list = node.props['data-pages'] as PageList;
  let traits = 0;
  const pages = list.ids.flatMap((id) => {
    const { label, isSettled } = references.labelOf(id);
    if (!isSettled) traits = Trait.NeedsRedraw | Trait.AwaitsDocument;
    else if (label === undefined) return [];
    return { id, label: label ?? standIn(pageNumber), sheet: references.sheetNumberOf(id) ?? Number(label) };
  });
  const value = list.write(pages).map(({ text, id }) => {
    const run = createTextNode(text);
    return id === undefined ? run : node.generate('LINK', { src: `#${id}`, style: PLAIN_LINK }, [run]);
  });
  return { value, traits };
}

/**
 * Returns a placeholder for a page number that is not known yet. It has one digit more than the current page's
 * number, to reserve the space that the real number is likely to need.
 */
function standIn(pageNumber: number): string {
  return `${pageNumber}0`;
}
