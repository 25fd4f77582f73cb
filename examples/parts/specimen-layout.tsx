import { Page, type Style, Text, View } from 'platen-pdf';
import type { ReactElement, ReactNode } from 'react';
import { baseText, colors, label } from './brand.js';

const caption: Style = { fontSize: 8, color: colors.muted };

export function Sheet({
  title,
  lead,
  children,
}: {
  title: string;
  lead: string;
  children: ReactNode;
}): ReactElement {
  return (
    <Page size="A4" style={{ ...baseText, paddingVertical: 48, paddingHorizontal: 52 }}>
      <Text style={{ fontSize: 26, fontWeight: 600, lineHeight: 1.2 }} bookmark={title}>
        {title}
      </Text>
      <Text style={{ fontSize: 11, color: colors.muted }}>{lead}</Text>
      {children}
    </Page>
  );
}

export function Section({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <View style={{ marginTop: 22, gap: 7 }} wrap={false}>
      <Text style={[label, { color: colors.accent }]}>{title}</Text>
      {children}
    </View>
  );
}

export function Row({ children }: { children: ReactNode }): ReactElement {
  return <View style={{ flexDirection: 'row', gap: 10 }}>{children}</View>;
}

/** One of a row's equal parts, with a note under it. */
export function Figure({ note, children }: { note: string; children: ReactNode }): ReactElement {
  return (
    <View style={{ flex: 1, gap: 4 }}>
      {children}
      <Text style={caption}>{note}</Text>
    </View>
  );
}
