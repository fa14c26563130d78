import type { Bitmap } from '../../../features/bitmap.js';
import { StyleError } from '../../errors/style-error.js';
import { Path } from '../../geometry/path.js';
import { type Box, boxAround, boxesMeet, growBox, overlapOf } from '../../geometry/box.js';
import type { Pixel } from '../../geometry/pixel.js';
import { Transform } from '../../geometry/transform.js';
import { checkAmount } from '../../style/amount.js';
import type { Rgba } from '../../style/color.js';
import type { Segment } from '../../style/font.js';
import { dotReach, strokeReach } from '../../style/reach.js';
import type { Color, Dot, Fill, Stroke } from '../../style/style.js';
import { coatsOf, hasShading, isShading } from '../shading.js';
import { isPlain } from '../stroke-parts.js';
import { StrokedHairlines } from '../hairlines.js';
import { stretchToMeasure } from '../ribbon-lines.js';
import {
  checkCorners,
  type Corners,
  type GlyphInk,
  type Group,
  type ImageOptions,
  type PlacedGlyph,
  Surface,
} from '../surface.js';
import { firstPixelPast, isUprightTile } from '../tile-edges.js';
import { isBlended, splitAroundBlends } from './blended-groups.js';
import { dotElements } from './dot-elements.js';
import { glyphElements, type TextMode } from './glyph-elements.js';
import { imageElements } from './image-elements.js';
import { toMatrix, translationMatrix } from './matrix.js';
import { ringOutline } from './outline.js';
import { PageContext } from './page-context.js';
import type { GroupElement, Page, PageElement, ShapeElement } from './page.js';
import { fillPatternMatrix } from './pattern-fill.js';
import { shadingElements } from './shading-elements.js';
import { resolveStrokePaint, strokeElements } from './stroke-elements.js';

// An anchored path is stored as a symbol only if it is within both of these limits.
const MAX_SYMBOL_VERTICES = 256;
const MAX_SYMBOL_RADIUS_PX = 256;

/** A little over √2: the distance to a square's corner, as a multiple of that to its side. */
const CORNER_FACTOR = 1.5;
/** Shapes are cut this far outside the visible area, so that the cut does not show. */
const CLIP_MARGIN_PX = 1;
/** A ring that is off the page and has no area, to stand for a clip that lets nothing through. */
const EMPTY_RING = [-1, -1, -1, -1];

export interface VectorOptions {
  /** The page's width, in CSS pixels. */
  readonly width: number;
  /** The page's height, in CSS pixels. */
  readonly height: number;
  /** Device pixels per CSS pixel. It decides how much detail is kept. */
  readonly pixelRatio: number;
  readonly text: TextMode;
  readonly background: Color | undefined;
  readonly title: string | undefined;
  /** Is told of each effect that has to be approximated. */
  readonly warn: (message: string) => void;
}

/** A group that is still being drawn in. */
interface OpenGroup {
  readonly group: GroupElement;
  /** The part of the page that shows through this group's clip and those around it. */
  readonly visibleBox: Box;
}

/** A path that has been filled, and the shape that it became. */
interface FilledPath {
  readonly path: Path;
  readonly shape: ShapeElement;
}

/** Draws a path that has been moved to the origin. `box` holds all of the drawing. */
type DrawAtOrigin = (path: Path, box: Box) => PageElement[];

/**
 * Records drawing calls as a `Page`, for a writer of SVG or PDF. To keep the file small, shapes are
 * clipped to the page, detail that would not print is dropped, and each symbol is stored once.
 */
export class VectorSurface extends Surface {
  /** What has been drawn so far. */
  readonly page: Page;
  private readonly context: PageContext;
  /** From the outermost, which is the page itself, to the innermost. */
  private readonly openGroups: OpenGroup[];
  private readonly hairlines = new StrokedHairlines(this);
  private lastFill: FilledPath | undefined;
  /** A layer that has no name is named by its number. */
  private layerCount = 0;

  constructor(private readonly options: VectorOptions) {
    super();
    const { width, height, background, title } = options;
    const box = { left: 0, top: 0, right: width, bottom: height };
    const root: GroupElement = { kind: 'group', elements: [] };

    this.context = new PageContext(options.pixelRatio, options.warn);
    this.openGroups = [{ group: root, visibleBox: box }];
    this.page = { box, title, elements: root.elements };
    if (background !== undefined) this.addBackgroundLayer(background);
  }

  fill(path: Path, fill: Fill): void {
    if (hasShading(fill)) {
      const box = growBox(this.visibleBox, CLIP_MARGIN_PX);
      for (const coat of coatsOf(path, fill)) {
        if (isShading(coat)) this.add(shadingElements(path, coat, box, this.context));
        else this.fill(path, coat);
      }
      return;
    }

    this.fillInside(path, fill);
    if (fill.hairline) this.hairlines.add(path, fill, this.options.pixelRatio);
  }

  private fillInside(path: Path, { color, opacity = 1, pattern, patternScale = 1 }: Fill): void {
    if (pattern && !(patternScale > 0)) return;

    const fill = this.context.resolveColor(color, opacity);
    if (!pattern) {
      const isInvisible = fill[3] === 0;
      if (isInvisible || this.tryFillAsSymbol(path, fill)) return;
    }

    const outline = this.context.polygonOutline(path, growBox(this.visibleBox, CLIP_MARGIN_PX));
    if (outline.length === 0) return;

    let shape: ShapeElement;
    if (pattern) {
      const matrix = fillPatternMatrix(path, pattern, patternScale);
      shape = { kind: 'shape', outline, pattern: { bitmap: pattern, matrix, opacity } };
    } else {
      shape = { kind: 'shape', outline, fill };
    }
    this.elements.push(shape);
    this.lastFill = { path, shape };
  }

  stroke(path: Path, givenStroke: Stroke): void {
    const { context, elements } = this;
    const stroke = stretchToMeasure(path, givenStroke);
    const paint = resolveStrokePaint(stroke, context);
    const isTransparent = paint.color[3] === 0 && !stroke.gradient && !stroke.pattern;
    if (paint.width === 0 || isTransparent) return;

    const reach = strokeReach(stroke) + CLIP_MARGIN_PX;
    if (!stroke.pattern && this.tryStrokeAsSymbol(path, stroke, reach)) return;

    const filledShape = this.fillToMergeWith(path, stroke);
    if (filledShape) {
      // The outline is cut again, further out, so that the stroke along the cut does not show.
      const outline = context.polygonOutline(path, growBox(this.visibleBox, reach));
      elements[elements.length - 1] = { ...filledShape, outline, stroke: paint };
    } else {
      this.add(strokeElements(path, stroke, this.visibleBox, context));
    }
  }

  dot({ x, y }: Pixel, dot: Dot): void {
    if (Number.isNaN(x + y)) throw new StyleError(`a dot cannot be placed at ${x}, ${y}`);

    const reach = dotReach(dot);
    if (!boxesMeet(squareAround(x, y, reach), this.visibleBox)) return;

    const { context } = this;
    const key = JSON.stringify(dot);
    const matrix = translationMatrix(x, y);
    this.add(context.symbols.use(key, reach, matrix, () => dotElements(dot, context)));
  }

  image(bitmap: Bitmap, corners: Corners, options: ImageOptions = {}): void {
    checkCorners(corners);
    if (!boxesMeet(boxAround(corners), this.visibleBox)) return;

    this.add(imageElements({ bitmap, corners }, options, this.visibleBox, this.context));
  }

  override glyphs(glyphs: readonly PlacedGlyph[], ink: GlyphInk): void {
    this.add(glyphElements(glyphs, ink, this.options.text, this.context));
  }

  openGroup({ opacity = 1, clip, blend, layerName, tile }: Group): void {
    this.hairlines.finish();
    const name = layerName === undefined ? undefined : this.nameNextLayer(layerName);
    const clipPath = tile ? this.tileClipPath(tile) : clip;

    let visibleBox = this.visibleBox;
    let clipOutline: Segment[] | undefined;
    if (clipPath) {
      visibleBox = overlapOf(visibleBox, clipPath.pixelBox());
      clipOutline = this.clipOutline(clipPath);
    }

    const isTranslucent = checkAmount(opacity, "a group's opacity") < 1;
    const group: GroupElement = {
      kind: 'group',
      elements: [],
      layerName: name,
      opacity: isTranslucent ? opacity : undefined,
      clip: clipOutline,
      blend: blend === 'multiply' ? blend : undefined,
      isTile: tile !== undefined,
    };
    this.openGroups.push({ group, visibleBox });
  }

  closeGroup(): void {
    this.hairlines.finish();
    const { group } = this.innermost;
    this.openGroups.pop();

    // A layer is kept even if it is empty. Any other group is kept only if it changes the picture.
    const isLayer = group.layerName !== undefined;
    const hasEffect = (group.clip ?? group.opacity ?? group.blend) !== undefined;
    if (hasEffect && group.elements.some(isBlended)) {
      this.add(group.isTile ? splitAroundBlends(group) : [{ ...group, isIsolated: true }]);
    } else if (isLayer || (hasEffect && group.elements.length > 0)) {
      this.elements.push(group);
    } else {
      this.add(group.elements);
    }
  }

  private get innermost(): OpenGroup {
    return this.openGroups[this.openGroups.length - 1];
  }

  /** The list that new elements go in. */
  private get elements(): PageElement[] {
    return this.innermost.group.elements;
  }

  private get visibleBox(): Box {
    return this.innermost.visibleBox;
  }

  private add(elements: readonly PageElement[]): void {
    // There may be too many to pass as the arguments of one call.
    for (const element of elements) {
      this.elements.push(element);
    }
  }

  private addBackgroundLayer(color: Color): void {
    const isTransparent = this.context.resolveColor(color)[3] === 0;
    if (isTransparent) return;

    this.openGroup({ layerName: 'background' });
    this.fill(Path.box(this.page.box), { color });
    this.closeGroup();
    // The scene's own layers are numbered from 1, whether or not there is a background.
    this.layerCount = 0;
  }

  private nameNextLayer(givenName: string): string {
    this.layerCount++;
    return givenName || `layer ${this.layerCount}`;
  }

  /** Upright tiles are cut on whole device pixels, as the raster surface cuts them. */
  private tileClipPath(tile: Corners): Path {
    if (!isUprightTile(tile)) return Path.polygon(tile);

    const { pixelRatio } = this.options;
    const snap = (edge: number): number => firstPixelPast(edge * pixelRatio) / pixelRatio;
    return Path.polygon(tile.map(({ x, y }) => ({ x: snap(x), y: snap(y) })));
  }

  private clipOutline(path: Path): Segment[] {
    const outline = this.context.polygonOutline(path, growBox(this.visibleBox, CLIP_MARGIN_PX));
    return outline.length > 0 ? outline : ringOutline(EMPTY_RING);
  }

  /**
   * A polygon and its border are easier to edit as one shape. This returns the shape that a stroke
   * can be added to, if the same path has just been filled and the stroke simply follows it.
   */
  private fillToMergeWith(path: Path, stroke: Stroke): ShapeElement | undefined {
    const { lastFill } = this;
    const wasJustFilled = lastFill?.path === path && lastFill.shape === this.elements.at(-1);
    if (!wasJustFilled || !isAllRings(path)) return undefined;

    const isSimpleBorder = isPlain(stroke) && !stroke.blur && !stroke.gap;
    return isSimpleBorder ? lastFill.shape : undefined;
  }

  private tryFillAsSymbol(path: Path, fill: Rgba): boolean {
    return this.tryDrawAsSymbol(path, 0, (pathAtOrigin, box) => {
      const outline = this.context.polygonOutline(pathAtOrigin, box);
      return [{ kind: 'shape', outline, fill }];
    });
  }

  private tryStrokeAsSymbol(path: Path, stroke: Stroke, reach: number): boolean {
    return this.tryDrawAsSymbol(path, reach, (pathAtOrigin, box) =>
      strokeElements(pathAtOrigin, stroke, box, this.context),
    );
  }

  /**
   * Draws a small anchored path, such as a marker, at the origin and then moves it into place, so
   * that all paths that look alike share one symbol. Returns false, and draws nothing, for any
   * other path. `reach` is how far the drawing extends beyond the path, in CSS pixels.
   */
  private tryDrawAsSymbol(path: Path, reach: number, draw: DrawAtOrigin): boolean {
    const { figure, transform, anchor } = path;
    if (!anchor || vertexCountOf(path) > MAX_SYMBOL_VERTICES) return false;

    const { scale, a, b, dx, dy } = transform;
    const radius = CORNER_FACTOR * scale * furthestSide(figure.box) + reach;
    if (!(scale > 0 && radius < MAX_SYMBOL_RADIUS_PX)) return false;

    const isVisible = boxesMeet(squareAround(dx, dy, radius), this.visibleBox);
    if (!isVisible) return true;

    // The symbol holds the scale, and each use holds a rotation and a position. The scale is
    // rounded, because its last digits vary with the rotation and would make symbols differ.
    const scaling = new Transform(Number(scale.toPrecision(8)), 0, 0, 0);
    const placement = toMatrix(new Transform(a / scale, b / scale, dx, dy));
    const elements = draw(new Path(figure, scaling), squareAround(0, 0, radius));
    const key = JSON.stringify(elements);
    this.add(this.context.symbols.use(key, radius, placement, () => elements));
    return true;
  }
}

/** Whether all that a stroke of the path follows is closed. */
function isAllRings(path: Path): boolean {
  return path.drawing?.subpaths.every(({ isClosed }) => isClosed) ?? path.shape.outline.isClosed;
}

/** A curve counts as one vertex. */
function vertexCountOf(path: Path): number {
  const { drawing } = path;
  if (!drawing) return path.shape.vertexCount;
  return drawing.subpaths.reduce((count, { curves }) => count + curves.length, 0);
}

function squareAround(x: number, y: number, radius: number): Box {
  return { left: x - radius, top: y - radius, right: x + radius, bottom: y + radius };
}

/** The distance from the origin to the furthest of a box's sides. */
function furthestSide({ left, top, right, bottom }: Box): number {
  return Math.max(Math.abs(left), Math.abs(top), Math.abs(right), Math.abs(bottom));
}
