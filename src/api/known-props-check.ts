// This file has no code that runs. It fails to compile, and quotes the name, when the table of primitives
// and the exported components disagree.
import type { JSXElementConstructor } from 'react';
import type { COMMON_PROPS, ElementType, Rows, SVG_PROPS } from '../react/primitive-table.js';
import type { NoneMissing, Words } from '../style/name-list.js';
import type * as Exported from './primitives.js';

type Components = typeof Exported;
/** Turns `TEXT_INPUT` into `TextInput`. */
type NameOf<Type extends string> = Type extends `${infer First}_${infer Rest}`
  ? `${NameOf<First>}${NameOf<Rest>}`
  : Capitalize<Lowercase<Type>>;
type KeysOf<Props> = Props extends unknown ? keyof Props : never;
type PropsOf<Name> =
  Components[Name & keyof Components] extends JSXElementConstructor<infer Props> ? KeysOf<Props> : never;
/** A `Text` may also stand in an `Svg`, where it takes the props of SVG. */
type Listed<Type extends ElementType> = Words<
  | typeof COMMON_PROPS
  | Rows[Type]['props'][number]
  | (Type extends 'TEXT' ? (typeof SVG_PROPS)[number] : never)
>;
/** These props are in no row, so that they warn unless a `Tailwind` or an `Html` has turned them into a style. */
type Classes = 'className' | 'tw';
type Unlisted = { [Type in ElementType]: Exclude<PropsOf<NameOf<Type>>, Listed<Type> | Classes> };

export type PropThatItsRowLacks = NoneMissing<Unlisted[ElementType]>;
/** The elements that only Platen's own components write. */
type Internal = 'PageContent' | 'Figure' | 'Caption' | 'Counter' | 'Ruby';
export type RowWithNoComponent = NoneMissing<Exclude<NameOf<ElementType>, keyof Components | Internal>>;
