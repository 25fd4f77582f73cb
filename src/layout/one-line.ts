// A fast path for `layoutText`. It takes a plain string that fits on one line, in a box with an automatic
// height.
import type { Style } from '../style/style.js';
import type { ContentWidths } from '../text/line-breaking.js';
import { OneLineSetter } from '../text/one-line.js';
import type { TextBox } from './box.js';
import { Frame, type InlineRun } from './frame.js';
import type { Resources } from './resources.js';
import { boxModelOf, hasAutoHeight } from './sizing.js';
import type { Space } from './space.js';
import { ownRun } from './text.js';

/**
 * Lays out single lines of text. Each render has its own instance, because the cached setters hold its fonts.
 */
export class OneLineLayout {
  private readonly resources: Resources;
  /** `null` stands for a style that needs the general path. */
  private readonly setters = new WeakMap<Style, OneLineSetter<InlineRun> | null>();
  /** The last text that needed the general path. A row hands such a cell to the engine, which asks again. */
  private declinedBox: TextBox | undefined = undefined;
  private declinedSpace: Space | undefined = undefined;

  constructor(resources: Resources) {
    this.resources = resources;
  }

  /**
   * Returns the frame of a whole text box, or `undefined` if the general path is needed. May throw `Pending`.
   */
  layout(box: TextBox, space: Space): Frame | undefined {
    const { content, style } = box;
    if (typeof content !== 'string' || space.exclusions || space.textEnd !== undefined) return undefined;
    if (box === this.declinedBox && space === this.declinedSpace) return undefined;
    const setter = this.setterOf(box);
    if (!setter) return undefined;

    const { edgeWidth, edge } = boxModelOf(style, space.parentWidth);
    const line = setter.set(content, space.width - edgeWidth);
    if (!line) {
      this.declinedBox = box;
      this.declinedSpace = space;
      return undefined;
    }
    const height = edge.top + line.height + edge.bottom;
    const { region } = space;
    if (region && height + region.reserve > region.remaining) return undefined;
    const frame = new Frame(box, space, undefined, region ? height : (space.height ?? height));
    frame.lines = [line];
    return frame;
  }

  /**
   * Returns the content widths of a box that holds one word or number, as most cells of a table do. Returns
   * `undefined` if the general path is needed. May throw `Pending`.
   */
  measure(box: TextBox): ContentWidths | undefined {
    const width = typeof box.content === 'string' ? this.setterOf(box)?.measureWord(box.content) : undefined;
    return width === undefined ? undefined : { min: width, max: width };
  }

  private setterOf(box: TextBox): OneLineSetter<InlineRun> | null {
    const { style } = box;
    const known = this.setters.get(style);
    if (known !== undefined) return known;
    const run = ownRun(box, Infinity, this.resources);
    const setter = (isPlain(style) && OneLineSetter.create(run)) || null;
    this.setters.set(style, setter);
    return setter;
  }
}

function isPlain(style: Style): boolean {
  return hasAutoHeight(style) && style.textIndent === 0 && style.text.textAlign !== 'decimal';
}
