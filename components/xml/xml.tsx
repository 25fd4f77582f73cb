import type { ReactNode } from 'react';
import type { XmlProps } from '../markup/props.js';
import { readSource } from '../markup/source.js';
import { Converter } from './converter.js';
import { SourceFile } from './source-file.js';

export default function Xml(props: XmlProps): ReactNode {
  return new Converter(new SourceFile(readSource(props.children, 'Xml')), props).convert();
}
