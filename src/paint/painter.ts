// This folder turns the frames that layout has made into PDF drawing operators, annotations and outline entries.
// `Painter` walks the frames of one page and calls the other files for backgrounds, text and pictures. Tagged
// files use a subclass of it, which is why its steps are separate protected methods.
import { type Matrix, multiply, type Rect, type Sides, transformRect, translation } from '../geometry.js';
import type { Extras } from '../layout/box.js';
import {
  type Artwork,
  type Frame,
  type InlineRun,
  type Placed,
  type Redraw,
  Trait,
} from '../layout/frame.js';
import { fragmentsOf } from '../layout/inline-boxes.js';
import type { Resources } from '../layout/resources.js';
import type { PaperSetup } from '../layout/section.js';
import { boxModelOf, relativeOffset } from '../layout/sizing.js';
import type { PdfRef } from '../pdf/objects.js';
import { mapSides } from '../style/box-model.js';
import type { Color } from '../style/color.js';
import { resolveLength } from '../style/length.js';
import { INITIAL_TEXT_STYLE } from '../style/text-style.js';
import { around } from '../style/transform.js';
import type { Line } from '../text/line.js';
import { paintBoxModel } from './debug.js';
import { borderBoxOf, borderWidthsOf, paintBackground, paintBorder, paintRules } from './decoration.js';
import { drawing } from './drawing-loader.js';
import { paintImage } from './image.js';
import type { Navigation, PageInFile } from './navigation.js';
import { isLostOffSheet, leavesSheet } from './off-sheet.js';
import { paintCropMarks } from './paper.js';
import { clipTo, inset, type RoundedRect } from './rounded-rect.js';
import { inStackingOrder } from './stacking.js';
import type { Surface } from './surface.js';
import {
  isBareText,
  paintAroundBoxes,
  paintGlyphs,
  type Span,
  spansOf,
  paintTextDecorations,
} from './text.js';

/**
 * Content that is drawn only when its section or the document has ended, because it shows a total or a later
 * page's number. The page already refers to the form XObject that will hold it.
 */
export interface DeferredContent {
  readonly form: PdfRef;
  readonly redraw: Redraw;
  readonly awaitsDocument: boolean;
  readonly x: number;
  readonly y: number;
  /** The matrix from the form XObject's coordinates to the page's default user space. */
  readonly matrix: Matrix;
  /** How many clips and transforms were in force where the content stands. */
  readonly displacements: number;
}

export interface PaintTarget {
  readonly surface: Surface;
  /** The matrix from the surface's coordinates to the page's default user space. */
  readonly matrix: Matrix;
  readonly page: PageInFile;
  readonly navigation: Navigation;
  readonly resources: Resources;
  /**
   * Collects the content that must be deferred. It is `undefined` while deferred content itself is being painted.
   */
  readonly deferred: DeferredContent[] | undefined;
}

/** Paints frames onto one surface, and notes their links and targets. */
export class Painter {
  protected readonly target: PaintTarget;
  protected readonly surface: Surface;
  /**
   * How many clips and transforms are in force. Under any, content may leave the page on purpose, so no warning is
   * given.
   */
  private displacements = 0;
  private bleed: { frame: Frame; sides: Sides } | undefined = undefined;

  constructor(target: PaintTarget) {
    this.target = target;
    this.surface = target.surface;
  }

  /**
   * Paints a whole page with its crop marks. The page's background extends beyond its edges by the paper's
   * `bleed`.
   */
  paintSheet(frame: Frame, paper: PaperSetup): void {
    const { bleed } = paper;
    if (paper.cropMarks) this.paintCropMarks(frame, paper);
    if (bleed > 0) this.bleed = { frame, sides: mapSides(() => bleed) };
    this.paint(frame, 0, 0);
  }

  protected paintCropMarks(frame: Frame, paper: PaperSetup): void {
    paintCropMarks(this.surface, frame, paper);
  }

  paintDeferred(frame: Frame, x: number, y: number, deferred: DeferredContent): void {
    this.displacements = deferred.displacements;
    this.paint(frame, x, y);
  }

  paint(frame: Frame, left: number, top: number): void {
    const { blendMode, text, inset: offsets, transform } = frame.box.style;
    if (frame.rules && text.isHidden) return;
    if (frame.rules) paintRules(this.surface, frame.rules, left, top, text.opacity);
    else if (frame.scale !== 1) this.paintScaled(frame, left, top);
    else if (blendMode !== 'normal') this.surface.blend(blendMode, () => this.paintPlaced(frame, left, top));
    else if (offsets || transform) this.paintPlaced(frame, left, top);
    else this.paintBox(frame, left, top);
  }

  private paintScaled(frame: Frame, left: number, top: number): void {
    const unscaled = frame.copy();
    unscaled.scale = 1;
    this.displace();
    this.surface.transform(around([frame.scale, 0, 0, frame.scale, 0, 0], left, top));
    this.paint(unscaled, left, top);
    this.undisplace();
  }

  private paintPlaced(frame: Frame, left: number, top: number): void {
    const { style } = frame.box;
    const offset = relativeOffset(frame);
    const x = offset ? left + offset.x : left;
    const y = offset ? top + offset.y : top;
    const matrix = style.transform?.(frame);
    if (!matrix) {
      this.paintBox(frame, x, y);
      return;
    }
    // Nothing shows under a matrix with no inverse, and some readers give up on the page.
    if (Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) < 1e-9) return;
    const origin = style.transformOrigin;
    this.displace();
    this.surface.transform(
      around(matrix, x + resolveLength(origin.x, frame.width), y + resolveLength(origin.y, frame.height)),
    );
    this.paintBox(frame, x, y);
    this.undisplace();
  }

  private displace(): void {
    this.surface.save();
    this.displacements++;
  }

  private undisplace(): void {
    this.surface.restore();
    this.displacements--;
  }

  private paintBox(frame: Frame, x: number, y: number): void {
    const surface = this.surface;
    const { style, behavior } = frame.box;
    const isClipped = style.overflow === 'hidden';
    if (style.isDecorated || frame.artwork || isClipped || behavior.extras?.backgrounds) {
      const shape = borderBoxOf(frame, x, y);
      if (!style.text.isHidden) this.paintDecoration(frame, shape);
      if (isClipped) {
        this.displace();
        clipTo(surface.content, inset(shape, borderWidthsOf(frame)));
      }
    }
    if (behavior.extras) this.noteExtras(frame, behavior.extras, x, y);
    if (frame.lines.length > 0) this.paintLines(frame, x, y);
    if (frame.children.length > 0) this.paintChildren(frame, x, y);
    if (isClipped) this.undisplace();
    if (behavior.extras?.debug) this.paintDebug(frame, x, y);
  }

  protected paintDecoration(frame: Frame, shape: RoundedRect): void {
    const bleed = this.bleed?.frame === frame ? this.bleed.sides : undefined;
    paintBackground(this.surface, frame, bleed ? inset(shape, bleed, -1) : shape);
    // Gradients and shadows are parsed only when they are painted, so their errors can be reported only now.
    const { style, origin } = frame.box;
    if (style.effects) {
      for (const fault of style.effects.faults) this.target.resources.warn('invalid-style', fault, origin);
    }
    if (frame.artwork) this.paintArtwork(frame, frame.artwork, shape);
    paintBorder(this.surface, frame, shape);
  }

  protected paintDebug(frame: Frame, x: number, y: number): void {
    const font = this.target.resources.fontStack(INITIAL_TEXT_STYLE, undefined).primary;
    paintBoxModel(this.surface, frame, x, y, font);
  }

  protected paintChildren(frame: Frame, x: number, y: number): void {
    // This loop is part of the recursion over boxes. It calls `paint` directly, so that deep trees fit on the call
    // stack.
    const children = inStackingOrder(frame.children);
    for (let index = 0; index < children.length; index++) {
      const child = children[index];
      if (child.redraw) this.paintChild(child, x + child.x, y + child.y);
      else this.paint(child.frame, x + child.x, y + child.y);
    }
  }

  protected paintChild(child: Placed, x: number, y: number): void {
    if (this.isDeferred(child)) this.target.deferred?.push(this.defer(child, x, y));
    else this.paint(child.frame, x, y);
  }

  protected isDeferred({ redraw, frame }: Placed): boolean {
    return (
      redraw !== undefined && this.target.deferred !== undefined && (frame.traits & Trait.AwaitsTotal) !== 0
    );
  }

  protected defer(child: Placed, x: number, y: number): DeferredContent {
    const form = this.surface.file.writer.allocate();
    this.surface.paintForm(form);
    const awaitsDocument = (child.frame.traits & Trait.AwaitsDocument) !== 0;
    const [redraw, displacements] = [child.redraw as Redraw, this.displacements];
    return { form, redraw, awaitsDocument, x, y, matrix: this.surface.matrix, displacements };
  }

  protected paintArtwork(frame: Frame, artwork: Artwork, shape: RoundedRect): void {
    const surface = this.surface;
    const { style, kind } = frame.box;
    const rect = { ...artwork.rect, x: shape.x + artwork.rect.x, y: shape.y + artwork.rect.y };
    const isBackdrop = kind !== 'replaced' && !('asSheet' in artwork);
    if (
      kind === 'replaced' &&
      this.displacements === 0 &&
      isLostOffSheet(frame, shape, this.target.page, this.bleed?.sides.top ?? 0)
    ) {
      const message =
        'It lies outside the page, wholly or in part. Check its size and position, and those of its parents.';
      this.target.resources.warn('content-overflow', message, frame.box.origin);
    }
    const mayOverflow = style.objectFit === 'cover' || style.objectFit === 'none' || isBackdrop;
    const isPlain = 'image' in artwork && !shape.radii && !mayOverflow;
    if (!isPlain) surface.save();
    if (shape.radii || mayOverflow) {
      clipTo(
        surface.content,
        kind === 'replaced' ? inset(shape, boxModelOf(style, frame.space.parentWidth).edge) : shape,
      );
    }
    if ('image' in artwork) {
      paintImage(surface, artwork.image, rect, style.text.opacity);
    } else if ('imported' in artwork) {
      surface.file.imports.paint(artwork, rect, style.text.opacity, this.target);
    } else {
      surface.transform([artwork.scale, 0, 0, artwork.scale, rect.x, rect.y]);
      drawing.get().paintDrawing(surface, artwork.items, style.text.opacity, this.target);
    }
    if (!isPlain) surface.restore();
  }

  protected paintLines(frame: Frame, x: number, y: number): void {
    const { box, lines } = frame;
    const { edge } = boxModelOf(box.style, frame.space.parentWidth);
    const isPlain =
      box.kind === 'text' && typeof box.content === 'string' && box.style.text.decorations.length === 0;
    const left = x + edge.left;
    let top = frame.isSlicedTop ? y : y + edge.top;
    const isReflected = hasReflectedLines(frame);
    for (let index = 0; index < lines.length; index++) {
      const line = lines[index];
      if (isReflected) this.reflect(top, line.height);
      if (!isPlain && line.pieces.some(({ run }) => run.inline?.within))
        this.paintFragments(line, left, top, frame.width - edge.left - edge.right);
      if (isPlain) this.paintPlainLine(line, left, top);
      else this.paintRichLine(line, left, top);
      if (this.displacements === 0 && leavesSheet(line, left, top, this.target.page)) {
        const message =
          'Some of its text lies outside the page. Check its size and position, and those of its parents.';
        this.target.resources.warn('content-overflow', message, box.origin);
      }
      if (isReflected) this.undisplace();
      top += line.height;
    }
  }

  /** Swaps the top and the bottom of a strip, until `undisplace`. */
  private reflect(top: number, height: number): void {
    this.displace();
    this.surface.transform([1, 0, 0, -1, 0, 2 * top + height]);
  }

  private paintFragments(line: Line<InlineRun>, left: number, top: number, width: number): void {
    for (const { frame, x, y, clip } of fragmentsOf(line, width, this.target.resources)) {
      if (frame.box.style.text.isHidden) continue;
      if (clip) {
        this.surface.save();
        clipTo(this.surface.content, { ...clip, x: left + clip.x, y: top + clip.y, radii: undefined });
      }
      this.paintDecoration(frame, borderBoxOf(frame, left + x, top + y));
      if (clip) this.surface.restore();
    }
  }

  protected paintPlainLine(line: Line<InlineRun>, left: number, top: number): void {
    paintGlyphs(this.surface, line, left, top);
  }

  protected paintRichLine(line: Line<InlineRun>, left: number, top: number): void {
    if (line.pieces.every(isBareText)) return paintGlyphs(this.surface, line, left, top);
    const spans = spansOf(line, left);
    for (const span of spans) {
      const { inline, style } = span.first.run;
      if (inline?.background && !style.isHidden) this.paintHighlight(span, line, top);
    }
    paintAroundBoxes(this.surface, line, left, top, spans, (span) => this.paintInlineBox(span, line, top));
    for (const span of spans) {
      if (typeof span.first.run.replacement !== 'object' && span.width > 0 && !span.first.run.style.isHidden)
        paintTextDecorations(this.surface, span, top + line.baseline);
      this.noteInline(span, line, top);
    }
  }

  protected paintHighlight({ first: { run }, x, width }: Span<InlineRun>, line: Line, top: number): void {
    this.surface.setFill(run.inline?.background as Color, run.style.opacity);
    this.surface.content.rectangle(x, top, width, line.height);
    this.surface.content.fill();
  }

  protected paintInlineBox({ first: { run }, x }: Span<InlineRun>, line: Line, top: number): void {
    const { frame, ascent, height, lineEdge } = run.replacement as Exclude<
      InlineRun['replacement'],
      string | undefined
    >;
    const { margin } = boxModelOf(frame.box.style, frame.space.parentWidth);
    const y = { top: 0, bottom: line.height - height, baseline: line.baseline - ascent }[
      lineEdge ?? 'baseline'
    ];
    const isReflected = hasReflectedLines(frame);
    if (isReflected) this.reflect(top + y, height);
    this.paint(frame, x + margin.left, top + y + margin.top);
    if (isReflected) this.undisplace();
  }

  protected noteInline({ first: { run }, x, width }: Span<InlineRun>, line: Line, top: number): void {
    const { inline } = run;
    const { navigation, page } = this.target;
    const rect = { x, y: top, width, height: line.height };
    if (inline?.link && width > 0 && !run.style.isHidden)
      navigation.addLink(inline.link, page, this.onPage(rect));
    if (inline?.highlight && width > 0) {
      // The highlight's rectangle follows the font size, and not the height of the line.
      const { fontSize } = run.style;
      const y = top + line.baseline - run.rise - 0.9 * fontSize;
      navigation.addHighlight(inline.highlight, page, this.onPage({ x, y, width, height: 1.15 * fontSize }));
    }
    for (const target of inline?.targets ?? []) navigation.addTarget(target, page, this.onPage(rect));
  }

  protected noteExtras(frame: Frame, extras: Extras, x: number, y: number): void {
    const { navigation, page } = this.target;
    const shape = { x, y, width: frame.width, height: frame.height, radii: undefined };
    if (extras.link && !frame.box.style.text.isHidden)
      navigation.addLink(extras, page, this.onPage(inset(shape, extras.link.hitSlop, -1)));
    if (extras.annotation && !frame.from) {
      const matrix = multiply(this.target.matrix, this.surface.matrix);
      navigation.addAnnotation(extras, page, frame, multiply(matrix, translation(x, y)));
    }
    navigation.addTarget(extras, page, this.onPage(shape));
  }

  /** Converts a rectangle from the current coordinates to the page's default user space, whose y axis points up. */
  private onPage(rect: Rect): Rect {
    return transformRect(multiply(this.target.matrix, this.surface.matrix), rect);
  }
}

/**
 * The content of a `vertical-lr` box is reflected, so that its lines go from left to right. Each line is reflected
 * back to be legible, and a box within a line once more. Ruby is part of its line, and needs neither.
 */
function hasReflectedLines({ box: { style, semantics } }: Frame): boolean {
  if (style.text.layoutMode !== 'vertical-lr') return false;
  const { role } = semantics;
  return role !== 'Ruby' && role !== 'RB' && role !== 'RT';
}
