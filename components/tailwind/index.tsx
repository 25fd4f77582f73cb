import { lazy, type ReactElement, type ReactNode } from 'react';

/** The props of `Tailwind`. */
export interface TailwindProps {
  /** The text of your Tailwind style sheet: `@theme`, `@utility`, `@apply` and plain rules. */
  css?: string;
  children?: ReactNode;
}

const LoadedTailwind = /* @__PURE__ */ lazy(() => import('./tailwind.js'));

/** Serves `className` and `tw` on the primitives and the HTML below it. It needs the package `tailwindcss` 4. */
export function Tailwind(props: TailwindProps): ReactElement {
  return <LoadedTailwind {...props} />;
}
