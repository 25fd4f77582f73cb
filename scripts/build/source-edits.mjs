import { relative } from 'node:path';
import { parseAst } from 'rolldown/parseAst';

export function childrenOf(node) {
  return Object.values(node)
    .flat()
    .filter((child) => child?.type);
}

/**
 * A plugin that edits the TypeScript files whose path matches `paths`. `edit` sees each node with the name of
 * the class around it, and may give back one or more of `{ start, end, value }`.
 */
export function sourceEdits(name, paths, edit) {
  function collect(node, className) {
    const inside = /^Class(Declaration|Expression)$/.test(node.type) ? node.id?.name : className;
    return [edit(node, className) ?? [], ...childrenOf(node).map((child) => collect(child, inside))].flat();
  }
  return {
    name,
    transform(code, id) {
      if (!id.endsWith('.ts') || !paths.test(relative('.', id).replaceAll('\\', '/'))) return null;
      return collect(parseAst(code, { lang: 'ts' }), undefined)
        .sort((a, b) => b.start - a.start)
        .reduce((text, { start, end, value }) => text.slice(0, start) + value + text.slice(end), code);
    },
  };
}
