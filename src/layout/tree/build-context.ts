import { limitExceeded } from '../../limits.js';
import type { HostNode } from '../../react/host-node.js';
import type { StyleResolver } from '../../style/resolver.js';
import type { Style } from '../../style/style.js';
import { styleBeforeTurn } from '../../style/turned-style.js';
import type { TextStyle } from '../../style/text-style.js';
import type { FieldGroup } from '../annotation.js';
import type { Behavior, Bookmark, Box, Extras } from '../box.js';
import { type Clearance, clearanceInside, clearanceOf } from '../overhang.js';
import type { Resources } from '../resources.js';
import type { DecimalColumn } from '../table/decimal.js';
import type { Field } from './fields.js';

/** What an element takes from the elements around it. */
export interface BuildContext {
  readonly resources: Resources;
  readonly styles: StyleResolver;
  readonly inherited: TextStyle;
  readonly depth: number;
  readonly bookmark: Bookmark | undefined;
  /**
   * The text style of the page, which footnotes inherit. It is `undefined` inside a footnote, because footnotes do
   * not nest.
   */
  readonly pageText: TextStyle | undefined;
  /**
   * The `Page` or `Columns` element in which a figure here would float. It is `undefined` outside the flow, as in
   * a header, a footnote or a positioned box, where a figure stays in its place.
   */
  readonly figureHost?: HostNode;
  readonly decimalColumn: DecimalColumn | undefined;
  readonly fieldGroup?: FieldGroup;
  readonly clearance?: Clearance;
  readonly builders: Builders;
}

/**
 * The builders that other builders call. They are passed in the context because importing them would make import
 * cycles.
 */
interface Builders {
  /** Builds the box of any element. Returns `undefined` for an element that is not displayed. */
  element(node: HostNode, context: BuildContext): Box | undefined;
  parent(node: HostNode, style: Style, behavior: Behavior, context: BuildContext): Box;
  footnote(node: HostNode, context: BuildContext): { field: Field; extras: Extras };
}

export function contextInside(context: BuildContext, style: Style, bookmark?: Bookmark): BuildContext {
  return {
    resources: context.resources,
    styles: context.styles,
    inherited: style.text,
    depth: context.depth + 1,
    bookmark: bookmark ?? context.bookmark,
    pageText: context.pageText,
    figureHost: style.position === 'absolute' ? undefined : context.figureHost,
    decimalColumn: context.decimalColumn,
    fieldGroup: context.fieldGroup,
    clearance: clearanceInside(context.clearance, style),
    builders: context.builders,
  };
}

export function contextInCell(context: BuildContext, style: Style, bookmark?: Bookmark): BuildContext {
  return {
    ...contextInside(context, style, bookmark),
    clearance: clearanceOf(style, true),
  };
}

export function checkDepth(node: HostNode, depth: number, { limits }: Resources): void {
  if (depth > limits.depth) throw limitExceeded(limits, 'depth', 'Elements are nested deeper', node);
}

/** Returns the style that the user has given: the `style` prop, with the `language` prop added. */
export function givenStyle({ props: { style, language } }: HostNode): unknown {
  return language === undefined ? style : [style, { language }];
}

/** Returns the element's style together with the default style of its primitive, before it is computed. */
export function declaredStyle(node: HostNode, given = givenStyle(node)): unknown {
  return node.primitive.style ? node.primitive.style(given, node.props) : given;
}

export function styleOf(node: HostNode, { styles, inherited }: BuildContext): Style {
  const { layoutMode, leadingDistribution } = inherited;
  // `Html` has renamed the sides and sizes of its elements already, and a table turns as a whole.
  const isAsGiven =
    layoutMode === 'horizontal-tb' || leadingDistribution === 'browser' || node.primitive.part === 'table';
  const given = isAsGiven ? givenStyle(node) : styleBeforeTurn(givenStyle(node), layoutMode);
  return styles.resolve(declaredStyle(node, given), inherited, node);
}
