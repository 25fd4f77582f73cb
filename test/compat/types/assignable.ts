// Whatever a program may hand to react-pdf, it may hand to Platen; and what it gets back is as good.
import type Theirs from '@react-pdf/renderer';
import type { Style as TheirStyle } from '@react-pdf/types';
import type * as Ours from 'platen-pdf';
import type { JSXElementConstructor } from 'react';
import type { MENDED, SAME, TESTED_ELSEWHERE } from '../style-cases.js';

/** Fails to compile unless `Names` is empty, and then the message lists them. */
type None<Names extends never> = Names;
type Fits<Given extends Wanted, Wanted> = Given;
type KeysOf<Union> = Union extends unknown ? keyof Union : never;

type TheirExports = typeof Theirs;
type OurExports = typeof Ours;
/** `PDFRenderer` is declared but does not exist, and `prototype` comes of how the module is declared. */
type Name = Exclude<keyof TheirExports, 'PDFRenderer' | 'prototype'>;
export type MissingExports = None<Exclude<Name, keyof OurExports>>;

type PropsOf<Export> = Export extends JSXElementConstructor<infer Props> ? Props : never;
type Component = Exclude<Extract<Name, Capitalize<Name>>, 'Font' | 'StyleSheet'>;
type Refusing = { [C in Component]: PropsOf<TheirExports[C]> extends PropsOf<OurExports[C]> ? never : C };
type Lacking = {
  [C in Component]: Exclude<KeysOf<PropsOf<TheirExports[C]>>, KeysOf<PropsOf<OurExports[C]>>>;
};
export type RefusedProps = None<Refusing[Component]>;
export type MissingProps = None<Lacking[Component]>;

type Property = Exclude<keyof TheirStyle, `@media${string}`>;
export type MissingProperties = None<Exclude<Property, keyof Ours.Style>>;
export type UntestedProperties = None<
  Exclude<Property, keyof typeof SAME | keyof typeof MENDED | (typeof TESTED_ELSEWHERE)[number]>
>;

export type Values = [
  Fits<TheirStyle, Ours.Style>,
  Fits<OurExports['pdf'], TheirExports['pdf']>,
  Fits<OurExports['usePDF'], TheirExports['usePDF']>,
  Fits<OurExports['render'], TheirExports['render']>,
  Fits<OurExports['renderToBuffer'], TheirExports['renderToBuffer']>,
  Fits<OurExports['renderToFile'], TheirExports['renderToFile']>,
  Fits<OurExports['renderToStream'], TheirExports['renderToStream']>,
  Fits<OurExports['renderToString'], TheirExports['renderToString']>,
  Fits<OurExports['StyleSheet'], TheirExports['StyleSheet']>,
  Fits<OurExports['Font']['register'], TheirExports['Font']['register']>,
  Fits<OurExports['Font']['registerEmojiSource'], TheirExports['Font']['registerEmojiSource']>,
  Fits<
    OurExports['Font']['registerHyphenationCallback'],
    TheirExports['Font']['registerHyphenationCallback']
  >,
  Fits<OurExports['Font']['load'], TheirExports['Font']['load']>,
];
