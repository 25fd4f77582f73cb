// Gives four things that the V8 of Node 20 runs slowly a faster form, so that the source can stay plain.
import { parseAst } from 'rolldown/parseAst';
import { childrenOf, sourceEdits } from './source-edits.mjs';

/** Code that runs for every render, and whose objects hold no secrets. */
const ENGINE =
  /^src\/(layout|paint(?!\/security)|standards\/tags|style|text|font\/(?!generated)|pdf\/(byte-buffer|content-stream))/;
const NOT_GENERATED = /^src\/(?!font\/generated)/;

export function tuneForNode() {
  return [
    sourceEdits('plain-private-members', ENGINE, plainPrivateMember),
    sourceEdits('shared-shapes', NOT_GENERATED, spreadWithSharedShape),
    sourceEdits('young-closures', NOT_GENERATED, youngClosure),
    { name: 'plain-exports', renderChunk: plainExports },
  ];
}

/**
 * Until V8 has optimised a function, a `#private` name costs it a keyed look-up and a brand check, and a short
 * document never gets that far. A new name holds that of its class, since a subclass may use the same one.
 */
function plainPrivateMember(node, className) {
  if (node.type === 'BinaryExpression' && node.left.type === 'PrivateIdentifier')
    throw new Error(`"#${node.left.name} in …" has no plain form.`);
  if (node.type === 'PrivateIdentifier') {
    if (!className) throw new Error(`#${node.name} is in a class with no name.`);
    return { start: node.start, end: node.end, value: `${node.name}$${className}` };
  }
  // A private field exists from the start, which keeps all instances in one shape.
  if (node.type === 'PropertyDefinition' && node.key.type === 'PrivateIdentifier' && !node.value)
    return { start: node.key.end, end: (node.typeAnnotation ?? node.key).end, value: ' = undefined' };
  return undefined;
}

/**
 * Where `{ ...a, b }` adds a key, V8 makes a new hidden class each time: ten times the cost, and every reader of
 * the object misses its cache. A literal that starts with anything else does not, and this start changes nothing.
 */
function spreadWithSharedShape({ type, properties }) {
  if (type !== 'ObjectExpression' || properties.length < 2) return undefined;
  const [{ type: firstType, start }] = properties;
  return firstType === 'SpreadElement'
    ? { start, end: start, value: '__proto__: Object.prototype, ' }
    : undefined;
}

/**
 * V8 puts a function that is assigned to a property straight into the old heap, where it keeps all that it can
 * reach, such as a whole document, until a full collection. Binding an arrow function changes nothing but that.
 */
function youngClosure(node) {
  const isMemberAssignment = node.type === 'AssignmentExpression' && node.left.type === 'MemberExpression';
  const value = isMemberAssignment ? node.right : node.type === 'PropertyDefinition' && node.value;
  if (value?.type !== 'ArrowFunctionExpression') return undefined;
  return [
    { start: value.start, end: value.start, value: '(' },
    { start: value.end, end: value.end, value: ').bind()' },
  ];
}

const EXPORTED_GETTER =
  /Object\.defineProperty\(exports, ['"](\w+)['"], \{\s*enumerable: true,\s*get: function ?\(\) \{\s*return ([\w$]+);\s*\}\s*\}\)/g;

/** A chunk exports getters, so each use of another chunk's function is a call. Only a variable that changes needs one. */
function plainExports(code) {
  if (code.search(EXPORTED_GETTER) < 0) return null;
  const changing = new Set();
  const visit = (node, isTarget) => {
    if (isTarget && node.type === 'Identifier') changing.add(node.name);
    const target = /^(AssignmentExpression|UpdateExpression|For(In|Of)Statement)$/.test(node.type)
      ? (node.left ?? node.argument)
      : undefined;
    for (const child of childrenOf(node))
      visit(child, child === target || (isTarget && node.type !== 'MemberExpression'));
  };
  visit(parseAst(code), false);
  return code.replace(EXPORTED_GETTER, (getter, key, name) =>
    changing.has(name) ? getter : `exports.${key} = ${name}`,
  );
}
