// Platen treats an option that is `undefined` as one that is not given. Under `exactOptionalPropertyTypes`, TypeScript
// lets users write such an option only if its type says `| undefined`. This adds that to the published declarations,
// so that the source need not repeat it for each of its many optional properties.
import { parseAst } from 'rolldown/parseAst';

/** TypeScript's own `Partial` does not accept `undefined`, so a file that uses the name gets this one. */
const PARTIAL = 'type Partial<T> = { [Key in keyof T]?: T[Key] | undefined };\n';

/** Returns a file of declarations in which every optional property accepts `undefined`. */
export function acceptUndefined(source) {
  const insertions = [];
  for (const node of nodesOf(parseAst(source, { lang: 'dts' }))) {
    if (node.optional) insertions.push(...insertionsFor(node, source));
  }
  let result = source;
  for (const [offset, text] of insertions.sort(([a], [b]) => b - a)) {
    result = result.slice(0, offset) + text + result.slice(offset);
  }
  // Without `export {}`, a file of declarations exports every name in it.
  return /\bPartial</.test(source) ? `${result}${PARTIAL}export {};\n` : result;
}

function* nodesOf(node) {
  if (typeof node !== 'object' || node === null) return;
  yield node;
  for (const child of Object.values(node)) yield* nodesOf(child);
}

/** Lists the texts to insert into an optional member, each with its offset in the source. */
function insertionsFor(node, source) {
  if (node.type === 'TSMethodSignature') {
    // A method becomes a property. Its type is still a method's, whose parameters are compared less strictly.
    const afterQuestionMark = source.indexOf('?', node.key.end) + 1;
    return [
      [afterQuestionMark, ': { method'],
      [node.returnType.end, " }['method'] | undefined"],
    ];
  }
  const type = typeOf(node);
  const members = type?.type === 'TSUnionType' ? type.types : [type];
  if (!type || members.some((member) => member.type === 'TSUndefinedKeyword')) return [];
  if (!/^TS(?:Function|Constructor|Conditional)Type$/.test(type.type)) return [[type.end, ' | undefined']];
  return [
    [type.start, '('],
    [type.end, ') | undefined'],
  ];
}

/** The type of a property. An optional parameter has none here, since it accepts `undefined` already. */
function typeOf({ type, optional, typeAnnotation }) {
  if (type === 'TSMappedType') return optional === '-' ? undefined : typeAnnotation;
  const isProperty = type === 'TSPropertySignature' || type === 'PropertyDefinition';
  return isProperty ? typeAnnotation?.typeAnnotation : undefined;
}
