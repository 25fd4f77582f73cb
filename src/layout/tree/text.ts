import type { Origin } from '../../errors.js';
import { limitExceeded } from '../../limits.js';
import { type HostNode, isPageDependent } from '../../react/host-node.js';
import { isShown, isTextNode, type Node } from '../../react/node.js';
import { Slot } from '../../react/slot.js';
import type { Style } from '../../style/style.js';
import { transformText } from '../../text/text-transform.js';
import {
  type Behavior,
  type Box,
  DynamicBox,
  type DynamicContent,
  type Extras,
  type Inline,
  type Resolution,
  TextBox,
} from '../box.js';
import { Excerpts } from '../page/excerpts.js';
import type { PageState } from '../page-state.js';
import { extrasOf } from './behavior.js';
import { type BuildContext, contextInside, styleOf } from './build-context.js';
import { type Built, SlotBuilder } from './dynamic.js';
import { hasEmoji, OBJECT_REPLACEMENT, replaceEmoji } from './emoji.js';
import { fieldOf } from './fields.js';

/** A part of a paragraph that the page decides. */
interface DynamicInline {
  /** Whether it is one character whatever the page, so that offsets in the text hold from page to page. */
  readonly isField: boolean;
  resolve(page: PageState, width: number): Built<readonly Part[]>;
}

type Part = Inline | DynamicInline;
/** What the nested elements around a stretch of text give it. */
type Setting = Pick<Inline, 'style' | 'background' | 'rise' | 'link' | 'highlight' | 'tagged'>;

const RISES: Partial<Record<Style['verticalAlign'], number>> = { super: 0.4, sub: -0.2 };
const OTHER_NEWLINES = /\r\n?|[\v\f\u0085\u2028\u2029]/g;
/** Breaks lines as the number that it stands for would. */
const FIELD_PLACEHOLDER = '0';
/** Keeps a footnote's call with the word before it. */
const WORD_JOINER = '\u2060';
const CALL_STYLE = { fontSize: '0.68em', fontStyle: 'normal' };
const CALL_RISE = 0.5;
const MANY_PARTS = 200;

export function prepareText(text: string, style: Style, before: string): string {
  return transformText(text.replace(OTHER_NEWLINES, '\n'), style.text.textTransform, before);
}

/** A paragraph of `nodes`. `context` is the one inside the box. */
export function buildText(
  origin: Origin,
  nodes: readonly Node[],
  style: Style,
  behavior: Behavior,
  context: BuildContext,
): Box {
  const { resources } = context;
  resources.preloadFonts(style.text);
  const box = new TextBox(origin, style, behavior);
  if (style.text.textAlign === 'decimal') box.decimalColumn = context.decimalColumn;
  const plain = plainTextOf(nodes);
  if (plain !== undefined && !(resources.emojiSource && hasEmoji(plain))) {
    box.content = prepareText(plain, style, '');
    box.decimalColumn?.add(box);
    return box;
  }

  const collector = new InlineCollector(origin);
  collector.add(
    nodes,
    { style, background: undefined, rise: 0, link: undefined, highlight: undefined, tagged: undefined },
    context,
  );
  const parts = collector.finish();
  if (parts.every((part) => 'text' in part)) {
    box.content = parts;
    box.decimalColumn?.add(box);
    return box;
  }
  const dynamic = new DynamicBox(origin, style, behavior, dynamicContentOf(box, parts));
  dynamic.isParagraph = true;
  return dynamic;
}

function dynamicContentOf(template: TextBox, parts: readonly Part[]): DynamicContent {
  const whole = new DynamicText(template, parts);
  if (parts.length < MANY_PARTS || !whole.followsPage) return whole;
  const lengths = parts.map((part) => ('text' in part ? part.text.length : 1));
  return new Excerpts(lengths, (first, end) => new DynamicText(template, parts.slice(first, end)));
}

function plainTextOf(nodes: readonly Node[]): string | undefined {
  let text = '';
  for (const node of nodes) {
    if (!isTextNode(node)) return undefined;
    if (isShown(node)) text += node.value;
  }
  return text;
}

class InlineCollector {
  readonly #origin: Origin;
  readonly #parts: Part[] = [];
  #targets: Extras[] | undefined;
  #lastText = '';

  constructor(origin: Origin) {
    this.#origin = origin;
  }

  add(nodes: readonly Node[], setting: Setting, context: BuildContext): void {
    let text = '';
    for (const node of nodes.filter(isShown)) {
      if (isTextNode(node)) {
        text += node.value;
        continue;
      }
      this.#addText(text, setting, context);
      text = '';
      this.#addElement(node as HostNode, setting, context);
    }
    this.#addText(text, setting, context);
  }

  finish(): readonly Part[] {
    return this.#targets ? withTargetsAtEnd(this.#parts, this.#targets) : this.#parts;
  }

  #inline(setting: Setting, text: string, replacement: Inline['replacement']): Inline {
    const targets = this.#targets;
    this.#targets = undefined;
    this.#lastText = text;
    return { ...setting, text, replacement, targets };
  }

  #addText(text: string, setting: Setting, context: BuildContext): void {
    if (text === '') return;
    const { emojiSource } = context.resources;
    const inline = this.#inline(setting, prepareText(text, setting.style, this.#lastText), undefined);
    for (const part of emojiSource ? replaceEmoji(inline, emojiSource, this.#origin, context) : [inline]) {
      this.#parts.push(part);
    }
  }

  #addElement(node: HostNode, outer: Setting, context: BuildContext): void {
    const footnote = node.type === 'FOOTNOTE' ? context.builders.footnote(node, context) : undefined;
    const field = footnote?.field ?? fieldOf(node);
    if (!field && node.type !== 'TEXT' && node.type !== 'LINK' && node.type !== 'HIGHLIGHT') {
      const box = context.builders.element(
        node.type === 'IMAGE' ? asInlineImage(node, outer.style) : node,
        context,
      );
      if (box) this.#parts.push(this.#inline(outer, OBJECT_REPLACEMENT, box));
      return;
    }

    const { limits } = context.resources;
    if (context.depth > limits.depth)
      throw limitExceeded(limits, 'depth', 'Elements are nested deeper', node);
    const style = footnote ? context.styles.resolve(CALL_STYLE, context.inherited) : styleOf(node, context);
    if (style.display === 'none') return;
    context.resources.preloadFonts(style.text);
    const extras = footnote?.extras ?? extrasOf(node, context);
    if (extras && (extras.id || extras.bookmark || extras.marks || footnote))
      this.#targets = [...(this.#targets ?? []), extras];
    const setting: Setting = {
      style,
      background: style.backgroundColor ?? outer.background,
      rise: outer.rise + (footnote ? CALL_RISE : (RISES[style.verticalAlign] ?? 0)) * style.text.fontSize,
      link: extras?.link ? extras : outer.link,
      highlight: extras?.annotation ? extras : outer.highlight,
      tagged: footnote || node.props.role ? node : outer.tagged,
    };
    const inside = contextInside(context, style);

    if (field) {
      const inline = this.#inline(setting, footnote ? WORD_JOINER : FIELD_PLACEHOLDER, undefined);
      const resolve = (page: PageState): Built<Part[]> => {
        const { value, traits } = field(page);
        return { value: [{ ...inline, replacement: prepareText(value, style, '') }], traits };
      };
      this.#parts.push({ isField: true, resolve });
    } else if (isPageDependent(node.type, node.props)) {
      const collect = (nodes: readonly Node[]) => {
        const collector = new InlineCollector(node);
        collector.add(nodes, setting, inside);
        return collector.finish();
      };
      const builder = new SlotBuilder(new Slot(node), collect, inside.inherited);
      this.#parts.push({ isField: false, resolve: (page, width) => builder.resolve(page, width, undefined) });
    } else {
      this.add(node.children, setting, inside);
    }
  }
}

/** An element that no text of the paragraph's own follows still is a target: it joins the last part. */
function withTargetsAtEnd(parts: readonly Part[], targets: readonly Extras[]): readonly Part[] {
  const last = parts.at(-1);
  if (!last) return parts;
  if ('text' in last) return parts.with(-1, { ...last, targets: [...(last.targets ?? []), ...targets] });
  const resolve: DynamicInline['resolve'] = (page, width) => {
    const { value, traits } = last.resolve(page, width);
    return { value: withTargetsAtEnd(value, targets), traits };
  };
  return parts.with(-1, { isField: last.isField, resolve });
}

/** A picture in text is as large as the font, in whichever direction its style leaves open. */
function asInlineImage(node: HostNode, { text: { fontSize } }: Style): HostNode {
  if (node.props.dpi !== undefined) return node;
  // As in react-pdf, it keeps its proportions and stands on the baseline.
  const defaults = { width: fontSize, height: fontSize, objectFit: 'contain', objectPositionY: '100%' };
  return node.withProps({ ...node.props, style: [defaults, node.props.style] });
}

class DynamicText {
  readonly followsPage: boolean;
  readonly #template: TextBox;
  readonly #parts: readonly Part[];
  #last: { page: PageState; width: number; resolution: Resolution } | undefined;

  constructor(template: TextBox, parts: readonly Part[]) {
    this.#template = template;
    this.#parts = parts;
    this.followsPage = parts.every((part) => 'text' in part || part.isField);
  }

  resolve(page: PageState, width: number): Resolution {
    if (this.#last?.page === page && this.#last.width === width) return this.#last.resolution;
    let traits = 0;
    const flatten = (parts: readonly Part[]): Inline[] =>
      parts.flatMap((part) => {
        if ('text' in part) return part;
        const built = part.resolve(page, width);
        traits |= built.traits;
        return flatten(built.value);
      });
    const { origin, style, behavior } = this.#template;
    const box = new TextBox(origin, style, behavior);
    box.content = flatten(this.#parts);
    box.decimalColumn = this.#template.decimalColumn;
    this.#last = { page, width, resolution: { box, traits } };
    return this.#last.resolution;
  }
}
