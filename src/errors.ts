/** What went wrong. A code keeps its meaning from release to release; `docs/errors.md` lists them. */
export type ProblemCode =
  | 'aborted'
  | 'asset-denied'
  | 'asset-unavailable'
  | 'closed'
  | 'content-overflow'
  | 'duplicate-id'
  | 'field-already-signed'
  | 'field-value-invalid'
  | 'file-changed'
  | 'file-closed'
  | 'font-fallback'
  | 'font-invalid'
  | 'font-not-registered'
  | 'font-restricted'
  | 'font-synthesized'
  | 'font-unavailable'
  | 'glyph-missing'
  | 'image-invalid'
  | 'image-unavailable'
  | 'invalid-nesting'
  | 'invalid-option'
  | 'invalid-prop'
  | 'invalid-style'
  | 'invalid-table'
  | 'job-invalid'
  | 'job-out-of-memory'
  | 'job-timeout'
  | 'late-content-overflow'
  | 'limit-exceeded'
  | 'markup-invalid'
  | 'no-room'
  | 'not-conforming'
  | 'package-missing'
  | 'page-out-of-range'
  | 'pdf-damaged'
  | 'pdf-invalid'
  | 'pdf-page-tree-cyclic'
  | 'pdf-password'
  | 'pdf-truncated'
  | 'pool-full'
  | 'queue-unavailable'
  | 'signature-invalidated'
  | 'signing-failed'
  | 'stray-text'
  | 'template-invalid'
  | 'template-not-found'
  | 'unknown-field'
  | 'unknown-id'
  | 'unsupported'
  | 'worker-crashed'
  | 'write-failed';

/** The place in the user's tree that a problem comes from. */
export interface Origin {
  /** Names the element and the component that holds it, such as `<Image> in <Logo>`. */
  describe(): string;
  componentStack(): string;
  /** Returns the stack frames of the place where the element's JSX was written, if React has recorded them. */
  sites?(): string;
}

export interface PlatenErrorOptions {
  cause?: unknown;
  /** @internal */
  origin?: Origin;
}

/** The class of every error that Platen raises. An error that a user's component throws is passed on unchanged. */
export class PlatenError extends Error {
  override readonly name: string = 'PlatenError';
  readonly code: ProblemCode;
  /** The components around the faulty element, innermost first. */
  readonly componentStack: string | undefined;

  constructor(code: ProblemCode, message: string, options: PlatenErrorOptions = {}) {
    const { cause, origin } = options;
    super(withOrigin(message, origin), cause === undefined ? undefined : { cause });
    this.code = code;
    this.componentStack = origin?.componentStack();
    const sites = origin?.sites?.();
    if (sites) this.stack += `\nThe element was written${sites}`;
  }
}

export function withOrigin(message: string, origin: Origin | undefined): string {
  return origin ? `${origin.describe()}: ${message}` : message;
}

/**
 * Adds the element and its component stack to a `PlatenError` that was thrown without them. Other errors are
 * returned unchanged.
 */
export function locate(error: unknown, origin: Origin): unknown {
  if (!(error instanceof PlatenError) || error.componentStack !== undefined) return error;
  return new PlatenError(error.code, error.message, { cause: error.cause, origin });
}

export function messageOf(error: unknown): string {
  const hasMessage = typeof error === 'object' && error !== null && 'message' in error;
  return String(hasMessage ? error.message : error);
}

/** Returns a function that throws. It stands in for an export of another runtime, so that an import still works. */
export function unavailable(name: string, reason: string): () => never {
  return () => {
    throw new PlatenError('unsupported', `${name} ${reason}`);
  };
}
