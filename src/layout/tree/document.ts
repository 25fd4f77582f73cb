// This folder turns the nodes that React has committed into boxes, which have computed styles and checked props.
// Layout works on boxes alone, so React may update its nodes while pages are made. `startDocument` is the way in:
// it builds a section for each `Page`, and `element.ts` chooses the builder for each element inside.
import { type Origin, PlatenError } from '../../errors.js';
import { type HostNode, misplaced, type TreeNode } from '../../react/host-node.js';
import { isShown, isTextNode, type Props } from '../../react/node.js';
import type { DocumentProps } from '../../react/props.js';
import type { Part } from '../lazy-sequence.js';
import type { Resources } from '../resources.js';
import type { Section } from '../section.js';
import { warnOfStrayText } from './container.js';
import { webPageOf } from './page-setup.js';
import { buildOnTemplate, buildPdfPages } from './pdf-sections.js';
import { SectionBuilder } from './section.js';

export interface DocumentBoxes {
  readonly props: DocumentProps;
  readonly origin: Origin;
  /**
   * The props of the `Attachment`s that are children of the `Document`. Any from a `Stream` are added as layout
   * reaches them.
   */
  readonly attachments: ReadonlyMap<Origin, Props>;
  /** Returns a new sequence of the document's sections. Each layout pass needs its own. */
  sections(): { at(index: number): Section | undefined };
}

/**
 * Returns a function that builds the boxes of a committed tree. That function throws `Pending` when the event loop
 * is due a turn, and continues when it is called again, provided that the nodes have not changed.
 */
export function startDocument(
  roots: readonly TreeNode[],
  resources: Resources,
  isTurnDue: () => boolean,
): () => DocumentBoxes {
  const [document, another] = elementsIn(roots, undefined, resources);
  if (!document) {
    throw new PlatenError(
      'invalid-nesting',
      'There is nothing to render. Give a <Document> with a <Page> in it.',
    );
  }
  if (document.type !== 'DOCUMENT') throw misplaced(document, 'Put it inside a <Page>, inside a <Document>.');
  if (another) throw misplaced(another, 'Put it inside a <Page>, inside the <Document>.');

  const props = propsOf(document);
  const builder = new SectionBuilder(document, resources);
  const attachments = new Map<Origin, Props>();
  const buildSections = (nodes: readonly TreeNode[]): Part<Section>[] =>
    elementsIn(nodes, document, resources).flatMap((node) => {
      if (node.type === 'ATTACHMENT') {
        attachments.set(node, node.props);
        return [];
      }
      if (node.type === 'STREAM') return resources.streams.open(node, buildSections);
      if (node.type === 'PDF_PAGES') return buildPdfPages(node, builder, resources);
      if (node.type !== 'PAGE') throw misplaced(node, 'Put it inside a <Page>.');
      return node.props.template ? buildOnTemplate(node, builder, resources) : builder.build(node);
    });
  resources.slices.start(isTurnDue);
  return () => {
    const parts = resources.slices.buildTop(document, document.children, buildSections);
    return { props, origin: document, attachments, sections: () => resources.streams.sequenceOf(parts) };
  };
}

/** Returns a document's props. Its first HTML page supplies the title and the language, if it states none. */
function propsOf(document: HostNode): DocumentProps {
  const props = document.props as DocumentProps;
  for (const node of document.children) {
    const page = isTextNode(node) ? undefined : webPageOf(node);
    if (page)
      return { ...props, title: props.title ?? page.title, language: props.language ?? page.language };
  }
  return props;
}

function elementsIn(
  nodes: readonly TreeNode[],
  parent: Origin | undefined,
  resources: Resources,
): HostNode[] {
  const shown = nodes.filter(isShown);
  for (const { value } of shown.filter(isTextNode)) warnOfStrayText(value, parent, { resources });
  return shown.filter((node): node is HostNode => !isTextNode(node));
}
