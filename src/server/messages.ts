// What passes between the pool and its workers.
import { inspect } from 'node:util';
import type { RenderOptions } from 'platen-pdf';
import { PlatenError, type ProblemCode } from '../errors.js';
import type { Warning } from '../warnings.js';
import type { HostRule } from './hosts.js';
import type { WiderReach } from './reach.js';
import type { SourceLocation } from './templates/error.js';

/** A `CompiledTemplate` as JSON in shared memory, so that a job does not copy it. */
export interface SharedTemplate {
  name: string;
  bytes: SharedArrayBuffer;
}

/** The render options that apply to every job of a pool. */
export interface ThreadSettings extends Pick<RenderOptions, 'strict' | 'compress' | 'images' | 'limits'> {
  assets:
    | { root: string[]; hidesSources: boolean; hosts: HostRule[]; timeout: number | undefined }
    | WiderReach
    | undefined;
}

export interface Job {
  template: SharedTemplate;
  data: object;
  signal: AbortSignal | undefined;
  onProgress: ((progress: { pages: number }) => void) | undefined;
}

/** What a thread adds to an error that nothing caught, if its stack leads into a template. */
export interface StrayError {
  platenTemplate?: string;
  location?: SourceLocation;
}

export interface Task {
  id: number;
  template: SharedTemplate;
  data: object;
  reportsProgress: boolean;
}

/** A thread's report of the pages that are done. The first, with 0 pages, says that the job has started. */
export interface Progress {
  platenJob: number;
  pages: number;
}

/** `files` are those that the job has asked for. They are listed only for the command, which watches them. */
export type Outcome = { warnings: Warning[]; files?: string[] } & (
  | { bytes: Uint8Array<ArrayBuffer>; pages: number }
  | { error: SentError }
);

/** A message from the pool to a child process. A template's code is sent only with its first job. */
export type ToGuard =
  { name: string; compiled: Uint8Array | undefined; data: object; reportsProgress: boolean } | 'cancel';

/** A message from a child process to the pool. `isSpent` asks the pool to replace the process. */
export type FromGuard = { pages: number } | { outcome: Outcome; isSpent: boolean };

/** An error as plain data. Sent as it is, an `Error` would lose its name, its code and its other members. */
export interface SentError {
  name: string;
  message: string;
  stack: string | undefined;
  members: Record<string, unknown>;
}

export function packError(thrown: unknown): SentError {
  const error =
    thrown instanceof Error ? thrown : new Error(typeof thrown === 'string' ? thrown : inspect(thrown));
  const members = Object.fromEntries(Object.entries(error).filter(([, value]) => canBeSent(value)));
  if (error.cause !== undefined && canBeSent(error.cause)) members.cause = error.cause;
  return { name: error.name, message: error.message, stack: error.stack, members };
}

export function unpackError({ name, message, stack, members }: SentError): Error {
  const error = name === 'PlatenError' ? new PlatenError(members.code as ProblemCode, '') : new Error();
  return Object.assign(error, members, { name, message, stack });
}

function canBeSent(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}
