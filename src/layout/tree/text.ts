import type { Origin } from '../../errors.js';
import type { TreeNode } from '../../react/host-node.js';
import { isShown, isTextNode } from '../../react/node.js';
import type { Style } from '../../style/style.js';
import {
  type Behavior,
  type Box,
  ContainerBox,
  DynamicBox,
  type DynamicContent,
  type Extras,
  type Inline,
  type Resolution,
  TextBox,
} from '../box.js';
import { type Clearance, overhangIn } from '../overhang.js';
import type { PageState } from '../context.js';
import { Excerpts } from '../page/excerpts.js';
import { DEFAULT_BEHAVIOR } from './behavior.js';
import type { BuildContext } from './build-context.js';
import { hasEmoji, InlineCollector, prepareText, type TextPart } from './inlines.js';

/**
 * A paragraph with at least this many parts is resolved in excerpts, so that each page does not resolve all of it.
 */
const MANY_PARTS = 200;

/** Builds a paragraph of `nodes`. `context` is the build context inside the paragraph's box. */
export function buildText(
  origin: Origin,
  nodes: readonly TreeNode[],
  style: Style,
  behavior: Behavior,
  context: BuildContext,
): Box {
  const plain = plainTextOf(nodes);
  if (plain !== undefined && staysPlain(plain, context))
    return buildPlainText(origin, plain, style, behavior, context, context.clearance);

  const box = emptyTextBox(origin, style, behavior, context, context.clearance);
  const collector = new InlineCollector(origin);
  collector.add(
    nodes,
    {
      style,
      background: undefined,
      rise: 0,
      within: undefined,
      link: undefined,
      highlight: undefined,
      tagged: undefined,
    },
    context,
  );
  const parts = collector.finish();
  if (parts.length === 0 && collector.waitingTargets)
    return withEmptyTargets(box, collector.waitingTargets, context);
  if (parts.every((part) => 'text' in part)) {
    box.content = parts;
    box.decimalColumn?.add(box);
    return box;
  }
  const dynamic = new DynamicBox(origin, style, behavior, dynamicContentOf(box, parts));
  dynamic.isParagraph = true;
  return dynamic;
}

/** Builds a paragraph that no `Text` element stands for, and that has only the inherited style. */
export function buildAnonymousText(origin: Origin, nodes: readonly TreeNode[], context: BuildContext): Box {
  return buildText(
    origin,
    nodes,
    context.styles.resolve(undefined, context.inherited),
    DEFAULT_BEHAVIOR,
    context,
  );
}

/** Whether a text can stay a plain string, which it can unless it has emoji that are replaced by pictures. */
export function staysPlain(text: string, { resources }: BuildContext): boolean {
  return !resources.emojiSource || !hasEmoji(text);
}

export function buildPlainText(
  origin: Origin,
  text: string,
  style: Style,
  behavior: Behavior,
  context: BuildContext,
  clearance: Clearance | undefined,
): TextBox {
  const box = emptyTextBox(origin, style, behavior, context, clearance);
  box.content = prepareText(text, style, '');
  box.decimalColumn?.add(box);
  return box;
}

function emptyTextBox(
  origin: Origin,
  style: Style,
  behavior: Behavior,
  context: BuildContext,
  clearance: Clearance | undefined,
): TextBox {
  context.resources.preloadFonts(style.text);
  const box = new TextBox(origin, style, behavior);
  box.overhang = overhangIn(clearance, style);
  if (style.text.textAlign === 'decimal') box.decimalColumn = context.decimalColumn;
  return box;
}

/**
 * Builds an empty paragraph that holds ids, bookmarks or marks. It has no line to carry them, so each becomes a
 * box of no height.
 */
function withEmptyTargets(
  { origin, style, behavior }: Box,
  targets: readonly Extras[],
  context: BuildContext,
): Box {
  const plainStyle = context.styles.resolve(undefined, context.inherited);
  const box = new ContainerBox(origin, style, behavior);
  box.children = targets.map((target) => {
    const extras = { ...target, link: undefined, annotation: undefined };
    return new ContainerBox(target.origin, plainStyle, { ...DEFAULT_BEHAVIOR, extras });
  });
  return box;
}

function dynamicContentOf(template: TextBox, parts: readonly TextPart[]): DynamicContent {
  const whole = new DynamicText(template, parts);
  if (parts.length < MANY_PARTS || !whole.followsPage) return whole;
  const lengths = parts.map((part) => ('text' in part ? part.text.length : 1));
  return new Excerpts(lengths, (first, end) => new DynamicText(template, parts.slice(first, end)));
}

function plainTextOf(nodes: readonly TreeNode[]): string | undefined {
  let text = '';
  for (const node of nodes) {
    if (!isTextNode(node)) return undefined;
    if (isShown(node)) text += node.value;
  }
  return text;
}

/** A paragraph with parts whose text depends on the page, such as page numbers. */
class DynamicText implements DynamicContent {
  readonly followsPage: boolean;
  readonly #template: TextBox;
  readonly #parts: readonly TextPart[];
  #last: { page: PageState; width: number; resolution: Resolution } | undefined;

  constructor(template: TextBox, parts: readonly TextPart[]) {
    this.#template = template;
    this.#parts = parts;
    this.followsPage = parts.every((part) => 'text' in part || part.isField);
  }

  resolve(page: PageState, width: number): Resolution {
    // Only a `render` prop can read the width.
    if (this.#last?.page === page && (this.followsPage || this.#last.width === width))
      return this.#last.resolution;
    let traits = 0;
    const content: Inline[] = [];
    const add = (part: TextPart): void => {
      if ('text' in part) return void content.push(part);
      const built = part.resolve(page, width);
      traits |= built.traits;
      built.value.forEach(add);
    };
    this.#parts.forEach(add);
    const { origin, style, behavior } = this.#template;
    const box = new TextBox(origin, style, behavior);
    box.content = content;
    box.decimalColumn = this.#template.decimalColumn;
    box.overhang = this.#template.overhang;
    this.#last = { page, width, resolution: { box, traits } };
    return this.#last.resolution;
  }
}
