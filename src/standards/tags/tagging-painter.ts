import { locate } from '../../errors.js';
import type { Extras } from '../../layout/box.js';
import type { Artwork, Frame, ImportedArtwork, InlineRun, Placed } from '../../layout/frame.js';
import type { PaperSetup } from '../../layout/section.js';
import type { DeferredContent, PaintTarget } from '../../paint/painter.js';
import { inStackingOrder } from '../../paint/stacking.js';
import type { RoundedRect } from '../../paint/rounded-rect.js';
import { paintGlyphs, type Span, spansOf, paintTextDecorations } from '../../paint/text.js';
import type { PdfDictionary } from '../../pdf/objects.js';
import type { Line } from '../../text/line.js';
import { LocatingPainter } from '../conformance/locating-painter.js';
import { type Element, type Place, reserve, type StructureType } from './element.js';
import { InlineTags } from './inline-tags.js';
import { hasRegularKids, pathToText } from './nesting.js';
import { isPlainText } from './plain-element.js';
import { NOTHING, PARAGRAPH } from './roles.js';
import type { MarkedStream } from './structure-tree.js';
import type { Tag, Tagger } from './tagger.js';

export interface TaggedDeferredContent extends DeferredContent {
  /**
   * How to tag the deferred content. It is `undefined` inside an artifact or a figure, which is marked as a whole.
   */
  readonly tag?: Tag;
}

/**
 * The state that `#leave` needs to close a box's elements. `opened` is `undefined` for a box that adds nothing to
 * the structure.
 */
interface Entered {
  readonly frame: Frame;
  readonly tag: Tag;
  readonly opened: readonly Element[] | undefined;
  readonly outerPlace: Place;
  readonly outerRow: Tag['row'];
}

/** Paints as `Painter` does, and marks everything as the content of a structure element or as an artifact. */
export class TaggingPainter extends LocatingPainter {
  readonly #tagger: Tagger;
  readonly #stream: MarkedStream;
  /** The place in the structure tree to which content and annotations are added now. */
  place: Place;
  #row: Tag['row'];
  /** Whether a marked-content sequence is open, so that whatever is painted needs no mark of its own. */
  #isMarked = false;
  /** The inline elements of the paragraph whose lines are being painted. */
  #inline: InlineTags | undefined;

  constructor(target: PaintTarget, tagger: Tagger, stream: MarkedStream) {
    super(target);
    this.#tagger = tagger;
    this.#stream = stream;
    this.place = tagger.tree.document;
  }

  override paintSheet(frame: Frame, paper: PaperSetup): void {
    this.#paintTagged(frame, this.#tagger.tagOf(frame, undefined, this.place), () =>
      super.paintSheet(frame, paper),
    );
  }

  override paintDeferred(frame: Frame, x: number, y: number, deferred: TaggedDeferredContent): void {
    const { tag } = deferred;
    const paint = (): void => super.paintDeferred(frame, x, y, deferred);
    this.#isMarked = !tag;
    if (tag) this.#paintTagged(frame, tag, paint);
    else paint();
  }

  protected override paintChildren(frame: Frame, x: number, y: number): void {
    if (this.#isMarked) return super.paintChildren(frame, x, y);
    if (this.#row?.hasPlainCells) return this.#paintPlainCells(frame, this.#row.row, x, y);
    const children = inStackingOrder(frame.children);
    const tags = this.#tagsOf(frame, children);
    // This loop is part of the recursion over boxes. It uses few calls and variables, so that deep trees fit on
    // the call stack.
    for (let turn = 0; turn < children.length; turn++) {
      const child = children[turn];
      const entered = this.#enterOrPaint(tags[turn], child, x + child.x, y + child.y);
      if (!entered) continue;
      this.paint(child.frame, x + child.x, y + child.y);
      this.#leave(entered);
    }
  }

  /**
   * Returns the tags of a frame's children in painting order (`stacked`). They keep their document order in the
   * structure tree.
   */
  #tagsOf(frame: Frame, stacked: readonly Placed[]): readonly Tag[] {
    const { children } = frame;
    const tags = this.#tagger.tagChildren(frame, this.place, this.#row);
    if (stacked === children) return tags;
    const reserved = new Map(
      children.map((child, at) => [child, { ...tags[at], place: reserve(tags[at].place) }]),
    );
    return stacked.map((child) => reserved.get(child) as Tag);
  }

  /**
   * Opens the elements of an ordinary box and returns the state for `#leave`, and the caller then paints the box.
   * Any other box is painted here, and the result is `undefined`.
   */
  #enterOrPaint(tag: Tag, child: Placed, x: number, y: number): Entered | undefined {
    const { frame, redraw } = child;
    if (!redraw && this.#paintSimply(tag, frame, x, y)) return undefined;
    const isMarkedWhole = tag.meaning.artifact || isFigure(tag) || frame.box.style.blendMode !== 'normal';
    if (!redraw && !isMarkedWhole) return this.#enter(frame, tag);
    this.#paintChildAs(tag, child, x, y);
    return undefined;
  }

  /**
   * Paints and tags a plain paragraph or cell by a fast path. Returns false, having done nothing, for any other
   * frame.
   */
  #paintSimply({ place, meaning }: Tag, frame: Frame, x: number, y: number): boolean {
    const { box } = frame;
    const parentType = place.element.type;
    const isParagraph = meaning === PARAGRAPH && parentType === 'Document';
    const isCell = meaning === NOTHING && (parentType === 'TD' || parentType === 'TH');
    if (!(isParagraph || isCell) || !isPlainText(frame)) return false;
    const { tree } = this.#tagger;
    const element = isCell ? place.element : tree.open('P', place, box.style.text.language);
    this.#paintPlainText(frame, element.type, this.#stream.add(isCell ? place : element), x, y);
    if (isParagraph) tree.close(element);
    return true;
  }

  #paintPlainCells({ children }: Frame, row: Element, x: number, y: number): void {
    for (const child of children) {
      const id = this.#tagger.tree.addPlainCell(row, this.#stream);
      this.#paintPlainText(child.frame, 'TD', id, x + child.x, y + child.y);
    }
  }

  #paintPlainText(frame: Frame, type: StructureType, id: number, x: number, y: number): void {
    this.surface.text.beginMarked(type, id);
    try {
      super.paintLines(frame, x, y);
    } catch (error) {
      throw locate(error, frame.box.origin);
    }
    this.surface.text.endMarked();
  }

  #paintChildAs(tag: Tag, child: Placed, x: number, y: number): void {
    if (!this.isDeferred(child) || tag.meaning.artifact) {
      this.#paintTagged(child.frame, tag, () => this.paintChild(child, x, y));
      return;
    }
    const deferred: TaggedDeferredContent = {
      ...this.defer(child, x, y),
      tag: { ...tag, place: reserve(tag.place) },
    };
    this.target.deferred?.push(deferred);
  }

  #paintTagged(frame: Frame, tag: Tag, paint: () => void): void {
    const { artifact } = tag.meaning;
    if (artifact) return this.#paintArtifact(paint, artifact === true ? undefined : artifact);

    const entered = this.#enter(frame, tag);
    // A box with a blend mode is painted into a separate form XObject, so it is marked as a whole from outside.
    if (isFigure(tag)) this.#asContent(paint);
    else if (frame.box.style.blendMode !== 'normal')
      this.#within(pathToText(this.place.element.type), () => this.#asContent(paint));
    else paint();
    this.#leave(entered);
  }

  #enter(frame: Frame, tag: Tag): Entered {
    const { box, from, resume } = frame;
    const addsNothing =
      tag.meaning === NOTHING &&
      !tag.row &&
      box.kind === 'container' &&
      !box.behavior.extras &&
      !from &&
      !resume;
    const opened = addsNothing
      ? undefined
      : this.#tagger.enter(frame, tag, this.target.deferred === undefined);
    const entered = { frame, tag, opened, outerPlace: this.place, outerRow: this.#row };
    this.place = opened ? (opened.at(-1) ?? this.#tagger.placeWithin(frame, tag)) : tag.place;
    this.#row = tag.row;
    return entered;
  }

  #leave({ frame, tag, opened, outerPlace, outerRow }: Entered): void {
    this.place = outerPlace;
    this.#row = outerRow;
    if (opened) this.#tagger.leave(frame, tag, opened, this.target.deferred === undefined);
  }

  /**
   * Paints an artifact. Its links and fields must still be in the structure tree, so they go to the nearest
   * element that is not a table, a row or a list.
   */
  #paintArtifact(paint: () => void, properties: PdfDictionary | undefined): void {
    const outer = this.place;
    let { element } = outer;
    while (element.parent && hasRegularKids(element.type)) element = element.parent;
    if (element !== outer.element) this.place = element;
    this.#asArtifact(paint, properties);
    this.place = outer;
  }

  protected override paintDecoration(frame: Frame, shape: RoundedRect): void {
    this.#asArtifact(() => super.paintDecoration(frame, shape));
    const { artwork } = frame;
    if (!artwork || !bringsTags(artwork)) return;
    this.#tagger.addImportedPage(artwork.imported, frame.box.origin);
    super.paintArtwork(frame, artwork, shape);
  }

  /** Tagged content may not be inside of an artifact, so `paintDecoration` paints such a page after the rest. */
  protected override paintArtwork(frame: Frame, artwork: Artwork, shape: RoundedRect): void {
    if (!bringsTags(artwork)) super.paintArtwork(frame, artwork, shape);
  }

  protected override paintCropMarks(frame: Frame, paper: PaperSetup): void {
    this.#asArtifact(() => super.paintCropMarks(frame, paper));
  }

  protected override paintDebug(frame: Frame, x: number, y: number): void {
    this.#asArtifact(() => super.paintDebug(frame, x, y));
  }

  protected override noteExtras(frame: Frame, extras: Extras, x: number, y: number): void {
    this.#noteTargets([extras], extras.link);
    super.noteExtras(frame, extras, x, y);
  }

  protected override noteInline(span: Span<InlineRun>, line: Line, top: number): void {
    const { targets = [], link } = span.first.run.inline ?? {};
    this.#noteTargets(targets, link?.link);
    super.noteInline(span, line, top);
  }

  #noteTargets(targets: readonly Extras[], link: Extras['link']): void {
    const { tree } = this.#tagger;
    for (const { id } of targets) if (id !== undefined) tree.addTarget(id, this.place.element);
    const id = link?.destination?.startsWith('#') ? link.destination.slice(1) : undefined;
    const entry = id && this.place.element.closest('TOCI');
    if (entry) tree.pointAt(id, entry);
  }

  protected override paintLines(frame: Frame, x: number, y: number): void {
    const { box } = frame;
    const isPlain =
      box.kind === 'text' && typeof box.content === 'string' && box.style.text.decorations.length === 0;
    if (isPlain) return this.#asContent(() => super.paintLines(frame, x, y));
    const outer = this.#inline;
    const inline = new InlineTags(this.#tagger.tree, frame);
    this.#inline = inline;
    super.paintLines(frame, x, y);
    inline.close();
    this.#inline = outer;
  }

  protected override paintPlainLine(line: Line<InlineRun>, left: number, top: number): void {
    paintGlyphs(this.surface, withLastSpace(line, line.pieces), left, top);
  }

  protected override paintRichLine(line: Line<InlineRun>, left: number, top: number): void {
    const inline = this.#inline;
    if (this.#isMarked || !inline) return super.paintRichLine(line, left, top);
    const paragraph = this.place;
    const spans = spansOf(line, left);
    for (const span of spans) {
      if (span.first.run.inline?.background) this.#asArtifact(() => this.paintHighlight(span, line, top));
    }
    // The spans are in visual order, from left to right. They are painted in logical order, which is how they are
    // read.
    for (const span of spans.toSorted((a, b) => a.first.run.end - b.first.run.end)) {
      const { run } = span.first;
      this.place = inline.placeOf(run, paragraph);
      if (typeof run.replacement === 'object') {
        const tag = this.#tagger.tagOf(run.replacement.frame, inline.frame, this.place);
        this.#paintTagged(run.replacement.frame, tag, () => this.paintInlineBox(span, line, top));
      } else {
        const start = line.pieces.indexOf(span.first);
        const end = line.pieces.findIndex((piece, index) => index > start && piece.run !== run);
        const part = withLastSpace(
          { ...line, x: span.x },
          line.pieces.slice(start, end < 0 ? undefined : end),
        );
        this.#asContent(() => paintGlyphs(this.surface, part, 0, top));
        if (span.width > 0 && run.style.decorations.length > 0) {
          this.#asArtifact(() => paintTextDecorations(this.surface, span, top + line.baseline));
        }
      }
      this.noteInline(span, line, top);
    }
    this.place = paragraph;
  }

  #within(path: readonly StructureType[], paint: () => void): void {
    if (path.length === 0) return paint();
    const outer = this.place;
    const element = this.#tagger.tree.open(path[0], outer);
    this.place = element;
    this.#within(path.slice(1), paint);
    this.place = outer;
    this.#tagger.tree.close(element);
  }

  #asContent(paint: () => void): void {
    if (this.#isMarked) return paint();
    const { value } = this.#tagger.tree.nameOf(this.place.element.type);
    this.#marked(value, { MCID: this.#stream.add(this.place) }, paint);
  }

  #asArtifact(paint: () => void, properties?: PdfDictionary): void {
    if (this.#isMarked) paint();
    else this.#marked('Artifact', properties, paint);
  }

  #marked(tag: string, properties: PdfDictionary | undefined, paint: () => void): void {
    this.surface.content.beginMarkedContent(tag, properties);
    this.#isMarked = true;
    paint();
    this.#isMarked = false;
    this.surface.content.endMarkedContent();
  }
}

function isFigure({ meaning }: Tag): boolean {
  return meaning.type === 'Figure' || meaning.type === 'Formula';
}

/**
 * Returns a line of `pieces` that also draws its trailing space, or a space in place of a line feed. Without that
 * space, a screen reader would join the words on either side.
 */
function withLastSpace(line: Line<InlineRun>, pieces: Line<InlineRun>['pieces']): Line<InlineRun> {
  const last = pieces[pieces.length - 1];
  const spaces = last.spaces || Number(line.endsInLineFeed && last === line.pieces.at(-1));
  if (spaces === 0 || (last.level > 0 && last.spaces > 0))
    return pieces === line.pieces ? line : { ...line, pieces };
  const end = { ...last, shaped: last.font.shape(''), width: 0, spaces: 0, gap: 0 };
  return { ...line, pieces: [...pieces.slice(0, -1), { ...last, spaces }, end] };
}

/** Whether the artwork is a page of a `PdfPages` whose file is tagged. */
function bringsTags(artwork: Artwork): artwork is ImportedArtwork {
  return 'asSheet' in artwork && artwork.imported.hasTags;
}
