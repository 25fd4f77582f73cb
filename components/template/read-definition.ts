import { parseXml, XmlElement, XmlError, type XmlNode, XmlText } from '@rgrove/parse-xml';
import { decodeDefinition } from './decode.js';
import type { Template } from './definition.js';
import { checkVersion, type Entry, invalid, validate } from './validate.js';

/** The format is told from the content, whatever the file was called. */
export function readDefinition(definition: unknown): Template {
  const isSource =
    typeof definition === 'string' || ArrayBuffer.isView(definition) || definition instanceof ArrayBuffer;
  if (!isSource) return fromObject(definition);
  const text = decodeDefinition(definition);
  const start = text.trimStart();
  if (start.startsWith('<')) return fromXml(text);
  if (/^[{[]|^\/[/*]/.test(start)) return fromObject(parseJson(text));
  if (start === '') throw invalid('The definition is empty. Give JSON or XML.');
  if (start.startsWith('%PDF'))
    throw invalid('The definition is a PDF. Give that as base, and JSON or XML as definition.');
  const quoted = JSON.stringify(start.slice(0, 40));
  throw invalid(
    `The definition starts with ${quoted}, which is neither JSON nor XML. Give a file's content, not its name.`,
  );
}

function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function placeIn(text: string, offset: number): string {
  const lines = text.slice(0, offset).split('\n');
  return `line ${lines.length}, column ${(lines.at(-1) as string).length + 1}`;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/position (\d+).*/, (_, offset) =>
      placeIn(text, Number(offset)),
    );
    const mend = 'JSON has straight double quotes, no comments, and no comma after the last entry.';
    throw invalid(`The definition is not valid JSON: ${cause.replace(/\s+/g, ' ')}. ${mend}`, error);
  }
}

function fromObject(definition: unknown): Template {
  if (!isRecord(definition))
    throw invalid('The definition is no object. Give one with version, base and fields.');
  checkVersion(definition);
  const { fields = [], $schema: _, ...values } = definition;
  if (!Array.isArray(fields))
    throw invalid('fields is no list. Give such as [{ "key": "name", "x": 72, "y": 90 }].');
  const entries = fields.map((field: unknown, index): Entry => {
    if (!isRecord(field)) throw invalid(`Field ${index + 1} is no object. Give one with key, x and y.`);
    return {
      values: field,
      place: `field ${index + 1}${typeof field.key === 'string' ? ` ("${field.key}")` : ''}`,
    };
  });
  return validate({ values, place: 'the definition' }, entries);
}

function fromXml(text: string): Template {
  const source = text.trimStart();
  const skipped = text.length - source.length;
  const placeOf = (node: XmlNode): string => placeIn(text, skipped + node.start);
  const entryOf = (node: XmlNode, name: string): Entry => {
    if (!(node instanceof XmlElement) || node.name !== name) {
      const found = node instanceof XmlElement ? `<${node.name}>` : 'text';
      throw invalid(
        `At ${placeOf(node)}, there is ${found}. A definition is one <template> of empty <field> elements.`,
      );
    }
    const own = Object.entries(node.attributes).filter(
      ([attribute]) => !/^(xmlns\b|xsi:|xml:)/.test(attribute),
    );
    return { values: Object.fromEntries(own), place: `the <${name}> at ${placeOf(node)}` };
  };
  const contentOf = ({ children }: XmlElement): XmlNode[] =>
    children.filter(
      (node) => node instanceof XmlElement || (node instanceof XmlText && node.text.trim() !== ''),
    );

  let root: XmlElement;
  try {
    root = parseXml(source, { includeOffsets: true }).root as XmlElement;
  } catch (error) {
    if (!(error instanceof XmlError))
      throw invalid('The definition is XML that is nested too deeply.', error);
    const cause = error.message.replace(/ \(line [\s\S]*/, '');
    throw invalid(
      `The definition is not well-formed XML at ${placeIn(text, skipped + error.pos)}: ${cause}.`,
      error,
    );
  }
  const template = entryOf(root, 'template');
  checkVersion(template.values);
  const fields = contentOf(root).map((node) => {
    const field = entryOf(node, 'field');
    for (const child of contentOf(node as XmlElement)) entryOf(child, '');
    return field;
  });
  return validate(template, fields);
}
