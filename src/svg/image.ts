import { PlatenError } from '../errors.js';
import { scaling, type Size, transformRect, translation } from '../geometry.js';
import { read, readLength } from './attributes.js';
import { parseClipRect } from './clip-shapes.js';
import { CENTER, clipToRect, fitViewBox, readAspectRule, STRETCH } from './containers.js';
import { inheritedAttribute } from './inherit.js';
import type { DrawingItem } from './items.js';
import { CHARACTERS_PER_PART, type Scope } from './scope.js';
import { point } from './shapes.js';

/** The fixed cost of opening an embedded SVG file, counted against the drawing's limit on repeated parts. */
const PARTS_PER_FILE = 100;

const SHARP = /pixelated|crisp-edges|optimizeSpeed/i;

interface Content extends Size {
  /** Draws the picture at the given size, with its top left corner at the origin. */
  draw(size: Size): readonly DrawingItem[];
}

export function drawImage(scope: Scope): DrawingItem[] {
  const content = scope.style.visibility === 'visible' ? loadContent(scope) : undefined;
  if (!content) return [];
  const [x, y] = point(scope, 'x', 'y');
  const ratio = content.width / content.height;
  const givenHeight = readLength(scope, 'height', 'y');
  const width = readLength(scope, 'width', 'x') ?? (givenHeight ?? content.height) * ratio;
  const port = { x, y, width, height: givenHeight ?? width / ratio };
  if (!(port.width > 0 && port.height > 0)) return [];

  const rule = readAspectRule(scope) ?? (scope.document.isFile ? CENTER : STRETCH);
  const natural = { x: 0, y: 0, width: content.width, height: content.height };
  const rect = transformRect(fitViewBox(natural, port, rule), natural);
  const clip = read(scope, 'clip', (value) => parseClipRect(value, scope, port));
  const placed: DrawingItem = {
    kind: 'group',
    transform: translation(rect.x, rect.y),
    items: content.draw(rect),
  };
  const shown = rule.fit === 'slice' ? clipToRect([placed], port) : placed;
  return [clip ? { kind: 'group', items: [shown], clip } : shown];
}

function loadContent(scope: Scope): Content | undefined {
  const { document, element } = scope;
  const { context, openFile, file } = document.options;
  const { src, source, href, xlinkHref } = element.attributes;
  const given = document.isFile ? (href ?? xlinkHref) : (src ?? source ?? href ?? xlinkHref);
  // As in a browser's `img`, an SVG file may embed only data URIs. Otherwise an untrusted picture could make
  // the render read local files or fetch URLs.
  if (file && given && !/^\s*data:/i.test(given as string)) {
    const message = `In ${file.label}, at <${element.name}>: An SVG file cannot load other files. Embed the image as a data URI.`;
    context.pictureFailed(new PlatenError('asset-denied', message));
    return undefined;
  }
  const picture = context.picture(given, element.origin, file ? 1 : Number(element.attributes.page ?? 1));
  if (!picture) return undefined;
  if (picture.kind === 'raster') {
    // As in a browser, a file's images are smoothed when they are enlarged, unless it asks for sharp pixels.
    const isSmooth = document.isFile && !SHARP.test(inheritedAttribute(scope, 'imageRendering') ?? '');
    const draw = ({ width, height }: Size): DrawingItem[] => [
      {
        kind: 'image',
        image: isSmooth ? { ...picture, isSmooth } : picture,
        rect: { x: 0, y: 0, width, height },
      },
    ];
    return { width: picture.width, height: picture.height, draw };
  }
  if (picture.kind === 'pdf') {
    const message = 'A PDF cannot be drawn inside an <Svg>. Put the <Image> outside it.';
    context.pictureFailed(new PlatenError('image-invalid', message), element.origin);
    return undefined;
  }
  // An embedded SVG file is indexed again each time it is drawn, so its length counts against the budget.
  document.countParts(PARTS_PER_FILE + picture.text.length / CHARACTERS_PER_PART);
  const graphic = openFile(picture, context, document.budget);
  const { width, height } = graphic.measure();
  if (!width || !height) return undefined;
  // The file is drawn at its own size and then scaled, since the `image` decides whether it keeps its shape.
  const draw = (size: Size): DrawingItem[] => {
    const items = document.budget.inReference(() => graphic.draw({ width, height }));
    return [{ kind: 'group', items, transform: scaling(size.width / width, size.height / height) }];
  };
  return { width, height, draw };
}
