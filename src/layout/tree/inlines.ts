import { lazyPattern } from '../../lazy-pattern.js';
import type { Origin } from '../../errors.js';
import type { EmojiSource } from '../../font/registry.js';
import { type HostNode, isPageDependent, type TreeNode } from '../../react/host-node.js';
import { isShown, isTextNode } from '../../react/node.js';
import { Slot } from '../../react/slot.js';
import type { Style } from '../../style/style.js';
import { collapseWhiteSpace, transformText } from '../../text/text-transform.js';
import { ContainerBox, type Extras, type Inline, ReplacedBox } from '../box.js';
import type { PageState } from '../context.js';
import { riseOf } from '../inline-boxes.js';
import { DEFAULT_BEHAVIOR, extrasOf } from './behavior.js';
import { type BuildContext, checkDepth, contextInside, styleOf } from './build-context.js';
import { type Built, SlotBuilder } from './dynamic.js';
import { fieldOf, pageLinksOf } from './fields.js';

/** A part of a paragraph whose text depends on the page, such as a page number or the result of a `render` prop. */
interface DynamicInline {
  /**
   * Whether the part counts as one character on every page, so that offsets into the paragraph stay valid across
   * pages.
   */
  readonly isField: boolean;
  resolve(page: PageState, width: number): Built<readonly TextPart[]>;
}

export type TextPart = Inline | DynamicInline;
/** The properties that a run of text gets from the inline elements around it. */
type Setting = Pick<Inline, 'style' | 'background' | 'rise' | 'within' | 'link' | 'highlight' | 'tagged'>;

/**
 * A class, because V8 may decide to make all the objects of a literal in its old heap. A dead one there would keep its
 * link's element, and so a whole batch of a `Stream`, until the next full collection.
 */
class InlinePart implements Inline {
  readonly text: string;
  readonly replacement: Inline['replacement'];
  readonly targets: Inline['targets'];
  readonly style: Style;
  readonly background: Inline['background'];
  readonly rise: number;
  readonly within: Inline['within'];
  readonly link: Inline['link'];
  readonly highlight: Inline['highlight'];
  readonly tagged: Inline['tagged'];
  field: Inline['field'] = undefined;

  constructor(
    setting: Setting,
    text: string,
    replacement: Inline['replacement'],
    targets: Inline['targets'],
  ) {
    this.text = text;
    this.replacement = replacement;
    this.targets = targets;
    this.style = setting.style;
    this.background = setting.background;
    this.rise = setting.rise;
    this.within = setting.within;
    this.link = setting.link;
    this.highlight = setting.highlight;
    this.tagged = setting.tagged;
  }
}

const OTHER_NEWLINES = /\r\n?|[\v\f\u0085\u2028\u2029]/g;
/**
 * The character that stands for a page number in the paragraph's text. A digit gives the same line breaks as the
 * number.
 */
const FIELD_PLACEHOLDER = '0';
/**
 * The character that stands for a footnote's mark. It forbids a line break between the mark and the word before
 * it.
 */
const WORD_JOINER = '\u2060';
const ZERO_WIDTH_SPACE = '\u200b';
const CALL_STYLE = { fontSize: '0.68em', fontStyle: 'normal' };
const CALL_RISE = 0.5;

export function prepareText(text: string, style: Style, before: string): string {
  // Few texts have such a character, and testing for one is several times as fast as a `replace` that finds none.
  const normalized = OTHER_NEWLINES.test(text) ? text.replace(OTHER_NEWLINES, '\n') : text;
  const spaced = collapseWhiteSpace(normalized, style.text, before);
  return transformText(spaced, style.text.textTransform, before);
}

/** Flattens the nested elements of a paragraph into a list of its parts. */
export class InlineCollector {
  readonly #origin: Origin;
  readonly #parts: TextPart[] = [];
  #targets: Extras[] | undefined;
  /** Whether the last element had no text, such as an empty `IndexEntry` that follows the word which it indexes. */
  #followsEmpty = false;
  #lastText = '';

  constructor(origin: Origin) {
    this.#origin = origin;
  }

  add(nodes: readonly TreeNode[], setting: Setting, context: BuildContext): void {
    let text = '';
    for (const node of nodes.filter(isShown)) {
      if (isTextNode(node)) {
        text += node.value;
        continue;
      }
      this.#addText(text, setting, context);
      text = '';
      this.#addElement(node, setting, context);
    }
    this.#addText(text, setting, context);
  }

  finish(): readonly TextPart[] {
    if (this.#targets) attachToLastWord(this.#parts, this.#targets);
    return this.#parts;
  }

  /** The extras (ids, bookmarks and the like) of nested elements that no text has followed yet. */
  get waitingTargets(): readonly Extras[] | undefined {
    return this.#targets;
  }

  #inline(setting: Setting, text: string, replacement: Inline['replacement']): Inline {
    const targets = this.#targets;
    this.#targets = undefined;
    this.#lastText = text;
    return new InlinePart(setting, text, replacement, targets);
  }

  #addText(text: string, setting: Setting, context: BuildContext): void {
    const prepared = text && prepareText(text, setting.style, this.#lastText);
    if (prepared === '') return;
    if (
      this.#followsEmpty &&
      this.#targets &&
      /^\s/.test(prepared) &&
      attachToLastWord(this.#parts, this.#targets)
    )
      this.#targets = undefined;
    const { emojiSource } = context.resources;
    const inline = this.#inline(setting, prepared, undefined);
    for (const part of emojiSource ? replaceEmoji(inline, emojiSource, this.#origin, context) : [inline]) {
      this.#parts.push(part);
    }
  }

  #addBox(node: HostNode, outer: Setting, context: BuildContext): void {
    const box = context.builders.element(
      node.type === 'IMAGE' ? asInlineImage(node, outer.style) : node,
      context,
    );
    if (box) this.#parts.push(this.#inline(outer, OBJECT_REPLACEMENT, box));
  }

  #addElement(node: HostNode, outer: Setting, context: BuildContext): void {
    const { inText } = node.primitive;
    if (!inText) return this.#addBox(node, outer, context);

    const footnote = node.type === 'FOOTNOTE' ? context.builders.footnote(node, context) : undefined;
    const field = inText === 'generated' ? (footnote?.field ?? fieldOf(node)) : undefined;
    checkDepth(node, context.depth, context.resources);
    const style = footnote ? context.styles.resolve(CALL_STYLE, context.inherited) : styleOf(node, context);
    if (style.display === 'none') return;
    // As in CSS, a span with a writing mode of its own is an inline block.
    if (node.type === 'TEXT' && style.text.writingMode !== context.inherited.writingMode)
      return this.#addBox(node, outer, context);
    context.resources.preloadFonts(style.text);
    const extras = footnote?.extras ?? extrasOf(node, context);
    if (extras && (extras.id || extras.bookmark || extras.marks || footnote))
      this.#targets = [...(this.#targets ?? []), extras];
    const { role } = node.props;
    const rise = outer.rise + (footnote ? CALL_RISE * style.text.fontSize : riseOf(style, outer.style.text));
    const box = style.isInlineBox
      ? new ContainerBox(
          node,
          style,
          extras?.backgrounds ? { ...DEFAULT_BEHAVIOR, extras } : DEFAULT_BEHAVIOR,
        )
      : undefined;
    const setting: Setting = {
      style,
      background: box ? undefined : (style.backgroundColor ?? outer.background),
      rise,
      within: box ? { box, rise, parent: outer.within } : outer.within,
      link: extras?.link ? extras : outer.link,
      highlight: extras?.annotation ? extras : outer.highlight,
      tagged: footnote ? { role: 'Reference', footnote: node } : role ? { role } : outer.tagged,
    };
    const inside = contextInside(context, style);

    if (field) {
      const inline = this.#inline(setting, footnote ? WORD_JOINER : FIELD_PLACEHOLDER, undefined);
      const resolve = (page: PageState): Built<TextPart[]> => {
        const { value, traits } = field(page);
        const shown = new InlinePart(setting, inline.text, prepareText(value, style, ''), inline.targets);
        shown.field = field;
        return { value: [shown], traits };
      };
      this.#parts.push({ isField: true, resolve });
    } else if (node.props['data-pages']) {
      const resolve = (page: PageState): Built<readonly TextPart[]> => {
        const { value, traits } = pageLinksOf(node, page);
        return { value: collect(node, setting, inside, value), traits };
      };
      this.#parts.push({ isField: false, resolve });
    } else if (isPageDependent(node.primitive, node.props)) {
      const builder = new SlotBuilder(
        new Slot(node),
        (nodes) => collect(node, setting, inside, nodes),
        inside.inherited,
      );
      this.#parts.push({ isField: false, resolve: (page, width) => builder.resolve(page, width, undefined) });
    } else {
      const count = this.#parts.length;
      this.#followsEmpty = false;
      this.add(node.children, setting, inside);
      this.#followsEmpty = this.#parts.length === count;
      // An empty inline box still shows its padding and borders, which need a run to stand around.
      if (box && this.#parts.length === count) this.#addText(ZERO_WIDTH_SPACE, setting, inside);
    }
  }
}

function collect(
  origin: Origin,
  setting: Setting,
  context: BuildContext,
  nodes: readonly TreeNode[],
): readonly TextPart[] {
  const collector = new InlineCollector(origin);
  collector.add(nodes, setting, context);
  return collector.finish();
}

/**
 * Attaches targets that no word follows to the last word before them. A space would not do, since it is dropped at
 * the end of a line. Returns false if there is no part to attach them to.
 */
function attachToLastWord(parts: TextPart[], targets: readonly Extras[]): boolean {
  const found = parts.findLastIndex((part) => !('text' in part) || part.text.trim() !== '');
  const index = found < 0 ? parts.length - 1 : found;
  const last = parts[index];
  if (!last) return false;
  if (!('text' in last)) {
    const resolve: DynamicInline['resolve'] = (page, width) => {
      const { value, traits } = last.resolve(page, width);
      const resolved = [...value];
      attachToLastWord(resolved, targets);
      return { value: resolved, traits };
    };
    parts[index] = { isField: last.isField, resolve };
    return true;
  }
  const start = last.text.trimEnd().search(LAST_WORD);
  if (start <= 0) parts[index] = { ...last, targets: [...(last.targets ?? []), ...targets] };
  else
    parts.splice(
      index,
      1,
      { ...last, text: last.text.slice(0, start) },
      { ...last, text: last.text.slice(start), targets },
    );
  return true;
}

/** Matches the last word of a text, or the last character of Chinese or Japanese, which has no spaces. */
const LAST_WORD = /(?<=\s)\S+$|[\u3000-\u9fff]$/;

/**
 * Returns a copy of an inline `Image` whose width and height default to the font size. An image with a `dpi` keeps
 * its own size.
 */
function asInlineImage(node: HostNode, { text: { fontSize } }: Style): HostNode {
  if (node.props.dpi !== undefined) return node;
  // As in react-pdf, the picture keeps its proportions and stands on the baseline.
  const defaults = { width: fontSize, height: fontSize, objectFit: 'contain', objectPositionY: '100%' };
  return node.withProps({ ...node.props, style: [defaults, node.props.style] });
}

const OBJECT_REPLACEMENT = '\ufffc';

const PICTOGRAPH =
  '(?:\\p{Emoji_Presentation}\\ufe0f?|\\p{Extended_Pictographic}(?:\\ufe0f|(?=\\p{Emoji_Modifier})))';
const JOINED = '(?:\\p{Emoji_Modifier}|[\\u{e0020}-\\u{e007f}]|\\u200d\\p{Extended_Pictographic}\\ufe0f?)*';
const EMOJI = lazyPattern(`(\\p{RI}\\p{RI}|[#*0-9]\\ufe0f?\\u20e3|${PICTOGRAPH}${JOINED})`);

export function hasEmoji(text: string): boolean {
  return EMOJI().test(text);
}

function urlOf(emoji: string, source: EmojiSource): string {
  const code = Array.from(emoji)
    .filter((character) => source.withVariationSelectors || character !== '\ufe0f')
    .map((character) => character.codePointAt(0)?.toString(16))
    .join('-');
  return 'builder' in source ? source.builder(code) : `${source.url}${code}.${source.format ?? 'png'}`;
}

/** Splits a run of text at its emoji, and replaces each emoji with a picture from the registered source. */
function replaceEmoji(inline: Inline, source: EmojiSource, origin: Origin, context: BuildContext): Inline[] {
  const { text } = inline.style;
  const size = { width: text.fontSize, height: text.fontSize, verticalAlign: 'bottom' };
  const parts = inline.text.split(EMOJI()).map((part, index): Inline => {
    if (index % 2 === 0) return { ...inline, text: part };
    const box = new ReplacedBox(origin, context.styles.resolve(size, text), DEFAULT_BEHAVIOR);
    box.picture = context.resources.requestEmoji(urlOf(part, source));
    return { ...inline, text: OBJECT_REPLACEMENT, replacement: box };
  });
  return parts.filter((part) => part.text !== '');
}
