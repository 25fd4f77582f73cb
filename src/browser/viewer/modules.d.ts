/** The text of a script that holds the named module and all that it imports. See `scripts/build/plugins.mjs`. */
declare module '*?bundled' {
  const script: string;
  export default script;
}
