// Clause numbers are those of ISO 32000-2.
import type { PdfObject, PdfRef } from '../objects.js';
import { dictionaryOf, type Nested } from './define.js';
import type { DestinationValue } from './destinations.js';

/** What all actions have (12.6.2). */
export interface ActionEntries {
  Next?: Nested | readonly Nested[];
}

/** The entries of `goToAction`. */
export interface GoToActionEntries extends ActionEntries {
  D: DestinationValue;
  SD?: readonly PdfObject[];
}

/** Goes to a place in this file (12.6.4.2). */
export const goToAction = dictionaryOf<GoToActionEntries>({ Type: 'Action', S: 'GoTo' });

/** The entries of `remoteGoToAction`. */
export interface RemoteGoToActionEntries extends ActionEntries {
  F: Nested | string;
  D: DestinationValue;
  NewWindow?: boolean;
}

/** Goes to a place in another file (12.6.4.3). */
export const remoteGoToAction = dictionaryOf<RemoteGoToActionEntries>({ Type: 'Action', S: 'GoToR' });

/** The entries of `embeddedGoToAction`. */
export interface EmbeddedGoToActionEntries extends ActionEntries {
  D: DestinationValue;
  F?: Nested | string;
  T?: Nested;
  NewWindow?: boolean;
}

/** Goes to a place in an attached file (12.6.4.4). */
export const embeddedGoToAction = dictionaryOf<EmbeddedGoToActionEntries>({ Type: 'Action', S: 'GoToE' });

/** The entries of `launchAction`. */
export interface LaunchActionEntries extends ActionEntries {
  F: Nested | string;
  NewWindow?: boolean;
}

/** Opens a file (12.6.4.6). */
export const launchAction = dictionaryOf<LaunchActionEntries>({ Type: 'Action', S: 'Launch' });

/** The entries of `threadAction`. */
export interface ThreadActionEntries extends ActionEntries {
  D: PdfRef | number | string;
  F?: Nested | string;
  B?: PdfRef | number;
}

/** Starts to read an article (12.6.4.7). */
export const threadAction = dictionaryOf<ThreadActionEntries>({ Type: 'Action', S: 'Thread' });

/** The entries of `uriAction`. */
export interface UriActionEntries extends ActionEntries {
  URI: string;
  IsMap?: boolean;
}

/** Opens a URI, which has to be ASCII (12.6.4.8). */
export const uriAction = dictionaryOf<UriActionEntries>({ Type: 'Action', S: 'URI' });

/** The entries of `hideAction`. */
export interface HideActionEntries extends ActionEntries {
  T: PdfRef | string | readonly (PdfRef | string)[];
  H?: boolean;
}

/** Hides or shows annotations and fields (12.6.4.11). */
export const hideAction = dictionaryOf<HideActionEntries>({ Type: 'Action', S: 'Hide' });

/** The entries of `namedAction`. */
export interface NamedActionEntries extends ActionEntries {
  N: 'NextPage' | 'PrevPage' | 'FirstPage' | 'LastPage' | (string & {});
}

/** Turns the page, or runs a command of the viewer (12.6.4.12). */
export const namedAction = dictionaryOf<NamedActionEntries>({ Type: 'Action', S: 'Named' }, 'N');

/** The entries of `setOcgStateAction`. */
export interface SetOcgStateActionEntries extends ActionEntries {
  State: readonly ('ON' | 'OFF' | 'Toggle' | PdfRef)[];
  PreserveRB?: boolean;
}

/** Switches optional content (12.6.4.13). */
export const setOcgStateAction = dictionaryOf<SetOcgStateActionEntries>(
  { Type: 'Action', S: 'SetOCGState' },
  'State',
);

/** The entries of `renditionAction`. */
export interface RenditionActionEntries extends ActionEntries {
  R?: Nested;
  AN?: PdfRef;
  OP?: 0 | 1 | 2 | 3 | 4;
  JS?: string | PdfRef;
}

/** Plays media (12.6.4.14). */
export const renditionAction = dictionaryOf<RenditionActionEntries>({ Type: 'Action', S: 'Rendition' });

/** The entries of `transitionAction`. */
export interface TransitionActionEntries extends ActionEntries {
  Trans: Nested;
}

/** Draws the next change with a transition (12.6.4.15). */
export const transitionAction = dictionaryOf<TransitionActionEntries>({ Type: 'Action', S: 'Trans' });

/** The entries of `javaScriptAction`. */
export interface JavaScriptActionEntries extends ActionEntries {
  JS: string | PdfRef;
}

/** Runs a script (12.6.4.17). */
export const javaScriptAction = dictionaryOf<JavaScriptActionEntries>({ Type: 'Action', S: 'JavaScript' });

/** The entries of `submitFormAction`. */
export interface SubmitFormActionEntries extends ActionEntries {
  F: Nested;
  Fields?: readonly (PdfRef | string)[];
  Flags?: number;
  CharSet?: string;
}

/** Sends the values of fields (12.7.6.2). */
export const submitFormAction = dictionaryOf<SubmitFormActionEntries>({ Type: 'Action', S: 'SubmitForm' });

/** The entries of `resetFormAction`. */
export interface ResetFormActionEntries extends ActionEntries {
  Fields?: readonly (PdfRef | string)[];
  Flags?: number;
}

/** Gives fields their default values (12.7.6.3). */
export const resetFormAction = dictionaryOf<ResetFormActionEntries>({ Type: 'Action', S: 'ResetForm' });

/** The entries of `importDataAction`. */
export interface ImportDataActionEntries extends ActionEntries {
  F: Nested | string;
}

/** Reads the values of fields from a file (12.7.6.4). */
export const importDataAction = dictionaryOf<ImportDataActionEntries>({ Type: 'Action', S: 'ImportData' });

/** The entries of `additionalActions`. */
export interface AdditionalActionsEntries {
  E?: Nested;
  X?: Nested;
  D?: Nested;
  U?: Nested;
  Fo?: Nested;
  Bl?: Nested;
  PO?: Nested;
  PC?: Nested;
  PV?: Nested;
  PI?: Nested;
  O?: Nested;
  C?: Nested;
  K?: Nested;
  F?: Nested;
  V?: Nested;
  WC?: Nested;
  WS?: Nested;
  DS?: Nested;
  WP?: Nested;
  DP?: Nested;
}

/** The `AA` of an annotation, a page, a field or the catalog: an action for each trigger (12.6.3). */
export const additionalActions = dictionaryOf<AdditionalActionsEntries>({});
