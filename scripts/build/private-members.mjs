import { relative } from 'node:path';
import { parseAst } from 'rolldown/parseAst';

/** Code that runs for every render, and whose objects neither reach users nor hold secrets. */
const ENGINE = /^src\/(layout|paint(?!\/security)|style|text|font\/(?!generated)|pdf\/byte-buffer)/;

/**
 * Turns the engine's `#private` members into plain properties. Until V8 has optimised a function, a private
 * name costs it a keyed look-up and a brand check, and a short document never gets that far.
 */
export function plainPrivateMembers() {
  return {
    name: 'plain-private-members',
    transform(code, id) {
      const path = relative('.', id).replaceAll('\\', '/');
      if (!ENGINE.test(path) || !code.includes('#')) return null;
      const edits = [];
      collectEdits(parseAst(code, { lang: 'ts' }), undefined, edits);
      return edits
        .sort((a, b) => b.start - a.start)
        .reduce((text, { start, end, value }) => text.slice(0, start) + value + text.slice(end), code);
    },
  };
}

/** A new name holds that of its class, since a subclass may have a private member of the same name. */
function collectEdits(node, className, edits) {
  if (node.type === 'BinaryExpression' && node.left.type === 'PrivateIdentifier')
    throw new Error(`"#${node.left.name} in …" has no plain form.`);
  if (node.type === 'PrivateIdentifier') {
    if (!className) throw new Error(`#${node.name} is in a class with no name.`);
    edits.push({ start: node.start, end: node.end, value: `${node.name}$${className}` });
  }
  // A private field exists from the start, which keeps all instances in one shape.
  if (node.type === 'PropertyDefinition' && node.key.type === 'PrivateIdentifier' && !node.value) {
    const end = (node.typeAnnotation ?? node.key).end;
    edits.push({ start: node.key.end, end, value: ' = undefined' });
  }
  const inside = /^Class(Declaration|Expression)$/.test(node.type) ? node.id?.name : className;
  for (const child of Object.values(node).flat()) {
    if (child?.type) collectEdits(child, inside, edits);
  }
}
