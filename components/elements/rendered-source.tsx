// Prepares the sources that cannot be converted at once: React elements, and any HTML below a `Tailwind`.
import type { ComponentType, ReactElement, ReactNode } from 'react';
import type { HostNode, TreeNode } from '../../src/react/host-node.js';
import { isShown, isTextNode } from '../../src/react/node.js';
import { readContext } from '../../src/react/page-context.js';
import { withProviders } from '../../src/react/root.js';
import { ReplaceNodes } from '../../src/react/tree-reader.js';
import { Conversion, type Source } from '../html/convert.js';
import { type DomElement, elementsOf } from '../html/dom.js';
import { fragmentOf } from '../html/flow.js';
import Html, { FRAGMENT_LOOK } from '../html/html.js';
import type { StyledElement } from '../html/styled-tree.js';
import { Expansion } from '../markup/expansion.js';
import type { HtmlProps } from '../markup/props.js';
import { type Theme, ThemeContext, themeOf } from '../tailwind/context.js';
import { ElementTree, STAND_IN_STYLES } from './element-tree.js';
import { copyOf, isStandIn, OwnElements } from './own-elements.js';
import type { ConverterProps } from './source.js';

interface RenderedSourceProps {
  readonly Converter: ComponentType<ConverterProps>;
  readonly props: HtmlProps;
  readonly isFragment: boolean;
  readonly sourceKey: string;
  /** The source, if the children are text and not elements. */
  readonly text?: Source;
}

/** What the trees of one `Html` share: that of its children, and those of the content that renders later. */
interface Setting {
  readonly key: string;
  readonly props: HtmlProps;
  readonly theme: Theme | undefined;
  readonly isFragment: boolean;
}

/** Tailwind's sizes are in `rem`, and count on a browser's font size of 16 px. */
const TAILWIND_BASE = { fontSize: 12 };

export default function RenderedSource(given: RenderedSourceProps): ReactNode {
  const { Converter, props, isFragment, sourceKey: key, text } = given;
  const outerTheme = readContext(ThemeContext);

  async function replace(nodes: readonly TreeNode[]): Promise<ReactNode> {
    const theme = commonThemeOf(nodes) ?? outerTheme;
    const setting = { key, props, theme, isFragment };
    const source = text ?? sourceOf(new ElementTree(nodes, (node) => themeOf(node) !== theme), setting);
    const own = theme ? { ...props, style: [TAILWIND_BASE, props.style] } : props;
    return <Converter source={await withSheets(source, setting)} props={own} />;
  }
  return <ReplaceNodes replace={replace}>{text ? null : (props.children as ReactNode)}</ReplaceNodes>;
}
RenderedSource.isPlatenInternal = true;

/** Returns the theme of a `Tailwind` that is around all the nodes. */
function commonThemeOf(nodes: readonly TreeNode[]): Theme | undefined {
  const themes = new Set(nodes.filter(isShown).flatMap((node) => (isTextNode(node) ? [] : [themeOf(node)])));
  return themes.size === 1 ? [...themes][0] : undefined;
}

function sourceOf(tree: ElementTree, setting: Setting): Source & { own: OwnElements } {
  const { key, props, theme } = setting;
  const own = new OwnElements(tree, {
    later(content, { node, path }) {
      const around = { path, sheets: tree.sheets, holder: node };
      const replace = (nodes: readonly TreeNode[]): Promise<ReactNode> =>
        convertLater(new ElementTree(nodes, (each) => themeOf(each) !== theme, around), setting);
      return <ReplaceNodes replace={replace}>{content}</ReplaceNodes>;
    },
    // What is below a `Tailwind` of its own has other style sheets, and so it is a source of its own.
    apart: (node) => (themeOf(node) === theme ? undefined : nestedHtmlOf(node, props)),
  });
  return { read: () => tree.root, key, expansion: new Expansion(tree), sheet: STAND_IN_STYLES, own };
}

function nestedHtmlOf(node: HostNode, props: HtmlProps): ReactElement {
  const html = (
    <Html {...props} style={undefined}>
      {copyOf(node)}
    </Html>
  );
  return withProviders(html, node.scope) as ReactElement;
}

/** Adds the CSS that Tailwind builds for the classes of a source. */
async function withSheets(source: Source, { props, theme, isFragment }: Setting): Promise<Source> {
  if (!theme) return source;
  const classes = new Set<string>();
  const prepare = ({ attributes }: DomElement): void => {
    if (attributes.tw) attributes.class = `${attributes.class ?? ''} ${attributes.tw}`;
  };
  const conversion = new Conversion({ ...source, prepare }, props);
  conversion.parse(({ attributes }) => classes.add(attributes.class ?? ''));
  return { ...source, prepare, sheet: `${source.sheet ?? ''}${await theme.sheetFor(classes, isFragment)}` };
}

/** Converts the content of the tree's first primitive, and leaves out the elements around it. */
async function convertLater(tree: ElementTree, setting: Setting): Promise<ReactNode> {
  const source = sourceOf(tree, setting);
  const conversion = new Conversion(await withSheets(source, setting), setting.props);
  const root = conversion.styleFragment(FRAGMENT_LOOK);
  const holder = root && elementsOf<StyledElement>(root).find(isStandIn);
  if (!holder) return null;
  const content = source.own.childrenOf(holder, conversion.contextFor(root, FRAGMENT_LOOK.base));
  // Only rows may stand in a part of a table.
  const holdsRows = /^(?:TABLE|STREAM)/.test(tree.ownElements[0].node.type);
  return holdsRows ? content : fragmentOf([...conversion.warnings.take(), content]);
}
