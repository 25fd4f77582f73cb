import { type Origin, PlatenError, type ProblemCode, withOrigin } from './errors.js';

/** A problem that the render went on from. */
export interface Warning {
  code: ProblemCode;
  message: string;
}

export type Warn = (code: ProblemCode, message: string, origin?: Origin) => void;

export interface WarningOptions {
  /** Hears each cause once per render. The default prints with `console.warn`. */
  onWarning?(warning: Warning): void;
  /** Makes a warning reject the render. */
  strict?: boolean;
}

const REMEMBERED_CAUSES = 10_000;

/** Makes the `warn` of one render. Under `strict` it throws. */
export function createWarn(options: WarningOptions): Warn {
  const heard = new Set<string>();
  return (code, cause, origin) => {
    if (options.strict) throw new PlatenError(code, cause, { origin });
    const message = withOrigin(cause, origin);
    if (heard.has(message)) return;
    if (heard.size < REMEMBERED_CAUSES) heard.add(message);
    if (options.onWarning) options.onWarning({ code, message });
    else console.warn(`platen-pdf: ${message} [${code}]`);
  };
}
