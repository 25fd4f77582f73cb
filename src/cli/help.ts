import { type Command, HELP } from './command.js';

export function helpFor(name: string, { usage, description, options, examples }: Command): string {
  const rows = Object.entries({ ...options, help: HELP }).map(([long, { short, value, help }]) => [
    `${short ? `-${short},` : '   '} --${long}${value ? ` ${value}` : ''}`,
    help,
  ]);
  const lines = examples.map((example) => `  platen ${name} ${example}`).join('\n');
  return `Usage: platen ${name} ${usage}\n\n${description}\n\nOptions:\n${columns(rows)}\n\nExamples:\n${lines}\n`;
}

export function columns(rows: readonly (readonly string[])[], indent = '  '): string {
  const width = Math.max(...rows.map(([first]) => first.length));
  return rows.map(([first, second]) => `${indent}${first.padEnd(width)}  ${second}`).join('\n');
}
