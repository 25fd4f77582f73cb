// The styles and small blocks that the parts of an invoice share.
import { type Style, Text, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import type { CheckedInvoice } from '../../src/invoice/invoice.js';
import { theme } from '../theme.js';
import type { Wording } from './wording.js';

/** The props of every built-in part. */
export interface Sheet {
  readonly invoice: CheckedInvoice;
  readonly wording: Wording;
  readonly accent: string;
}

export const STRONG: Style = { fontWeight: 700 };
export const MUTED: Style = { color: theme.muted };
export const SMALL: Style = { fontSize: '0.88em', color: theme.muted };
export const FIGURE: Style = { textAlign: 'right' };
export const HAIRLINE = `0.5 solid ${theme.rule}`;

/** The small title of a block. */
export function Caption({ children }: { children: ReactNode }): ReactElement {
  return <Text style={[SMALL, STRONG, { marginBottom: 3 }]}>{children}</Text>;
}

export type Fact = readonly [label: string, value: string | undefined];

/** Labels with their values beside them. A fact with no value is left out. */
export function Facts({ facts }: { facts: readonly Fact[] }): ReactElement {
  const rows = facts
    .filter(([, value]) => value)
    .map(([label, value], index) => (
      <View key={index} style={{ flexDirection: 'row', columnGap: 6 }}>
        <Text style={[MUTED, { width: '9.2em', flexShrink: 0 }]}>{label}</Text>
        <Text style={{ flex: 1 }}>{value}</Text>
      </View>
    ));
  return <View style={{ rowGap: 1 }}>{rows}</View>;
}
