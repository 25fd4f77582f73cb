import { measureText, type RenderProps, type Style, Text } from 'platen-pdf';
import type { ReactElement } from 'react';

export interface Rect {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Anchor = 'start' | 'middle' | 'end';

const LINE_HEIGHT = 1.25;
/** How far the baseline lies below the middle of digits and capitals, in font sizes. */
const HALF_CAP = 0.35;

/** Measures, shortens and draws text in one font and colour. */
export class Lettering {
  readonly size: number;
  readonly lineHeight: number;
  readonly color: string;
  readonly #style: Style & { fontSize: number };
  readonly #widths = new Map<string, number>();

  constructor({ fontFamily, fontSize, fontStyle, fontWeight }: RenderProps['font'], color: string) {
    this.#style = { fontFamily, fontSize, fontStyle, fontWeight };
    this.size = fontSize;
    this.lineHeight = fontSize * LINE_HEIGHT;
    this.color = color;
  }

  bold(scale: number, color: string): Lettering {
    return new Lettering({ ...this.#style, fontSize: this.size * scale, fontWeight: 600 }, color);
  }

  width(text: string): number {
    const width = this.#widths.get(text) ?? measureText(oneLine(text), this.#style).width;
    this.#widths.set(text, width);
    return width;
  }

  widest(texts: readonly string[]): number {
    return texts.reduce((most, text) => Math.max(most, this.width(text)), 0);
  }

  /** Ends the text with an ellipsis where it is too wide. */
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

  /** Breaks between words only, so a line may still be too wide. The last line takes all the rest. */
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

  /** `y` is the middle of the line. It is turned counter-clockwise about its anchor. */
  draw(
    text: string,
    x: number,
    y: number,
    anchor: Anchor,
    { color = this.color, angle = 0 } = {},
  ): ReactElement {
    return (
      <Text
        key={`${x} ${y} ${text}`}
        x={x}
        y={y + this.size * HALF_CAP}
        textAnchor={anchor}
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
