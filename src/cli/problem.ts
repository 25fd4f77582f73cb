import { messageOf } from '../errors.js';

/** How many lines show on either side of a fault. */
const EXCERPT_REACH = 2;

/** A place in a file. Lines and columns count from 1. */
export interface Place {
  file: string;
  line?: number;
  column?: number;
}

/** A failure or a warning, as the command prints it. It is plain data, so that a worker thread can post it. */
export interface Problem {
  message: string;
  place?: Place;
  /** The lines of the source around `place`. */
  excerpt?: { line: number; text: string }[];
  code?: string;
}

/** Ends the command with the exit code 1. */
export class Failure extends Error {
  readonly problem: Problem;

  static of(problem: Problem): Failure {
    return new Failure(problem.message, problem);
  }

  constructor(message: string, details: Omit<Problem, 'message'> = {}) {
    super(message);
    this.problem = { ...details, message };
  }
}

/** The command line itself is wrong. It ends the command with the exit code 2. */
export class UsageError extends Failure {}

/** Replacements that turn the option names in the library's messages into the command's flags. */
const FLAGS: readonly [RegExp, string][] = [
  [/\{ incremental: true \}/, '--incremental'],
  [/\{ attachments: true \} to keep them, .*/, '--attachments to keep them.'],
  [/(?<=^The attachments) of a buffer of \d+ bytes/, ''],
  [/\{ dropSignatures: true \}/, '--drop-signatures'],
  [
    /^(It takes a password.*)a userPassword, or decrypt/,
    '$1a password with --user-password, or give --decrypt',
  ],
  [/\bsign\.password\b/g, '--p12-password'],
  [/, or give sign\.certificates and sign\.signer/, ''],
  [/\bsign\.(?=(?:p12|field|rect|page|reason|certify|hash)\b)/g, '--'],
  [/^userPassword(?= is| has)/, '--user-password'],
  [/^ownerPassword(?= has)/, '--owner-password'],
  [/Give a userPassword or an ownerPassword/, 'Give --user-password or --owner-password'],
  [/Add its folder to assets\.root/, 'Name its folder with --root'],
  [/Permit it with assets\.allow/, 'Name its host with --allow-host'],
  [/, or permit it with assets\.allow/, ''],
  [/(?<=Give its (?:user or owner )?password)\./, ' with --password.'],
  [/, unless assets\.link gives a destination/, ''],
  [/assets\.allow refused it\./, 'its host needs --allow-host.'],
  [/^<\w+> in <(?:Markdown|Html|Xml)>: /, ''],
  [/\bassets\.(?:allow|hosts)\b/g, '--allow-host'],
  [/\bassets\.root\b/g, '--root'],
  [/\bmaxMemoryMb\b/g, '--max-memory'],
  [/(?<=than |raise )timeout\b/g, '--timeout'],
];

export function inCommandTerms({ code, message }: { code: string; message: string }): Problem {
  return { code, message: FLAGS.reduce((text, [option, flag]) => text.replace(option, flag), message) };
}

export function problemOf(error: unknown): Problem {
  if (error instanceof Failure) return error.problem;
  const { name, code } = Object(error) as { name?: unknown; code?: unknown };
  const message = messageOf(error).replace(/\nRequire stack:.*/s, '');
  return name === 'PlatenError' ? inCommandTerms({ code: String(code), message }) : { message };
}

export function formatPlace({ file, line, column }: Place): string {
  return [file, line, column].filter((part) => part !== undefined).join(':');
}

/** `firstLine` is the number of the line that `source` starts with. */
export function excerptOf(source: string, line: number, firstLine = 1): Problem['excerpt'] {
  const lines = source.split(/\r\n?|\n/, line - firstLine + 1 + EXCERPT_REACH);
  const numbered = lines.map((text, index) => ({ line: firstLine + index, text }));
  return numbered.filter((entry) => entry.line >= line - EXCERPT_REACH);
}

/** A count with its noun in the singular or the plural, such as "3 pages". */
export function countOf(count: number, noun: string): string {
  // The first call of `toLocaleString` loads ICU's data, which takes as long as painting several pages.
  const digits = count < 1000 ? String(count) : count.toLocaleString('en');
  return `${digits} ${noun}${count === 1 ? '' : 's'}`;
}
