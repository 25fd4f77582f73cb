import type { ReactElement, ReactNode } from 'react';
import { ancestorReader } from './ancestor-reader.js';

/** The props of `WithLanguage`. */
export interface WithLanguageProps {
  /** Gets the `language` of the nearest element around it that has one. */
  children: (language: string | undefined) => ReactNode;
}

/** Gives the inherited `language` to a function, for components that write numbers, dates or labels. */
export const WithLanguage: (props: WithLanguageProps) => ReactElement = ancestorReader((_, { language }) =>
  typeof language === 'string' && language !== '' ? language : undefined,
);
