import type { CssNode } from 'css-tree';
import parse from 'css-tree/parser';
import { toKebabCase } from '../../markup/style-properties.js';
import type { Warnings } from '../../markup/warnings.js';
import { flattenStyle } from '../../styles.js';
import { splitValue } from './values.js';

export interface Declaration {
  readonly property: string;
  readonly value: string;
  readonly isImportant: boolean;
}

const TAKES_LENGTHS =
  /^(?:margin|padding|border|(?:min-|max-)?(?:width|height)$|top|right|bottom|left|inset|.*gap$|font-size|.*-spacing|text-indent|text-stroke|flex-basis|box-shadow|grid-template|grid-auto-rows)/;
const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/;
const VENDOR_VALUE = /^-(?:webkit|moz|ms|o)-(?!center)/;

/** A length with no unit is in `unit`: browsers take pixels in old pages, and Platen's styles take points. */
export function declare(property: string, value: string, unit = 'px', isImportant = false): Declaration {
  const withUnit = (part: string): string => (NUMBER.test(part) && Number(part) !== 0 ? part + unit : part);
  return {
    property,
    value: TAKES_LENGTHS.test(property) ? splitValue(value).map(withUnit).join(' ') : value,
    isImportant,
  };
}

export function readDeclarations(nodes: Iterable<CssNode>, warnings: Warnings): Declaration[] {
  const declarations: Declaration[] = [];
  for (const node of nodes) {
    const isNested =
      node.type === 'Rule' || node.type === 'Atrule' || (node.type === 'Raw' && node.value.includes('{'));
    if (isNested) warnings.ignore('A CSS rule inside another');
    if (node.type !== 'Declaration' || node.value.type !== 'Raw') continue;
    const value = node.value.value.replace(/\/\*.*?(?:\*\/|$)/gs, ' ').trim();
    const property = node.property.startsWith('--') ? node.property : node.property.toLowerCase();
    if (value !== '' && !VENDOR_VALUE.test(value) && !/^[*_]/.test(property)) {
      declarations.push(declare(property, value, 'px', node.important !== false));
    }
  }
  return declarations;
}

export function parseStyleAttribute(text: string, warnings: Warnings): Declaration[] {
  const list = parse(text, { context: 'declarationList', parseValue: false });
  return list.type === 'DeclarationList' ? readDeclarations(list.children, warnings) : [];
}

/** One of Platen's styles, as CSS. */
export function declarationsOfStyle(style: unknown, warnings: Warnings): Declaration[] {
  return Object.entries(flattenStyle(style)).flatMap(([key, given]: [string, unknown]) => {
    const property = key.startsWith('--') ? key : toKebabCase(key);
    const value =
      Array.isArray(given) && given.every((part) => typeof part === 'string') ? given.join() : given;
    if (typeof value === 'object' && value) warnings.ignore(`An object as the value of ${key} in styles`);
    if (typeof value !== 'string' && typeof value !== 'number') return [];
    const text = String(value).replace(/(?<=\d)px\b/g, 'pt');
    // Platen's borders are solid unless they say otherwise.
    const [, side] = /^(border(?:-top|-right|-bottom|-left)?)(?:-width)?$/.exec(property) ?? [];
    const own = declare(property, text, 'pt');
    if (side === property) return declare(property, `1 solid ${text}`, 'pt');
    const lacksStyle = side && !(`${key.replace('Width', '')}Style` in flattenStyle(style));
    return lacksStyle ? [declare(`${side}-style`, 'solid'), own] : own;
  });
}
