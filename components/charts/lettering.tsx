import { measureText, type RenderProps, type Style, Text } from 'platen-pdf';
import type { ReactElement } from 'react';

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

type Row = Pick<Rect, 'x' | 'width'>;

/** The left end, the middle or the right end of a text, whatever its direction. */
export type Anchor = 'start' | 'middle' | 'end';

const OPPOSITE = { start: 'end', middle: 'middle', end: 'start' } as const;
/**
 * Matches a signed number such as -5. It is drawn left to right even in a right-to-left chart, where the sign
 * would otherwise move to the other end.
 */
const SIGNED_NUMBER = /^[-−+]\p{Sc}?\d[^\s\p{sc=Arabic}\p{sc=Hebrew}]*$/u;

const LINE_HEIGHT = 1.25;
/**
 * The distance from the vertical centre of digits and capitals down to the baseline, as a fraction of the
 * font size.
 */
const HALF_CAP = 0.35;

/** Measures, shortens and draws text in one font and colour. */
export class Lettering {
  readonly size: number;
  readonly lineHeight: number;
  readonly color: string;
  readonly isRightToLeft: boolean;
  readonly #style: Style & { fontSize: number };
  readonly #widths = new Map<string, number>();

  constructor(
    { fontFamily, fontSize, fontStyle, fontWeight, direction }: RenderProps['font'],
    color: string,
  ) {
    this.#style = { fontFamily, fontSize, fontStyle, fontWeight };
    this.isRightToLeft = direction === 'rtl';
    this.size = fontSize;
    this.lineHeight = fontSize * LINE_HEIGHT;
    this.color = color;
  }

  bold(scale: number, color: string): Lettering {
    const direction = this.isRightToLeft ? 'rtl' : 'ltr';
    return new Lettering({ ...this.#style, direction, fontSize: this.size * scale, fontWeight: 600 }, color);
  }

  width(text: string): number {
    const width = this.#widths.get(text) ?? measureText(oneLine(text), this.#style).width;
    this.#widths.set(text, width);
    return width;
  }

  widest(texts: readonly string[]): number {
    return texts.reduce((most, text) => Math.max(most, this.width(text)), 0);
  }

  /** Returns the text, cut short with an ellipsis if it is wider than `width`. */
  shorten(text: string, width: number): string {
    if (this.width(text) <= width + 0.01) return text;
    const letters = Array.from(new Intl.Segmenter().segment(text), ({ segment }) => segment);
    const cut = (count: number): string => `${letters.slice(0, count).join('').trimEnd()}…`;
    let [fitting, tooMany] = [0, letters.length];
    while (tooMany - fitting > 1) {
      const count = Math.floor((fitting + tooMany) / 2);
      if (this.width(cut(count)) <= width) fitting = count;
      else tooMany = count;
    }
    return cut(fitting);
  }

  /**
   * Breaks text into at most `maxLines` lines, between words only. A line may still be too wide, because a
   * long word is not split and the last line takes all the remaining words.
   */
  wrap(text: string, width: number, maxLines: number): string[] {
    const lines: string[] = [];
    for (const word of oneLine(text).split(' ')) {
      const joined = `${lines.at(-1)} ${word}`;
      const staysOnLine =
        lines.length > 0 && (lines.length >= maxLines || this.width(joined) <= width + 0.01);
      if (staysOnLine) lines[lines.length - 1] = joined;
      else lines.push(word);
    }
    return lines;
  }

  /**
   * Returns the left edge of an item that is `offset` from the start of a row. Right-to-left rows start at
   * the right.
   */
  leftInRow(row: Row, offset: number, width = 0): number {
    return row.x + (this.isRightToLeft ? row.width - offset - width : offset);
  }

  /**
   * Draws text at `offset` from the start of a row. Position, anchor and angle are mirrored in a right-to-left
   * chart.
   */
  drawInRow(
    text: string,
    row: Row,
    offset: number,
    y: number,
    anchor: Anchor,
    color = this.color,
    angle = 0,
  ): ReactElement {
    return this.draw(text, this.leftInRow(row, offset), y, this.isRightToLeft ? OPPOSITE[anchor] : anchor, {
      color,
      angle: this.isRightToLeft ? -angle : angle,
    });
  }

  /**
   * Draws one line of text, vertically centred on `y`. `angle` rotates it anticlockwise about `x`, `y`, in
   * degrees.
   */
  draw(
    text: string,
    x: number,
    y: number,
    anchor: Anchor,
    { color = this.color, angle = 0 } = {},
  ): ReactElement {
    const isRightToLeft = this.isRightToLeft && !SIGNED_NUMBER.test(text);
    return (
      <Text
        key={`${x} ${y} ${text}`}
        x={x}
        y={y + this.size * HALF_CAP}
        textAnchor={isRightToLeft ? OPPOSITE[anchor] : anchor}
        {...(isRightToLeft && { direction: 'rtl' })}
        fill={color}
        style={this.#style}
        {...(angle !== 0 && { transform: `rotate(${-angle} ${x} ${y})` })}
      >
        {oneLine(text)}
      </Text>
    );
  }
}

function oneLine(text: string | number): string {
  return String(text)
    .replace(/[ \t\r\n]+/g, ' ')
    .trim();
}
