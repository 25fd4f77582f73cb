import { type Origin, PlatenError, type ProblemCode, withOrigin } from './errors.js';

/** A problem that did not stop the render. */
export interface Warning {
  code: ProblemCode;
  message: string;
}

/** @internal With `reportsSites`, a warning has the stack frames of the place where its element was written. */
export type SitedWarning = Warning & { sites?: string };

export type Warn = (code: ProblemCode, message: string, origin?: Origin) => void;

export interface WarningOptions {
  /** Called once per render for each distinct warning. The default prints with `console.warn`. */
  onWarning?(warning: Warning): void;
  /** Makes a warning reject the render. */
  strict?: boolean;
  /** @internal The command sets this, to show the source line of each warning and of each box. */
  reportsSites?: boolean;
}

/** Bounds the memory that is used to skip repeated warnings. */
const REMEMBERED_CAUSES = 10_000;

/**
 * Creates the function that reports the warnings of one render, each message once. With `strict` it throws
 * instead.
 */
export function createWarn(options: WarningOptions): Warn {
  const heard = new Set<string>();
  return (code, cause, origin) => {
    if (options.strict) throw new PlatenError(code, cause, { origin });
    const message = withOrigin(cause, origin);
    if (heard.has(message)) return;
    if (heard.size < REMEMBERED_CAUSES) heard.add(message);
    const sites = options.reportsSites ? origin?.sites?.() : undefined;
    if (options.onWarning) options.onWarning({ code, message, ...(sites && { sites }) });
    else console.warn(`platen-pdf: ${message} [${code}]`);
  };
}
