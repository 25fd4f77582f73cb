import { PlatenError } from '../../errors.js';
import type { Size } from '../../geometry.js';
import { suggest } from '../../known-names.js';
import { OnDemand } from '../../pending.js';
import type { HostNode } from '../../react/host-node.js';
import type { Props } from '../../react/node.js';
import type { ImportedPage } from '../../read/import/imported-file.js';
import type { StampTarget } from '../../read/stamp/target.js';
import { type Batch, Producer } from '../lazy-sequence.js';
import type { Resources } from '../resources.js';
import type { Section } from '../section.js';
import type { SectionBuilder } from './section.js';

const stampSections = new OnDemand(() => import('./stamp-sections.js'));

const TEMPLATE_KEYS = ['src', 'pages', 'password', 'decrypt', 'assets'];

/** Sections that can be built only once a PDF has loaded. They are cached for later layout passes. */
class AwaitedSections extends Producer<Section> {
  readonly #build: () => Section[];
  #sections: Section[] | undefined;

  constructor(build: () => Section[]) {
    super();
    this.#build = build;
  }

  take(): Batch<Section> {
    this.#sections ??= this.#build();
    return { parts: this.#sections, isLast: true };
  }
}

/** Builds a `PdfPages`, or the sheets of `stampPdf`. */
export function buildPdfPages(
  node: HostNode,
  builder: SectionBuilder,
  resources: Resources,
): Producer<Section> {
  const target = node.props['data-stamp'] as StampTarget | undefined;
  if (target) return new AwaitedSections(() => stampSections.get().buildStamp(node, builder, target));
  const request = resources.pdfs.request(node.props.src, { ...node.props, asSheets: true }, node);
  return new AwaitedSections(() => stampSections.get().buildImported(node, builder, request()));
}

/**
 * Builds a `Page` that has a `template`. If it has no size of its own, it takes the size of the template's first
 * page.
 */
export function buildOnTemplate(
  node: HostNode,
  builder: SectionBuilder,
  resources: Resources,
): Producer<Section> {
  const { template, size, orientation } = node.props;
  const options = (
    typeof template === 'object' && template && 'src' in template ? template : { src: template }
  ) as Props;
  for (const key of Object.keys(options).filter((given) => !TEMPLATE_KEYS.includes(given))) {
    const advice = suggest(key, TEMPLATE_KEYS) || ` It takes ${TEMPLATE_KEYS.join(', ')}.`;
    resources.warn('invalid-prop', `template has no key ${key}.${advice}`, node);
  }
  const request = resources.pdfs.request(options.src, options, node);
  return new AwaitedSections(() => {
    const pages = request();
    if (pages.length === 0) {
      throw new PlatenError('invalid-prop', 'The template has no pages. Choose at least one.', {
        origin: node,
      });
    }
    const sized =
      (size ?? orientation)
        ? node
        : node.withProps({ ...node.props, size: [pages[0].width, pages[0].height] }, node.children);
    const section = builder.build(sized);
    const backdrop: Section['backdrop'] = (sheet, { subPageNumber }) => {
      const imported = pages[Math.min(subPageNumber, pages.length) - 1];
      const { width, height } = fitted(imported, {
        width: sheet.width,
        height: section.size.height ?? Infinity,
      });
      return {
        rect: { x: (sheet.width - width) / 2, y: 0, width, height },
        imported,
        isUntrusted: Boolean(options.assets),
      };
    };
    return [{ ...section, backdrop }];
  });
}

/**
 * Returns the size of a template page when it is scaled to fit a sheet. A page within a point of the sheet's size
 * fills it exactly, because programs round paper sizes differently and a hairline would show at an edge.
 */
function fitted(page: ImportedPage, sheet: Size): Size {
  if (Math.abs(page.width - sheet.width) < 1 && Math.abs(page.height - sheet.height) < 1) return sheet;
  const scale = Math.min(sheet.width / page.width, sheet.height / page.height);
  return { width: page.width * scale, height: page.height * scale };
}
