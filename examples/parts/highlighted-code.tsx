import { Text } from 'platen-pdf';
import type { MarkupComponentProps } from 'platen-pdf/components';
import type { ReactElement } from 'react';
import { colors } from './brand.js';

const TOKEN =
  /((?<!:)\/\/.*|'[^'\n]*'|"[^"\n]*"|(?<=<\/?)[A-Z]\w*|\b(?:import|from|export|const|await|async|function|return)\b)/;

function colorOf(token: string): string {
  if (token.startsWith('//')) return colors.muted;
  if (/^['"]/.test(token)) return '#a5540c';
  return /^[A-Z]/.test(token) ? colors.accent : '#6b3fa0';
}

/** Stands in for `pre`, and colours comments, strings, components and keywords. */
export function HighlightedCode({ text, style }: MarkupComponentProps): ReactElement {
  const parts = text.trimEnd().split(TOKEN);
  return (
    <Text style={style} orphans={4} widows={4}>
      {parts.map((part, index) =>
        index % 2 === 0 ? (
          part
        ) : (
          <Text key={index} style={{ color: colorOf(part) }}>
            {part}
          </Text>
        ),
      )}
    </Text>
  );
}
