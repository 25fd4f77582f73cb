// Clause numbers are those of ISO 32000-2.
import type { PdfObject, PdfRef } from '../objects.js';
import { dictionaryOf, type Nested } from './define.js';

/** The entries of `optionalContentGroup`. */
export interface OptionalContentGroupEntries {
  Name: string;
  Intent?: 'View' | 'Design' | readonly ('View' | 'Design')[];
  Usage?: Nested;
}

/** A layer (8.11.2.1). */
export const optionalContentGroup = dictionaryOf<OptionalContentGroupEntries>({ Type: 'OCG' }, 'Intent');

/** The entries of `optionalContentMembership`. */
export interface OptionalContentMembershipEntries {
  OCGs?: PdfRef | readonly PdfRef[];
  P?: 'AllOn' | 'AnyOn' | 'AnyOff' | 'AllOff';
  /** An expression, such as `['Not', layer]`. */
  VE?: readonly PdfObject[];
}

/** Content that shows for some combination of layers (8.11.2.2). */
export const optionalContentMembership = dictionaryOf<OptionalContentMembershipEntries>(
  { Type: 'OCMD' },
  'P',
  'VE',
);

/** The entries of `optionalContentProperties`. */
export interface OptionalContentPropertiesEntries {
  OCGs: readonly PdfRef[];
  D: Nested;
  Configs?: readonly Nested[];
}

/** The catalog's `OCProperties` (8.11.4.2). */
export const optionalContentProperties = dictionaryOf<OptionalContentPropertiesEntries>({});

/** The entries of `optionalContentConfiguration`. */
export interface OptionalContentConfigurationEntries {
  Name?: string;
  Creator?: string;
  BaseState?: 'ON' | 'OFF' | 'Unchanged';
  ON?: readonly PdfRef[];
  OFF?: readonly PdfRef[];
  Locked?: readonly PdfRef[];
  Intent?: string | readonly string[];
  AS?: readonly Nested[];
  Order?: readonly PdfObject[];
  ListMode?: 'AllPages' | 'VisiblePages';
  RBGroups?: readonly (readonly PdfRef[])[];
}

/** Which layers show, and how a viewer lists them (8.11.4.3). */
export const optionalContentConfiguration = dictionaryOf<OptionalContentConfigurationEntries>(
  {},
  'BaseState',
  'Intent',
  'ListMode',
);

/** The entries of `optionalContentUsage`. */
export interface OptionalContentUsageEntries {
  CreatorInfo?: Nested;
  Language?: Nested;
  Export?: Nested;
  Zoom?: Nested;
  Print?: Nested;
  View?: Nested;
  User?: Nested;
  PageElement?: Nested;
}

/** What a layer is for (8.11.4.4). */
export const optionalContentUsage = dictionaryOf<OptionalContentUsageEntries>({});

/** The entries of `usageApplication`. */
export interface UsageApplicationEntries {
  Event: 'View' | 'Print' | 'Export';
  Category: readonly ('Language' | 'Export' | 'Zoom' | 'Print' | 'View' | 'User')[];
  OCGs?: readonly PdfRef[];
}

/** Switches layers by their usage, on an event (8.11.4.4). */
export const usageApplication = dictionaryOf<UsageApplicationEntries>({}, 'Event', 'Category');
