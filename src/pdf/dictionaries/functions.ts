// Clause numbers are those of ISO 32000-2.
import { dictionaryOf, type Nested, type Numbers, type StreamEntries, streamOf } from './define.js';

/** The entries of `sampledFunction`. */
export interface SampledFunctionEntries extends StreamEntries {
  Domain: Numbers;
  Range: Numbers;
  Size: Numbers;
  BitsPerSample: 1 | 2 | 4 | 8 | 12 | 16 | 24 | 32;
  Order?: 1 | 3;
  Encode?: Numbers;
  Decode?: Numbers;
}

/** A function from a table of samples (7.10.2). */
export const sampledFunction = streamOf<SampledFunctionEntries>({ FunctionType: 0 });

/** The entries of `exponentialFunction`. */
export interface ExponentialFunctionEntries {
  Domain: Numbers;
  /** The exponent, where 1 is a straight line. */
  N: number;
  C0?: Numbers;
  C1?: Numbers;
  Range?: Numbers;
}

/** A function that goes from `C0` to `C1` (7.10.3). */
export const exponentialFunction = dictionaryOf<ExponentialFunctionEntries>({ FunctionType: 2 });

/** The entries of `stitchingFunction`. */
export interface StitchingFunctionEntries {
  Domain: Numbers;
  Bounds: Numbers;
  Encode: Numbers;
  Functions: readonly Nested[];
  Range?: Numbers;
}

/** Functions joined end to end (7.10.4). */
export const stitchingFunction = dictionaryOf<StitchingFunctionEntries>({ FunctionType: 3 });

/** The entries of `postScriptFunction`. */
export interface PostScriptFunctionEntries extends StreamEntries {
  Domain: Numbers;
  Range: Numbers;
}

/** A function whose data is a PostScript calculation (7.10.5). */
export const postScriptFunction = streamOf<PostScriptFunctionEntries>({ FunctionType: 4 });
