import type { HostNode } from '../../react/host-node.js';
import type { Style } from '../../style/style.js';
import type { StyleResolver } from '../../style/resolver.js';
import type { TextStyle } from '../../style/text-style.js';
import type { Bookmark, Box } from '../box.js';
import type { Resources } from '../resources.js';

/** What an element takes from the elements around it. */
export interface BuildContext {
  readonly resources: Resources;
  readonly styles: StyleResolver;
  readonly inherited: TextStyle;
  readonly depth: number;
  readonly bookmark: Bookmark | undefined;
  /** `undefined` for an element that is not displayed. */
  build(node: HostNode, context: BuildContext): Box | undefined;
}

export function contextInside(context: BuildContext, style: Style, bookmark?: Bookmark): BuildContext {
  return {
    resources: context.resources,
    styles: context.styles,
    inherited: style.text,
    depth: context.depth + 1,
    bookmark: bookmark ?? context.bookmark,
    build: context.build,
  };
}

const LINK_STYLE = { color: 'blue', textDecoration: 'underline' };

export function styleOf(node: HostNode, { styles, inherited }: BuildContext): Style {
  const { language } = node.props;
  const style = language === undefined ? node.props.style : [node.props.style, { language }];
  return styles.resolve(node.type === 'LINK' ? [LINK_STYLE, style] : style, inherited, node);
}
