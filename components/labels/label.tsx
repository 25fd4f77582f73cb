import { type RenderProps, type Style, type StyleProp, Text, type TextProps, View, Warn } from 'platen-pdf';
import { Children, isValidElement, type PropsWithChildren, type ReactElement, type ReactNode } from 'react';
import { COVER } from '../styles.js';
import { FitText } from './fit-text.js';

interface LabelProps {
  /** Such as `3 of sheet 2`. */
  place: string;
  width: number;
  height: number;
  style: StyleProp | undefined;
  minFontSize: number | undefined;
  children: ReactNode;
}

/** Published measures are rounded, and may be off by this many points. */
export const TOLERANCE = 0.5;
const MAX_PADDING = 12;

export function Label({ place, width, height, style, minFontSize, children }: LabelProps): ReactElement {
  const side = Math.min(MAX_PADDING, width / 14);
  const look: Style = {
    padding: `${Math.min(side, height / 10)} ${side}`,
    justifyContent: 'center',
    fontSize: 11,
    lineHeight: 1.2,
    leadingDistribution: 'even',
  };
  const text = fitted(children, minFontSize);
  if (text) return <View style={[look, style, { width, height }]}>{text}</View>;

  const warnIfTaller = ({ height: needed = 0 }: RenderProps): ReactNode => {
    const cause = `Label ${place} needs ${Math.ceil(needed)} pt of height, and is cut at ${Math.round(height)}.`;
    return (
      needed > height + TOLERANCE && (
        <Warn code="content-overflow" message={`${cause} Give it less content, or use FitText.`} />
      )
    );
  };
  // The box grows with its content, so that a box laid over it learns how tall that is.
  return (
    <View style={[look, style, { width, flexGrow: 1, flexShrink: 0 }]}>
      {children}
      <View style={COVER} render={warnIfTaller} />
    </View>
  );
}

/** A label that is plain text, bare or in a `Text`, shrinks to fit. */
function fitted(label: ReactNode, minFontSize: number | undefined): ReactElement | undefined {
  const isText = isValidElement(label) && label.type === Text;
  const { children, style, ...others } = isText
    ? (label.props as PropsWithChildren<TextProps>)
    : { children: label, style: undefined };
  const parts = Children.toArray(children);
  const isPlain = parts.every((part) => typeof part === 'string' || typeof part === 'number');
  if (!isPlain || 'render' in others) return undefined;
  return (
    <FitText
      {...others}
      minFontSize={minFontSize}
      style={[{ height: '100%', justifyContent: 'center' }, style]}
    >
      {parts.join('')}
    </FitText>
  );
}
