import type { AssetLoader } from '../assets/loader.js';
import { Pending } from '../pending.js';
import type { Warn } from '../warnings.js';
import { bundledFace } from './bundled.js';
import type { FontFace } from './face.js';
import { families } from './families.js';
import type { FontFile } from './font-file.js';
import { matchFace } from './matching.js';
import type { RegisteredSource } from './source.js';
import { type Candidate, FallbackStack } from './stack.js';
import { featuresKey, type Synthesis, styledFont } from './styled-font.js';
import type { FontRequest, FontStack } from './types.js';

const DEFAULT_FAMILY = 'Helvetica';
const SEMIBOLD = 600;

/** A file's state in one render. `settled` never rejects. */
type Load = { face: FontFace } | { error: unknown } | { settled: Promise<void> };

/** A face is not changed where its registration or its own design says that it is what was asked for. */
function synthesisFor(request: FontRequest, face: FontFace, source?: RegisteredSource): Synthesis {
  const isBold = face.isBold || (source !== undefined && source.fontWeight >= SEMIBOLD);
  const isItalic = face.isItalic || (source !== undefined && source.fontStyle !== 'normal');
  return {
    syntheticBold: request.fontWeight >= SEMIBOLD && !isBold,
    syntheticItalic: request.fontStyle !== 'normal' && !isItalic,
  };
}

function bundledCandidate(request: FontRequest): Candidate {
  return {
    load() {
      const face = bundledFace(request.fontWeight >= SEMIBOLD);
      return styledFont(face, request.fontFeatureSettings, synthesisFor(request, face));
    },
  };
}

/** The fonts of one render. */
export class FontStore {
  readonly #assets: AssetLoader;
  readonly #warn: Warn;
  readonly #loads = new Map<FontFile, Load>();
  readonly #stacks = new Map<string, FontStack>();

  constructor(assets: AssetLoader, warn: Warn) {
    this.#assets = assets;
    this.#warn = warn;
  }

  /** Starts the loads that `stack` would wait for. It never throws: a failure shows in `stack`. */
  preload(request: FontRequest): void {
    for (const source of this.#match(request.fontFamily, request)) this.#load(source.file);
  }

  /** Throws `Pending` while a file of the list loads, and a `PlatenError` if one has failed. */
  stack(request: FontRequest): FontStack {
    const { fontFamily, fontWeight, fontStyle, fontFeatureSettings } = request;
    const key = `${fontWeight} ${fontStyle} ${featuresKey(fontFeatureSettings)}\n${fontFamily.join('\n')}`;
    let stack = this.#stacks.get(key);
    if (!stack) {
      stack = this.#createStack(request);
      this.#stacks.set(key, stack);
    }
    return stack;
  }

  #createStack(request: FontRequest): FontStack {
    const listed = this.#match(request.fontFamily, request);
    if (listed.length === 0 && request.fontFamily.length > 0)
      throw families.notRegistered(request.fontFamily);
    for (const source of listed) this.#load(source.file);
    const faces = listed.map((source) => this.#faceOf(source));

    // A family such as Times-Bold is bold or italic whatever the style says, and its fallbacks should be too.
    const likePrimary: FontRequest = {
      ...request,
      fontWeight: faces[0]?.isBold ? Math.max(request.fontWeight, 700) : request.fontWeight,
      fontStyle: faces[0]?.isItalic ? 'italic' : request.fontStyle,
    };
    return new FallbackStack([
      ...listed.map((source) => this.#candidate(source, request)),
      ...this.#match([DEFAULT_FAMILY], likePrimary).map((source) => this.#candidate(source, likePrimary)),
      bundledCandidate(likePrimary),
    ]);
  }

  #match(names: readonly string[], { fontWeight, fontStyle }: FontRequest): RegisteredSource[] {
    return names.flatMap((name) => {
      const family = families.find(name);
      return family ? [matchFace(family.sources, fontWeight, fontStyle)] : [];
    });
  }

  #candidate(source: RegisteredSource, request: FontRequest): Candidate {
    return {
      load: () => {
        const face = this.#faceOf(source);
        return styledFont(face, request.fontFeatureSettings, synthesisFor(request, face, source));
      },
      onUse: () => this.#warnOfShortcomings(source, request),
    };
  }

  #warnOfShortcomings(source: RegisteredSource, request: FontRequest): void {
    const face = this.#faceOf(source);
    const { syntheticBold, syntheticItalic } = synthesisFor(request, face, source);
    const subject = `The font family "${source.fontFamily}"`;
    if (syntheticBold) {
      const mend = `Register one with fontWeight: ${request.fontWeight}.`;
      this.#warn(
        'font-not-registered',
        `${subject} has no bold face, so a lighter one is thickened. ${mend}`,
      );
    }
    if (syntheticItalic) {
      const mend = "Register one with fontStyle: 'italic'.";
      this.#warn(
        'font-not-registered',
        `${subject} has no italic face, so an upright one is slanted. ${mend}`,
      );
    }
    if (face.shortcoming) this.#warn('unsupported', `${subject} is not fully supported. ${face.shortcoming}`);
  }

  #faceOf(source: RegisteredSource): FontFace {
    const load = this.#load(source.file);
    if ('settled' in load) throw new Pending(load.settled);
    if ('error' in load) throw source.explain(load.error);
    return load.face;
  }

  #load(file: FontFile): Load {
    let load = this.#loads.get(file);
    if (!load) {
      load = this.#start(file);
      this.#loads.set(file, load);
    }
    return load;
  }

  #start(file: FontFile): Load {
    try {
      const opened = file.open(this.#assets);
      if (!('then' in opened)) return { face: opened };
      const settled = opened.then(
        (face) => void this.#loads.set(file, { face }),
        (error: unknown) => void this.#loads.set(file, { error }),
      );
      return { settled };
    } catch (error) {
      return { error };
    }
  }
}
