/**
 * Loads one of Node's own modules at the moment of need. An `import` would load it at start-up,
 * and a plain `require` fails once a bundler has put this code into an ES module.
 */
export function builtin<T>(id: string): T {
  // `getBuiltinModule` came with Node 20.16.
  return (process.getBuiltinModule ? process.getBuiltinModule(id) : require(id)) as T;
}
