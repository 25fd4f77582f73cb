// `Tailwind` has the user's own tailwindcss build CSS for the classes that are in use. `Html` adds that CSS to its
// style sheets, and `primitives.ts` turns it into the styles of primitives.
import { PlatenError } from 'platen-pdf';
import { type ReactElement, useMemo } from 'react';
import type { HostNode } from '../../src/react/host-node.js';
import { Offstage, TreeReader } from '../../src/react/tree-reader.js';
import { buildCss } from './build-css.js';
import { type Theme, ThemeContext } from './context.js';
import type { TailwindProps } from './index.js';
import { hasUnservedClasses, PrimitiveTree } from './primitives.js';

const SETS_FONT = /--font-sans\b|--default-font-family\b/;
const KEEPS_FONT = '@layer base { html { font-family: inherit } }';

export default function Tailwind({ css = '', children }: TailwindProps): ReactElement {
  if (typeof css !== 'string')
    throw new PlatenError(
      'invalid-prop',
      '<Tailwind>: Its css is no string. Give the text of a style sheet.',
    );
  const theme = useMemo(() => new TailwindTheme(css), [css]);
  // With a new key, the primitives that another theme has styled are made again.
  return (
    <ThemeContext.Provider key={css} value={theme}>
      {children}
    </ThemeContext.Provider>
  );
}
Tailwind.isPlatenInternal = true;

class TailwindTheme extends TreeReader implements Theme {
  readonly rendersMore = false;
  readonly #css: string;
  #batch: { classes: Set<string>; sheet: Promise<string> } | undefined;

  constructor(css: string) {
    super();
    this.#css = css;
  }

  /** All the requests of one moment share a sheet, so that a document with many `Html`s runs Tailwind once. */
  async sheetFor(classLists: Iterable<string>, isFragment: boolean): Promise<string> {
    if (!this.#batch) {
      const classes = new Set<string>();
      const sheet = Promise.resolve().then(() => {
        this.#batch = undefined;
        return buildCss(this.#css, classes);
      });
      this.#batch = { classes, sheet };
    }
    const { classes, sheet } = this.#batch;
    for (const list of classLists) for (const name of list.split(/\s+/)) classes.add(name);
    return (await sheet) + (isFragment && !SETS_FONT.test(this.#css) ? KEEPS_FONT : '');
  }

  isStale(nodes: readonly HostNode[]): boolean {
    // The primitives inside an `Html` are styled with its other elements.
    return !(nodes[0]?.container instanceof Offstage) && hasUnservedClasses(nodes, this);
  }

  async read(nodes: readonly HostNode[]): Promise<() => void> {
    const tree = new PrimitiveTree(nodes, this);
    const sheet = await this.sheetFor(tree.classLists, false);
    return () => tree.applyStyles(sheet);
  }
}
