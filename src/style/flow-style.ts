import type { Declarations } from './declarations.js';

export interface FlowProperties {
  float?: 'left' | 'right' | 'none';
  clear?: 'left' | 'right' | 'both' | 'none';
  shapeOutside?: string | { type: 'circle' | 'ellipse' | 'polygon' | 'inset'; [measure: string]: unknown };
}

export interface FlowStyle {
  readonly float: 'left' | 'right' | 'none';
}

export function computeFlowStyle(declared: Declarations): FlowStyle {
  return { float: declared.keyword('float', ['left', 'right', 'none']) ?? 'none' };
}
