import { type ProblemCode, Warn } from 'platen-pdf';
import type { ReactElement } from 'react';

const MAX_WARNINGS = 200;
const MAX_QUOTE_LENGTH = 80;

/** What one source has to warn of, each thing once. */
export class Warnings {
  readonly #codes = new Map<string, ProblemCode>();

  add(code: ProblemCode, message: string): void {
    if (this.#codes.size < MAX_WARNINGS) this.#codes.set(message, code);
  }

  ignore(subject: string): void {
    this.add('unsupported', `${subject} is not supported, and is ignored.`);
  }

  /** Those since the last call, as elements. */
  take(): ReactElement[] {
    const found = [...this.#codes];
    this.#codes.clear();
    return found.map(([message, code]) => <Warn key={message} code={code} message={message} />);
  }
}

/** A piece of the source, for a message. */
export function quote(text: string): string {
  return `"${text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text}"`;
}
