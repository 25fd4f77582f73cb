// Writes docs/reference.md: names and types from the declarations, and links to where the manual explains each.
import { type Symbol, SymbolFlags } from 'typescript/sync';
import { anchorOf } from '../docs/markdown.js';
import { byName, type Declarations } from './declarations.js';
import type { Manual } from './manual.js';
import { type Member, membersOf, propsOf } from './members.js';
import { COMPONENTS, OPTIONS, SHARED_PROPS, STYLES, VALUES } from './topics.js';

const INTRODUCTION = `# Reference

<!-- \`npm run api\` writes this page. -->

Every [component](#components), [shared prop](#shared-props), [style property](#style-properties), [function](#functions)
and [option](#options), with a link to where it is explained. A name in bold is required, and \`Length\` and \`Numeric\` are
\`number | string\`. Other pages list the [error and warning codes](errors.md), the [limits](limits.md), the
[commands](command.md) and [the writers of \`platen-pdf/pdf\`](pdf-format.md).`;

interface Export {
  name: string;
  specifier: string;
  symbol: Symbol;
}

export function referenceOf(declarations: Declarations, manual: Manual): string {
  const exports = exportsOf(declarations);
  const named = (name: string) => exports.find((found) => found.name === name).symbol;
  const components = exports
    .filter(({ symbol }) => propsOf(declarations, symbol))
    .map((found) => ({ ...found, props: membersOf(declarations, found.symbol) }))
    .toSorted(byName);
  const values = exports.filter(
    ({ symbol }) => symbol.flags & SymbolFlags.Value && !propsOf(declarations, symbol),
  );
  const groups = SHARED_PROPS.map((group) => {
    const props = components
      .flatMap(({ props }) => props)
      .filter(({ owner }) => group.owners.includes(owner));
    return { ...group, props: [...new Map(props.map((prop) => [prop.name, prop])).values()] };
  });

  /** Members of one type that are explained in one place share a row. */
  function memberTable(heading: string, members: Member[], places: string): string[] {
    const rows = new Map<string, [names: string[], type: string, link: string]>();
    for (const { name, type, isRequired } of members) {
      const link = manual.linkTo(name, name === 'style' ? 'styles' : places);
      const row = rows.get(type + link) ?? [[], code(type), link];
      row[0].push(isRequired ? `**${code(name)}**` : code(name));
      rows.set(type + link, row);
    }
    const cells = [...rows.values()].map(([names, ...rest]) => [names.join(', '), ...rest]);
    return cells.length > 0 ? [table([heading, 'Type', 'See'], cells)] : [];
  }

  function describeComponent({ name, specifier, symbol, props }: (typeof components)[number]): string[] {
    const [, places = ''] =
      Object.entries(COMPONENTS).find(([names]) => names.split(' ').includes(name)) ?? [];
    const shared = groups.flatMap((group) => describeShare(group, props));
    const sentences = [
      declarations.commentOf(symbol),
      specifier !== 'platen-pdf' && `From ${code(specifier)}.`,
      `See ${manual.linkTo(name, places)}.`,
      shared.length > 0 && `Shared props: ${shared.join('; ')}.`,
    ];
    const isOwn = (prop: Member) =>
      prop.name !== 'children' && !groups.some(({ owners }) => owners.includes(prop.owner));
    return [
      `### ${name}`,
      sentences.filter(Boolean).join(' '),
      ...memberTable('Prop', props.filter(isOwn), places),
    ];
  }

  const valueRows = values.map(({ name, specifier, symbol }) => [
    code(name),
    code(specifier),
    declarations.commentOf(symbol),
    manual.linkTo(name, VALUES),
  ]);
  const blocks = [
    INTRODUCTION,
    '## Components',
    components.map(({ name }) => `[${name}](#${anchorOf(name)})`).join(' · '),
    ...components.flatMap(describeComponent),
    '## Shared props',
    ...groups.flatMap(({ title, props, sections }) => [
      `### ${title}`,
      ...memberTable('Prop', props, sections),
    ]),
    '## Style properties',
    ...memberTable('Property', membersOf(declarations, named('Style')), STYLES),
    '## Functions',
    table(['Name', 'From', 'What it does', 'See'], valueRows),
    '## Options',
    ...Object.entries(OPTIONS).flatMap(([name, places]) => {
      // What it inherits from `RenderOptions` is listed there.
      const inherited = name === 'ResponseOptions' ? membersOf(declarations, named('RenderOptions')) : [];
      const own = membersOf(declarations, named(name)).filter(
        (member) => !inherited.some((other) => other.name === member.name),
      );
      return [`### ${name}`, declarations.commentOf(named(name)), ...memberTable('Option', own, places)];
    }),
  ];
  return `${blocks.join('\n\n')}\n`;
}

/** Each once, under the first entry point that has it. */
function exportsOf({ entries }: Declarations): Export[] {
  const all = entries
    .filter(({ specifier }) => specifier !== 'platen-pdf/pdf')
    .flatMap(({ specifier, exports }) => [...exports].map(([name, symbol]) => ({ name, specifier, symbol })));
  return all.filter((found) => all.find(({ symbol }) => symbol === found.symbol) === found);
}

/** Says which of a group's props a component has, in the fewest words. */
function describeShare(
  group: { title: string; owners: string[]; props: Member[] },
  props: Member[],
): string[] {
  const taken = props.filter(({ owner }) => group.owners.includes(owner));
  const lacking = group.props.filter(({ name }) => !props.some((prop) => prop.name === name));
  const link = `[${group.title.toLowerCase()}](#${anchorOf(group.title)})`;
  const list = (members: Member[]) => members.map(({ name }) => code(name)).join(', ');
  if (taken.length === 0) return [];
  if (lacking.length === 0) return [link];
  return [lacking.length < taken.length ? `${link}, but not ${list(lacking)}` : `${list(taken)} of ${link}`];
}

function code(text: string): string {
  return `\`${text}\``;
}

function table(headings: string[], rows: string[][]): string {
  const line = (cells: string[]) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}
