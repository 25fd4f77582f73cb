// The changes that Platen makes to the libraries it bundles. The build and the tests both apply this list.
// A patch must be needed for bundling, for a Content Security Policy (CSP) or for correctness, and never
// for speed alone. A patch that does not match its library any more fails the build.

/** The globals that the jSquash codecs look up, with a stand-in for the browser's `ImageData`. */
const CODEC_GLOBALS = '{Uint8Array,Uint8ClampedArray,ImageData:class{constructor(data){this.data=data}}}';

const EMBEDDED_WASM = /(?<=;base64,)[\w+/=]{100,}/;

/** The reconciler's functions for hydration, test selectors and developer tools, which Platen never calls. */
const UNUSED_RECONCILER_EXPORTS =
  /exports\.(?:\w*(?:Hydration|Selector|DevTools)\w*|find\w+|getFind\w+|focusWithin|observe\w+|startHostTransition) = /g;

/** Each entry has a pattern for the path of a library's file, and pairs of a pattern and its replacement. */
export const PATCHES = [
  // Correctness. React 19's reconciler is made to call the functions of src/react/promises.ts, which it
  // finds in the host config, `$$$config`. Without them a nested async component would never finish.
  {
    file: /reconciler-19[\\/]cjs[\\/]react-reconciler\.(development|production)\.js$/,
    replacements: [
      [
        /(?<=function renderWithHooks\([\w\s,]+\) \{)/,
        'Component = $$$config.componentToCall(Component, workInProgress);',
      ],
      [
        /(?<=trackUsedThenable\(thenableState, )thenable(?=, index\);)/,
        '$$$config.keepPromise(thenable, workInProgress, "use " + index)',
      ],
      [
        /(?<=trackUsedThenable\(thenableState\$1, )thenable(?=, index\);)/,
        '$$$config.keepPromise(thenable, workInProgress, "child " + index)',
      ],
      [/(?<=function scheduleUpdateOnFiber\(root, fiber, lane\) \{)/, '$$$config.forgetPromises(root);'],
      // This reconciler is older than `ViewTransition`. A fiber with the tag 8 only renders its children.
      [
        /(?=case REACT_STRICT_MODE_TYPE:\s+fiberTag = 8;)/,
        'case Symbol.for("react.view_transition"): fiberTag = 8; break;',
      ],
    ],
  },
  // Bundling. A reconciler gets React and the scheduler with its host config, so that one file of it serves both
  // builds. What it gets for React also works under the `react-server` condition.
  {
    file: /reconciler-1[89][\\/]cjs[\\/]react-reconciler\.(development|production|production\.min)\.js$/,
    replacements: [
      [/(?<=module\.exports = function[ $\w]*\([$\w]+\) \{)/, 'var $$$modules = arguments[0].modules;'],
      [/require\(["']react["']\)/, '$$$modules.react'],
      [/require\(["']scheduler["']\)/, '$$$modules.scheduler'],
    ],
  },
  // Bundling. Platen's host config mutates nodes, and lacks the other features. As constants, they let the bundler drop their code.
  {
    file: /reconciler-19[\\/]cjs[\\/]react-reconciler\.production\.js$/,
    replacements: [
      [/(?<![.\w])supports(?:Hydration|Persistence|Resources|Singletons|TestSelectors)\b(?! =)/g, 'false'],
      [/(?<![.\w])supportsMutation\b(?! =)/g, 'true'],
      [
        /\$\$\$config\.\w*(?:Hydra|hydra|Resource|Singleton|Hoistable|(?:Suspense|Activity)Instance)\w*/g,
        'void 0',
      ],
      [UNUSED_RECONCILER_EXPORTS, 'void '],
      [/(?<![.\w])isHydrating\b(?! =)/g, 'false'],
    ],
  },
  // Correctness. The production reconciler also runs under React's development build.
  {
    file: /reconciler-19[\\/]cjs[\\/]react-reconciler\.production\.js$/,
    replacements: [
      // That build's `createElement` asks the reconciler which component is running.
      [/(?<=DefaultAsyncDispatcher = \{)/, 'getOwner: () => null,'],
      // Platen's errors say where an element was written.
      [
        /(?<=function coerceRef\(workInProgress, element\) \{)/,
        'if (element._debugStack) workInProgress._debugStack = element._debugStack;',
      ],
      [
        /(?<=function formatProdErrorMessage\(code\) \{)/,
        'var message = $$$config.describeReactError(workInProgress, ...arguments); if (message) return message;',
      ],
    ],
  },
  // Correctness. The development reconciler adds entries to `performance`, which Node keeps for ever.
  {
    file: /reconciler-19[\\/]cjs[\\/]react-reconciler\.development\.js$/,
    replacements: [[/(?<=supportsUserTiming =\s+)(?="undefined")/, 'false && ']],
  },
  // Correctness. The plugin copies all of a file's tokens for each footnote, which takes quadratic time.
  {
    file: /markdown-it-footnote[\\/]index\.mjs$/,
    replacements: [
      [
        /state\.tokens = state\.tokens\.concat\(tokens\)/,
        'for (const token of tokens) state.tokens.push(token)',
      ],
    ],
  },
  // Bundling. Platen gives Yoga its WebAssembly, because an edge runtime cannot compile the copy in the script.
  {
    file: /yoga-wasm-base64-esm\.js$/,
    replacements: [
      [/import\.meta\.url/, 'undefined'],
      [EMBEDDED_WASM, ''],
    ],
  },
  {
    file: /yoga-layout[\\/]dist[\\/]src[\\/]load\.js$/,
    replacements: [[/(?<=function loadYoga\(|await loadYogaImpl\()/g, 'options']],
  },
  // CSP and bundling.
  {
    file: /woff2-encoder[\\/]dist[\\/]decompress\.js$/,
    replacements: [
      // The decoder wraps its C++ function with `new Function`, which a strict policy forbids.
      [
        /function\([\w,]+\)\{var \w+=\w+\.length;\w+<2&&\w+\("argTypes array size[\s\S]*?\(Function,\w+\)\.apply\(null,\w+\)\}/,
        craftInvoker.toString(),
      ],
      // As with Yoga, Platen gives it the WebAssembly. So the script exports its factory, and starts nothing.
      [EMBEDDED_WASM, ''],
      [/let \w+=new Promise\(\w+=>\{I\(\{onRuntimeInitialized[\s\S]*/, 'export default I;'],
    ],
  },
  // Bundling. The loaders look for files beside themselves, and would add `ImageData` to Node's globals.
  {
    file: /@jsquash[\\/].*_(dec|enc)\.js$/,
    replacements: [
      [/if\(isRunningInCloudFlareWorkers\|\|isRunningInNode\)\{.*?self\.location=\{href:""\}\}\}/, ''],
      [/new URL\("\w+\.wasm",import\.meta\.url\)\.href/, '""'],
      [/import\.meta\.url/, 'undefined'],
      [/if\(typeof globalThis=="object"\)\{return globalThis\}/, `return ${CODEC_GLOBALS};`],
    ],
  },
  // Bundling. PDFium's loader for browsers runs anywhere, once it stops checking for a browser and looking
  // for files beside itself. Its loader for Node would import Node's own modules.
  {
    file: /pdfium[\\/]dist[\\/]index\.esm\.browser\.js$/,
    replacements: [
      [/ENVIRONMENT_IS_WEB = typeof window == "object"/, 'ENVIRONMENT_IS_WEB = true'],
      [/!\(typeof window == "object" \|\| typeof WorkerGlobalScope != "undefined"\)/, 'false'],
      [/new URL\("pdfium\.wasm", import\.meta\.url\)\.href/, '""'],
      [/import\.meta\.url/g, 'undefined'],
      // Correctness. Platen puts fonts into the loader's file system. See src/read/pdfium/system-fonts.ts.
      [/(?=Module\["ccall"\] = ccall;)/, 'Module["FS"] = FS;'],
    ],
  },
  // Bundling. The package `esbuild` has an install script, and pnpm refuses such a package until the user
  // approves it. So esbuild's JavaScript is bundled, and Platen depends on the `@esbuild/*` packages, which
  // hold the program for each system and have no script.
  {
    file: /esbuild[\\/]lib[\\/]main\.js$/,
    replacements: [
      // esbuild refuses to run from a bundle, which usually has no `@esbuild/*` package beside it.
      [
        /\(path2\.basename\(__filename\) !== "main\.js" \|\| path2\.basename\(__dirname\) !== "lib"\)/,
        'false',
      ],
      [/require\.resolve\("esbuild"\)/g, '__filename'],
      [/(?<=require\(")(?=(?:fs|os|path|child_process|crypto|tty|worker_threads)")/g, 'node:'],
    ],
  },
  // Bundling. The build leaves Node's own modules out only if their names start with `node:`.
  {
    file: /launch-editor[\\/](?:index|guess|get-args|parse-file)\.js$/,
    replacements: [[/(?<=require\(')(?=(?:fs|os|path|child_process|url)')/g, 'node:']],
  },
  // Bundling. Platen inflates the strips of a TIFF file itself, so UTIF's old copy of pako stays out.
  {
    file: /utif2[\\/]UTIF\.js$/,
    replacements: [[/\(typeof require === "function"\).*self\.pako/, 'undefined']],
  },
  // Bundling. Platen draws the text of a barcode itself, so the encoder's two fonts and its font reader
  // stay out, and need no licence notice.
  {
    file: /bwip-js-gen\.mjs$/,
    replacements: [
      [/^FontLib\.loadFont\("OCR-[AB]".*$/gm, ''],
      [/^var FontLib = (?=\(function)/m, 'var FontLib = /* @__PURE__ */ '],
      [/^var STBTT = (?=\(function)/m, 'var STBTT = /* @__PURE__ */ '],
    ],
  },
];

/** Returns the source of the file at `path` with its patches applied, or unchanged if it has none. */
export function applyPatches(source, path) {
  let code = source;
  const patches = PATCHES.filter(({ file }) => file.test(path));
  for (const [pattern, replacement] of patches.flatMap(({ replacements }) => replacements)) {
    if (code.search(pattern) < 0) throw new Error(`${path} has changed: it does not hold ${pattern}`);
    code = code.replace(pattern, () => replacement);
  }
  return code;
}

/**
 * Wraps a C++ function so that JavaScript can call it. Its text replaces the function of the same purpose in
 * Emscripten's embind, and so it takes the same parameters.
 */
function craftInvoker(_name, [resultType, , ...parameterTypes], _class, invoke, target) {
  return (...values) => {
    // Each converted argument may add two entries: a function that frees memory, and the pointer to free.
    const destructors = [];
    const wired = parameterTypes.map((type, index) => type.toWireType(destructors, values[index]));
    const result = invoke(target, ...wired);
    while (destructors.length > 0) {
      const pointer = destructors.pop();
      destructors.pop()(pointer);
    }
    return resultType.fromWireType(result);
  };
}
